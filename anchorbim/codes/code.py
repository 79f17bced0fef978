"""What a design code supplies to the shared failure modes.

The methods hold the formulas in which codes differ, in the form that most of them share. A code overrides its own.
"""

from bisect import bisect_right
from collections.abc import Collection, Mapping, Sequence
from types import MappingProxyType

from anchorbim.codes.actions import Actions
from anchorbim.codes.case import Case
from anchorbim.codes.fixture import GROUT_STRENGTH
from anchorbim.codes.mode import Mode
from anchorbim.codes.worksheet import Worksheet
from anchorbim.core.concrete import Concrete
from anchorbim.core.formula import Value, cos, maximum, minimum, sin, sqrt
from anchorbim.core.messages import Message, message
from anchorbim.core.product import Kind
from anchorbim.materials.concrete_classes import E_cm
from anchorbim.materials.steel import WEAKEST_EUROPEAN, Steel

_CLEARANCES = {0: 1, 10: 2, 27: 3}
"""In mm, from each diameter up."""
_STEEL_MODULUS = 200_000.0
_IN_SHEAR = ("gamma_inst_cp", "gamma_inst_edge")


class Code:
    name: str
    title: Message
    modes: Sequence[Mode]
    """In the order of the report. A check comes after those that it combines."""
    clauses: Mapping[str, str]
    """By the id of a check, the symbol of a formula, or a rule's name."""
    symbols: Mapping[str, str] = MappingProxyType({})
    """Where they are not those of EN 1992-4."""
    factors: Mapping[str, float] = MappingProxyType({})
    """The partial factors that a project may change, with their recommended values."""
    kinds: Collection[Kind] = ("mechanical", "bonded")
    weakest_steel: Steel = WEAKEST_EUROPEAN
    sparse_bars: Message = message("sparse_bars_up_to_10")
    """The reinforcement that takes nothing off a shallow anchor."""

    # Each pair is for cracked and uncracked concrete.
    k_cone: tuple[float, float]
    k_bond: tuple[float, float]
    k_edge: tuple[float, float]
    k_angle = 0.4
    friction = 0.25
    splitting_group_margin = 1.2
    has_group_factor = True
    """On the steel's resistance to shear."""
    counts_reinforcement = False
    longest_row = 3
    nut_shortens_arm = True
    pry_out_is_eccentric = False
    """The group's resistance falls with the shear's offset. Otherwise any torsion has each anchor checked as well."""

    # Scope

    def note_scope(self, case: Case, actions: Actions) -> None:
        """Notes what this code alone excludes or requires."""

    def shares_edge_shear(self, case: Case) -> bool:
        """Whether three anchors in a row may take shear near an edge."""
        return False

    # The plate

    def largest_hole(self, d: float) -> float:
        sizes = list(_CLEARANCES)
        return round(1.1 * d, 1) if d > 30 else d + _CLEARANCES[sizes[bisect_right(sizes, d) - 1]]

    def thin_grout(self, d: float) -> float:
        """The thickest that gives the shear no lever arm."""
        return d / 2

    def grout_strength(self, case: Case) -> float:
        return GROUT_STRENGTH

    def arm_diameter(self, sheet: Worksheet, case: Case) -> Value:
        """The anchor is taken as fixed half of this below the face."""
        return sheet.given("d", case.fixture.d, "mm")

    def concrete_modulus(self, concrete: Concrete) -> float:
        return E_cm(concrete)

    def anchor_stiffness(self, case: Case) -> float:
        """EA in kN: from the short-term displacement, or the steel's where the product gives none."""
        C_N, h_ef = case.product.number("C_N_short"), case.product.h_ef
        if C_N and h_ef:
            return C_N * h_ef
        if len(case.connection.loads):
            case.note("assumption", "assumed_steel_stiffness")
        return _STEEL_MODULUS * case.stress_area / 1000

    def bearing_strength(self, sheet: Worksheet, case: Case, actions: Actions, concrete: Concrete) -> Value:
        f_ck = sheet.given("f_ck cylinder", concrete.f_ck, "MPa", concrete.name)
        return sheet.let("f_cd", f_ck / self.gamma_c(sheet, case, actions), "MPa")

    def plate_factor(self, sheet: Worksheet, case: Case) -> Value:
        return sheet.given("γ_M0", 1.0)

    # Strength and partial factors

    def strength(self, sheet: Worksheet, case: Case) -> Value:
        """The concrete's strength as it stands under the roots."""
        return sheet.given("f_ck", case.concrete.f_cube, "MPa", case.concrete.name)

    def gamma_c(self, sheet: Worksheet, case: Case, actions: Actions) -> Value:
        return sheet.given("γ_c", 1.5)

    def gamma_inst(self, sheet: Worksheet, case: Case, quantity: str) -> Value:
        """A mode without its own takes the cone's in tension, and 1 in shear."""
        symbol = f"γ_inst {quantity}"
        if quantity in case.product.values:
            return case.value(sheet, quantity, symbol)
        return sheet.given(symbol, 1.0) if quantity in _IN_SHEAR else case.value(sheet, "gamma_inst", symbol)

    def concrete_factor(self, sheet: Worksheet, case: Case, actions: Actions, quantity: str) -> Value:
        gamma_M = self.gamma_c(sheet, case, actions) * self.gamma_inst(sheet, case, quantity)
        return sheet.let(f"γ_Mc {quantity}", gamma_M)

    def steel_factor(self, sheet: Worksheet, case: Case, actions: Actions, quantity: str) -> Value:
        return case.value(sheet, quantity)

    # Tension

    def cone_factor(self, case: Case) -> float:
        return case.by_cracking(*self.k_cone)

    def critical_distances(self, sheet: Worksheet, case: Case, h_ef: Value) -> tuple[Value, Value]:
        """s_cr,N and c_cr,N."""
        return sheet.let("s_cr,N", 3 * h_ef, "mm"), sheet.let("c_cr,N", 1.5 * h_ef, "mm")

    def cone_basic(self, sheet: Worksheet, case: Case, h_ef: Value) -> Value:
        """Of one anchor, in kN."""
        return sheet.given("k_1", self.cone_factor(case)) * sqrt(self.strength(sheet, case)) * h_ef**1.5 / 1000

    def reduced_depth(self, sheet: Worksheet, case: Case, h_ef: Value, c_max: Value, s_max: Value) -> Value:
        """In a narrow member."""
        return minimum(maximum(c_max / 1.5, s_max / 3), h_ef)

    def checks_bond(self, case: Case) -> bool:
        return case.product.kind == "bonded"

    def cover_depth(self, h_ef: Value, reduced: Value) -> Value:
        """The depth that ψ_re,N takes in a narrow member."""
        return reduced

    def moment_factor(self, sheet: Worksheet, case: Case, actions: Actions) -> Value | None:
        """On the cone, for the compression beside it."""
        return None

    def sustained_factor(self, sheet: Worksheet, case: Case) -> Value | None:
        return None

    def bond_ratio(self, sheet: Worksheet, case: Case, d: Value, h_ef: Value, tau: Value) -> Value:
        """The bond strength over that at which a cone would form."""
        k2 = sheet.given("k_2 bond", case.by_cracking(*self.k_bond))
        return d * tau / (k2 * sqrt(h_ef * self.strength(sheet, case)))

    def bars_prevent_splitting(self, case: Case) -> bool:
        """Whether reinforcement that the engineer declares may take the place of the check."""
        return True

    def splitting_thickness(self, case: Case) -> float:
        """From which a member far from edges need not be checked."""
        return 2 * case.h_ef

    def splitting_basic(self, sheet: Worksheet, case: Case) -> Value | None:
        """Of one anchor, where it is not the cone's."""
        return None

    def splitting_thickness_factor(self, sheet: Worksheet, case: Case, h: Value, h_ef: Value, c: Value) -> Value:
        """`c` is the bare edge distance, infinite where there is no edge."""
        return (minimum(h, 2 * h_ef) / case.value(sheet, "h_min")) ** sheet.fraction(2, 3)

    # Shear

    def pry_out_factor(self, sheet: Worksheet, case: Case) -> Value:
        return case.value(sheet, "k_pry_out")

    def shear_length(self, sheet: Worksheet, case: Case) -> Value:
        return case.value(sheet, "l_f")

    def edge_basic(self, sheet: Worksheet, case: Case, c1: Value) -> Value:
        """Of one anchor, in kN."""
        d_nom, l_f = case.value(sheet, "d_nom"), self.shear_length(sheet, case)
        alpha = sheet.let("α", 0.1 * (l_f / c1) ** 0.5)
        beta = sheet.let("β", 0.1 * (d_nom / c1) ** 0.2)
        k9 = sheet.given("k_9", case.by_cracking(*self.k_edge))
        return k9 * d_nom**alpha * l_f**beta * sqrt(self.strength(sheet, case)) * c1**1.5 / 1000

    def edge_thickness_factor(self, sheet: Worksheet, c1: Value, h: Value) -> Value:
        return maximum(sqrt(1.5 * c1 / h), 1)

    def edge_angle_factor(self, sheet: Worksheet, alpha_V: Value) -> Value:
        return 1 / sqrt(cos(alpha_V) ** 2 + (self.k_angle * sin(alpha_V)) ** 2)

    def edge_rebar_factor(self, case: Case) -> float:
        return {"none": 1.0, "bars": 1.2, "stirrups": 1.4}[case.settings.edge_rebar]

    def other_edge_factors(self, sheet: Worksheet, case: Case, actions: Actions, c1: float) -> list[Value]:
        return []
