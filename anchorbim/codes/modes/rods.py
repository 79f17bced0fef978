"""The steel of a cast-in rod that has no assessment: by EN 1992-4, and no more than EN 1993-1-8 allows.

A resistance comes with the design values that limit it.
"""

from anchorbim.codes.case import Case
from anchorbim.codes.worksheet import Worksheet
from anchorbim.core.formula import Value, maximum, sqrt, value_of

_CUT_THREADS = 0.85


def tension(sheet: Worksheet, case: Case) -> tuple[Value, list[Value]]:
    A_s, f_uk = case.values(sheet, "A_s", "f_uk")
    N_Rk = sheet.let("N_Rk,s", A_s * f_uk / 1000, "kN")
    return N_Rk, _as_bolt(sheet, case, "F_t,Rd", 0.9, "EN 1993-1-8, 3.6.1")


def shear(sheet: Worksheet, case: Case) -> tuple[Value, list[Value]]:
    A_s, f_uk = case.values(sheet, "A_s", "f_uk")
    k6 = sheet.given("k_6", 0.6 if value_of(f_uk) <= 500 else 0.5)
    V_Rk = k6 * A_s * f_uk / 1000
    if case.h_ef < 5 * case.product.d and case.concrete.f_ck < 20:
        V_Rk = 0.8 * V_Rk
    V_Rk = sheet.let("V^0_Rk,s", V_Rk, "kN", "(7.34)")
    if case.anchorage.rod.welded:
        return V_Rk, []
    alpha = sheet.let("α_bc", 0.44 - 0.0003 * maximum(case.value(sheet, "f_yk"), 235), clause="EN 1993-1-8 (6.2)")
    return V_Rk, _as_bolt(sheet, case, "F_vb,Rd", alpha, "EN 1993-1-8 (6.2)")


def bending(sheet: Worksheet, case: Case) -> Value:
    A_s, f_uk = case.values(sheet, "A_s", "f_uk")
    d_s = sheet.let("d_s", sqrt(4 * A_s / sheet.pi), "mm")
    W_el = sheet.let("W_el", sheet.pi * d_s**3 / 32, "mm³")
    return sheet.let("M^0_Rk,s", 1.2 * W_el * f_uk / 1000, "N·m")


def _as_bolt(sheet: Worksheet, case: Case, symbol: str, factor: Value, clause: str) -> list[Value]:
    if case.anchorage.rod.welded:
        case.note("condition", "stud_welds_required")
        return []
    if case.settings.cut_threads:
        factor = sheet.given("k_cut", _CUT_THREADS, clause="EN 1993-1-8, 3.6.1(3)") * factor
    else:
        case.note("condition", "threads_must_conform")
    A_s, f_uk = case.values(sheet, "A_s", "f_uk")
    gamma = sheet.given("γ_M2", case.factor("gamma_M2"))
    return [sheet.let(symbol, factor * A_s * f_uk / (1000 * gamma), "kN", clause)]
