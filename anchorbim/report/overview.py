"""What the report says of the building as a whole."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from anchorbim.codes import CODES
from anchorbim.core.anchorage import Ref, Skipped
from anchorbim.core.errors import InputError
from anchorbim.core.matching import Directory, plate_names
from anchorbim.core.messages import Message, message
from anchorbim.core.notes import Note, NoteKind
from anchorbim.core.result import VERDICTS, Result, Run, Verdict
from anchorbim.report import drawings, schedule
from anchorbim.report.graphics.figure import Figure
from anchorbim.report.options import ReportOptions
from anchorbim.report.remarks import Problem, Remark, as_read, problems, remarks
from anchorbim.report.types import ConnectionType, like_types, single_types


@dataclass(frozen=True, slots=True)
class SummaryRow:
    result: Result
    problems: list[int]
    type: ConnectionType | None
    """None where its calculation is not printed."""


@dataclass(frozen=True, slots=True)
class Overview:
    title: str
    subject: str
    code_title: Message | str
    options: ReportOptions
    counts: dict[Verdict, int]
    anchor_count: int
    problems: list[Problem]
    key_plans: list[drawings.KeyPlan]
    key_plan_legend: Figure
    rows: list[SummaryRow]
    types: list[ConnectionType]
    remarks: list[Remark]
    """The warnings, assumptions, conditions and notes of the run, which the calculations cite by number."""
    numbers: dict[str, int]
    skipped: dict[Message, list[Ref]]
    schedule: list[schedule.ScheduleRow]
    instructions: dict[Message, list[str]]

    def number_of(self, note: Note) -> int | None:
        return self.numbers.get(as_read(note.message))

    def remark_numbers(self, type: ConnectionType, kinds: Sequence[NoteKind]) -> list[int]:
        notes = (note for member in type.members for note in member.notes if note.kind in kinds)
        return sorted(set(filter(None, map(self.number_of, notes))))


def overview(run: Run, options: ReportOptions) -> Overview:
    results = worst_first(run.results)
    types = _printed_types(results, options)
    found = problems(results)
    counts = Counter(result.verdict for result in results)
    common = _common_remarks(results, run.notes)
    in_model = [result for result in results if result.connection.anchorage.plate.element]
    return Overview(
        title=message("report_title").text(run.language),
        subject=run.heading.name or next((file.name for file in run.inputs), ""),
        code_title=CODES[run.code].title,
        options=options,
        counts={verdict: counts[verdict] for verdict in VERDICTS},
        anchor_count=sum(len(result.connection.anchorage.anchors) for result in results),
        problems=found,
        key_plans=drawings.key_plans(in_model, run.survey.grid, run.language),
        key_plan_legend=drawings.key_plan_legend(run.language),
        rows=_rows(results, found, types),
        types=types,
        remarks=common,
        numbers={as_read(remark.note.message): number for number, remark in enumerate(common, 1)},
        skipped=_by_reason(run.survey.skipped),
        schedule=schedule.schedule(sorted(results, key=lambda result: in_counting_order(result.mark))),
        instructions=schedule.instructions(results),
    )


def worst_first(results: Sequence[Result]) -> list[Result]:
    return sorted(results, key=lambda result: (result.severity, in_counting_order(result.mark)))


def _common_remarks(results: Sequence[Result], of_run: Sequence[Note]) -> list[Remark]:
    """What keeps a connection from passing is a finding, and a plain note on one connection stays on its page."""
    every = remarks(results, ("failure", "unverified", "warning", "assumption", "condition", "info"), of_run)
    return [
        remark
        for remark in every
        if not remark.results
        or remark.note.kind in ("warning", "assumption", "condition")
        or (remark.note.kind == "info" and (len(remark.results) > 1 or len(results) == 1))
    ]


def _by_reason(skipped: Sequence[Skipped]) -> dict[Message, list[Ref]]:
    elements: dict[Message, list[Ref]] = {}
    for each in skipped:
        elements.setdefault(each.reason, []).append(each.element)
    return elements


def _printed_types(results: Sequence[Result], options: ReportOptions) -> list[ConnectionType]:
    if options.only:
        results = _chosen(results, options.only)
    if options.detail == "summary":
        return []
    return like_types(results) if options.detail == "types" else single_types(results)


def _chosen(results: Sequence[Result], patterns: Sequence[str]) -> list[Result]:
    directory = Directory([plate_names(result.connection.anchorage) for result in results])
    places: set[int] = set()
    for pattern in patterns:
        if not (found := directory.find(pattern)):
            raise InputError(message("only_matches_nothing", pattern=pattern))
        places.update(found)
    return [results[place] for place in sorted(places)]


def _rows(results: Sequence[Result], found: Sequence[Problem], types: Sequence[ConnectionType]) -> list[SummaryRow]:
    type_of = {member: type for type in types for member in type.members}
    rows = {result: SummaryRow(result, [], type_of.get(result)) for result in results}
    for problem in found:
        for result in problem.results:
            rows[result].problems.append(problem.number)
    return list(rows.values())


def in_counting_order(mark: str) -> str:
    """BP-2 before BP-10."""
    return re.sub("[0-9]+", lambda digits: digits[0].zfill(12), mark)
