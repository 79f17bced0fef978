"""An IFC model, opened."""

import hashlib
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path

import ifcopenshell
import ifcopenshell.util.unit

from anchorbim.core.errors import InputError
from anchorbim.core.messages import message
from anchorbim.core.notes import Note
from anchorbim.files.text import read_bytes
from anchorbim.ifc.source import MODEL_LIMIT, step_text


@dataclass(frozen=True, slots=True, eq=False)
class Model:
    file: ifcopenshell.file
    name: str
    stem: str
    sha256: str
    mm: float
    """Millimetres in the model's length unit."""
    notes: tuple[Note, ...]
    text: str = field(repr=False)
    """The file as it was opened, in STEP."""


def open_model(source: str | PathLike[str] | ifcopenshell.file) -> Model:
    if isinstance(source, ifcopenshell.file):
        path, file, text = Path("model.ifc"), source, source.to_string()
        data = text.encode()
    else:
        path = Path(source)
        data = read_bytes(path, MODEL_LIMIT)
        text = step_text(data, path)
        file = ifcopenshell.file.from_string(text)
        if not file.good():
            raise InputError(message("ifc_not_step"), path)
    mm = 1000 * ifcopenshell.util.unit.calculate_unit_scale(file)
    return Model(file, path.name, path.stem, hashlib.sha256(data).hexdigest(), mm, (), text)
