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
    return list(dict.fromkeys(said for finding in findings for said in _told(finding, language)))


def _told(finding: Finding, language: str) -> list[Message]:
    check, told = finding.check, []
    if check and finding.verdict == "fail":
        name = message(f"check_{check.id}")
        if check.utilisation is None:
            told.append(message("export_check_fails", check=name))
        else:
            where = tuple(filter(None, (check.clause, check.combination)))
            used = utilisation_text(check.utilisation, language)
            told.append(message("export_check_exceeded", check=name, utilisation=used, where=where))
    return [*told, finding.reason] if finding.reason else told
