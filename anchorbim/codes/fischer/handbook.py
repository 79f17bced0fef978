"""What the two methods share."""

from dataclasses import replace

import numpy as np

from anchorbim.codes.actions import NEGLIGIBLE, Actions
from anchorbim.codes.case import Case
from anchorbim.codes.code import Code
from anchorbim.codes.fischer.clauses import SYMBOLS
from anchorbim.codes.modes.edge import EdgeLoad
from anchorbim.codes.worksheet import Worksheet
from anchorbim.core.arrays import Floats
from anchorbim.core.concrete import Concrete
from anchorbim.core.formula import Value, cos, maximum, minimum, sin, value_of
from anchorbim.core.messages import message
from anchorbim.materials.steel import ELASTIC_MODULUS

_MODULAR_RATIO = 7
_THIN_GROUT = 3.0
_STRAIGHT_AT_EDGE = 55.0
"""In degrees: up to this angle, shear counts as pointing at the edge."""


def is_in_handbook(case: Case) -> bool:
    """The product has the critical distances that both methods start from."""
    return case.has("s_cr_N", "c_cr_N")


class Handbook(Code):
    symbols = SYMBOLS
    friction = 0.0
    nut_shortens_arm = False

    def note_scope(self, case: Case, actions: Actions) -> None:
        concrete = case.connection.concrete
        if concrete and not 15 <= concrete.f_cube <= 60:
            classes = "C12/15–C50/60"
            case.note("unverified", "concrete_outside_code", concrete=concrete.name, classes=classes, clause="4.3.1")
        if actions.names:
            case.note("condition", "fischer_member_must_carry")

    def shares_edge_shear(self, case: Case) -> bool:
        """Annex A has a limit of its own on groups near an edge, and the simplified method has none."""
        return True

    def thin_grout(self, d: float) -> float:
        return _THIN_GROUT

    def concrete_modulus(self, concrete: Concrete) -> float:
        return ELASTIC_MODULUS / _MODULAR_RATIO

    def anchor_stiffness(self, case: Case) -> float:
        return ELASTIC_MODULUS * case.stress_area / 1000

    def bars_prevent_splitting(self, case: Case) -> bool:
        return False

    def splitting_thickness_factor(self, sheet: Worksheet, case: Case, h: Value, h_ef: Value, c: Value) -> Value:
        """Another maker's splitting distances hold at its h_min, so that thickness must earn nothing."""
        reference = 2 * (case.value(sheet, "h_ef_sp", "h_ef,sp") if case.has("h_ef_sp") else h_ef)
        if not is_in_handbook(case):
            reference = maximum(reference, case.value(sheet, "h_min"))
        return minimum((h / reference) ** sheet.fraction(2, 3), 1.5)

    def edge_angle_factor(self, sheet: Worksheet, alpha_V: Value) -> Value:
        straight, oblique = value_of(alpha_V) <= _STRAIGHT_AT_EDGE, 1 / (cos(alpha_V) + 0.5 * sin(alpha_V))
        if sheet.tracing:
            return 1.0 if straight else oblique
        return np.where(straight, 1.0, oblique)


def with_shear_away(sheet: Worksheet, load: EdgeLoad, V: Floats) -> EdgeLoad:
    """The handbook checks shear that points away from an edge like shear along it. `V` is what the row takes."""
    nx, ny = load.edge.normal
    away = np.maximum(-(V @ (nx, ny)), 0)
    if sheet.tracing and (away > NEGLIGIBLE).any():
        sheet.say(message("fischer_shear_away_line"))
    return replace(load, along=np.hypot(np.maximum(load.along, np.abs(V @ (-ny, nx))), away))
