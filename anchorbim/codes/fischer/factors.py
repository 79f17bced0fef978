"""The simplified method's factors for spacings and edges, at the worst placed anchor."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from anchorbim.codes.case import Case
from anchorbim.codes.group import Group
from anchorbim.codes.worksheet import PLAIN, Worksheet
from anchorbim.core.arrays import Floats
from anchorbim.core.formula import Value, minimum, value_of
from anchorbim.core.messages import message
from anchorbim.geometry.cones import Cone

_IN_LINE = 3.0
"""In mm: how far aside an anchor may stand and still be in another's row."""
_ROUNDING = 1.005
"""The printed s_cr and c_cr are rounded each on its own."""


@dataclass(frozen=True, slots=True)
class Reach:
    """The critical distances of the cone or of splitting, with the ending and the section of their factors."""

    s_cr: Value
    c_cr: Value
    ending: str = ""
    section: str = ""


@dataclass(frozen=True, slots=True)
class Place:
    anchor: int
    spacings: Sequence[float]
    edges: Sequence[float]


def place_factor(sheet: Worksheet, case: Case, reach: Reach) -> Value:
    """The product of f_s and f_c. It is never more than an equal share of the concrete that is really there."""
    bare = Reach(value_of(reach.s_cr), value_of(reach.c_cr))
    singles = Group([(anchor,) for anchor in case.site.everyone], np.arange(case.count))
    cones = case.site.cones(singles, bare.s_cr / 2, case.h_ef)
    spacings = _spacings(case.site.points)
    places = [Place(anchor, spacings[anchor], _edges(cone, bare.c_cr)) for anchor, cone in enumerate(cones)]
    place = min(places, key=lambda place: round(_product(PLAIN, place, bare), 9))
    if case.count > 1:
        sheet.say(message("fischer_worst_placed_line", anchor=place.anchor + 1))
    product, cone = _product(sheet, place, reach), group_cone(case, reach)
    sheet.draw(lambda: cone.outline, case.h_ef)
    if value_of(product) <= _ROUNDING * _share(PLAIN, case, cone, bare):
        return product
    sheet.say(message("fischer_real_area_line"))
    return sheet.let("f_A", _share(sheet, case, cone, reach), clause=case.code.clauses["N_Rk,c"])


def group_cone(case: Case, reach: Reach) -> Cone:
    return case.site.cones(Group([case.site.everyone], np.zeros(1, int)), value_of(reach.s_cr) / 2, case.h_ef)[0]


def _product(sheet: Worksheet, place: Place, reach: Reach) -> Value:
    factors = []
    for n, spacing in enumerate((s for s in place.spacings if s < value_of(reach.s_cr)), 1):
        s = sheet.given(f"s_{n}", spacing, "mm")
        factors.append(sheet.let(f"f_s{n}{reach.ending}", 0.5 + s / (2 * reach.s_cr), clause=f"{reach.section}.1"))
    for n, distance in enumerate(place.edges, 1):
        c = sheet.given(f"c_{n}", distance, "mm")
        f_c = (0.5 + c / (2 * reach.c_cr)) * (0.7 + 0.3 * c / reach.c_cr)
        factors.append(sheet.let(f"f_c{n}{reach.ending}", f_c, clause=f"{reach.section}.2"))
    return math.prod(factors[1:], start=factors[0]) if factors else sheet.given("f_s" + reach.ending, 1.0)


def _share(sheet: Worksheet, case: Case, cone: Cone, reach: Reach) -> Value:
    share = sheet.given("A_c,N", cone.area, "mm²") / (sheet.given("n", case.count) * reach.s_cr**2)
    if cone.c >= value_of(reach.c_cr):
        return share
    return share * minimum(0.7 + 0.3 * sheet.given("c", cone.c, "mm") / reach.c_cr, 1)


def _edges(cone: Cone, c_cr: float) -> list[float]:
    """The sides within reach of one anchor, and a skew edge or an opening that is nearer than any of them."""
    sides = sorted(side for side in cone.sides if side < c_cr)
    return [cone.c, *sides] if cone.c < min([*sides, c_cr]) - 0.05 else sides


def _spacings(points: Floats) -> list[list[float]]:
    """From each anchor to the next in its row and its column, on either side. The closest two set the rows' line."""
    if len(points) == 1:
        return [[]]
    a, b = min(combinations(points.tolist(), 2), key=lambda pair: math.dist(*pair))
    angle = math.atan2(b[1] - a[1], b[0] - a[0])
    u, v = math.cos(angle), math.sin(angle)
    turned = [(x * u + y * v, y * u - x * v) for x, y in points.tolist()]
    return [_to_next([(x - x0, y - y0) for x, y in turned]) for x0, y0 in turned]


def _to_next(offsets: list[tuple[float, float]]) -> list[float]:
    rows = ([x for x, y in offsets if abs(y) <= _IN_LINE], [y for x, y in offsets if abs(x) <= _IN_LINE])
    sides = ([sign * offset for offset in row if sign * offset > _IN_LINE] for row in rows for sign in (-1, 1))
    return [min(side) for side in sides if side]
