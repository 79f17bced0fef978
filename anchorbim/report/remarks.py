"""What the results say, gathered so that each thing is said once, with the connections that it concerns."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from anchorbim.core.messages import Message
from anchorbim.core.notes import Note, NoteKind
from anchorbim.core.result import Check, Result, Verdict

_MOST_PROBLEMS = 14
"""With more, those that differ only in their figures are told as one, so that all fit on the first pages."""


@dataclass(frozen=True, slots=True)
class Remark:
    note: Note
    results: tuple[Result, ...]
    """Empty where it concerns the whole run."""


class Finding(NamedTuple):
    """One cause that keeps one connection from passing."""

    result: Result
    verdict: Verdict
    reason: Message | None
    check: Check | None = None


@dataclass(frozen=True, slots=True)
class Problem:
    number: int
    findings: tuple[Finding, ...]
    """Worst first."""

    @property
    def worst(self) -> Finding:
        return self.findings[0]

    @property
    def checks(self) -> list[str]:
        return list(dict.fromkeys(finding.check.id for finding in self.findings if finding.check))

    @property
    def results(self) -> list[Result]:
        return list(dict.fromkeys(finding.result for finding in self.findings))

    @property
    def varies(self) -> bool:
        """The worst one's reason does not speak for all."""
        return len({as_read(finding.reason) for finding in self.findings if finding.reason}) > 1


@lru_cache(maxsize=4096)
def as_read(said: Message) -> str:
    """Messages that differ only in digits that are not printed are one."""
    return said.text()


def remarks(results: Sequence[Result], kinds: Sequence[NoteKind], general: Sequence[Note] = ()) -> list[Remark]:
    """In the order of `kinds`, with the `general` notes first."""
    concerned: dict[str, tuple[Note, dict[Result, None]]] = {as_read(note.message): (note, {}) for note in general}
    for result in results:
        for note in result.notes:
            if note.kind in kinds and note not in general:
                concerned.setdefault(as_read(note.message), (note, {}))[1][result] = None
    return [Remark(note, tuple(of)) for kind in kinds for note, of in concerned.values() if note.kind == kind]


def problems(results: Sequence[Result]) -> list[Problem]:
    """Failures, then what is unverified; each worst first."""
    # An undecided connection may fail the way that is shown, but its problem is what is left open.
    found = (finding for result in results for finding in _findings(result))
    findings = sorted((each for each in found if each.verdict != "fail" or not each.result.undecided), key=_severity)
    groups = _grouped(findings, as_read)
    if len(groups) > _MOST_PROBLEMS:
        groups = _grouped(findings, lambda reason: reason.id)
    return [Problem(number, tuple(group)) for number, group in enumerate(groups, 1)]


def _findings(result: Result) -> Iterator[Finding]:
    for check in result.checks:
        if check.status in ("fail", "unverified"):
            yield Finding(result, "fail" if check.status == "fail" else "unverified", check.reason, check)
    for note in result.notes:
        if note.kind in ("failure", "unverified"):
            yield Finding(result, "fail" if note.kind == "failure" else "unverified", note.message)


def _severity(finding: Finding) -> tuple[bool, float]:
    failing = finding.verdict == "fail"
    return not failing, -((finding.check.utilisation or 0.0) if failing and finding.check else 0.0)


def _grouped(findings: Sequence[Finding], kind_of: Callable[[Message], Hashable]) -> list[list[Finding]]:
    """Failing checks by check; the rest by reason."""
    groups: dict[Hashable, list[Finding]] = {}
    for finding in findings:
        check, reason = finding.check, finding.reason
        by_check = check is not None and (finding.verdict == "fail" or reason is None)
        cause = check.id if check and by_check else reason and kind_of(reason)
        groups.setdefault((finding.verdict, by_check, cause), []).append(finding)
    return list(groups.values())
