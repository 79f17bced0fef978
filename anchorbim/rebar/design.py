"""Designs one joint, and checks it against what is known of the member."""

from collections.abc import Iterator
from dataclasses import replace
from typing import get_args

from anchorbim.core.formula import Trace, Value, value_of
from anchorbim.core.messages import message
from anchorbim.core.notes import Note, NoteKind
from anchorbim.core.result import UTILISATION_CAP, Check, exceeds, round_up
from anchorbim.rebar import detailing, handbook, lengths, remarks
from anchorbim.rebar.joint import Design, Figures, Joint, Passage

_TABLE_ROUNDING = 0.05
"""A force copied from table 5.5 can exceed the exact resistance by so many kN. It fails, but still gets its lengths."""


class _Working:
    """The passages of one calculation, in the order in which they ran."""

    def __init__(self) -> None:
        self._traces: dict[str, Trace] = {}

    def sheet(self, topic: str) -> Trace:
        return self._traces.setdefault(topic, Trace())

    def passages(self) -> tuple[Passage, ...]:
        return tuple(
            Passage(message(f"rebar_topic_{topic}"), tuple(each.lines)) for topic, each in self._traces.items()
        )


def design(joint: Joint, given: frozenset[str]) -> Design:
    working = _Working()
    bar = lengths.steel(working.sheet("steel"), joint)
    force, N_Rd_s = abs(joint.force), value_of(bar.N_Rd_s)
    checks = [_check("steel", "5.5.3", force, N_Rd_s, "kN")]
    f_ck, notes = remarks.bond_class(joint)
    notes += remarks.scope(joint, given)
    figures = Figures(hole=handbook.HOLES.get(joint.diameter))
    if f_ck is not None and force <= N_Rd_s + _TABLE_ROUNDING:
        figures, l_bd, l_0 = _lengths(working, joint, bar, f_ck, figures)
        l_v_min = detailing.least_depth(working.sheet("hole"), joint, l_bd, l_0)
        depth = joint.embedment or round_up(value_of(l_v_min), 0)
        figures = _details(working, joint, bar, depth, figures)
        checks += _fit(joint, value_of(l_v_min), figures)
        notes += [
            *remarks.cautions(joint, depth),
            *remarks.assumptions(joint, given),
            *remarks.conditions(joint, figures),
        ]
    notes += [Note("failure", check.reason) for check in checks if check.reason]
    notes.sort(key=lambda note: get_args(NoteKind).index(note.kind))
    return Design(joint, given, figures, tuple(checks), tuple(notes), working.passages())


def _lengths(
    working: _Working, joint: Joint, bar: lengths.Bar, f_ck: int, figures: Figures
) -> tuple[Figures, Value, Value]:
    basic = lengths.basic_lengths(working.sheet("bond"), joint, bar, f_ck)
    anchorage = lengths.anchorage_length(working.sheet("anchorage"), joint, bar, basic)
    lap = lengths.lap_length(working.sheet("lap" if joint.is_lap else "lap_unused"), joint, bar, basic)
    found = replace(
        figures,
        lb_rqd=value_of(basic.l_b_rqd),
        lbd=value_of(anchorage.required),
        lb_min=value_of(anchorage.least),
        l0=value_of(lap.required),
        l0_min=value_of(lap.least),
    )
    return found, anchorage.required, lap.required


def _details(working: _Working, joint: Joint, bar: lengths.Bar, depth: float, figures: Figures) -> Figures:
    l_v = working.sheet("hole").given("l_v", depth, "mm")
    mortar = detailing.mortar(working.sheet("hole"), bar, figures.hole, l_v) if figures.hole else None
    room = detailing.room(working.sheet("member"), joint, bar, l_v)
    return replace(
        figures,
        embedment=depth,
        mortar_ml=value_of(mortar),
        cover=value_of(room.cover),
        thickness=value_of(room.thickness),
        spacing=value_of(room.spacing),
        transverse_area=value_of(detailing.transverse_steel(working.sheet("transverse"), joint, bar)),
    )


def _fit(joint: Joint, l_v_min: float, figures: Figures) -> Iterator[Check]:
    for id, clause, required, provided, unit in (
        ("embedment", "5.5.4.4", l_v_min, joint.embedment, "mm"),
        ("cover", "5.5.5", figures.cover, joint.cover, "mm"),
        ("thickness", "5.5.5", figures.thickness, joint.thickness, "mm"),
        ("spacing", "EN 1992-1-1, 8.2", figures.spacing, joint.spacing, "mm"),
        ("transverse", "5.5.6", figures.transverse_area, joint.transverse_area, "mm²"),
    ):
        if required and provided is not None:
            yield _check(id, clause, required, provided, unit)


def _check(id: str, clause: str, required: float, provided: float, unit: str) -> Check:
    utilisation = min(required / provided, UTILISATION_CAP) if provided else UTILISATION_CAP
    check = Check(id, clause, "pass", demand=required, resistance=provided, utilisation=utilisation, unit=unit)
    if not exceeds(utilisation):
        return check
    # Rounded apart, so that the two never read as equal.
    reason = message(f"rebar_fails_{id}", required=round_up(required), provided=-round_up(-provided) + 0.0)
    return replace(check, status="fail", reason=reason)
