"""Pry-out behind the anchors: of the group, and under torsion of each anchor in its share of the concrete."""

from functools import partial

import numpy as np

from anchorbim.codes.actions import NEGLIGIBLE, Actions
from anchorbim.codes.case import Case
from anchorbim.codes.group import Group, loaded_sets
from anchorbim.codes.mode import Mode
from anchorbim.codes.modes.cone import cone_resistance
from anchorbim.codes.modes.pull_out import bond_resistance
from anchorbim.codes.worksheet import PLAIN, Rating, Worksheet, only_where, rate, worst
from anchorbim.core.arrays import Floats
from anchorbim.core.formula import Value, minimum
from anchorbim.core.messages import message


def pry_out(sheet: Worksheet, case: Case, actions: Actions) -> Rating:
    ways = [partial(_of_group, case=case, actions=actions)]
    if case.count > 1 and _each_alone(case, actions).any():
        ways.append(partial(_of_one_anchor, case=case, actions=actions))
    return worst(sheet, ways)


def _each_alone(case: Case, actions: Actions) -> Value:
    return actions.twisted & actions.opposed if case.code.pry_out_is_eccentric else actions.twisted


def _of_group(sheet: Worksheet, case: Case, actions: Actions) -> Rating:
    eccentricity = _eccentricity(actions) if case.code.pry_out_is_eccentric and actions.twisted.any() else None
    if case.fixture.carries is None:
        group = Group([case.site.everyone], np.zeros(len(actions.V), int), eccentricity)
    else:
        group = Group(*loaded_sets(actions.V > NEGLIGIBLE), eccentricity)
    return _rate(sheet, case, actions, _resistance(sheet, case, group), "V^g_Ed", actions.V_sum)


def _eccentricity(actions: Actions) -> Floats:
    """From the anchors' centre to the line of the shear. Where an anchor turns against it, the line means nothing."""
    V = actions.V_resultant
    together = ((actions.shear.V @ V[:, :, None]) >= 0).all(axis=(1, 2)) & actions.twisted
    offset = 1000 * actions.shear.T / np.maximum(actions.V_sum, NEGLIGIBLE) ** 2
    return np.abs(np.where(together, offset, 0)[:, None] * V[:, ::-1])


def _of_one_anchor(sheet: Worksheet, case: Case, actions: Actions) -> Rating:
    singles = [(anchor,) for anchor in case.site.everyone]
    each = _resistance(PLAIN, case, Group(singles, np.arange(case.count), alone=True))
    anchor = (actions.V / np.maximum(each, NEGLIGIBLE)).round(9).argmax(axis=1)
    if sheet.tracing:
        sheet.say(message("pry_out_one_anchor_line", anchor=int(anchor[0]) + 1))
        V_Rk = _resistance(sheet, case, Group([singles[anchor[0]]], np.zeros(1, int), alone=True))
    else:
        V_Rk = each[anchor]
    rating = _rate(sheet, case, actions, V_Rk, "V_Ed", actions.of_anchor(actions.V, anchor))
    return only_where(_each_alone(case, actions), rating, 0.0)


def _resistance(sheet: Worksheet, case: Case, group: Group) -> Value:
    N_Rk = sheet.let("N_Rk,c", cone_resistance(sheet, case, group), "kN")
    if case.code.checks_bond(case):
        N_Rk = minimum(N_Rk, bond_resistance(sheet, case, group))
    return sheet.let("V_Rk,cp", case.code.pry_out_factor(sheet, case) * N_Rk, "kN")


def _rate(sheet: Worksheet, case: Case, actions: Actions, V_Rk: Value, symbol: str, demand: Floats) -> Rating:
    V_Rd = sheet.let("V_Rd,cp", V_Rk / case.code.concrete_factor(sheet, case, actions, "gamma_inst_cp"), "kN")
    return rate(sheet, sheet.given(symbol, demand, "kN"), V_Rd, V_Rk)


PRY_OUT = Mode("pry_out", pry_out, message("help_pry_out"), ("shear",))
