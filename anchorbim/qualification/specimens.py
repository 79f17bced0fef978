"""Reads the table of results, and the table of displacements that goes with it."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Literal

from anchorbim.core.errors import InputError
from anchorbim.core.messages import message
from anchorbim.core.notes import Note
from anchorbim.core.spelling import fold
from anchorbim.qualification.columns import Column, Row, read_rows
from anchorbim.qualification.programme import LIMITS, Key, action, label

FailureMode = Literal["steel", "pull-out", "cone", "splitting", "none"]
Curve = tuple[tuple[float, float], ...]
"""Readings in their order: a load, a time or a number of cycles, and the displacement."""

MOST_RESULTS = 5_000
MOST_READINGS = 500_000

_FORCE = (0.001, 500.0)
_NAMING = {
    "series": Column("серия,номер серии,№ серии,series no"),
    "condition": Column("условие"),
    "specimen": Column("образец,номер образца,№ образца,specimen no,sample"),
}
RESULT_COLUMNS = _NAMING | {
    "load": Column("нагрузка,разрушающая нагрузка,усилие,failure load", _FORCE, "kN", "force"),
    "mode": Column("механизм,механизм разрушения,failure mode"),
    "base_strength": Column("прочность основания", (0.5, 150), "MPa МПа N/mm2"),
    "steel_strength": Column("прочность стали", (200, 2500), "MPa МПа N/mm2"),
    "density": Column("плотность", (200, 1500), "kg/m3 кг/м3"),
    "slip_load": Column("усилие скольжения", _FORCE, "kN", "force"),
    "held_load": Column("приложенная нагрузка", _FORCE, "kN", "force"),
    "torque": Column("момент", (0.1, 1000), "N·m", "moment"),
    "setting_torque": Column("момент установки", (0.1, 1000), "N·m", "moment"),
    "excluded": Column("исключён,исключен"),
}
CURVE_COLUMNS = _NAMING | {
    "load": Column("нагрузка,усилие", (-1, _FORCE[1]), "kN", "force"),
    "hours": Column("часы", (0, 1e6), "h ч"),
    "cycles": Column("циклы", (0, 1e8), "-"),
    "displacement": Column("перемещение", (-1, 200), "mm", "length"),
}
_MODE_WORDS: dict[FailureMode, str] = {
    "steel": "сталь,по стали",
    "pull-out": "pullout,pull out,contact,контакт,по контакту,вырыв",
    "cone": "pry-out,breakout,edge,выкалывание,откалывание",
    "splitting": "crack,раскалывание,трещина",
    "none": "нет",
}
_MODES = {fold(word): mode for mode, words in _MODE_WORDS.items() for word in (mode, *words.split(","))}
_NOT_EXCLUDED = {fold(word) for word in ("", "-", "0", "no", "false", "нет", "ложь")}


@dataclass(frozen=True, slots=True)
class Specimen:
    key: Key
    name: str
    value: float | None
    """The greatest load in kN, or torque in N·m. A hammered anchor of series 1.10 has only its mode."""
    mode: FailureMode | None = None
    base_strength: float | None = None
    steel_strength: float | None = None
    density: float | None = None
    slip_load: float | None = None
    held_load: float | None = None
    """The sustained load of series 2.6 and 2.10, or the upper load of 2.9."""
    setting_torque: float | None = None
    excluded: str = ""
    """The laboratory's reason."""
    by_load: Curve = ()
    by_hours: Curve = ()
    by_cycles: Curve = ()


def read_specimens(path: Path) -> tuple[list[Specimen], list[Note]]:
    """A row without a result is a test still to be made."""
    rows, notes = read_rows(path, RESULT_COLUMNS, ("series", "specimen", "load"), MOST_RESULTS)
    specimens: dict[tuple[Key, str], Specimen] = {}
    for row in rows:
        if "load" in row.numbers or "torque" in row.numbers or row.text("mode"):
            specimen = _specimen(row)
            if specimens.setdefault((specimen.key, specimen.name), specimen) is not specimen:
                raise row.error(message("specimen_twice", specimen=specimen.name, series=label(specimen.key)), "series")
    if not specimens:
        raise InputError(message("no_test_results"), path)
    return list(specimens.values()), notes


def with_curves(specimens: Sequence[Specimen], path: Path) -> tuple[list[Specimen], list[Note]]:
    rows, notes = read_rows(path, CURVE_COLUMNS, ("series", "specimen", "displacement"), MOST_READINGS)
    readings: dict[tuple[Key, str], dict[str, list[tuple[float, float]]]]
    readings = {(each.key, each.name): defaultdict(list) for each in specimens}
    for row in (row for row in rows if "displacement" in row.numbers):
        key, name = _identity(row)
        if (key, name) not in readings:
            raise row.error(message("curve_without_result", specimen=name, series=label(key)), "specimen")
        axis = next((axis for axis in ("hours", "cycles", "load") if axis in row.numbers), None)
        if axis is None:
            raise row.error(message("reading_without_axis"), "load")
        readings[key, name][axis].append((row.numbers[axis], row.numbers["displacement"]))
    return [
        replace(
            each,
            by_load=tuple(own["load"]),
            by_hours=tuple(sorted(own["hours"])),
            by_cycles=tuple(sorted(own["cycles"])),
        )
        for each, own in zip(specimens, readings.values(), strict=True)
    ], notes


def _identity(row: Row) -> tuple[Key, str]:
    for name in ("series", "specimen"):
        if not row.text(name):
            raise row.error(message("test_cell_empty"), name)
    id = re.sub(r"^([12]),(\d{1,2})$", r"\1.\2", unicodedata.normalize("NFKC", row.text("series")))
    condition = row.text("condition").casefold()
    choices = tuple(filter(None, LIMITS.get(id, ())))
    if condition and condition not in choices:
        cause = message("test_word_unknown", word=condition, choices=choices)
        raise row.error(cause if choices else message("series_has_no_conditions", series=id), "condition")
    return (id, condition), re.sub(r"^(\d+)[.,]0$", r"\1", row.text("specimen"))  # some programs write 1 as 1.0


def _specimen(row: Row) -> Specimen:
    (key, name), numbers, word = _identity(row), row.numbers, row.text("mode")
    if word and fold(word) not in _MODES:
        raise row.error(message("test_word_unknown", word=word, choices=tuple(_MODE_WORDS)), "mode")
    value = numbers.get("torque", numbers.get("load")) if action(key[0]) == "torque" else numbers.get("load")
    excluded = "" if fold(row.text("excluded")) in _NOT_EXCLUDED else row.text("excluded")
    if value is None and key[0] != "1.10" and not excluded:
        raise row.error(message("test_cell_empty"), "load")
    measured = ("base_strength", "steel_strength", "density", "slip_load", "held_load", "setting_torque")
    base, steel, density, slip, held, setting = map(numbers.get, measured)
    return Specimen(key, name, value, _MODES.get(fold(word)), base, steel, density, slip, held, setting, excluded)
