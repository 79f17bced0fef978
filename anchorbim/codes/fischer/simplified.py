"""The simplified method of the handbook's chapter 4: printed resistances of one anchor, times factors.

It has no terms for dense bars, a lever arm, a corner or eccentric shear. Those of annex A are put in.
"""

from dataclasses import replace
from functools import partial

import numpy as np

from anchorbim.codes.actions import Actions
from anchorbim.codes.case import Case
from anchorbim.codes.fischer.clauses import SIMPLIFIED, SYMBOLS
from anchorbim.codes.fischer.factors import Reach, group_cone, place_factor
from anchorbim.codes.fischer.handbook import Handbook, is_in_handbook, with_shear_away
from anchorbim.codes.fixture import has_lever_arm
from anchorbim.codes.modes import OF_THE_FIXING
from anchorbim.codes.modes.cone import CONCRETE_CONE, cover_factor, given_depth
from anchorbim.codes.modes.edge import (
    CONCRETE_EDGE,
    EdgeLoad,
    at_every_edge,
    corner_factor,
    edge_demand,
    shear_angle,
    shear_eccentricity_factor,
)
from anchorbim.codes.modes.interaction import ALL_IN_SHEAR, ALL_IN_TENSION, INTERACTION, highest, rate_interaction
from anchorbim.codes.modes.pry_out import PRY_OUT
from anchorbim.codes.modes.pull_out import PULL_OUT, pull_out_quantity
from anchorbim.codes.modes.splitting import SPLITTING
from anchorbim.codes.modes.steel import STEEL_COMPRESSION, STEEL_SHEAR, STEEL_TENSION, steel_shear
from anchorbim.codes.worksheet import Rating, Waived, Worksheet, rate, worst
from anchorbim.core.formula import Value, minimum, sqrt, value_of
from anchorbim.core.messages import message

_SUM_ALLOWED = 1.2
_GROUP_FACTOR = 0.8
"""Annex A puts it on the steel of a group in shear; the examples of this method do not."""
_BASES = {  # the design value's symbol, and the characteristic value
    "N0_Rd_c": ("N^0_Rd,c", "N0_Rk_c"),
    "V0_Rd_cp": ("V^0_Rd,cp", "V0_Rk_cp"),
    "V0_Rd_c": ("V^0_Rd,c", "V0_Rk_c"),
    "V_Rd_p": ("V_Rd,p", "V_Rk_p"),
    "N0_Rd_p": ("N^0_Rd,p", ""),
}


def _base(sheet: Worksheet, case: Case, quantity: str) -> Value:
    case.require_concrete()
    return case.value(sheet, quantity, _BASES[quantity][0])


def _rate(sheet: Worksheet, case: Case, demand: Value, resistance: Value, base: str) -> Rating:
    """The characteristic resistance is the printed one, times the same factors."""
    design, characteristic = case.product.number(base), case.product.number(_BASES[base][1] or pull_out_quantity(case))
    unfactored = value_of(resistance) * characteristic / design if characteristic and design else None
    return rate(sheet, demand, resistance, unfactored)


def _f_b_N(sheet: Worksheet, case: Case) -> Value:
    return case.value(sheet, "psi_c", "f_b,N")


def _f_b_V(sheet: Worksheet, case: Case) -> Value:
    return sheet.let("f_b,V", sqrt(case.code.strength(sheet, case) / 25))


def _in_place(sheet: Worksheet, case: Case, resistance: Value, reach: Reach) -> Value:
    resistance = resistance * place_factor(sheet, case, reach)
    psi_re = cover_factor(sheet, case, given_depth(sheet, case))
    return resistance if value_of(psi_re) == 1 else resistance * psi_re


def _cone_reach(sheet: Worksheet, case: Case) -> Reach:
    return Reach(case.value(sheet, "s_cr_N", "s_cr,N"), case.value(sheet, "c_cr_N", "c_cr,N"), "", "4.3.2")


def _tension(sheet: Worksheet, actions: Actions) -> Value:
    return sheet.given("N^h_Ed", actions.N_max, "kN")


def _shear(sheet: Worksheet, actions: Actions) -> Value:
    return sheet.given("V^h_Ed", actions.V.max(axis=1), "kN")


def _pull_out(sheet: Worksheet, case: Case, actions: Actions) -> Rating:
    if case.product.datum(pull_out_quantity(case)).state == "not required":
        raise Waived(message("pull_out_not_decisive"))
    N_Rd = sheet.let("N_Rd,p", _base(sheet, case, "N0_Rd_p") * _f_b_N(sheet, case), "kN")
    return _rate(sheet, case, _tension(sheet, actions), N_Rd, "N0_Rd_p")


def _cone(sheet: Worksheet, case: Case, actions: Actions) -> Rating:
    alone = _base(sheet, case, "N0_Rd_c") * _f_b_N(sheet, case)
    N_Rd = sheet.let("N_Rd,c", _in_place(sheet, case, alone, _cone_reach(sheet, case)), "kN")
    return _rate(sheet, case, _tension(sheet, actions), N_Rd, "N0_Rd_c")


def _splitting(sheet: Worksheet, case: Case, actions: Actions) -> Rating:
    alone = _base(sheet, case, "N0_Rd_c") * _f_b_N(sheet, case)
    reach = Reach(case.value(sheet, "s_cr_sp"), case.value(sheet, "c_cr_sp"), ",sp", "4.3.3")
    placed, cone = _in_place(sheet, case, alone, reach), group_cone(case, reach)
    h, h_ef = sheet.given("h", cone.thickness, "mm"), given_depth(sheet, case)
    f_h = sheet.let("f_h", case.code.splitting_thickness_factor(sheet, case, h, h_ef, cone.c))
    return _rate(sheet, case, _tension(sheet, actions), sheet.let("N_Rd,sp", placed * f_h, "kN"), "N0_Rd_c")


def _steel_shear(sheet: Worksheet, case: Case, actions: Actions) -> Rating:
    rating = steel_shear(sheet, case, actions)
    if has_lever_arm(case):
        case.note("info", "fischer_lever_arm_from_annex")
    elif case.count > 1 and _GROUP_FACTOR < np.max(rating.utilisation) <= 1:
        case.note("warning", "fischer_no_group_factor")
    return rating


def _pry_out(sheet: Worksheet, case: Case, actions: Actions) -> Rating:
    ways = [_behind_anchor, _pulled_out_by_shear] if case.product.kind == "plastic" else [_behind_anchor]
    return worst(sheet, [partial(way, case=case, actions=actions) for way in ways])


def _behind_anchor(sheet: Worksheet, case: Case, actions: Actions) -> Rating:
    """The handbook takes the factor for tension in one example and that for shear in the others."""
    base = _base(sheet, case, "V0_Rd_cp")
    f_b = sheet.let("f_b", minimum(_f_b_N(sheet, case), _f_b_V(sheet, case)))
    V_Rd = sheet.let("V_Rd,cp", _in_place(sheet, case, base * f_b, _cone_reach(sheet, case)), "kN")
    return _rate(sheet, case, _shear(sheet, actions), V_Rd, "V0_Rd_cp")


def _pulled_out_by_shear(sheet: Worksheet, case: Case, actions: Actions) -> Rating:
    sheet.say(message("fischer_shear_pull_out_line"))
    V_Rd = _base(sheet, case, "V_Rd_p")
    return _rate(sheet, case, _shear(sheet, actions), V_Rd, "V_Rd_p")


def _edge(sheet: Worksheet, case: Case, actions: Actions, load: EdgeLoad) -> Rating:
    case.require("V0_Rd_c", "c_min")
    load = with_shear_away(sheet, load, actions.shear.V[:, load.row].sum(axis=1))
    V_row, n = edge_demand(sheet, load), sheet.given("n", len(load.row))
    V_Ed = sheet.let("V^h_Ed edge", V_row / n, "kN")
    V_Rd = _base(sheet, case, "V0_Rd_c") * _f_b_V(sheet, case)
    V_Rd = V_Rd * sheet.let("ψ_α,V", case.code.edge_angle_factor(sheet, shear_angle(sheet, load)))
    c1 = sheet.given("c_1", max(load.edge.c1, 1.0), "mm")
    V_Rd = V_Rd * _row_factor(sheet, case, load, c1, n)
    if min(load.edge.c2) < np.inf or load.moment.round(6).any():
        sheet.say(message("fischer_corner_from_annex_line"))
        V_Rd = V_Rd * corner_factor(sheet, load.edge, c1) * shear_eccentricity_factor(sheet, load, c1)
    return _rate(sheet, case, V_Ed, sheet.let("V_Rd,c", V_Rd, "kN"), "V0_Rd_c")


def _row_factor(sheet: Worksheet, case: Case, load: EdgeLoad, c1: Value, n: Value) -> Value:
    c = sheet.let("c′", minimum(c1, sheet.given("h", load.edge.h, "mm") / 1.5), "mm")
    sheet.say(message("fischer_row_width_line"))
    b, c_min = sheet.given("b", load.edge.width(1.5 * value_of(c)), "mm"), case.value(sheet, "c_min")
    return sheet.let("f_sc,V", b / (3 * n * c_min) * sqrt(c / c_min))


def _interaction(sheet: Worksheet, case: Case, actions: Actions) -> Rating:
    beta_N = highest(sheet, case, actions, "β_N", ALL_IN_TENSION)
    beta_V = highest(sheet, case, actions, "β_V", ALL_IN_SHEAR)
    rating = rate_interaction(sheet, case, actions, sheet.let("β", beta_N + beta_V) / _SUM_ALLOWED)
    return replace(rating, demand=rating.utilisation * _SUM_ALLOWED, resistance=_SUM_ALLOWED)


class FischerSimplified(Handbook):
    name = "fischer-simplified"
    title = message("code_fischer_simplified")
    modes = (
        STEEL_TENSION,
        STEEL_COMPRESSION,
        replace(PULL_OUT, rate=_pull_out, applies=lambda case: True),
        replace(CONCRETE_CONE, rate=_cone),
        replace(SPLITTING, rate=_splitting),
        replace(STEEL_SHEAR, rate=_steel_shear),
        replace(PRY_OUT, rate=_pry_out),
        replace(CONCRETE_EDGE, rate=partial(at_every_edge, at_edge=_edge)),
        replace(INTERACTION, rate=_interaction),
        *OF_THE_FIXING,
    )
    clauses = SIMPLIFIED
    symbols = SYMBOLS | {"ψ_α,V": "f_α,V", "V^h_Ed edge": "V^h_Sd,c"}
    kinds = ("mechanical", "bonded", "plastic")
    has_group_factor = False
    longest_row = 4
    """That of the handbook's largest example."""

    def note_scope(self, case: Case, actions: Actions) -> None:
        super().note_scope(case, actions)
        if not is_in_handbook(case):
            case.note("unverified", "fischer_needs_base_values")
