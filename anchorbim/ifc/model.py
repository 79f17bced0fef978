"""An IFC model, opened."""

import hashlib
import re
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path

import ifcopenshell

from anchorbim.core.errors import InputError
from anchorbim.core.messages import message
from anchorbim.core.notes import Note, note
from anchorbim.files.text import read_bytes
from anchorbim.ifc.losses import Losses, find_losses, parser_complaints, well_formed
from anchorbim.ifc.source import MODEL_LIMIT, step_text
from anchorbim.ifc.units import Units, UnusableUnit

_UNNAMED = Path("model.ifc")
_SCHEMA = re.compile(r"FILE_SCHEMA\s*\(\s*\(\s*'([^']*)'", re.IGNORECASE)
_EDITIONS = {"IFC2X3": "IFC2X3", "IFC4": "IFC4", "IFC4X3": "IFC4X3_ADD2"}
"""The parser knows each schema under one name only, whereas exporters add their own `_ADD1`, `_TC1` or `_RC3`."""


@dataclass(frozen=True, slots=True, eq=False)
class Model:
    file: ifcopenshell.file
    name: str
    stem: str
    sha256: str
    mm: float
    """Millimetres in the model's length unit."""
    notes: tuple[Note, ...]
    units: Units
    losses: Losses
    text: str = field(repr=False)
    """The file as it was when opened, in STEP."""


def open_model(source: str | PathLike[str] | ifcopenshell.file) -> Model:
    if isinstance(source, ifcopenshell.file):
        text = source.to_string()
        return _model(source, _UNNAMED, hashlib.sha256(text.encode()).hexdigest(), text, Losses())
    path = Path(source)
    data = read_bytes(path, MODEL_LIMIT)
    sha256, text = hashlib.sha256(data).hexdigest(), step_text(data, path)
    del data
    file, losses = _parse(text, path)
    return _model(file, path, sha256, text, losses)


def _parse(text: str, path: Path) -> tuple[ifcopenshell.file, Losses]:
    declared = _SCHEMA.search(text)
    if declared is None:
        raise InputError(message("ifc_no_schema"), path)
    schema = _EDITIONS.get(declared[1].strip().upper().partition("_")[0])
    if schema is None:
        raise InputError(message("ifc_unknown_schema", schema=declared[1][:40]), path)
    if schema != declared[1]:
        text = text[: declared.start(1)] + schema + text[declared.end(1) :]
    ifcopenshell.get_log()  # empties it of what earlier files left
    with well_formed(path):
        file = ifcopenshell.file.from_string(text)
        log = ifcopenshell.get_log()
        if not file.good():
            raise InputError(message("ifc_syntax", complaints=parser_complaints(text, log)), path)
        return file, find_losses(file, text, log, path.name)


def _model(file: ifcopenshell.file, path: Path, sha256: str, text: str, losses: Losses) -> Model:
    try:
        with well_formed(path, "IfcUnitAssignment"):
            units = Units(file)
            mm = units.factor("mm")
    except UnusableUnit:
        raise InputError(message("ifc_length_unit_unusable"), path, "IfcUnitAssignment") from None
    unitless = () if units.declares("mm") else (note("warning", "ifc_no_length_unit", file=path.name),)
    return Model(file, path.name, path.stem, sha256, mm, (*losses.notes, *unitless), units, losses, text)
