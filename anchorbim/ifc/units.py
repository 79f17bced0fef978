"""The units that a model declares, as factors to mm, kN, kN·m and MPa."""

import math
from typing import Literal

import ifcopenshell
import ifcopenshell.util.unit
from ifcopenshell import entity_instance as Entity

Unit = Literal["mm", "kN", "kN·m", "MPa"]

_UNIT_TYPES: dict[Unit, str] = {"mm": "LENGTHUNIT", "kN": "FORCEUNIT", "kN·m": "TORQUEUNIT", "MPa": "PRESSUREUNIT"}
_IN_SI_UNIT: dict[Unit, float] = {"mm": 1e3, "kN": 1e-3, "kN·m": 1e-3, "MPa": 1e-6}
_DEEPEST = 10
"""Units defined by units; beyond it they go round in a circle."""

MEASURES: dict[str, Unit] = {
    "IfcLengthMeasure": "mm",
    "IfcPositiveLengthMeasure": "mm",
    "IfcNonNegativeLengthMeasure": "mm",
    "IfcForceMeasure": "kN",
    "IfcTorqueMeasure": "kN·m",
    "IfcPressureMeasure": "MPa",
}


class UnusableUnit(Exception):
    """Its size cannot be worked out."""


class Units:
    def __init__(self, file: ifcopenshell.file) -> None:
        assignments = [project.UnitsInContext for project in file.by_type("IfcProject") if project.UnitsInContext]
        units = (unit for each in assignments or file.by_type("IfcUnitAssignment") for unit in each.Units or ())
        self._declared: dict[str, list[Entity]] = {}
        for unit in units:
            if unit.is_a("IfcNamedUnit") or unit.is_a("IfcDerivedUnit"):
                self._declared.setdefault(unit.UnitType, []).append(unit)

    def declares(self, unit: Unit) -> bool:
        return _UNIT_TYPES[unit] in self._declared

    def moment_is_in_doubt(self) -> bool:
        """With no unit for moments, kN and mm may mean kN·mm as well as kN·m."""
        return not self.declares("kN·m") and self.declares("kN") and self.factor("mm") != 1000

    def factor(self, unit: Unit, own: Entity | None = None) -> float:
        """For a value in its `own` unit, else in the model's, else in SI. Moments follow a declared force unit."""
        stated = [own] if own else self._declared.get(_UNIT_TYPES[unit])
        if stated:
            first, *others = map(_in_si, stated)
            if not 0 < first < math.inf or not all(math.isclose(first, other) for other in others):
                raise UnusableUnit
            return float(f"{first * _IN_SI_UNIT[unit]:.15g}")
        if unit == "kN·m" and self.declares("kN"):
            return self.factor("kN") * self.factor("mm") / 1000
        return _IN_SI_UNIT[unit]


def is_kind_of(unit: Unit, own: Entity) -> bool:
    return not own.is_a("IfcMonetaryUnit") and own.UnitType == _UNIT_TYPES[unit]


def _in_si(unit: Entity, depth: int = 0) -> float:
    try:
        if depth > _DEEPEST:
            raise UnusableUnit
        if unit.is_a("IfcDerivedUnit"):
            return math.prod(_in_si(element.Unit, depth + 1) ** element.Exponent for element in unit.Elements)
        if unit.is_a("IfcConversionBasedUnit"):
            conversion = unit.ConversionFactor
            return conversion.ValueComponent[0] * _in_si(conversion.UnitComponent, depth + 1)
        power = {"SQUARE_METRE": 2, "CUBIC_METRE": 3}.get(unit.Name, 1)
        prefix = ifcopenshell.util.unit.get_prefix_multiplier(unit.Prefix)
        return prefix**power * (1e-3 if unit.Name == "GRAM" else 1.0)
    except (ArithmeticError, AttributeError, TypeError):
        raise UnusableUnit from None
