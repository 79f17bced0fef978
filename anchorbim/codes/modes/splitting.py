"""Splitting of the member under load."""

import numpy as np

from anchorbim.codes.actions import Actions
from anchorbim.codes.case import Case
from anchorbim.codes.group import per_set
from anchorbim.codes.mode import Mode
from anchorbim.codes.modes.cone import cone_basic, given_depth, in_group, rate_group, spread_of
from anchorbim.codes.worksheet import Rating, Waived, Worksheet, only_where
from anchorbim.core.formula import value_of
from anchorbim.core.messages import message


def splitting(sheet: Worksheet, case: Case, actions: Actions) -> Rating:
    code, group = case.code, actions.tensioned
    if case.settings.splitting_rebar and code.bars_prevent_splitting(case):
        case.note("condition", "splitting_bars_required", clause=code.clauses["no splitting"])
        raise Waived(message("splitting_reinforced", clause=code.clauses["no splitting"]))
    case.require("c_cr_sp", "h_min")
    c_cr = case.value(sheet, "c_cr_sp")
    s_cr = case.value(sheet, "s_cr_sp") if case.has("s_cr_sp") else sheet.let("s_cr,sp", 2 * c_cr, "mm")
    spread = spread_of(case, group, s_cr, c_cr)
    c, h = per_set(cone.c for cone in spread.cones), per_set(cone.thickness for cone in spread.cones)

    safe_c = value_of(c_cr) * (code.splitting_group_margin if case.count > 1 else 1)
    safe_h = code.splitting_thickness(case)
    at_risk = (np.round(c, 1) < round(safe_c, 1)) | (np.round(h, 1) < round(safe_h, 1))
    if not at_risk.any():
        raise Waived(message("splitting_far", c=safe_c, h=safe_h, clause=code.clauses["no splitting"]))

    h_ef = given_depth(sheet, case)
    basic = code.splitting_basic(sheet, case)
    N_Rk = in_group(sheet, case, group, spread, cone_basic(sheet, case, h_ef) if basic is None else basic, h_ef)
    psi_h = sheet.let("ψ_h,sp", code.splitting_thickness_factor(sheet, case, sheet.given("h", h, "mm"), h_ef, c))
    N_Rk = sheet.let("N_Rk,sp", N_Rk * group.spread(psi_h), "kN")
    return only_where(group.spread(at_risk), rate_group(sheet, case, actions, N_Rk, "N_Rd,sp", "gamma_inst_sp"), 0.0)


SPLITTING = Mode("splitting", splitting, message("help_splitting"), ("tension",), lambda case: not case.is_hooked)
