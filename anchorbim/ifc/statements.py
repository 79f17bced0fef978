"""What one AnchorBIM_Input set says, value by value, in the product's units."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from ifcopenshell import entity_instance as Entity

from anchorbim.core.errors import InputError
from anchorbim.core.messages import Message, message
from anchorbim.core.settings import Settings
from anchorbim.core.spelling import fold, nearest
from anchorbim.core.units import unit_text
from anchorbim.files.fields import read_values
from anchorbim.files.numbers import BadNumber, Notation, read_numbers
from anchorbim.finding.parts import FAULTS
from anchorbim.ifc.definitions import INPUT_PROPERTIES, LOAD_PROPERTIES, Definition, input_definition
from anchorbim.ifc.properties import measures, members
from anchorbim.ifc.units import MEASURES, Units, UnusableUnit, is_kind_of

_TRUTH = {fold(word): True for word in ("true", "yes", "1", "да", "истина")}
_TRUTH |= {fold(word): False for word in ("false", "no", "0", "нет", "ложь")}
_BARE_MEASURES = ("Count", "Numeric", "Ratio", "Descriptive")
_PLAIN_PROPERTIES = ("IfcPropertySingleValue", "IfcPropertyEnumeratedValue", "IfcPropertyListValue")
_LARGEST_LOAD = 1e9


@dataclass(frozen=True, slots=True)
class Statement:
    key: str
    """A setting or one of `LOAD_PROPERTIES`; empty where the property's name is neither."""
    name: str
    """As the model spells it."""
    values: tuple[Any, ...] = ()
    """Loads may give one for each combination."""
    group: str = ""
    """The combination that stands before the dot in a name such as `ULS 1.N`."""
    fault: Message | None = None


def read_statements(definition: Entity, units: Units) -> tuple[Statement, ...]:
    """Properties left empty say nothing."""
    return tuple(statement for name, item in members(definition) for statement in _read(name, item, units))


def checked(definition: Definition, value: Any) -> Any:
    """Raises `InputError` for a value of the wrong kind or out of range."""
    if definition not in LOAD_PROPERTIES:
        return read_values(Settings, {definition.name: value}, "")[definition.name]
    if definition.choices:
        for choice in definition.choices:
            if fold(choice) == fold(str(value)).replace("_", "-"):
                return choice
        raise _wrong(value, message("expected_choice", choices=definition.choices))
    if not definition.unit:
        return str(value).strip()
    if isinstance(value, bool | str) or not abs(value) < _LARGEST_LOAD:
        raise _wrong(value, message("expected_number"))
    return float(value)


def _read(name: str, item: Entity, units: Units) -> Iterator[Statement]:
    given = [measure for measure in measures(item) if not _is_empty(measure)]
    if not given and item.is_a() in _PLAIN_PROPERTIES and (measures(item) or not item[2]):
        return
    group, _, last = name.rpartition(".")
    definition = input_definition(last)
    if definition is None:
        known = [definition.name for definition in INPUT_PROPERTIES]
        yield Statement("", name, fault=message("unknown_key", key=name[:80], nearest=nearest(last, known)))
        return
    try:
        if not given or (len(given) > 1 and definition not in LOAD_PROPERTIES):
            raise InputError(message("ifc_input_not_one_value"))
        own_unit = None if item.is_a("IfcPropertyEnumeratedValue") else item.Unit
        values = tuple(checked(definition, _converted(measure, definition, own_unit, units)) for measure in given)
        yield Statement(definition.name, name, values, group.strip())
    except InputError as error:
        yield Statement(definition.name, name, fault=error.cause)
    except FAULTS:
        yield Statement(definition.name, name, fault=message("ifc_malformed"))


def _is_empty(measure: Entity) -> bool:
    value = measure[0]
    if isinstance(value, str):
        return not value.strip() or measure.is_a("IfcLogical")
    return value is None


def _converted(measure: Entity, definition: Definition, own_unit: Entity | None, units: Units) -> Any:
    value = measure[0]
    if definition.type == "IfcBoolean":
        return _TRUTH.get(fold(str(value)).removesuffix(".0"), value)
    if definition.type == "IfcLabel" or isinstance(value, bool):
        return value
    if isinstance(value, str):
        value = _number(value, definition.unit)
    if not isinstance(value, int | float):
        raise _wrong(value, message("expected_number"))
    return float(f"{value * _factor(measure.is_a(), definition.unit, own_unit, units):.12g}")


def _number(text: str, unit: str) -> float:
    bare = text.strip().removesuffix(unit).removesuffix(unit_text(unit, "ru"))
    try:
        number = float(read_numbers([bare], Notation())[0])
    except BadNumber as error:
        raise InputError(error.cause) from None
    if math.isnan(number):
        raise _wrong(text, message("expected_number"))
    return number


def _factor(measure: str, wanted: str, own_unit: Entity | None, units: Units) -> float:
    is_bare = not measure.endswith("Measure") or any(word in measure for word in _BARE_MEASURES)
    if is_bare and own_unit is None:
        return 1.0
    unit = next((unit for unit in MEASURES.values() if unit == wanted), None)
    if unit is None or not (is_bare or MEASURES.get(measure) == unit) or (own_unit and not is_kind_of(unit, own_unit)):
        raise InputError(message("ifc_input_wrong_measure", measure=measure))
    if own_unit is None and unit == "kN·m" and units.moment_is_in_doubt():
        raise InputError(message("ifc_input_moment_unit"))
    try:
        return units.factor(unit, own_unit)
    except UnusableUnit:
        raise InputError(message("ifc_unit_unusable")) from None


def _wrong(value: Any, expected: Message) -> InputError:
    return InputError(message("wrong_value", value=repr(value)[:80], expected=expected))
