"""A plastic anchor against its own passport to GOST R 58768, whichever code the project follows.

The passport's loads were measured in its base at its distances, so no failure body is calculated. The screw, the
plate and the forces on the anchors follow SP 513.
"""

from dataclasses import replace

from anchorbim.codes.actions import Actions
from anchorbim.codes.case import Case
from anchorbim.codes.mode import Mode
from anchorbim.codes.modes import OF_THE_FIXING
from anchorbim.codes.modes.interaction import ALL_IN_SHEAR, ALL_IN_TENSION, INTERACTION, highest, rate_interaction
from anchorbim.codes.modes.pull_out import pull_out
from anchorbim.codes.modes.steel import STEEL_SHEAR, STEEL_TENSION
from anchorbim.codes.sp513 import Sp513
from anchorbim.codes.worksheet import Rating, Unverified, Worksheet, rate
from anchorbim.core.concrete import Concrete
from anchorbim.core.formula import Value
from anchorbim.core.messages import message
from anchorbim.core.product import Kind, TestedBase
from anchorbim.materials.bases import base_name, base_safety_factor
from anchorbim.materials.concrete import read_concrete

_STANDARD = "GOST R 58768"
_OWN_CLAUSES = {
    "pull_out": "11.6",
    "N_Rk,p pull-out": "Б.3",
    "N_Rd,p pull-out": "",
    "pry_out": "11.9",
    "V_Rk,cp": "",
    "V_Rd,cp": "",
    "γ_c": "10.16.1",
    "η interaction": "",
    "min_edge": "4.2",
    "min_spacing": "4.2",
    "min_thickness": "Б.2",
    "min_embedment": "11.1.1",
    "hole_clearance": "7.6",
    "d_f,max": "7.6",
    "cracking": "1.2",
}
_CLAUSES = {
    **{
        key: f"SP 513, {clause}" if clause and not clause[0].isalpha() else clause
        for key, clause in Sp513.clauses.items()
    },
    **{key: clause and f"{_STANDARD}, {clause}" for key, clause in _OWN_CLAUSES.items()},
    "interaction": "–",
}
_SOFT_BASE = 1000.0
"""MPa. The softer the base, the shorter the lever arm and the greater the anchors' tension."""
_DEPTH_TOLERANCE = 2.0


def _tested(case: Case) -> TestedBase:
    assert case.product.passport is not None
    return case.product.passport


def _shear_in_base(sheet: Worksheet, case: Case, actions: Actions) -> Rating:
    case.require_concrete()
    V_n = case.value(sheet, "V_Rk_p", "V_n")
    V_Rd = sheet.let("V_Rd,cp", V_n / case.code.concrete_factor(sheet, case, actions, "gamma_inst_cp"), "kN")
    return rate(sheet, sheet.given("V^h_Ed", actions.V.max(axis=1), "kN"), V_Rd, V_n)


def _interaction(sheet: Worksheet, case: Case, actions: Actions) -> Rating:
    sheet.say(message("passport_interaction_line"))
    beta_N = highest(sheet, case, actions, "β_N", ALL_IN_TENSION)
    return rate_interaction(sheet, case, actions, beta_N + highest(sheet, case, actions, "β_V", ALL_IN_SHEAR))


class Passport(Sp513):
    title = message("code_passport")
    kinds: tuple[Kind, ...] = ("plastic",)
    modes = (
        STEEL_TENSION,
        Mode("pull_out", pull_out, message("help_passport"), ("tension",)),
        STEEL_SHEAR,
        Mode("pry_out", _shear_in_base, message("help_passport"), ("shear",)),
        replace(INTERACTION, rate=_interaction),
        *OF_THE_FIXING,
    )
    symbols = Sp513.symbols | {"γ_c": "γ_Mc"}
    clauses = _CLAUSES
    friction = 0.0

    def note_scope(self, case: Case, actions: Actions) -> None:
        tested, depth, h_nom = _tested(case), case.anchorage.rod.embedment, case.product.number("h_nom")
        case.note("warning", "checked_to_passport", product=case.product.name)
        if tested.synthetic:
            case.note("warning", "passport_is_synthetic", product=case.product.name)
        if case.count > 1 and not tested.groups:
            case.note("unverified", "passport_has_no_groups")
        if tested.base == "hollow-masonry" and depth and h_nom and depth > h_nom + _DEPTH_TOLERANCE:
            case.note("unverified", "passport_depth_untested", embedment=round(depth, 1), h_nom=h_nom)
        if (actions.tension.N < 0).any():
            case.note("unverified", "passport_has_no_compression")
        if tested.unit:
            case.note("condition", "passport_masonry", unit=tested.unit, mortar=tested.mortar or "M25")
        if tested.density:
            case.note("condition", "passport_density", density=tested.density)
        if case.settings.seismic_intensity is None and actions.names:
            case.note("condition", "not_in_seismic_region")

    def gamma_c(self, sheet: Worksheet, case: Case, actions: Actions) -> Value:
        return sheet.given("γ_c", base_safety_factor(_tested(case).base))


class PassportInOtherBase(Passport):
    """The connection's concrete stands for the masonry, or the lightweight or aerated concrete."""

    def note_scope(self, case: Case, actions: Actions) -> None:
        super().note_scope(case, actions)
        base = case.connection.concrete
        if base and isinstance(read_concrete(base.name), Concrete):
            case.note("unverified", "base_not_tested", material=base.name, tested=base_name(_tested(case)))
        elif base and actions.names:
            case.note("assumption", "assumed_soft_base", modulus=_SOFT_BASE)

    def bearing_strength(self, sheet: Worksheet, case: Case, actions: Actions, concrete: Concrete) -> Value:
        if case.settings.bearing_strength is None:
            raise Unverified(message("needs_bearing_strength"))
        return sheet.given("R", min(case.settings.bearing_strength, concrete.f_cube), "MPa")

    def concrete_modulus(self, concrete: Concrete) -> float:
        return _SOFT_BASE


_IN_CONCRETE, _IN_OTHER_BASE = Passport(), PassportInOtherBase()


def passport_code(tested: TestedBase) -> Passport:
    return _IN_CONCRETE if tested.base == "concrete" else _IN_OTHER_BASE
