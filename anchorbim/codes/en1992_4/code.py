"""The factors and formulas in which EN 1992-4 differs."""

import math
from types import MappingProxyType

import numpy as np

from anchorbim.codes.actions import Actions
from anchorbim.codes.case import Case
from anchorbim.codes.code import Code
from anchorbim.codes.en1992_4.checks import MODES
from anchorbim.codes.en1992_4.clauses import CLAUSES
from anchorbim.codes.fixture import GROUT_STRENGTH, has_lever_arm
from anchorbim.codes.modes.cast_in import head_resistance
from anchorbim.codes.modes.cone import cone_basic, given_depth
from anchorbim.codes.modes.pull_out import bond_basic, pull_out_quantity, pull_out_resistance
from anchorbim.codes.modes.steel import free_length
from anchorbim.codes.worksheet import Worksheet
from anchorbim.core.concrete import Concrete
from anchorbim.core.formula import Value, maximum, minimum, sqrt, value_of
from anchorbim.core.messages import message
from anchorbim.materials.steel import ELASTIC_MODULUS

_FACTORS = {
    "gamma_c": 1.5,
    "gamma_c_accidental": 1.2,
    "gamma_Ms_N": 1.4,  # the least on steel in tension
    "gamma_Ms_N_accidental": 1.25,
    "gamma_Ms_V": 1.25,  # the least on steel in shear
    "gamma_Ms_V_high": 1.5,  # in shear, where f_uk > 800 MPa or f_yk/f_uk > 0.8
    "gamma_Ms_V_high_accidental": 1.3,
    "gamma_Ms_re": 1.15,
    "gamma_Ms_re_accidental": 1.0,
    "gamma_M0": 1.0,
    "gamma_M2": 1.25,
}
_HEADED = (8.9, 12.7)
_SUSTAINED_UNSTATED = 0.6


class En1992(Code):
    name = "en1992-4"
    title = message("code_en1992_4")
    modes = MODES
    clauses = CLAUSES
    factors = MappingProxyType(_FACTORS)
    kinds = ("mechanical", "bonded", "cast-in")
    k_cone = (7.7, 11.0)
    k_bond = (7.7, 11.0)
    k_edge = (1.7, 2.4)
    k_angle = 0.5
    friction = 0.0
    counts_reinforcement = True
    pry_out_is_eccentric = True

    def note_scope(self, case: Case, actions: Actions) -> None:
        concrete, product = case.connection.concrete, case.product
        if concrete and not 12 <= concrete.f_ck <= 90:
            classes = "C12/15–C90/105"
            case.note("unverified", "concrete_outside_code", concrete=concrete.name, classes=classes, clause="1.5")
        elif concrete and concrete.name.startswith("B"):
            case.note("info", "concrete_as_c_class", concrete=concrete.name, f_ck=concrete.f_ck)
        h_ef = product.h_ef or 40.0
        too_deep = product.kind == "bonded" and h_ef > 20 * case.d_nom
        if product.d < 6 or h_ef < 40 or too_deep or (product.number("f_uk") or 0.0) > 1000:
            case.note("unverified", "size_outside_code")
        if actions.names:
            _note_method(case, actions)

    def shares_edge_shear(self, case: Case) -> bool:
        return case.fixture.no_clearance

    def largest_hole(self, d: float) -> float:
        return d + 3 if d > 30 else super().largest_hole(d)

    def grout_strength(self, case: Case) -> float:
        concrete = case.connection.concrete
        return max(GROUT_STRENGTH, concrete.f_cube if concrete else 0.0)

    def arm_diameter(self, sheet: Worksheet, case: Case) -> Value:
        return sheet.given("d_nom", case.d_nom, "mm")

    def concrete_modulus(self, concrete: Concrete) -> float:
        return 30_000.0

    def anchor_stiffness(self, case: Case) -> float:
        return ELASTIC_MODULUS * case.stress_area / 1000

    def plate_factor(self, sheet: Worksheet, case: Case) -> Value:
        return sheet.given("γ_M0", case.factor("gamma_M0"))

    def strength(self, sheet: Worksheet, case: Case) -> Value:
        concrete = case.concrete
        if concrete.f_ck > 60:
            sheet.say(message("strength_capped_line"))
        return sheet.given("f_ck", min(concrete.f_ck, 60.0), "MPa", concrete.name)

    def gamma_c(self, sheet: Worksheet, case: Case, actions: Actions) -> Value:
        return _by_situation(sheet, case, actions, "γ_c", "gamma_c")

    def concrete_factor(self, sheet: Worksheet, case: Case, actions: Actions, quantity: str) -> Value:
        if quantity in ("gamma_inst_cp", "gamma_inst_edge"):
            return self.gamma_c(sheet, case, actions)
        return super().concrete_factor(sheet, case, actions, quantity)

    def steel_factor(self, sheet: Worksheet, case: Case, actions: Actions, quantity: str) -> Value:
        """A product's own factor holds in every situation, unless a national annex sets a higher least value."""
        in_tension = quantity == "gamma_Ns"
        if not case.has(quantity) and case.has("f_uk", "f_yk"):
            return _tension_factor(sheet, case, actions) if in_tension else _shear_factor(sheet, case, actions)
        symbol, name = ("γ_Ms,N", "gamma_Ms_N") if in_tension else ("γ_Ms,V", "gamma_Ms_V")
        if name not in case.connection.factors:
            return case.value(sheet, quantity)
        own = case.value(sheet, quantity, "γ_Ms")
        return sheet.let(symbol, maximum(own, sheet.given("γ_Ms,min", case.factor(name))))

    def cone_factor(self, case: Case) -> float:
        return case.by_cracking(*(_HEADED if case.is_headed else self.k_cone))

    def cover_depth(self, h_ef: Value, reduced: Value) -> Value:
        return h_ef

    def moment_factor(self, sheet: Worksheet, case: Case, actions: Actions) -> Value | None:
        tension, h_ef = actions.tension, case.h_ef
        z = np.hypot(*(actions.N_point - tension.C_point).T)
        helps = (tension.C >= 0.8 * actions.N_sum) & (z < 1.5 * h_ef) & (actions.N_sum > 0)
        if case.edge_distance < 1.5 * h_ef or not helps.any():
            return sheet.given("ψ_M,N", 1.0)
        z = sheet.given("z", np.where(helps, z, 1.5 * h_ef), "mm")
        return sheet.let("ψ_M,N", 2 - z / (1.5 * given_depth(sheet, case)))

    def sustained_factor(self, sheet: Worksheet, case: Case) -> Value | None:
        if case.is_assumed("sustained"):
            case.note("assumption", "assumed_sustained")
        if case.has("psi0_sus"):
            psi0 = case.value(sheet, "psi0_sus")
        else:
            case.note("assumption", "assumed_sustained_limit", factor=_SUSTAINED_UNSTATED)
            psi0 = sheet.given("ψ^0_sus", _SUSTAINED_UNSTATED)
        return sheet.let("ψ_sus", minimum(psi0 + 1 - sheet.given("α_sus", case.settings.sustained), 1))

    def bond_ratio(self, sheet: Worksheet, case: Case, d: Value, h_ef: Value, tau: Value) -> Value:
        k3 = sheet.given("k_3", case.by_cracking(*self.k_bond))
        return tau / sheet.let("τ_Rk,c", k3 * sqrt(h_ef * self.strength(sheet, case)) / (sheet.pi * d), "MPa")

    def bars_prevent_splitting(self, case: Case) -> bool:
        return case.settings.cracked

    def splitting_thickness(self, case: Case) -> float:
        return case.product.number("h_min") or math.inf

    def splitting_basic(self, sheet: Worksheet, case: Case) -> Value | None:
        if case.has("N0_Rk_sp"):
            return case.value(sheet, "N0_Rk_sp")
        N_Rk_p = _pull_out_of_one(sheet, case)
        if N_Rk_p is None:
            return None
        return sheet.let("N^0_Rk,sp", minimum(N_Rk_p, cone_basic(sheet, case, given_depth(sheet, case))), "kN")

    def splitting_thickness_factor(self, sheet: Worksheet, case: Case, h: Value, h_ef: Value, c: Value) -> Value:
        h_min, power = case.value(sheet, "h_min"), sheet.fraction(2, 3)
        if np.all(c == math.inf):
            return minimum((h / h_min) ** power, 2)
        by_edge = ((h_ef + 1.5 * sheet.given("c", c, "mm")) / h_min) ** power
        return minimum((h / h_min) ** power, maximum(by_edge, 1), 2)

    def pry_out_factor(self, sheet: Worksheet, case: Case) -> Value:
        k8 = super().pry_out_factor(sheet, case)
        return 0.75 * k8 if case.settings.tension_bars or case.settings.shear_bars else k8

    def shear_length(self, sheet: Worksheet, case: Case) -> Value:
        longest = 12 * case.d_nom if case.d_nom <= 24 else max(8 * case.d_nom, 300.0)
        if (case.product.number("l_f") or 0.0) <= longest:
            return super().shear_length(sheet, case)
        sheet.say(message("shear_length_capped_line"))
        return sheet.given("l_f", longest, "mm", "7.2.2.5")

    def edge_rebar_factor(self, case: Case) -> float:
        return 1.4 if case.settings.cracked and case.settings.edge_rebar == "stirrups" else 1.0

    def other_edge_factors(self, sheet: Worksheet, case: Case, actions: Actions, c1: float) -> list[Value]:
        factors = []
        if case.count == 2 and case.site.spacing <= 1.5 * (case.h_ef + c1) and actions.opposed.any():
            sheet.say(message("opposed_pair_line"))
            factors.append(sheet.given("ψ_T", np.where(actions.opposed, 0.8, 1.0), clause="7.2.2.5"))
        if has_lever_arm(case):
            case.note("warning", "edge_with_lever_arm")
            l_a, alpha_M = free_length(sheet, case)
            factors.append(sheet.let("ψ_b,u", 1 / (1 + 0.213 * l_a / (alpha_M * case.value(sheet, "d_nom") ** 0.75))))
        return factors


def _by_situation(sheet: Worksheet, case: Case, actions: Actions, symbol: str, name: str) -> Value:
    return sheet.given(symbol, actions.by_kind("accidental", case.factor(f"{name}_accidental"), case.factor(name)))


def _tension_factor(sheet: Worksheet, case: Case, actions: Actions) -> Value:
    f_uk, f_yk = case.values(sheet, "f_uk", "f_yk")
    least = _by_situation(sheet, case, actions, "γ_Ms,min", "gamma_Ms_N")
    margin = sheet.given("k_γ", actions.by_kind("accidental", 1.05, 1.2))
    return sheet.let("γ_Ms,N", maximum(margin * f_uk / f_yk, least))


def _shear_factor(sheet: Worksheet, case: Case, actions: Actions) -> Value:
    f_uk, f_yk = case.values(sheet, "f_uk", "f_yk")
    if value_of(f_uk) > 800 or value_of(f_yk) > 0.8 * value_of(f_uk):
        return _by_situation(sheet, case, actions, "γ_Ms,V", "gamma_Ms_V_high")
    return sheet.let("γ_Ms,V", maximum(f_uk / f_yk, sheet.given("γ_Ms,min", case.factor("gamma_Ms_V"))))


def _pull_out_of_one(sheet: Worksheet, case: Case) -> Value | None:
    """None where it is not decisive, or where a head is not known; that check then speaks for itself."""
    if case.product.kind == "bonded":
        return bond_basic(sheet, case)[0]
    state = case.product.datum(pull_out_quantity(case)).state
    if state == "not required":
        return None
    if case.is_headed:
        return head_resistance(sheet, case) if case.anchorage.rod.head or state == "number" else None
    return pull_out_resistance(sheet, case)


def _note_method(case: Case, actions: Actions) -> None:
    if case.count == 9 and not case.fixture.no_clearance and case.site.layout.grid == (3, 3):
        case.note("unverified", "layout_of_nine")
    if actions.has_shear and case.near_edge and case.site.layout.least_spacing < 4 * case.d_nom - 0.05:
        case.note("unverified", "spacing_outside_edge_method", spacing=4 * case.d_nom)
    if case.is_plain_rod("N_Rk_s"):
        case.note("info", "rod_without_assessment")
    elif case.product.kind != "cast-in" and case.product.edition:
        case.note("info", "values_not_from_eta", edition=case.product.edition)
    if case.is_hooked:
        case.note("warning", "hooked_rod_method")
        if (case.product.number("f_yk") or 0.0) > 300:
            case.note("unverified", "hook_steel_too_strong")
    if changed := tuple(f"{name} = {value:g}" for name, value in case.connection.factors.items() if name in _FACTORS):
        case.note("info", "national_factors", factors=changed)
    case.note("condition", "member_must_carry_loads")
