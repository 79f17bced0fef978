"""The words that the workbook, the BCF file and the viewer share."""

import re

from anchorbim.core.messages import Message, message
from anchorbim.core.result import Result, Run
from anchorbim.report.graphics.notation import utilisation_text
from anchorbim.report.remarks import Finding, problems

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def legal(text: str) -> str:
    """With a replacement sign for each character that XML cannot hold."""
    return _NOT_IN_XML.sub("\ufffd", text)


def subject(run: Run) -> str:
    """The project's name, or else the first model's."""
    return run.heading.name or next((file.name for file in run.inputs), "")


def reasons(result: Result, language: str) -> list[Message]:
    """All that keeps a connection from passing, worst first."""
    findings = (finding for problem in problems([result]) for finding in problem.findings)
    return list(dict.fromkeys(filter(None, (_told(finding, language) for finding in findings))))


def _told(finding: Finding, language: str) -> Message | None:
    check = finding.check
    if check is None or (finding.verdict != "fail" and finding.reason):
        return finding.reason
    where = tuple(filter(None, (check.clause, check.combination)))
    outcome: Message = message(f"verdict_{finding.verdict}")
    if check.utilisation is not None:
        outcome = message("export_utilisation", utilisation=utilisation_text(check.utilisation, language))
    said = message("export_finding", check=message(f"check_{check.id}"), where=where, outcome=outcome)
    return message("export_with_advice", finding=said, advice=finding.reason) if finding.reason else said
