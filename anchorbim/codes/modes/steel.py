"""The anchor's steel in tension, compression and shear."""

import math
from functools import partial

import numpy as np

from anchorbim.codes.actions import Actions
from anchorbim.codes.case import Case
from anchorbim.codes.fixture import has_lever_arm
from anchorbim.codes.mode import Mode
from anchorbim.codes.modes import rods
from anchorbim.codes.worksheet import PLAIN, Rating, Waived, Worksheet, rate, worst
from anchorbim.core.arrays import Floats
from anchorbim.core.formula import Value, maximum, minimum, sqrt, value_of
from anchorbim.core.messages import message
from anchorbim.materials.steel import ELASTIC_MODULUS

_GROUP_FACTOR_UNSTATED = 0.8
_IMPERFECTION = 0.49
"""Buckling curve c, for solid bars."""


def tension_resistance(sheet: Worksheet, case: Case, actions: Actions) -> tuple[Value, Value]:
    """Characteristic and design."""
    if case.is_plain_rod("N_Rk_s"):
        N_Rk, limits = rods.tension(sheet, case)
    else:
        N_Rk = case.value(sheet, "N_Rk_s")
        limits = [case.value(sheet, "N_Rd_s")] if case.has("N_Rd_s") else []
    gamma = case.code.steel_factor(sheet, case, actions, "gamma_Ns")
    return N_Rk, sheet.let("N_Rd,s", _least(N_Rk / gamma, limits), "kN")


def steel_tension(sheet: Worksheet, case: Case, actions: Actions) -> Rating:
    N_Rk, N_Rd = tension_resistance(sheet, case, actions)
    return rate(sheet, sheet.given("N^h_Ed", actions.N_max, "kN"), N_Rd, N_Rk)


def _least(value: Value, limits: list[Value]) -> Value:
    return minimum(value, *limits) if limits else value


def free_length(sheet: Worksheet, case: Case) -> tuple[Value, Value]:
    """From where the concrete holds the anchor to the middle of the plate, and α_M."""
    anchorage, settings = case.anchorage, case.settings
    t_gap, t_fix = (
        sheet.given("t_gap", anchorage.stand_off, "mm"),
        sheet.given("t_fix", anchorage.plate.thickness, "mm"),
    )
    e1 = sheet.let("e_1", t_gap + t_fix / 2, "mm")
    if _has_nut_on_concrete(case) and case.code.nut_shortens_arm:
        sheet.say(message("nut_on_concrete_line"))
        case.note("condition", "nut_on_concrete_required")
        a3 = sheet.given("a_3", 0.0, "mm")
    else:
        a3 = sheet.let("a_3", 0.5 * case.code.arm_diameter(sheet, case), "mm")
    clamped = settings.clamped and not case.fixture.oversized
    if clamped:
        case.note("condition", "plate_must_be_clamped")
    elif case.is_assumed("clamped"):
        case.note("assumption", "assumed_free_plate")
    return sheet.let("l_a", a3 + e1, "mm"), sheet.given("α_M", 2.0 if clamped else 1.0)


def _has_nut_on_concrete(case: Case) -> bool:
    declared = case.settings.nut_on_concrete
    return case.anchorage.rod.nut_on_concrete if declared is None else declared


def _buckling_resistance(sheet: Worksheet, case: Case, actions: Actions) -> tuple[Value, Value]:
    """The rod sways with the plate. Its breaking load stands for its yield load, which makes it the more slender."""
    N_Rk, N_Rd = tension_resistance(sheet, case, actions)
    l_a, alpha_M = free_length(sheet, case)
    sheet.say(message("buckling_line"))
    E_s, A_s = sheet.given("E_s", ELASTIC_MODULUS, "MPa"), sheet.given("A_s", case.stress_area, "mm²")
    L_cr = sheet.let("L_cr", 2 * l_a / alpha_M, "mm")
    I_s = sheet.let("I_s", A_s**2 / (4 * sheet.pi), "mm⁴")
    N_cr = sheet.let("N_cr", sheet.pi**2 * E_s * I_s / L_cr**2 / 1000, "kN")
    slenderness = sheet.let("λ", sqrt(N_Rk / N_cr))
    phi = sheet.let("Φ", 0.5 * (1 + _IMPERFECTION * (slenderness - 0.2) + slenderness**2))
    chi = sheet.let("χ", minimum(1 / (phi + sqrt(phi**2 - slenderness**2)), 1), clause="EN 1993-1-1 (6.49)")
    return value_of(chi) * value_of(N_Rk), sheet.let("N_Rd,b", chi * N_Rd, "kN")


def steel_compression(sheet: Worksheet, case: Case, actions: Actions) -> Rating:
    pushed = -actions.tension.N.min(axis=1)
    if not (pushed > 0).any():
        raise Waived(message("no_compressed_anchor"))
    N_Rk, N_Rd = _buckling_resistance(sheet, case, actions)
    case.note("condition", "compressed_anchors")
    if case.product.kind == "mechanical" and not _has_nut_on_concrete(case):
        case.note("condition", "compressed_mechanical_anchors")
    return rate(sheet, sheet.given("N^c_Ed", np.maximum(pushed, 0), "kN"), N_Rd, N_Rk)


def steel_shear(sheet: Worksheet, case: Case, actions: Actions) -> Rating:
    _show_friction(sheet, case, actions)
    if not has_lever_arm(case):
        sheet.say(message("no_lever_arm_line", clause=case.code.clauses["no lever arm"]))
        return direct_shear(sheet, case, actions)
    ways = [partial(_bending, case=case, actions=actions)]
    if case.has("V_Rk_s") or case.is_plain_rod("V_Rk_s"):
        ways.append(partial(direct_shear, case=case, actions=actions))
    return worst(sheet, ways)


def direct_shear(sheet: Worksheet, case: Case, actions: Actions, grout_factor: Value = None) -> Rating:
    if case.is_plain_rod("V_Rk_s"):
        V_Rk, limits = rods.shear(sheet, case)
    else:
        V_Rk = case.value(sheet, "V_Rk_s")
        limits = [case.value(sheet, "V_Rd_s")] if case.has("V_Rd_s") else []
    factors = [] if grout_factor is None else [grout_factor]
    if case.count > 1 and case.code.has_group_factor:
        factors.append(_group_factor(sheet, case))
    if factors:
        factor = math.prod(factors[1:], start=factors[0])
        V_Rk, limits = sheet.let("V_Rk,s", factor * V_Rk, "kN"), [factor * limit for limit in limits]
    gamma = case.code.steel_factor(sheet, case, actions, "gamma_Vs")
    V_Rd = sheet.let("V_Rd,s", _least(V_Rk / gamma, limits), "kN")
    return rate(sheet, sheet.given("V^h_Ed", actions.V.max(axis=1), "kN"), V_Rd, V_Rk)


def _group_factor(sheet: Worksheet, case: Case) -> Value:
    if case.has("k7"):
        return case.value(sheet, "k7")
    case.note("assumption", "assumed_brittle_steel", factor=_GROUP_FACTOR_UNSTATED)
    return sheet.given("k_7", _GROUP_FACTOR_UNSTATED)


def _bending(sheet: Worksheet, case: Case, actions: Actions) -> Rating:
    """Each anchor with its own axial force; the worst is the one with the least left for its shear."""
    sheet.say(message("lever_arm_line"))
    l_a, alpha_M = free_length(sheet, case)
    M = rods.bending(sheet, case) if case.is_plain_rod("M0_Rk_s") else case.value(sheet, "M0_Rk_s")
    axial, anchor = np.abs(actions.tension.N), actions.V.argmax(axis=1)
    if axial.any():
        limits = _axial_limits(case, actions)
        anchor = (actions.V / np.maximum(1 - axial / limits, 1e-12)).argmax(axis=1)
        N = sheet.given("N_Ed", actions.of_anchor(axial, anchor), "kN")
        symbol = "N_Rd,b" if (actions.of_anchor(actions.tension.N, anchor) < 0).all() else "N_Rd,s"
        N_Rd = sheet.given(symbol, actions.of_anchor(limits, anchor), "kN")
        M = sheet.let("M_Rk,s", M * maximum(1 - N / N_Rd, 0), "N·m")
    V_Rk = sheet.let("V_Rk,s,M", alpha_M * M / l_a, "kN")
    gamma = case.code.steel_factor(sheet, case, actions, "gamma_Vs_lever" if case.has("gamma_Vs_lever") else "gamma_Vs")
    V_Rd = sheet.let("V_Rd,s,M", V_Rk / gamma, "kN")
    return rate(sheet, sheet.given("V_Ed", actions.of_anchor(actions.V, anchor), "kN"), V_Rd, V_Rk)


def _axial_limits(case: Case, actions: Actions) -> Value:
    """(combinations, anchors): the design resistance in tension, or in buckling for an anchor that is pushed."""
    pushed = actions.tension.N < 0
    in_tension: Floats = tension_resistance(PLAIN, case, actions)[1]
    in_compression: Floats = _buckling_resistance(PLAIN, case, actions)[1] if pushed.any() else in_tension
    return np.where(pushed.T, in_compression, in_tension).T


def _show_friction(sheet: Worksheet, case: Case, actions: Actions) -> None:
    if sheet.tracing and actions.friction.any():
        V = sheet.given("V", np.hypot(*actions.loads[:, 1:3].T), "kN")
        mu, N_b = sheet.given("μ", case.code.friction), sheet.given("N_b", actions.tension.C, "kN")
        sheet.let("V^g_Ed", maximum(V - sheet.let("V_fric", mu * N_b, "kN"), 0), "kN")


STEEL_TENSION = Mode("steel_tension", steel_tension, message("help_steel"), ("tension",))
STEEL_COMPRESSION = Mode(
    "steel_compression", steel_compression, message("help_compression"), applies=lambda case: case.fixture.open_gap
)
STEEL_SHEAR = Mode("steel_shear", steel_shear, message("help_steel_shear"), ("shear",))
