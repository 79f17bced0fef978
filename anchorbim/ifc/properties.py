"""Property sets and their values, however they are attached."""

from collections.abc import Iterator
from typing import Any

import ifcopenshell
from ifcopenshell import entity_instance as Entity

CHECK_SET = "AnchorBIM_Check"
INPUT_SET = "AnchorBIM_Input"


def is_named(definition: Entity, name: str) -> bool:
    """Some exporters change the case of names."""
    own = definition[2]
    return isinstance(own, str) and own.strip().lower() == name.lower()


def sets_named(file: ifcopenshell.file, name: str) -> list[Entity]:
    return [definition for definition in file.by_type("IfcPropertySet") if is_named(definition, name)]


def holders(file: ifcopenshell.file, name: str) -> Iterator[tuple[Entity, Entity]]:
    """Each element or type that has a set of this name, with that set."""
    for definition in sets_named(file, name):
        for user in sorted(file.get_inverse(definition), key=Entity.id):
            if user.is_a("IfcRelDefinesByProperties"):
                yield from ((element, definition) for element in user.RelatedObjects or ())
            elif user.is_a("IfcTypeObject"):
                yield user, definition


def own_sets(element: Entity) -> list[Entity]:
    if element.is_a("IfcTypeObject"):
        return list(element.HasPropertySets or ())
    if not element.is_a("IfcObject"):
        return []
    relations = (relation for relation in element.IsDefinedBy if relation.is_a("IfcRelDefinesByProperties"))
    return [definition for relation in relations for definition in sets_of(relation)]


def sets_of(relation: Entity) -> tuple[Entity, ...]:
    """Since IFC4 one relation may carry several sets."""
    definition = relation.RelatingPropertyDefinition
    if not isinstance(definition, Entity):
        return definition if isinstance(definition, tuple) else ()
    return tuple(definition[0]) if definition.is_a("IfcPropertySetDefinitionSet") else (definition,)


def members(definition: Entity) -> Iterator[tuple[str, Entity]]:
    """A set's properties or quantities by name. The parts of a complex property are named `Whole.Part`."""
    if definition.is_a("IfcPropertySet"):
        items = definition.HasProperties
    else:
        items = definition.Quantities if definition.is_a("IfcElementQuantity") else None
    for item in items or ():
        if item.is_a("IfcComplexProperty"):
            yield from ((f"{item.Name}.{part.Name}", part) for part in item.HasProperties or ())
        else:
            yield item.Name or "", item


def value_of(item: Entity) -> Any:
    """In the model's units; several values come as a tuple."""
    if item.is_a("IfcPhysicalSimpleQuantity"):
        return item[3]
    values = tuple(measure[0] for measure in measures(item))
    return values if len(values) > 1 else next(iter(values), None)


def measures(item: Entity) -> tuple[Entity, ...]:
    """A property's values with their IFC types."""
    if item.is_a("IfcPropertySingleValue"):
        values: tuple[object, ...] = (item.NominalValue,)
    elif item.is_a("IfcPropertyEnumeratedValue") or item.is_a("IfcPropertyListValue"):
        values = item[2] or ()
    else:
        values = ()
    return tuple(value for value in values if isinstance(value, Entity) and not value.id())
