"""Carries AnchorBIM_Check from the checked copy of a model into the open file, without calculating again."""

from collections import Counter, defaultdict
from collections.abc import Collection, Mapping
from pathlib import Path
from typing import Any, NamedTuple

import ifcopenshell
from ifcopenshell import entity_instance as Entity

from anchorbim.ifc.colours import remove_colours
from anchorbim.ifc.model import open_model
from anchorbim.ifc.patch import Patch, plain
from anchorbim.ifc.properties import CHECK_SET, holders, sets_named

Value = tuple[str, str, Any]
"""A property's name, IFC type and value."""


class ResultSet(NamedTuple):
    """A tuple, so that it passes through JSON."""

    elements: list[str]
    properties: list[Value]


def read_sets(path: Path) -> list[ResultSet]:
    model = open_model(path)
    sets: dict[int, ResultSet] = {}
    for element, definition in holders(model.file, CHECK_SET):
        if definition.id() not in sets:
            sets[definition.id()] = ResultSet([], list(map(_value, definition.HasProperties)))
        sets[definition.id()].elements.append(element.GlobalId)
    return list(sets.values())


def write_sets(file: ifcopenshell.file, sets: list[ResultSet]) -> None:
    """In place of whatever an earlier check left.

    Its sets and properties are used again where they can be: ifcopenshell 0.8 reads the whole model for each entity
    that it removes, which would take minutes.
    """
    earlier = _sets_by_elements(file)
    unused = {definition.id(): definition for definition in sets_named(file, CHECK_SET)}
    wanted = dict.fromkeys((name, type, value) for _, values in sets for name, type, value in values)
    made, spare = _make_properties(file, wanted, _own_properties(file, unused))
    new = []
    for guids, values in sets:
        properties = tuple(made[name, type, value] for name, type, value in values)
        if definition := earlier.get(frozenset(guids)):
            del unused[definition.id()]
            if plain(definition.HasProperties) != plain(properties):
                definition.HasProperties = properties
        else:
            new.append((guids, properties))
    patch = Patch(file)
    patch.remove([*unused.values(), *spare], parts=("IfcProperty",))
    remove_colours(patch)
    for guids, properties in new:
        patch.attach_set(CHECK_SET, plain(properties), list(map(file.by_guid, guids)), f"{CHECK_SET} {guids[0]}")
    patch.apply_to_file()


def _value(item: Entity) -> Value:
    return item.Name, item.NominalValue.is_a(), item.NominalValue[0]


def _sets_by_elements(file: ifcopenshell.file) -> dict[frozenset[str], Entity]:
    guids = defaultdict(set)
    for element, definition in holders(file, CHECK_SET):
        guids[definition.id()].add(element.GlobalId)
    return {frozenset(held): file.by_id(number) for number, held in guids.items()}


def _own_properties(file: ifcopenshell.file, sets: Mapping[int, Entity]) -> list[Entity]:
    """The plain values that only these sets use: a program that compacts files may have shared one with others."""
    uses = Counter(item.id() for definition in sets.values() for item in definition.HasProperties or ())
    items = (
        file.by_id(number) for number, count in uses.items() if file.get_total_inverses(file.by_id(number)) == count
    )
    return [item for item in items if item.is_a("IfcPropertySingleValue") and item.NominalValue and not item.Unit]


def _make_properties(
    file: ifcopenshell.file, wanted: Collection[Value], stock: list[Entity]
) -> tuple[dict[Value, Entity], list[Entity]]:
    """A property for each wanted value, and what is left of the stock."""
    made = {value: item for item in stock if (value := _value(item)) in wanted}
    taken = {item.id() for item in made.values()}
    spare = [item for item in stock if item.id() not in taken]
    for name, type, value in wanted:
        if (name, type, value) not in made:
            item = spare.pop() if spare else file.create_entity("IfcPropertySingleValue", Name=name)
            item.Name, item.NominalValue = name, file.create_entity(type, value)
            made[name, type, value] = item
    return made, spare
