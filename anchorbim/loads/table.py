"""Reads a file of loads: every sheet that holds a table, as actions in local axes or the model's."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from anchorbim.core.collector import paused_collection
from anchorbim.core.errors import InputError
from anchorbim.core.loads import LoadRows
from anchorbim.core.messages import message
from anchorbim.core.notes import Note, note
from anchorbim.core.spelling import fold
from anchorbim.files.numbers import is_number
from anchorbim.files.sheets import Sheet
from anchorbim.files.tables import read_table
from anchorbim.loads.body import Body
from anchorbim.loads.header import Header, find_header
from anchorbim.loads.options import DEFAULT_OPTIONS, LoadOptions, LoadsAre
from anchorbim.loads.rows import read_rows, table_name

_ENVELOPE = re.compile(r"\b(max|min|макс|мин)\b|envelope|огибающ", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class LoadTable:
    rows: tuple[LoadRows, ...]
    """One item for each sheet."""
    notes: tuple[Note, ...]
    """For the run: whatever in the file was not used, or was read in a way that the user should check."""


def read_loads(path: Path, options: LoadOptions = DEFAULT_OPTIONS, loads_are: LoadsAre | None = None) -> LoadTable:
    """`loads_are` overrides `options.are`."""
    options = replace(options, are=loads_are or options.are)
    notes: list[Note] = []
    with paused_collection():
        tables = list(_tables(path, options, notes))
    if not tables:
        raise InputError(message("load_no_header"), path)
    in_model_axes = any(rows.axes == "model" for rows in tables)
    if in_model_axes and options.are is None:
        raise InputError(message("load_sense_required"), path)
    if not in_model_axes and options.are == "reactions":
        raise InputError(message("load_local_not_reactions"), path)
    if not any(map(len, tables)):
        notes.append(note("warning", "load_table_unfilled", table=path.name))
    names = dict.fromkeys(name for rows in tables for name in dict.fromkeys(rows.combinations))
    if envelopes := tuple(filter(_ENVELOPE.search, names)):
        notes.append(note("warning", "load_envelopes", table=path.name, names=envelopes[:5]))
    return LoadTable(tuple(_in_model(rows, options) for rows in tables), tuple(notes))


def _tables(path: Path, options: LoadOptions, notes: list[Note]) -> Iterator[LoadRows]:
    for sheet in _chosen(read_table(path), options.sheets, path, notes):
        header = find_header(sheet, options)
        if header is None:
            if any(sheet.rows):
                notes.append(note("warning", "load_sheet_without_table", table=table_name(path.name, sheet.name)))
            continue
        rows, sheet_notes = read_rows(Body.of(sheet, header), options)
        notes += [*_unseen_rows(sheet, header), *sheet_notes]
        yield rows


def _chosen(sheets: Sequence[Sheet], names: Sequence[str], path: Path, notes: list[Note]) -> list[Sheet]:
    if names and not any(sheet.separator for sheet in sheets):
        wanted, present = {fold(name): name for name in names}, {fold(sheet.name): sheet.name for sheet in sheets}
        for name in wanted:
            if name not in present:
                raise InputError(message("load_sheet_absent", sheet=wanted[name], sheets=tuple(present.values())), path)
        return [sheet for sheet in sheets if fold(sheet.name) in wanted]
    for sheet in sheets:
        if sheet.hidden and any(sheet.rows):
            notes.append(note("warning", "load_sheet_hidden", table=table_name(path.name, sheet.name)))
    return [sheet for sheet in sheets if not sheet.hidden]


def _unseen_rows(sheet: Sheet, header: Header) -> Iterator[Note]:
    table = table_name(sheet.file.name, sheet.name)
    if sheet.hidden_rows:
        yield note("warning", "load_rows_hidden", table=table, count=sheet.hidden_rows)
    if any(sum(map(is_number, row)) > 1 for row in sheet.rows[: header.row]):
        yield note("warning", "load_numbers_above_header", table=table, row=header.row + 1)


def _in_model(rows: LoadRows, options: LoadOptions) -> LoadRows:
    """Turns reactions into actions, and the table's axes into the model's."""
    cos, sin = math.cos(math.radians(options.rotation)), math.sin(math.radians(options.rotation))
    turn = np.array([[cos, sin], [-sin, cos]])
    if rows.positions is not None:
        positions = np.column_stack([rows.positions[:, :2] @ turn, rows.positions[:, 2]])
        rows = replace(rows, positions=positions + options.origin)
    if rows.axes == "local":
        return rows
    vectors = rows.values.reshape(-1, 3) * (-1 if options.are == "reactions" else 1)
    if options.rotation:
        vectors[:, :2] = vectors[:, :2] @ turn
    return replace(rows, values=vectors.reshape(-1, 6))
