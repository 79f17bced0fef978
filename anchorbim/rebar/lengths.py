"""The bar's resistance, and its anchorage and lap lengths: sections 5.5.3 and 5.5.4."""

import math
from itertools import pairwise
from typing import NamedTuple

from anchorbim.core.formula import Sheet, Term, Value, maximum, minimum
from anchorbim.core.messages import message
from anchorbim.rebar import handbook
from anchorbim.rebar.joint import Joint

PI = Term(math.pi, "π")


class Bar(NamedTuple):
    d_s: Value
    A_s: Value
    f_yd: Value
    sigma_sd: Value
    N_Rd_s: Value


class BasicLengths(NamedTuple):
    """To anchor the bar's force, and to anchor its design yield."""

    l_b_rqd: Value
    l_b_y: Value


class Length(NamedTuple):
    required: Value
    """Never less than `least`."""
    least: Value


def steel(sheet: Sheet, joint: Joint) -> Bar:
    d_s = sheet.given("d_s", joint.diameter, "mm")
    f_yk, gamma_s = sheet.given("f_yk", joint.fyk, "MPa"), sheet.given("γ_s", handbook.GAMMA_S)
    N_Sd = sheet.given("N_Sd", abs(joint.force), "kN")
    A_s = sheet.let("A_s", PI * d_s**2 / 4, "mm²")
    f_yd = sheet.let("f_yd", f_yk / gamma_s, "MPa")
    N_Rd_s = sheet.let("N_Rd,s", A_s * f_yd / 1000, "kN", "(5.1)")
    return Bar(d_s, A_s, f_yd, sheet.let("σ_sd", 1000 * N_Sd / A_s, "MPa"), N_Rd_s)


def basic_lengths(sheet: Sheet, joint: Joint, bar: Bar, f_ck: int) -> BasicLengths:
    """`f_ck` is a column of table 5.6."""
    name, tabulated = handbook.BOND_STRENGTH[f_ck]
    sheet.say(message("rebar_bond_from_table", name=name))
    f_bd_0 = sheet.given("f^0_bd", tabulated, "MPa")
    eta_1 = sheet.given("η_1", 1.0 if joint.bond == "good" else 0.7)
    eta_2 = sheet.let("η_2", (132 - bar.d_s) / 100) if joint.diameter > 32 else sheet.given("η_2", 1.0)
    f_bd = sheet.let("f_bd", eta_1 * eta_2 * f_bd_0, "MPa", "(5.2)")
    return BasicLengths(
        sheet.let("l_b,rqd", bar.d_s / 4 * (bar.sigma_sd / f_bd), "mm", "(5.3)"),
        sheet.let("l_b,y", bar.d_s / 4 * (bar.f_yd / f_bd), "mm", "(5.3)"),
    )


def anchorage_length(sheet: Sheet, joint: Joint, bar: Bar, basic: BasicLengths) -> Length:
    alpha = _confinement(sheet, joint, bar, lap=False)
    share, clause = (0.6, "(5.4b)") if joint.compressed else (0.3, "(5.4a)")
    l_b_min = sheet.let("l_b,min", maximum(share * basic.l_b_y, 10 * bar.d_s, 100), "mm", clause)
    return Length(sheet.let("l_bd", maximum(alpha * basic.l_b_rqd, l_b_min), "mm", "(5.4)"), l_b_min)


def lap_length(sheet: Sheet, joint: Joint, bar: Bar, basic: BasicLengths) -> Length:
    alpha = _confinement(sheet, joint, bar, lap=True)
    alpha_6 = _alpha_6(sheet, 100.0 if joint.lapped is None else joint.lapped)
    l_0_min = sheet.let("l_0,min", maximum(0.3 * alpha_6 * basic.l_b_y, 15 * bar.d_s, 200), "mm", "(5.5a)")
    l_0 = maximum(alpha * alpha_6 * basic.l_b_rqd, l_0_min)
    if joint.lap_distance is not None and joint.lap_distance > 4 * joint.diameter:
        l_0 = l_0 + sheet.given("s_0", joint.lap_distance, "mm") - 4 * bar.d_s
    return Length(sheet.let("l_0", l_0, "mm", "(5.5)"), l_0_min)


def _alpha_6(sheet: Sheet, lapped: float) -> Value:
    rho = sheet.given("ρ_1", lapped, "%")
    for (low, alpha_low), (high, alpha_high) in pairwise(handbook.ALPHA_6):
        if low < lapped < high:
            return sheet.let("α_6", alpha_low + round(alpha_high - alpha_low, 2) * (rho - low) / (high - low))
    tabulated = (alpha for share, alpha in handbook.ALPHA_6 if lapped <= share)
    return sheet.given("α_6", next(tabulated, handbook.ALPHA_6_ABOVE))


def _confinement(sheet: Sheet, joint: Joint, bar: Bar, lap: bool) -> Value:
    """α2·α3·α5 of table 5.7. A drilled-in bar is straight and has nothing welded to it, so α1 = α4 = 1."""
    if joint.compressed:
        sheet.say(message("rebar_alphas_in_compression"))
        return sheet.given("α", 1.0)
    sheet.say(message("rebar_alphas_in_tension"))
    alpha_2 = _bounded(sheet, "α_2", _alpha_2(sheet, joint, bar, lap))
    alpha_3 = _bounded(sheet, "α_3", _alpha_3(sheet, joint, bar, lap))
    alpha_5 = _bounded(sheet, "α_5", _alpha_5(sheet, joint))
    return sheet.let("α", maximum(alpha_2 * alpha_3 * alpha_5, 0.7), clause="(5.4)")


def _bounded(sheet: Sheet, symbol: str, factor: Value | None) -> Value:
    return sheet.given(symbol, 1.0) if factor is None else sheet.let(symbol, minimum(maximum(factor, 0.7), 1))


def _alpha_2(sheet: Sheet, joint: Joint, bar: Bar, lap: bool) -> Value | None:
    if joint.cover is None or joint.spacing is None:
        return None
    c, s = sheet.given("c", joint.cover, "mm"), sheet.given("s", joint.spacing, "mm")
    clear = s - bar.d_s
    if lap:  # the existing bar is taken to lie between two new ones
        s_0 = sheet.given("s_0", 4 * joint.diameter if joint.lap_distance is None else joint.lap_distance, "mm")
        clear = s - 2 * bar.d_s - s_0
    c_d = sheet.let("c_d", minimum(c, clear / 2), "mm", "EN 1992-1-1, 8.4.4")
    return 1 - 0.15 * (c_d - bar.d_s) / bar.d_s


def _alpha_3(sheet: Sheet, joint: Joint, bar: Bar, lap: bool) -> Value | None:
    if joint.transverse_area is None or not joint.transverse_k:
        return None
    A_st, K = sheet.given("A_st", joint.transverse_area, "mm²"), sheet.given("K", joint.transverse_k)
    least = 0.25 * bar.A_s if joint.member == "beam" else 0
    if lap:
        for_lap = bar.A_s * bar.sigma_sd / bar.f_yd
        A_st_min = sheet.let("A_st,min", maximum(least, for_lap), "mm²", "EN 1992-1-1, 8.7.3")
    else:
        A_st_min = sheet.let("A_st,min", least, "mm²")
    return 1 - K * sheet.let("λ", (A_st - A_st_min) / bar.A_s)


def _alpha_5(sheet: Sheet, joint: Joint) -> Value | None:
    return 1 - 0.04 * sheet.given("p", joint.pressure, "MPa") if joint.pressure else None
