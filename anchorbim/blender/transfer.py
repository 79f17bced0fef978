"""Carries AnchorBIM_Check from the checked copy of a model into the open file, without calculating again."""

from pathlib import Path
from typing import Any, NamedTuple

import ifcopenshell

from anchorbim.ifc.colours import remove_colours
from anchorbim.ifc.model import open_model
from anchorbim.ifc.patch import Patch
from anchorbim.ifc.properties import CHECK_SET, holders, members, sets_named
from anchorbim.ifc.step import Typed


class ResultSet(NamedTuple):
    """A tuple, so that it passes through JSON."""

    elements: list[str]
    properties: list[tuple[str, str, Any]]
    """Name, IFC type and value."""


def read_sets(path: Path) -> list[ResultSet]:
    model = open_model(path)
    sets: dict[int, ResultSet] = {}
    for element, definition in holders(model.file, CHECK_SET):
        if definition.id() not in sets:
            values = [(name, item.NominalValue.is_a(), item.NominalValue[0]) for name, item in members(definition)]
            sets[definition.id()] = ResultSet([], values)
        sets[definition.id()].elements.append(element.GlobalId)
    return list(sets.values())


def write_sets(file: ifcopenshell.file, sets: list[ResultSet]) -> None:
    """In place of whatever an earlier check left."""
    patch = Patch(file)
    patch.remove(sets_named(file, CHECK_SET), parts=("IfcProperty",))
    remove_colours(patch)
    for guids, values in sets:
        properties = [
            patch.new.shared("IfcPropertySingleValue", Name=name, NominalValue=Typed(type, value))
            for name, type, value in values
        ]
        patch.attach_set(CHECK_SET, properties, [file.by_guid(guid) for guid in guids], f"{CHECK_SET} {guids[0]}")
    patch.apply_to_file()
