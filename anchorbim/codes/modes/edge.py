"""Failure of the concrete's edge in shear, at every edge that is near."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np

from anchorbim.codes.actions import NEGLIGIBLE, Actions
from anchorbim.codes.case import Case
from anchorbim.codes.group import Members
from anchorbim.codes.mode import Mode
from anchorbim.codes.worksheet import Rating, Waived, Worksheet, rate, worst
from anchorbim.core.arrays import Floats
from anchorbim.core.formula import Value, maximum, minimum, sqrt, value_of
from anchorbim.core.messages import message
from anchorbim.geometry.edges import NearEdge

_LEAST_DISTANCE = 1.0
"""In mm. It keeps the figures finite for an anchor in the very edge."""


@dataclass(frozen=True, slots=True, eq=False)
class EdgeLoad:
    """The shear on the row of anchors at one edge, in each combination."""

    edge: NearEdge
    row: list[int]
    toward: Floats
    along: Floats
    moment: Floats
    """Of the forces toward the edge, about the row's centre, in kN·mm."""


def at_every_edge(sheet: Worksheet, case: Case, actions: Actions, at_edge: Callable[..., Rating]) -> Rating:
    """`at_edge` takes the same arguments as this, and the `load` on one edge."""
    loads = [
        _load_on(case, actions, edge, [members[index] for index in edge.row])
        for members in _bearing_sets(case)
        for edge in case.site.near_edges(members, case.h_ef, case.edge_zone)
    ]
    if not loads:
        raise Waived(message("no_near_edge", distance=case.edge_zone))
    return worst(sheet, [partial(at_edge, case=case, actions=actions, load=load) for load in loads])


def _bearing_sets(case: Case) -> Iterator[Members]:
    """All the anchors; with slots, those that bear along x and those that bear along y, as the front row differs."""
    carries = case.fixture.carries
    if carries is None:
        yield case.site.everyone
    else:
        yield from dict.fromkeys(tuple(np.flatnonzero(bears).tolist()) for bears in carries.T if bears.any())


def _load_on(case: Case, actions: Actions, edge: NearEdge, row: list[int]) -> EdgeLoad:
    """The row takes what the anchors behind it would push toward the edge, and keeps its own share along it.

    What an anchor pulls away from the edge is dropped.
    """
    nx, ny = edge.normal
    axes = np.array([(nx, -ny), (ny, nx)])
    V = actions.shear.V[:, row] @ axes
    toward = V[..., 0]
    if len(row) < case.count:
        carries = case.fixture.carries
        bears = np.ones(len(row)) if carries is None else 1.0 * (carries[row] @ np.abs(edge.normal) > 0.1)
        behind = np.maximum(actions.V_resultant @ axes[:, 0] - toward.sum(axis=1), 0)
        toward = toward + behind[:, None] * (bears / max(bears.sum(), 1))
    toward = np.maximum(toward, 0)
    places = case.site.points[row] @ axes[:, 1]
    moment = toward @ (places - places.sum() / len(row))
    return EdgeLoad(edge, row, toward.sum(axis=1), np.abs(V[..., 1].sum(axis=1)), np.abs(moment))


def edge_demand(sheet: Worksheet, load: EdgeLoad) -> Value:
    edge = load.edge
    if sheet.tracing:
        angle = round(math.degrees(math.atan2(edge.normal[1], edge.normal[0]))) % 360
        sheet.say(message("edge_line", angle=angle, anchors=tuple(anchor + 1 for anchor in load.row)))
        sheet.draw(lambda: edge.outline, min(edge.h, 1.5 * edge.c1), edge.normal)
    V_1, V_2 = sheet.given("V_1", load.toward, "kN"), sheet.given("V_2", load.along, "kN")
    return sheet.let("V^g_Ed", sqrt(V_1**2 + V_2**2), "kN")


def edge_failure(sheet: Worksheet, case: Case, actions: Actions, load: EdgeLoad) -> Rating:
    code, edge = case.code, load.edge
    case.require("d_nom", "l_f")
    V_Ed = edge_demand(sheet, load)
    h = sheet.given("h", edge.h, "mm")
    c1, reach = _edge_distance(sheet, edge, h)
    V0 = sheet.let("V^0_Rk,c", code.edge_basic(sheet, case, c1), "kN")
    A0 = sheet.let("A^0_c,V", 4.5 * c1**2, "mm²")
    V_Rk = V0 * (sheet.given("A_c,V", edge.area(reach), "mm²") / A0) * corner_factor(sheet, edge, c1)
    V_Rk = V_Rk * sheet.let("ψ_h,V", code.edge_thickness_factor(sheet, c1, h))
    alpha_V = shear_angle(sheet, load)
    V_Rk = (
        V_Rk * sheet.let("ψ_α,V", code.edge_angle_factor(sheet, alpha_V)) * shear_eccentricity_factor(sheet, load, c1)
    )
    V_Rk = V_Rk * _rebar_factor(sheet, case)
    for factor in code.other_edge_factors(sheet, case, actions, edge.c1):
        V_Rk = V_Rk * factor
    V_Rk = sheet.let("V_Rk,c", V_Rk, "kN")
    V_Rd = sheet.let("V_Rd,c", V_Rk / code.concrete_factor(sheet, case, actions, "gamma_inst_edge"), "kN")
    return rate(sheet, V_Ed, V_Rd, V_Rk)


def _edge_distance(sheet: Worksheet, edge: NearEdge, h: Value) -> tuple[Value, float]:
    """c1, reduced where the member is both thin and confined, and its bare number."""
    distance, c2_max = max(edge.c1, _LEAST_DISTANCE), max(edge.c2)
    c1 = sheet.given("c_1", distance, "mm")
    if max(c2_max, edge.h) > 1.5 * distance:
        return c1, distance
    sheet.say(message("narrow_thin_member_line"))
    limits = sheet.given("c_2,max", c2_max, "mm") / 1.5, h / 1.5, sheet.given("s_2", edge.s2, "mm") / 3
    reduced = sheet.let("c′_1", minimum(maximum(*limits), c1), "mm")
    return reduced, float(value_of(reduced))


def shear_angle(sheet: Worksheet, load: EdgeLoad) -> Value:
    return sheet.given("α_V", np.degrees(np.arctan2(load.along, load.toward + NEGLIGIBLE)).round(4), "°")


def corner_factor(sheet: Worksheet, edge: NearEdge, c1: Value) -> Value:
    if min(edge.c2) == math.inf:
        return sheet.given("ψ_s,V", 1.0)
    return sheet.let("ψ_s,V", minimum(0.7 + 0.3 * sheet.given("c_2", min(edge.c2), "mm") / (1.5 * c1), 1))


def shear_eccentricity_factor(sheet: Worksheet, load: EdgeLoad, c1: Value) -> Value:
    e_V = (load.moment / np.maximum(np.hypot(load.toward, load.along), NEGLIGIBLE)).round(6)
    if not e_V.any():
        return sheet.given("ψ_ec,V", 1.0)
    return sheet.let("ψ_ec,V", 1 / (1 + sheet.given("e_V", e_V, "mm") / (1.5 * c1)))


def _rebar_factor(sheet: Worksheet, case: Case) -> Value:
    factor = case.code.edge_rebar_factor(case)
    if factor > 1:
        stirrups = case.settings.edge_rebar == "stirrups"
        case.note("condition", "edge_stirrups_required" if stirrups else "edge_bars_required")
    elif case.is_assumed("edge_rebar"):
        case.note("assumption", "assumed_no_edge_rebar")
    return sheet.given("ψ_re,V", factor)


CONCRETE_EDGE = Mode("concrete_edge", partial(at_every_edge, at_edge=edge_failure), message("help_edge"), ("shear",))
