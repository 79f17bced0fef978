"""Pull-out of a mechanical anchor, and the combined failure of bond and concrete of a bonded one."""

from anchorbim.codes.actions import Actions
from anchorbim.codes.case import Case
from anchorbim.codes.group import Group, per_set
from anchorbim.codes.mode import Mode
from anchorbim.codes.modes.cone import Symbols, given_depth, in_group, rate_group, spread_of
from anchorbim.codes.worksheet import Rating, Waived, Worksheet, rate
from anchorbim.core.formula import Value, maximum, minimum, sqrt
from anchorbim.core.messages import message

_BOND_SYMBOLS = Symbols("A_p,N", "A^0_p,N", "ψ_s,Np", "ψ_ec,Np")


def pull_out_quantity(case: Case) -> str:
    return case.by_cracking("N_Rk_p_cracked", "N_Rk_p_uncracked")


def pull_out_resistance(sheet: Worksheet, case: Case) -> Value:
    quantity = pull_out_quantity(case)
    if case.product.datum(quantity).state == "not required":
        raise Waived(message("pull_out_not_decisive"))
    case.require_concrete()
    N0_Rk, psi_c = case.values(sheet, quantity, "psi_c")
    return sheet.let("N_Rk,p pull-out", N0_Rk * psi_c, "kN")


def rate_pull_out(sheet: Worksheet, case: Case, actions: Actions, N_Rk: Value) -> Rating:
    N_Rd = sheet.let("N_Rd,p pull-out", N_Rk / case.code.concrete_factor(sheet, case, actions, "gamma_inst_p"), "kN")
    return rate(sheet, sheet.given("N^h_Ed", actions.N_max, "kN"), N_Rd, N_Rk)


def pull_out(sheet: Worksheet, case: Case, actions: Actions) -> Rating:
    return rate_pull_out(sheet, case, actions, pull_out_resistance(sheet, case))


def _bonded_length(sheet: Worksheet, case: Case) -> Value:
    if case.has("l_bond") and (case.product.number("l_bond") or 0.0) < case.h_ef:
        sheet.say(message("bonded_length_line"))
        return case.value(sheet, "l_bond")
    return given_depth(sheet, case)


def bond_basic(sheet: Worksheet, case: Case) -> tuple[Value, Value]:
    """The resistance of one anchor and the bond strength, both in this class of concrete."""
    quantity = case.by_cracking("tau_cracked", "tau_uncracked")
    case.require_concrete()
    case.require(*dict.fromkeys((quantity, "tau_uncracked", "psi_c", "d_nom")))
    d, tau, psi_c = case.values(sheet, "d_nom", quantity, "psi_c")
    N0_Rk = sheet.pi * d * _bonded_length(sheet, case) * tau / 1000
    psi_sus = case.code.sustained_factor(sheet, case)
    N0_Rk = sheet.let("N^0_Rk,p bond", N0_Rk if psi_sus is None else psi_sus * N0_Rk, "kN")
    return N0_Rk * psi_c, tau * psi_c


def bond_resistance(sheet: Worksheet, case: Case, group: Group) -> Value:
    basic, tau = bond_basic(sheet, case)
    d, tau_ucr, length = *case.values(sheet, "d_nom", "tau_uncracked"), _bonded_length(sheet, case)
    psi_sus = case.code.sustained_factor(sheet, case)
    reach = 7.3 * d * sqrt(tau_ucr if psi_sus is None else psi_sus * tau_ucr)
    s_cr = sheet.let("s_cr,Np", minimum(reach, 3 * length), "mm")
    spread = spread_of(case, group, s_cr, sheet.let("c_cr,Np", s_cr / 2, "mm"), _BOND_SYMBOLS)
    N_Rk = in_group(sheet, case, group, spread, basic, length)
    if any(len(members) > 1 for members in group.sets):
        ratio = case.code.bond_ratio(sheet, case, d, length, tau)
        N_Rk = N_Rk * group.spread(_group_factor(sheet, case, group, ratio, s_cr))
    return sheet.let("N_Rk,p bond", N_Rk, "kN")


def _group_factor(sheet: Worksheet, case: Case, group: Group, ratio: Value, s_cr: Value) -> Value:
    n = sheet.given("n", per_set(len(members) for members in group.sets))
    s = sheet.given("s", per_set(map(case.site.layout.mean_spacing, group.sets)), "mm")
    psi0 = sheet.let("ψ^0_g,Np", maximum(sqrt(n) - (sqrt(n) - 1) * ratio**1.5, 1))
    return sheet.let("ψ_g,Np", maximum(psi0 - sqrt(s / s_cr) * (psi0 - 1), 1))


def bond(sheet: Worksheet, case: Case, actions: Actions) -> Rating:
    N_Rk = bond_resistance(sheet, case, actions.tensioned)
    return rate_group(sheet, case, actions, N_Rk, "N_Rd,p bond", "gamma_inst_p")


PULL_OUT = Mode(
    "pull_out", pull_out, message("help_pull_out"), ("tension",), lambda case: case.product.kind == "mechanical"
)
BOND = Mode("bond", bond, message("help_bond"), ("tension",), lambda case: case.code.checks_bond(case))
