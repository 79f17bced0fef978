"""The concrete cone, and the factors for edges, spacing and eccentricity that bond and splitting share with it."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from anchorbim.codes.actions import Actions
from anchorbim.codes.case import Case
from anchorbim.codes.group import Group, per_set
from anchorbim.codes.mode import Mode
from anchorbim.codes.worksheet import PLAIN, Rating, Worksheet, rate
from anchorbim.core.formula import Value, minimum, value_of
from anchorbim.core.messages import message
from anchorbim.geometry.cones import Cone

_NO_COVER_LOSS = 100.0
"""The depth in mm from which ψ_re,N is 1."""


@dataclass(frozen=True, slots=True)
class Symbols:
    area: str
    reference_area: str
    psi_s: str
    psi_ec: str


CONE_SYMBOLS = Symbols("A_c,N", "A^0_c,N", "ψ_s,N", "ψ_ec,N")


@dataclass(frozen=True, slots=True, eq=False)
class Spread:
    """How a failure body spreads round a group."""

    s_cr: Value
    c_cr: Value
    cones: Sequence[Cone]
    symbols: Symbols


def spread_of(case: Case, group: Group, s_cr: Value, c_cr: Value, symbols: Symbols = CONE_SYMBOLS) -> Spread:
    return Spread(s_cr, c_cr, case.site.cones(group, value_of(s_cr) / 2, case.h_ef), symbols)


def in_group(sheet: Worksheet, case: Case, group: Group, spread: Spread, basic: Value, depth: Value) -> Value:
    """The resistance of one anchor in open concrete, times the ratio of areas, ψ_s, ψ_re and ψ_ec."""
    cones, symbols = spread.cones, spread.symbols
    sheet.draw(lambda: cones[0].outline, case.h_ef)
    if not group.alone and any(cone.shared for cone in cones):
        sheet.say(message("shared_area_line"))
        case.note("info", "concrete_shared")
    A0 = sheet.let(symbols.reference_area, spread.s_cr**2, "mm²")
    A = sheet.given(symbols.area, per_set(cone.area for cone in cones), "mm²")
    psi_s = _edge_factor(sheet, symbols.psi_s, per_set(cone.c for cone in cones), spread.c_cr)
    centric = group.spread(basic * (A / A0) * psi_s * cover_factor(sheet, case, depth))
    return centric * _eccentricity_factor(sheet, symbols.psi_ec, group, group.spread(spread.s_cr))


def _edge_factor(sheet: Worksheet, symbol: str, c: Value, c_cr: Value) -> Value:
    if sheet.tracing and c >= value_of(c_cr):
        return sheet.given(symbol, 1.0)
    return sheet.let(symbol, minimum(0.7 + 0.3 * sheet.given("c", c, "mm") / c_cr, 1))


def cover_factor(sheet: Worksheet, case: Case, depth: Value) -> Value:
    if not case.settings.dense_rebar:
        if case.h_ef < _NO_COVER_LOSS:
            sheet.say(message("sparse_bars_line"))
            case.note("condition", "bars_must_be_sparse", rule=case.code.sparse_bars)
        return sheet.given("ψ_re,N", 1.0)
    if case.is_assumed("dense_rebar") and np.min(value_of(depth)) < _NO_COVER_LOSS:
        case.note("assumption", "assumed_dense_rebar")
    return sheet.let("ψ_re,N", minimum(0.5 + depth / 200, 1))


def _eccentricity_factor(sheet: Worksheet, symbol: str, group: Group, s_cr: Value) -> Value:
    if group.eccentricity is None or not group.eccentricity.any():
        return sheet.given(symbol, 1.0)
    e_x, e_y = (
        sheet.given("e_N,x", group.eccentricity[:, 0], "mm"),
        sheet.given("e_N,y", group.eccentricity[:, 1], "mm"),
    )
    return sheet.let(symbol, 1 / (1 + 2 * e_x / s_cr) * (1 / (1 + 2 * e_y / s_cr)))


def cone_basic(sheet: Worksheet, case: Case, h_ef: Value) -> Value:
    return sheet.let("N^0_Rk,c", case.code.cone_basic(sheet, case, h_ef), "kN")


def cone_resistance(sheet: Worksheet, case: Case, group: Group) -> Value:
    """A narrow member may be calculated with a reduced depth, so it takes the larger of the two figures."""

    def at_full_depth(on: Worksheet) -> Value:
        return _at_depth(on, case, group, given_depth(on, case))

    c_cr = case.code.critical_distances(PLAIN, case, case.h_ef)[1]
    near = [[side for side in cone.sides if side < math.inf] for cone in case.site.cones(group, c_cr, case.h_ef)]
    if all(len(sides) < 3 for sides in near):
        return at_full_depth(sheet)
    c_max = per_set(max(*sides, 1.0) if len(sides) >= 3 else c_cr for sides in near)
    return _larger(sheet, at_full_depth, partial(_in_narrow_member, case=case, group=group, c_max=c_max))


def given_depth(sheet: Worksheet, case: Case) -> Value:
    return sheet.given("h_ef", case.h_ef, "mm")


def _larger(sheet: Worksheet, first: Callable[[Worksheet], Value], second: Callable[[Worksheet], Value]) -> Value:
    one, other = first(PLAIN), second(PLAIN)
    if not sheet.tracing:
        return np.maximum(one, other)
    return second(sheet) if other > one else first(sheet)


def _at_depth(sheet: Worksheet, case: Case, group: Group, depth: Value) -> Value:
    basic = cone_basic(sheet, case, depth)
    spread = spread_of(case, group, *case.code.critical_distances(sheet, case, depth))
    return in_group(sheet, case, group, spread, basic, case.code.cover_depth(given_depth(sheet, case), depth))


def _in_narrow_member(sheet: Worksheet, case: Case, group: Group, c_max: Value) -> Value:
    sheet.say(message("narrow_member_line"))
    h_ef, c_max = given_depth(sheet, case), sheet.given("c_max", c_max, "mm")
    s_max = sheet.given("s_max", per_set(map(case.site.layout.largest_spacing, group.sets)), "mm")
    reduced = sheet.let("h′_ef", case.code.reduced_depth(sheet, case, h_ef, c_max, s_max), "mm")
    return _at_depth(sheet, case, group, reduced)


def concrete_cone(sheet: Worksheet, case: Case, actions: Actions) -> Rating:
    N_Rk = cone_resistance(sheet, case, actions.tensioned)
    psi_M = case.code.moment_factor(sheet, case, actions)
    N_Rk = sheet.let("N_Rk,c", N_Rk if psi_M is None else N_Rk * psi_M, "kN")
    return rate_group(sheet, case, actions, N_Rk, "N_Rd,c", "gamma_inst")


def rate_group(sheet: Worksheet, case: Case, actions: Actions, N_Rk: Value, symbol: str, factor: str) -> Rating:
    """Against the tension of all the anchors together."""
    N_Rd = sheet.let(symbol, N_Rk / case.code.concrete_factor(sheet, case, actions, factor), "kN")
    return rate(sheet, sheet.given("N^g_Ed", actions.N_sum, "kN"), N_Rd, N_Rk)


CONCRETE_CONE = Mode("concrete_cone", concrete_cone, message("help_cone"), ("tension",))
