"""What the pages of one type print."""

from collections.abc import Iterator
from dataclasses import dataclass

from anchorbim.codes import explain
from anchorbim.core.arrays import Floats
from anchorbim.core.formula import Step
from anchorbim.core.loads import LoadKind
from anchorbim.core.messages import Message, message
from anchorbim.core.result import OTHER_CHECKS, Check, Result, Working
from anchorbim.report import drawings, inputs
from anchorbim.report.graphics.figure import GREY, Figure, Pen
from anchorbim.report.remarks import Remark, remarks
from anchorbim.report.repeats import Repeats
from anchorbim.report.types import ConnectionType

_BAR_COLOURS = {"pass": "#3c8d5a", "fail": "#b3261e"}
_LONGEST_NAME = 28
_PLAN_WIDTH, _WIDTH = 280.0, 496.0


@dataclass(frozen=True, slots=True)
class CheckPage:
    """A check at its worst member and combination."""

    member: Result
    check: Check
    lines: list[Step | Message]

    @property
    def is_brief(self) -> bool:
        """A dimension held against its limit, which one row can show."""
        worked = [line for line in self.lines if isinstance(line, Message) or line.term.op]
        return self.check.id in OTHER_CHECKS and self.check.combination is None and len(worked) <= 1

    @property
    def bar(self) -> Figure:
        """Full at a utilisation of 1, with a little room beyond for a failure."""
        figure, full = Figure(56.0, 10.0), 46.0
        figure.rectangle(0, 2.5, full, 5, Pen(None, fill="#e4e8ed"))
        length = min((self.check.utilisation or 0.0) * full, figure.width)
        figure.rectangle(0, 2.5, length, 5, Pen(None, fill=_BAR_COLOURS.get(self.check.status, "#c77700")))
        figure.line(((full, 1), (full, 9)), Pen(GREY, 0.5))
        return figure


@dataclass(frozen=True, slots=True)
class LoadCase:
    """A combination that governs some check."""

    member: Result
    name: str
    kind: LoadKind
    loads: Floats
    anchor_forces: Floats | None


@dataclass(frozen=True, slots=True)
class Calculation:
    type: ConnectionType
    drawing: Figure
    legend: Figure
    drawn_combination: str | None
    geometry: list[inputs.Input]
    settings: list[inputs.Input]
    checks: list[CheckPage]
    cases: list[LoadCase]
    remarks: list[Remark]

    def short_name(self, combination: str | None) -> str | None:
        """A long name is cut, and numbered so that it can be found in the table of loads."""
        names = list(dict.fromkeys(case.name for case in self.cases if len(case.name) > _LONGEST_NAME))
        if combination is None or combination not in names:
            return combination
        return f"[{names.index(combination) + 1}] {combination[: _LONGEST_NAME - 8]}…"


def calculate(type: ConnectionType, language: str) -> Calculation:
    worst_checks = type.worst_checks()
    members = dict.fromkeys((type.worst, *(member for member, _ in worst_checks)))
    workings = {member: {working.check.id: working for working in explain(member)} for member in members}
    chosen = [(member, workings[member][check.id]) for member, check in worst_checks]
    scene = drawings.Scene(type.worst, tuple(workings[type.worst].values()))
    return Calculation(
        type=type,
        drawing=_drawing(scene, language),
        legend=drawings.legend(scene, language, _WIDTH),
        drawn_combination=scene.combination,
        geometry=list(inputs.geometry(type.worst.connection)),
        settings=list(inputs.settings(type.worst.connection)),
        checks=list(_check_pages(chosen, language)),
        cases=_cases(chosen, scene),
        remarks=remarks(type.members, ("failure", "unverified", "info")),
    )


def _check_pages(chosen: list[tuple[Result, Working]], language: str) -> Iterator[CheckPage]:
    repeats = Repeats()
    for member, working in chosen:
        citation = message("report_see_check", check=message(f"check_{working.check.id}")).text(language)
        yield CheckPage(member, working.check, repeats.shortened(working.lines, citation))


def _drawing(scene: drawings.Scene, language: str) -> Figure:
    plan = drawings.plan(scene, language, _PLAN_WIDTH)
    figure = Figure(_WIDTH, plan.height, plan.items)
    figure.place(drawings.section(scene, language, _WIDTH - _PLAN_WIDTH - 8).items, _PLAN_WIDTH + 8, 0.0)
    return figure


def _cases(workings: list[tuple[Result, Working]], scene: drawings.Scene) -> list[LoadCase]:
    """The drawn one first."""
    forces: dict[tuple[Result, str | None], Floats | None] = {(scene.result, scene.combination): None}
    for member, working in workings:
        if forces.get((member, working.check.combination)) is None:
            forces[member, working.check.combination] = working.anchor_forces
    cases = []
    for (member, name), anchor_forces in forces.items():
        loads = member.connection.loads
        if name is not None and name in loads.names:
            row = loads.names.index(name)
            cases.append(LoadCase(member, name, loads.kinds[row], loads.values[row], anchor_forces))
    return cases
