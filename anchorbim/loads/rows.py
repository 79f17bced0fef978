"""Turns the body of one sheet into rows of loads, and says what it left out."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import compress

import numpy as np

from anchorbim.core.arrays import Flags, Floats
from anchorbim.core.loads import COMPONENTS, KINDS, MODEL_COMPONENTS, LoadKind, LoadRows
from anchorbim.core.matching import wildcard
from anchorbim.core.messages import message
from anchorbim.core.notes import Note, note
from anchorbim.core.spelling import fold
from anchorbim.files.numbers import is_number
from anchorbim.files.sheets import Unreadable, cell_text, column_letters
from anchorbim.loads.body import Body
from anchorbim.loads.header import Column
from anchorbim.loads.options import FORCES, POSITION, LoadOptions
from anchorbim.loads.vocabulary import is_total, kind_named, looks_like_force

_MOST_LISTED = 20


def read_rows(body: Body, options: LoadOptions) -> tuple[LoadRows, list[Note]]:
    """The rows have the table's own signs and axes."""
    notes = list(_unused_columns(body))
    if not body.header.numbers.keys() & FORCES:
        raise body.sheet.error(message("load_no_force_column"), body.header.row)
    body = _without_skipped(body, options.skip, notes)
    numbers = body.numbers(options.decimal)
    empty = np.isnan([values for role, values in numbers.items() if role in FORCES])
    loaded = np.asarray(~empty.all(axis=0))
    body.check_widths(loaded)
    body.check_names(loaded)
    if not loaded.all():
        notes.append(note("warning", "load_rows_without_forces", **_listed(body, ~loaded)))
    if (partly := loaded & empty.any(axis=0)).any():
        _refuse_lost_values(body, numbers, loaded)
        notes.append(note("warning", "load_cells_empty", **_listed(body, partly)))

    targets, combinations = _names(body)
    positions = _positions(body, numbers)
    _fill_down(body, targets, combinations, positions, loaded, notes)
    if not loaded.all():
        body = body.where(loaded.tolist())
        targets, combinations = list(compress(targets, loaded)), list(compress(combinations, loaded))
    # Mx and My alone could be in either axes.
    in_model_axes = body.header.axes == "model" or (body.header.axes is None and options.are is not None)
    absent = np.zeros(len(loaded))
    values = np.column_stack(
        [numbers.get(role, absent) for role in (MODEL_COMPONENTS if in_model_axes else COMPONENTS)]
    )
    rows = LoadRows(
        source=body.sheet.file.name,
        axes="model" if in_model_axes else "local",
        values=np.nan_to_num(values[loaded]),
        combinations=_named(body, targets, combinations, None if positions is None else positions[loaded]),
        kinds=_kinds(body),
        targets=targets,
        positions=None if positions is None else positions[loaded],
        lines=[index + 1 for index in body.at],
        sheet=body.sheet.name,
    )
    return rows, notes


def table_name(file: str, sheet: str) -> str:
    return f"{file} [{sheet}]" if sheet else file


def _listed(body: Body, flags: Flags) -> dict[str, object]:
    lines = [body.at[row] + 1 for row in np.flatnonzero(flags)[: _MOST_LISTED + 1]]
    return {
        "table": table_name(body.sheet.file.name, body.sheet.name),
        "count": int(flags.sum()),
        "rows": (*lines[:_MOST_LISTED], "…") if len(lines) > _MOST_LISTED else tuple(lines),
    }


def _unused_columns(body: Body) -> Iterator[Note]:
    table = table_name(body.sheet.file.name, body.sheet.name)
    for column in body.header.unused:
        if looks_like_force(column.header, column.unit) and _holds_forces(body, column):
            cause = message("load_force_not_understood", header=column.header)
            raise body.sheet.error(cause, body.header.row, column.index)
        yield note("warning", "load_column_unused", table=table, header=column.header)
    for index in range(max(body.widths, default=0)):
        if index not in body.header.named and any(map(cell_text, set(body.cells(index)))):
            yield note("warning", "load_column_without_header", table=table, column=column_letters(index))


def _holds_forces(body: Body, column: Column) -> bool:
    cells = set(body.cells(column.index))
    return any(isinstance(cell, Unreadable) or (is_number(cell) and cell_text(cell).strip("-0.,")) for cell in cells)


def _refuse_lost_values(body: Body, numbers: Mapping[str, Floats], loaded: Flags) -> None:
    """In a table that writes its zeros out, a gap in a column of loads is more likely a lost value than a zero."""
    forces = {role: values for role, values in numbers.items() if role in FORCES}
    if any((values == 0).any() for values in forces.values()):
        for role, values in forces.items():
            gaps = np.flatnonzero(np.isnan(values) & loaded)
            if len(gaps) and np.nan_to_num(values).any():
                raise body.error(message("load_value_lost"), gaps[0], body.header.numbers[role])


def _without_skipped(body: Body, patterns: Sequence[str], notes: list[Note]) -> Body:
    if not patterns:
        return body
    targets, combinations = _names(body)
    fits = [wildcard(pattern).match for pattern in patterns]
    unwanted = {name for name in {*targets, *combinations} if any(match(fold(name)) for match in fits)}
    skipped = np.array([not unwanted.isdisjoint(names) for names in zip(targets, combinations, strict=True)], bool)
    if skipped.any():
        notes.append(note("info", "load_rows_skipped", **_listed(body, skipped)))
    return body.where((~skipped).tolist())


def _names(body: Body) -> tuple[list[str], list[str]]:
    header = body.header
    targets = body.texts(header.connection)
    parts = [body.texts(column) for column in header.combination or (None,)]
    if header.connection and header.combination and header.combination[0].index == header.connection.index:
        halves = [text.partition("/") for text in targets]
        targets, parts[0] = [half[0].strip() for half in halves], [half[2].strip() for half in halves]
    if len(parts) == 1:
        return targets, parts[0]
    return targets, [" ".join(filter(None, words)) for words in zip(*parts, strict=True)]


def _positions(body: Body, numbers: Mapping[str, Floats]) -> Floats | None:
    if "X" not in numbers:
        return None
    given = [role for role in POSITION if role in numbers]
    empty = np.isnan([numbers[role] for role in given])
    for axis, row in np.argwhere(empty & ~empty.all(axis=0))[:1]:
        raise body.error(message("load_coordinate_empty"), row, body.header.numbers[given[axis]])
    return np.column_stack([numbers.get(role, np.full(len(body.rows), np.nan)) for role in POSITION])


def _fill_down(
    body: Body, targets: list[str], combinations: list[str], positions: Floats | None, loaded: Flags, notes: list[Note]
) -> None:
    """Merged cells, saved as text, leave a name in their first row only."""
    if "" not in targets and ("" not in combinations or not body.header.combination):
        return
    placed = np.zeros(len(targets), bool) if positions is None else ~np.isnan(positions[:, 0])
    filled = np.zeros(len(targets), bool)
    for row in np.flatnonzero(loaded).tolist():
        follows = row > 0 and body.at[row - 1] == body.at[row] - 1
        unnamed = body.header.combination and not combinations[row]
        if not targets[row] and is_total(combinations[row]):
            targets[row] = combinations[row]  # to be listed as unmatched
        elif not targets[row] and not placed[row]:
            if unnamed or not follows or not (targets[row - 1] or placed[row - 1]):
                column = body.header.connection or body.header.numbers["X"]
                raise body.error(message("load_row_without_connection"), row, column)
            targets[row], placed[row], filled[row] = targets[row - 1], placed[row - 1], True
            if positions is not None:
                positions[row] = positions[row - 1]
        elif is_total(targets[row]):
            continue
        elif unnamed and follows and combinations[row - 1] and (placed[row] or targets[row] != targets[row - 1]):
            combinations[row], filled[row] = combinations[row - 1], True
    if filled.any():
        notes.append(note("warning", "load_names_filled_down", **_listed(body, filled)))


def _named(body: Body, targets: list[str], combinations: list[str], positions: Floats | None) -> list[str]:
    """A sheet with one unnamed row for each support is one combination. Other unnamed rows go by their number."""
    if "" not in combinations:
        return combinations
    supports = set(targets) if positions is None else set(zip(targets, map(bytes, positions), strict=True))
    if body.sheet.name and not any(combinations) and len(supports) == len(targets) and "*" not in targets:
        return [body.sheet.name] * len(targets)
    return [name or f"{body.sheet.name} #{at + 1}".lstrip() for name, at in zip(combinations, body.at, strict=True)]


def _kinds(body: Body) -> list[LoadKind]:
    texts = body.texts(body.header.kind)
    kinds: dict[str, LoadKind] = {}
    for text in dict.fromkeys(texts):
        kind = kind_named(text) if text else "ultimate"
        if kind is None:
            raise body.error(message("load_kind_unknown", text=text, kinds=KINDS), texts.index(text), body.header.kind)
        kinds[text] = kind
    return list(map(kinds.__getitem__, texts))
