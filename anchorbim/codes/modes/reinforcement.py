"""Supplementary reinforcement, which takes the place of the concrete cone in tension and of the edge in shear."""

from functools import partial

from anchorbim.codes.actions import Actions
from anchorbim.codes.case import Case
from anchorbim.codes.mode import Mode
from anchorbim.codes.modes.edge import EdgeLoad, at_every_edge, edge_demand
from anchorbim.codes.worksheet import Rating, Unverified, Worksheet, rate
from anchorbim.core.formula import Value, maximum, minimum
from anchorbim.core.messages import message

_BOND = "EN 1992-1-1, 8.4.2"


def _declared(case: Case, *keys: str) -> list[float]:
    values = [getattr(case.settings, key) for key in keys]
    if lacking := tuple(key for key, value in zip(keys, values, strict=True) if value is None):
        raise Unverified(message("needs_settings", keys=lacking))
    return values


def _bars(
    sheet: Worksheet, case: Case, actions: Actions, n: float, diameter: float, length: float
) -> tuple[Value, ...]:
    """The characteristic resistance of their steel, and the design resistance of steel and anchorage."""
    settings = case.settings
    shortest = (4 if settings.bars_hooked else 10) * diameter
    if length < shortest:
        raise Unverified(message("bars_too_short", length=shortest))
    if case.is_assumed("bar_yield"):
        case.note("assumption", "assumed_bar_yield", strength=settings.bar_yield)
    n, phi, l1 = sheet.given("n_re", n), sheet.given("φ", diameter, "mm"), sheet.given("l_1", length, "mm")
    f_yk = sheet.given("f_yk,re", settings.bar_yield, "MPa")
    N_Rk = sheet.let("N_Rk,re", n * (sheet.pi * phi**2 / 4) * f_yk / 1000, "kN")
    factors = case.factor("gamma_Ms_re_accidental"), case.factor("gamma_Ms_re")
    gamma = sheet.given("γ_Ms,re", actions.by_kind("accidental", *factors))
    f_bd = _bond_strength(sheet, case, actions)
    alpha_1 = sheet.given("α_1", 0.7 if settings.bars_hooked else 1.0, clause="EN 1992-1-1, 8.4.4")
    N_Rd_a = sheet.let("N_Rd,a", n * l1 * sheet.pi * phi * f_bd / (1000 * alpha_1), "kN")
    return N_Rk, sheet.let("N_Rd,re", minimum(N_Rk / gamma, N_Rd_a), "kN")


def _bond_strength(sheet: Worksheet, case: Case, actions: Actions) -> Value:
    good = case.settings.bar_bond == "good"
    if case.is_assumed("bar_bond"):
        case.note("assumption", "assumed_poor_bar_bond")
    f_ck = case.code.strength(sheet, case)
    f_ctk = sheet.let("f_ctk", 0.21 * minimum(f_ck, 50) ** sheet.fraction(2, 3), "MPa", "EN 1992-1-1, 3.1.2")
    eta_1 = sheet.given("η_1", 1.0 if good else 0.7, clause=_BOND)
    return sheet.let("f_bd", 2.25 * eta_1 * f_ctk / case.code.gamma_c(sheet, case, actions), "MPa", _BOND)


def tension_bars(sheet: Worksheet, case: Case, actions: Actions) -> Rating:
    sheet.say(message("tension_bars_line"))
    N_Rk, N_Rd = _bars(
        sheet, case, actions, *_declared(case, "tension_bars", "tension_bar_diameter", "tension_bar_length")
    )
    case.note("condition", "tension_bars_required", distance=0.75 * case.h_ef)
    return rate(sheet, sheet.given("N^h_Ed", actions.N_max, "kN"), N_Rd, N_Rk)


def _shear_bars(sheet: Worksheet, case: Case, actions: Actions, load: EdgeLoad) -> Rating:
    *bars, depth = _declared(case, "shear_bars", "shear_bar_diameter", "shear_bar_length", "shear_bar_depth")
    sheet.say(message("shear_bars_line"))
    V_Ed, anchorage = edge_demand(sheet, load), case.anchorage
    t_gap, t_fix = (
        sheet.given("t_gap", anchorage.stand_off, "mm"),
        sheet.given("t_fix", anchorage.plate.thickness, "mm"),
    )
    a_re = sheet.given("a_re", depth, "mm")
    e_s = sheet.let("e_s", t_gap + t_fix / 2 + a_re, "mm")
    h, h_ef = sheet.given("h", load.edge.h, "mm"), sheet.given("h_ef", case.h_ef, "mm")
    d = minimum(h - a_re, 2 * h_ef, 2 * sheet.given("c_1", load.edge.c1, "mm"))
    z = sheet.let("z bars", 0.85 * (d if min(load.edge.h - depth, load.edge.c1) >= 1 else maximum(d, 1)), "mm")
    N_Ed = sheet.let("N_Ed,re", V_Ed * (1 + e_s / z), "kN")
    N_Rk, N_Rd = _bars(sheet, case, actions, *bars)
    case.note("condition", "shear_bars_required")
    return rate(sheet, N_Ed, N_Rd, N_Rk)


TENSION_BARS = Mode(
    "concrete_cone",
    tension_bars,
    message("help_bars"),
    ("tension",),
    lambda case: case.settings.tension_bars is not None,
    clause="tension bars",
)
SHEAR_BARS = Mode(
    "concrete_edge",
    partial(at_every_edge, at_edge=_shear_bars),
    message("help_bars"),
    ("shear",),
    lambda case: case.settings.shear_bars is not None,
    clause="shear bars",
)
