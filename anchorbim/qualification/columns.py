"""A laboratory's table as named columns of text and numbers."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from anchorbim.core.errors import InputError
from anchorbim.core.messages import Message, message
from anchorbim.core.notes import Note, note
from anchorbim.files.numbers import BadNumber, notation_of, read_numbers
from anchorbim.files.sheets import Cell, Sheet, Unreadable, cell_text
from anchorbim.files.tables import read_table
from anchorbim.loads.units import Dimension, unit_factor
from anchorbim.loads.vocabulary import split_unit, squeezed

_HEADER_WITHIN = 100
_TORQUES = ("torque", "setting_torque")


@dataclass(frozen=True, slots=True)
class Column:
    """`words` are its other headings, between commas. A column with `limits` holds numbers."""

    words: str
    limits: tuple[float, float] | None = None
    unit: str = ""
    dimension: Dimension | None = None


@dataclass(frozen=True, slots=True)
class Row:
    sheet: Sheet
    index: int
    places: Mapping[str, int]
    texts: Mapping[str, str]
    numbers: Mapping[str, float]
    """Without those whose cell is empty."""

    def text(self, name: str) -> str:
        return self.texts.get(name, "")

    def error(self, cause: Message, name: str) -> InputError:
        return self.sheet.error(cause, self.index, self.places.get(name), name)


def read_rows(
    path: Path, columns: Mapping[str, Column], required: Sequence[str], most: int
) -> tuple[list[Row], list[Note]]:
    """Of every visible sheet that has the `required` columns."""
    names = {squeezed(word): name for name, column in columns.items() for word in (name, *column.words.split(","))}
    found = [(sheet, _header_row(sheet, names, required)) for sheet in read_table(path) if not sheet.hidden]
    tables = [(sheet, top) for sheet, top in found if top is not None]
    if not tables:
        raise InputError(message("test_columns_missing", columns=tuple(required)), path)
    if sum(len(sheet.rows) for sheet, _ in tables) > most:
        raise InputError(message("test_table_too_long", rows=most), path)
    rows: list[Row] = []
    unused: list[str] = []
    for sheet, top in tables:
        places = _places(sheet, top, names)
        unused += [cell_text(cell) for at, cell in enumerate(sheet.rows[top]) if at not in places.values()]
        rows += _rows(sheet, top, places, columns)
    unknown = tuple(filter(None, dict.fromkeys(unused)))
    return rows, [note("warning", "test_columns_unused", file=path.name, columns=unknown)] if unknown else []


def _split(header: str) -> tuple[str, str]:
    """The name and the unit."""
    name, unit = split_unit(header)
    if not unit:
        name, _, unit = header.partition(",")
    return name, unit.strip()


def _name(cell: Cell, names: Mapping[str, str]) -> str | None:
    header = cell_text(cell)
    return (names.get(squeezed(header)) or names.get(squeezed(_split(header)[0]))) if squeezed(header) else None


def _header_row(sheet: Sheet, names: Mapping[str, str], required: Sequence[str]) -> int | None:
    rows = enumerate(sheet.rows[:_HEADER_WITHIN])
    return next((index for index, row in rows if {_name(cell, names) for cell in row}.issuperset(required)), None)


def _places(sheet: Sheet, top: int, names: Mapping[str, str]) -> dict[str, int]:
    places: dict[str, int] = {}
    for at, cell in enumerate(sheet.rows[top]):
        if (name := _name(cell, names)) and places.setdefault(name, at) != at:
            raise sheet.error(message("test_column_twice", column=name), top, at)
    return places


def _rows(sheet: Sheet, top: int, places: Mapping[str, int], columns: Mapping[str, Column]) -> Iterator[Row]:
    body = list(_body(sheet, top))
    cells = {name: [_cell(sheet.rows[index], at) for index in body] for name, at in places.items()}
    numeric = [name for name in places if columns[name].limits]
    notation = notation_of((cells[name] for name in numeric), sheet.separator)
    numbers = {}
    for name in numeric:
        try:
            values = read_numbers(cells[name], notation) * _factor(sheet, top, places[name], name, columns[name])
            numbers[name] = _checked(values.tolist(), columns[name])
        except BadNumber as bad:
            raise sheet.error(bad.cause, body[bad.index], places[name], name) from None
    for position, index in enumerate(body):
        texts = {name: _text(sheet, index, at, name) for name, at in places.items() if name not in numbers}
        filled = {name: values[position] for name, values in numbers.items() if not math.isnan(values[position])}
        yield Row(sheet, index, places, texts, filled)


def _body(sheet: Sheet, top: int) -> Iterator[int]:
    """A cell past the last heading is most likely the rest of a number that was split at its decimal comma."""
    header = sheet.rows[top]
    for index in range(top + 1, len(sheet.rows)):
        row = sheet.rows[index]
        if sheet.separator and any(map(cell_text, row[len(header) :])):
            raise sheet.error(message("test_row_too_long"), index)
        if row != header:
            yield index


def _cell(row: Sequence[Cell], at: int) -> Cell:
    return row[at] if at < len(row) else ""


def _text(sheet: Sheet, index: int, at: int, name: str) -> str:
    cell = _cell(sheet.rows[index], at)
    if isinstance(cell, Unreadable):
        raise sheet.error(cell.cause, index, at, name)
    return re.sub(r'^="(.*)"$', r"\1", cell_text(cell)).removeprefix("'")


def _factor(sheet: Sheet, top: int, at: int, name: str, column: Column) -> float:
    unit = _split(cell_text(sheet.rows[top][at]))[1]
    if not unit or squeezed(unit) in (squeezed(word) for word in column.unit.split()):
        return 1.0
    factor = unit_factor(unit, column.dimension) if column.dimension else None
    if factor is None:
        raise sheet.error(message("test_unit_unknown", unit=unit, expected=column.unit.split()[0]), top, at)
    return 1000 * factor if name in _TORQUES else factor


def _checked(values: list[float], column: Column) -> list[float]:
    low, high = column.limits or (-math.inf, math.inf)
    for index, value in enumerate(values):
        if value < low or value > high:
            facts = {"value": value, "low": float(low), "high": float(high), "unit": column.unit.split()[0]}
            raise BadNumber(index, message("test_value_outside", **facts))
    return values
