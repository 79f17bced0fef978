"""Shares rows of loads out among the anchorages, in each one's local axes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain

import numpy as np

from anchorbim.core.anchorage import Anchorage, Frame
from anchorbim.core.arrays import Floats, Indices
from anchorbim.core.errors import InputError
from anchorbim.core.loads import COMPONENTS, MODEL_COMPONENTS, LoadKind, LoadRows, Loads
from anchorbim.core.messages import Message, message
from anchorbim.core.notes import Note, note
from anchorbim.files.sheets import row_place
from anchorbim.loads.cases import Combiner, with_kinds
from anchorbim.loads.options import DEFAULT_OPTIONS, LoadOptions
from anchorbim.loads.signs import reversed_signs
from anchorbim.loads.supports import Locator

MOST_PAIRS = 20_000_000
"""Of a connection and a combination."""
_ROUNDING_SHARE = 1e-3
_ROUNDING_LIMIT = 0.01  # kN or kN·m


@dataclass(frozen=True, slots=True)
class Assignment:
    loads: tuple[Loads, ...]
    """For each anchorage; empty where no row reaches it."""
    notes: tuple[tuple[Note, ...], ...]
    """For each anchorage."""
    run_notes: tuple[Note, ...]


@dataclass(frozen=True, slots=True, eq=False)
class _Share:
    """The rows of one support, which any number of anchorages may take."""

    table: LoadRows
    rows: Indices
    names: tuple[str, ...]
    kinds: tuple[LoadKind, ...]
    for_all: bool

    def local(self, frame: Frame) -> Floats:
        values = self.table.values[self.rows]
        if self.table.axes == "local":
            return values
        # Local z is the axis of N, which comes first among the forces but last among the moments.
        turned = np.stack([values[:, :3] @ frame.axes[[2, 0, 1]].T, values[:, 3:] @ frame.axes.T], axis=1)
        sizes = np.abs(turned)
        # A table's rounding would otherwise give a pull on a skew wall some shear, which brings rules of its own.
        rounding = np.minimum(_ROUNDING_SHARE * sizes.max(axis=2, keepdims=True), _ROUNDING_LIMIT)
        return np.where(sizes <= rounding, 0.0, turned).reshape(-1, 6)


@dataclass(frozen=True, slots=True, eq=False)
class _Row:
    share: _Share
    index: int
    values: Floats

    def place(self, column: str = "") -> Message:
        table, row = self.share.table, int(self.share.rows[self.index])
        return row_place(table.sheet, row + 1 if table.lines is None else table.lines[row], column)


def assign(
    tables: Sequence[LoadRows], anchorages: Sequence[Anchorage], options: LoadOptions = DEFAULT_OPTIONS
) -> Assignment:
    locator, combiner = Locator(anchorages, options), Combiner(options)
    run_notes = list(combiner.review(tables))
    shares = _share_out([with_kinds(rows, options) for rows in tables], locator, len(combiner.names))
    loads = []
    for anchorage, own, notes in zip(anchorages, shares, locator.notes, strict=True):
        combined, case_notes = combiner.combine(_gather(anchorage, own, combiner, notes))
        notes += case_notes
        loads.append(_with_distinct_names(combined))
    # One plate in tension is an ordinary thing to type; one reaction that pulls a base down is not.
    least = 1 if any(rows.axes == "model" for rows in tables) else 2
    run_notes += [*locator.run_notes, *reversed_signs(anchorages, loads, least)]
    return Assignment(tuple(loads), tuple(tuple(dict.fromkeys(notes)) for notes in locator.notes), tuple(run_notes))


def _share_out(tables: Sequence[LoadRows], locator: Locator, combinations: int) -> list[list[_Share]]:
    shares: list[list[_Share]] = [[] for _ in locator.anchorages]
    pairs = combinations * len(shares)
    for table in tables:
        for support, found in locator.locate(table):
            pairs += len(support.rows) * len(found)
            if pairs > MOST_PAIRS:
                raise InputError(message("load_too_many", limit=MOST_PAIRS), table.source)
            rows = support.rows.tolist()
            names, kinds = tuple(map(table.combinations.__getitem__, rows)), tuple(map(table.kinds.__getitem__, rows))
            share = _Share(table, support.rows, names, kinds, support.label == "*")
            for index in found:
                shares[index].append(share)
    return shares


def _gather(anchorage: Anchorage, shares: Sequence[_Share], combiner: Combiner, notes: list[Note]) -> Loads:
    if not shares:
        return Loads()
    values = [share.local(anchorage.frame) for share in shares]
    loads = Loads(
        names=tuple(chain.from_iterable(share.names for share in shares)),
        kinds=tuple(chain.from_iterable(share.kinds for share in shares)),
        values=np.concatenate(values),
        sources=tuple(dict.fromkeys(share.table.source for share in shares)),
    )
    distinct = {combiner.case_of(name) or name for name in loads.names} if combiner.cases else set(loads.names)
    if len(distinct) == len(loads):
        return loads
    rows = [_Row(share, *row) for share, block in zip(shares, values, strict=True) for row in enumerate(block)]
    names, kinds, kept = zip(*_without_repeats(anchorage.mark, rows, combiner, notes), strict=True)
    return Loads(names, kinds, np.array(kept), loads.sources)


def _without_repeats(
    mark: str, rows: Sequence[_Row], combiner: Combiner, notes: list[Note]
) -> Iterator[tuple[str, LoadKind, Floats]]:
    """A row given twice counts once, and with other values is an error. `*` rows and other files stand apart."""
    seen: dict[tuple[object, ...], _Row] = {}
    first: dict[tuple[str, LoadKind], _Row] = {}
    for row in sorted(rows, key=lambda row: row.share.for_all):
        share = row.share
        name, kind = share.names[row.index], share.kinds[row.index]
        case = combiner.case_of(name)
        key = (share.for_all, case) if case else (share.for_all, name, kind, share.table.source)
        if (earlier := seen.setdefault(key, row)) is not row:
            _check_same(mark, name, earlier, row)
        elif case or (earlier := first.setdefault((name, kind), row)) is row:
            yield name, kind, row.values
        elif share.for_all and not earlier.share.for_all:
            # One name for both may mean that they act together, so their sum is checked too.
            notes.append(note("warning", "load_star_same_name"))
            yield f"{name} (*)", kind, row.values
            yield f"{name} + *", kind, earlier.values + row.values
        elif not np.array_equal(earlier.values, row.values):
            yield f"{name} ({share.table.source})", kind, row.values


def _check_same(mark: str, name: str, earlier: _Row, row: _Row) -> None:
    if np.abs(earlier.values - row.values).max() <= 1e-9:
        return
    table, other = row.share.table, earlier.share.table
    column = ""
    if table.axes == other.axes:
        differences = table.values[row.share.rows[row.index]] - other.values[earlier.share.rows[earlier.index]]
        column = (COMPONENTS if table.axes == "local" else MODEL_COMPONENTS)[int((differences != 0).argmax())]
    cause = message("load_combination_twice", name=name, mark=mark, file=other.source, place=earlier.place())
    raise InputError(cause, table.source, row.place(column))


def _with_distinct_names(loads: Loads) -> Loads:
    """A result names its combination, so the same name under another kind gets that kind after it."""
    if len(set(loads.names)) == len(loads):
        return loads
    names: dict[str, None] = {}
    for name, kind in zip(loads.names, loads.kinds, strict=True):
        while name in names:
            name = f"{name} ({kind})"
        names[name] = None
    return replace(loads, names=tuple(names))
