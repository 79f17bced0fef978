"""Reads and edits AnchorBIM_Input on single elements of an open file."""

from collections.abc import Iterable, Mapping
from typing import Any

import ifcopenshell
import ifcopenshell.guid
from ifcopenshell import entity_instance as Entity

from anchorbim.core.errors import InputError
from anchorbim.files.fields import reject_unknown
from anchorbim.ifc.definitions import INPUT_PROPERTIES, LENGTH, Definition, input_definition
from anchorbim.ifc.patch import Patch, plain
from anchorbim.ifc.properties import INPUT_SET, is_named, own_sets, sets_of
from anchorbim.ifc.statements import checked, read_statements
from anchorbim.ifc.step import Typed
from anchorbim.ifc.units import Units

_DEFINITIONS = {definition.name: definition for definition in INPUT_PROPERTIES}


def element_input(file: ifcopenshell.file, element: Entity) -> dict[str, Any]:
    """The readable single values that stand on the element itself, by key, in mm, kN and MPa."""
    units = Units(file)
    statements = (each for definition in _input_sets(element) for each in read_statements(definition, units))
    return {each.key: each.values[0] for each in statements if len(each.values) == 1 and not each.group}


def set_input(file: ifcopenshell.file, elements: Iterable[Entity], values: Mapping[str, Any]) -> None:
    """Sets these keys and keeps the others; None takes a key away. Elements that share a set with these are left alone.

    Raises `InputError`, before anything is changed, for an unknown key or a value that the key cannot have.
    """
    reject_unknown(values, _DEFINITIONS, "", INPUT_SET)
    mm = Units(file).factor("mm")
    typed = {key: _typed(_DEFINITIONS[key], value, mm) for key, value in values.items() if value is not None}
    for element in elements:
        _edit(Patch(file), element, frozenset(values), typed)


def _input_sets(element: Entity) -> list[Entity]:
    return [definition for definition in own_sets(element) if is_named(definition, INPUT_SET)]


def _typed(definition: Definition, value: Any, mm: float) -> Typed:
    try:
        value = checked(definition, value)
    except InputError as error:
        raise InputError(error.cause, place=f"{INPUT_SET}.{definition.name}") from None
    return Typed(definition.type, value / mm if definition.type == LENGTH else value)


def _edit(patch: Patch, element: Entity, keys: frozenset[str], typed: Mapping[str, Typed]) -> None:
    """The element's sets are replaced by new ones, because the old ones and their properties may be shared."""
    added = [patch.new.add("IfcPropertySingleValue", Name=key, NominalValue=value) for key, value in typed.items()]
    old = _input_sets(element)
    contents = [[item for item in definition.HasProperties or () if _key(item) not in keys] for definition in old]
    for number, kept in enumerate(contents or [[]]):
        if items := [*plain(kept), *(() if number else added)]:
            patch.attach_set(INPUT_SET, items, [element], ifcopenshell.guid.new())
    others: dict[int, Entity] = {}
    for relation in element.IsDefinedBy:
        if relation.is_a("IfcRelDefinesByProperties") and any(each in old for each in sets_of(relation)):
            patch.forget(relation, {element.id()})
            others |= {each.id(): each for each in sets_of(relation) if each not in old}
    for other in others.values():
        key, related = ifcopenshell.guid.new(), plain([element])
        patch.add_root(
            "IfcRelDefinesByProperties", key, element, RelatedObjects=related, RelatingPropertyDefinition=plain(other)
        )
    patch.apply_to_file()
    cleaning = Patch(patch.file)
    cleaning.remove(
        [definition for definition in old if not patch.file.get_total_inverses(definition)], ("IfcProperty",)
    )
    cleaning.apply_to_file()


def _key(item: Entity) -> str | None:
    definition = input_definition(item.Name or "")
    return definition.name if definition else None
