"""How the plate meets the anchors and the concrete: its holes and what lies under it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from anchorbim.core.anchorage import Hole
from anchorbim.core.arrays import Flags
from anchorbim.forces.linear import TOLERANCE

if TYPE_CHECKING:
    from anchorbim.codes.case import Case

GROUT_STRENGTH = 30.0
_SQUARE_TO_AXIS = 2.0
"""In degrees."""


@dataclass(frozen=True, slots=True, eq=False)
class Fixture:
    d: float
    """What bears on the plate: the sleeve where it passes through, else the bolt."""
    open_gap: bool
    grout: float
    """Its thickness; 0 on bare concrete and over an open gap."""
    hole: float | None
    """The widest modelled hole, where it matters."""
    largest_hole: float
    """That the code allows."""
    oversized: bool
    no_clearance: bool
    carries: Flags | None
    """(anchors, 2): false along a slot; None where there are no slots."""


def read_fixture(case: Case) -> Fixture:
    anchorage, settings = case.anchorage, case.settings
    d = _bearing_diameter(case)
    stands_off = anchorage.stand_off > TOLERANCE
    grouted = settings.gap == "grout" or (settings.gap is None and anchorage.grouted)
    no_clearance = anchorage.rod.welded or settings.holes == "filled"
    holes = [None if no_clearance else anchor.hole for anchor in anchorage.anchors]
    hole = max((hole.diameter for hole in holes if hole), default=None)
    largest = case.product.number("d_f") or case.code.largest_hole(d)
    return Fixture(
        d=d,
        open_gap=stands_off and not grouted,
        grout=anchorage.stand_off if stands_off and grouted else 0.0,
        hole=hole,
        largest_hole=largest,
        oversized=not no_clearance and (settings.holes == "oversized" or round(hole or 0.0, 1) > largest),
        no_clearance=no_clearance,
        carries=None if no_clearance else _carries(holes, settings.holes),
    )


def _bearing_diameter(case: Case) -> float:
    """The product's hole shows whether its sleeve passes through the plate; failing that, the modelled rod does."""
    d, d_nom = case.product.d, case.d_nom
    through = case.product.number("d_f") or case.anchorage.rod.diameter or 0.0
    return d_nom if d < d_nom <= round(through, 1) else d


def _carries(holes: list[Hole | None], declared: str | None) -> Flags | None:
    if declared in ("slotted-x", "slotted-y"):
        return np.array([(declared == "slotted-y", declared == "slotted-x")] * len(holes))
    carries = [_bears(hole) for hole in holes]
    return None if all(x and y for x, y in carries) else np.array(carries)


def _bears(hole: Hole | None) -> tuple[bool, bool]:
    """A slot bears only across itself, and one that lies askew is not counted on at all."""
    if hole is None or hole.length is None or hole.length <= hole.diameter + TOLERANCE:
        return True, True
    from_y = abs(hole.angle % 180 - 90)
    return from_y < _SQUARE_TO_AXIS, from_y > 90 - _SQUARE_TO_AXIS


def has_sound_grout(case: Case) -> bool:
    """Where the strength is not given, it becomes a condition of the result."""
    required, strength = case.code.grout_strength(case), case.settings.grout_strength
    if strength is None:
        case.note("condition", "grout_strength_required", strength=required)
    return strength is None or strength >= required


def is_bedded(case: Case) -> bool:
    """The plate lies on the concrete, or on grout thin and strong enough to count as concrete."""
    fixture = case.fixture
    if not fixture.grout:
        return not fixture.open_gap
    return round(fixture.grout, 1) <= case.code.thin_grout(fixture.d) and has_sound_grout(case)


def has_lever_arm(case: Case) -> bool:
    return case.fixture.oversized or not is_bedded(case)
