"""Finds a sheet's header and works out what each column is, with its unit and sign."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from anchorbim.core.loads import COMPONENTS, MODEL_COMPONENTS
from anchorbim.core.messages import message
from anchorbim.files.numbers import is_number
from anchorbim.files.sheets import Sheet, cell_text, column_letters
from anchorbim.loads.options import FORCES, POSITION, LoadOptions
from anchorbim.loads.units import Dimension, dimension_of, unit_factor
from anchorbim.loads.vocabulary import (
    is_about_units,
    looks_like_force,
    role_named,
    split_unit,
    squeezed,
    unusual_unit_in,
)

HEADER_WITHIN = 100
"""Rows that are not empty."""

_NO_UNIT = re.compile(r"[-–—\[\]() ]*")
_ONLY_LOCAL = [role for role in COMPONENTS if role not in MODEL_COMPONENTS]
_ONLY_MODEL = [role for role in MODEL_COMPONENTS if role not in COMPONENTS]
_DIMENSIONS: dict[str, Dimension] = {
    **{role: "moment" if role[0] in "MT" else "force" for role in FORCES},
    **dict.fromkeys(POSITION, "length"),
}


@dataclass(frozen=True, slots=True)
class Column:
    index: int
    header: str
    above: str = ""
    """The upper line of a header in two rows."""
    unit: str = ""
    factor: float = 1.0
    """To kN, kN·m or mm, with the sign."""

    def is_called(self, name: str) -> bool:
        spellings = (self.header, split_unit(self.header)[0], f"{self.above} {self.header}")
        return (squeezed(name) or name) in (squeezed(spelling) or spelling for spelling in spellings)


@dataclass(frozen=True, slots=True)
class Header:
    row: int
    first_data_row: int
    numbers: Mapping[str, Column]
    """Forces and coordinates, by role."""
    connection: Column | None
    combination: tuple[Column, ...]
    """It may share its one column with the connection, as in `Node/Case`."""
    kind: Column | None
    unused: tuple[Column, ...]
    """Those with a header that is neither understood nor to be ignored."""
    named: frozenset[int]
    """The indices of all columns that have a header."""

    @property
    def axes(self) -> str | None:
        if not self.numbers.keys().isdisjoint(_ONLY_MODEL):
            return "model"
        return None if self.numbers.keys().isdisjoint(_ONLY_LOCAL) else "local"


def find_header(sheet: Sheet, options: LoadOptions) -> Header | None:
    row = _header_row(sheet, options)
    if row is None:
        return None
    columns = _columns(sheet, row)
    wanted = [column for column in columns if not any(map(column.is_called, options.ignore))]
    roles = _roles(wanted, options)
    _check_roles(sheet, row, roles, options)
    numbers = {role: found[0] for role, found in roles.items() if role in _DIMENSIONS}
    units_row = _units_row(sheet, row, [column.index for column in numbers.values()])
    used = {column.index for found in roles.values() for column in found}
    return Header(
        row=row,
        first_data_row=(units_row or row) + 1,
        numbers=_with_factors(sheet, row, _with_units(sheet, row, units_row, numbers), options),
        connection=roles.get("connection", [None])[0],
        combination=tuple(roles.get("combination", ())),
        kind=roles.get("kind", [None])[0],
        unused=tuple(
            replace(column, unit=_text(sheet, units_row, column.index)) for column in wanted if column.index not in used
        ),
        named=frozenset(column.index for column in columns),
    )


def _text(sheet: Sheet, row: int | None, column: int) -> str:
    cells = sheet.rows[row] if row is not None and row >= 0 else []
    return cell_text(cells[column]) if column < len(cells) else ""


def _filled_rows(sheet: Sheet, start: int) -> Iterator[int]:
    return (row for row in range(start, len(sheet.rows)) if any(map(cell_text, sheet.rows[row])))


def _header_row(sheet: Sheet, options: LoadOptions) -> int | None:
    """The first row that names a force and what it acts on; failing that, the first that comes near."""
    near = None
    for row, _ in zip(_filled_rows(sheet, 0), range(HEADER_WITHIN), strict=False):
        columns = _columns(sheet, row)
        roles = _roles(columns, options)
        located = "connection" in roles or "X" in roles
        if located and not roles.keys().isdisjoint(FORCES):
            return row
        forces = sum(looks_like_force(column.header) for column in columns)
        if near is None and forces and forces + located + ("combination" in roles) >= 2:
            near = row
    return near


def _columns(sheet: Sheet, row: int) -> list[Column]:
    """An empty cell takes the text above it, unless that is a title, which stands alone in its row."""
    upper = sheet.rows[row - 1] if row else []
    two_rows = sum(bool(cell_text(cell)) for cell in upper) > 1
    columns = []
    for index in range(max(len(sheet.rows[row]), len(upper))):
        own, above = _text(sheet, row, index), _text(sheet, row - 1, index) if two_rows else ""
        if own or above:
            columns.append(Column(index, own or above, above if own and own != above else ""))
    return columns


def _roles(columns: Sequence[Column], options: LoadOptions) -> dict[str, list[Column]]:
    roles: dict[str, list[Column]] = {}
    for role, names in options.columns.items():
        for name in names:
            for column in columns:
                if column.is_called(name):
                    roles.setdefault(role, []).append(replace(column, factor=-1.0 if name[0] in "-−" else 1.0))
    mapped = {column.index for found in roles.values() for column in found}
    guesses = [(*guess, column) for column in columns if column.index not in mapped for guess in _guesses(column)]
    for role, rank, column in guesses:
        if role not in options.columns and rank == min(other[1] for other in guesses if other[0] == role):
            roles.setdefault(role, []).append(column)
    return roles


def _guesses(column: Column) -> list[tuple[str, int]]:
    guess = role_named(column.header) or role_named(f"{column.above} {column.header}")
    if guess:
        return [guess]
    halves = [guess for half in column.header.split("/", 1) if (guess := role_named(half))]
    return halves if [role for role, _ in halves] == ["connection", "combination"] else []


def _check_roles(sheet: Sheet, row: int, roles: Mapping[str, list[Column]], options: LoadOptions) -> None:
    for role, names in options.columns.items():
        for name in names:
            if not any(column.is_called(name) for column in roles.get(role, ())):
                raise sheet.error(message("load_mapped_column_absent", header=name, role=role), row)
    for role, found in roles.items():
        if len(found) > len(options.columns.get(role, (role,))):
            twice = message("load_column_twice", role=role, other=column_letters(found[0].index))
            raise sheet.error(twice, row, found[-1].index, found[-1].header)
    local = tuple(roles[role][0].header for role in _ONLY_LOCAL if role in roles)
    model = tuple(roles[role][0].header for role in _ONLY_MODEL if role in roles)
    if local and model:
        raise sheet.error(message("load_axes_mixed", local=local, model=model), row)
    has_position = not roles.keys().isdisjoint(POSITION)
    if not ({"X", "Y"} <= roles.keys() if has_position else "connection" in roles):
        raise sheet.error(message("load_no_connection_column"), row)


def _units_row(sheet: Sheet, row: int, indices: Sequence[int]) -> int | None:
    below = next(_filled_rows(sheet, row + 1), None)
    cells = [_text(sheet, below, index) for index in indices]
    if any(map(dimension_of, cells)) and not any(map(is_number, cells)):
        return below
    return below if below and all(_NO_UNIT.fullmatch(cell_text(cell)) for cell in sheet.rows[below]) else None


def _with_units(sheet: Sheet, row: int, units_row: int | None, numbers: Mapping[str, Column]) -> dict[str, Column]:
    """A unit stands in the header, in a row below it, or in a cell above a run of like columns."""
    found = {}
    group = ""
    for role, column in sorted(numbers.items(), key=lambda item: item[1].index):
        dimension = _DIMENSIONS[role]
        if column.above or dimension_of(group) != dimension:
            unit = column.above if dimension_of(column.above) else split_unit(column.above)[1]
            group = unit if dimension_of(unit) or looks_like_force(column.above) else ""
        own, below = split_unit(column.header)[1], _text(sheet, units_row, column.index)
        if below == column.header or _NO_UNIT.fullmatch(below):
            below = ""
        if own and below and unit_factor(own, dimension) != unit_factor(below, dimension):
            raise sheet.error(message("load_units_differ", one=own, other=below), row, column.index, column.header)
        found[role] = replace(column, unit=own or below or group)
    return found


def _with_factors(sheet: Sheet, row: int, numbers: Mapping[str, Column], options: LoadOptions) -> dict[str, Column]:
    found = {}
    remarked = next(filter(None, map(unusual_unit_in, _remarks(sheet, row))), None)
    for role, column in numbers.items():
        dimension = _DIMENSIONS[role]
        factor = unit_factor(column.unit, dimension) or unit_factor(options.unit(dimension) or "", dimension)
        key = f"{dimension}_unit"
        if factor is None and column.unit:
            raise sheet.error(message("load_unit_unknown", unit=column.unit, key=key), row, column.index, column.header)
        if factor is None and (other := _unusual_unit(role, numbers, options, remarked)):
            raise sheet.error(message("load_unit_missing", other=other, key=key), row, column.index, column.header)
        found[role] = replace(column, factor=column.factor * (factor or 1.0))
    return found


def _unusual_unit(role: str, numbers: Mapping[str, Column], options: LoadOptions, remarked: str | None) -> str | None:
    """A reason not to assume the usual unit for a column that states none: others like it have another."""
    like = POSITION if role in POSITION else FORCES
    for other in like:
        dimension = _DIMENSIONS[other]
        for unit in (numbers[other].unit if other in numbers else "", options.unit(dimension) or ""):
            if unit and unit_factor(unit, dimension) not in (None, 1.0):
                return unit
    return None if role in POSITION else remarked


def _remarks(sheet: Sheet, row: int) -> Iterator[str]:
    """Titles, footnotes, and what a column of units holds."""
    last = sheet.rows[max(row + 1, len(sheet.rows) - HEADER_WITHIN) :]
    for cells in (*sheet.rows[:row], *(cells for cells in last if not any(map(is_number, cells)))):
        yield ", ".join(filter(None, map(cell_text, cells)))
    for column in (column for column in _columns(sheet, row) if is_about_units(column.header)):
        texts = {_text(sheet, below, column.index) for below in range(row + 1, len(sheet.rows))}
        yield from (f"{column.header}: {text}" for text in sorted(texts))
