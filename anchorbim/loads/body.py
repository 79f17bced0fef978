"""The cells under a header, as columns of text and numbers."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import compress
from operator import itemgetter

import numpy as np

from anchorbim.core.arrays import Flags, Floats
from anchorbim.core.errors import InputError
from anchorbim.core.messages import Message, message
from anchorbim.files.numbers import BadNumber, is_number, notation_of, read_numbers
from anchorbim.files.sheets import Cell, Sheet, Unreadable, cell_text
from anchorbim.files.tables import from_text_cell
from anchorbim.loads.header import Column, Header
from anchorbim.loads.options import FORCES

LARGEST_FORCE = 1e7
"""kN or kN·m."""
LARGEST_COORDINATE = 1e11


@dataclass(frozen=True, slots=True, eq=False)
class Body:
    sheet: Sheet
    header: Header
    rows: list[list[Cell]]
    at: list[int]
    """Each row's index in the sheet."""
    widths: frozenset[int]

    @classmethod
    def of(cls, sheet: Sheet, header: Header) -> "Body":
        """Without empty rows, and without the header where it is repeated on each page."""
        repeated = [row for row in sheet.rows[header.row : header.first_data_row] if row]
        below = enumerate(sheet.rows[header.first_data_row :], header.first_data_row)
        at = [index for index, row in below if (any(row) or 0.0 in row) and row not in repeated]
        rows = [sheet.rows[index] for index in at]
        return cls(sheet, header, rows, at, frozenset(map(len, rows)))

    def where(self, keep: Sequence[bool]) -> "Body":
        rows = list(compress(self.rows, keep))
        return Body(self.sheet, self.header, rows, list(compress(self.at, keep)), frozenset(map(len, rows)))

    def error(self, cause: Message, row: int, column: Column | None = None) -> InputError:
        if column is None:
            return self.sheet.error(cause, self.at[row])
        return self.sheet.error(cause, self.at[row], column.index, column.header)

    def cells(self, index: int) -> list[Cell]:
        if index < min(self.widths, default=0):
            return list(map(itemgetter(index), self.rows))
        return [row[index] if index < len(row) else "" for row in self.rows]

    def texts(self, column: Column | None) -> list[str]:
        if column is None:
            return [""] * len(self.rows)
        cells = self.cells(column.index)
        texts = {cell: from_text_cell(cell_text(cell)) for cell in set(cells)}
        return list(map(texts.__getitem__, cells))

    def numbers(self, decimal: str | None) -> dict[str, Floats]:
        """By role, in kN, kN·m and mm; NaN where a cell is empty."""
        cells = {role: self.cells(column.index) for role, column in self.header.numbers.items()}
        notation = notation_of(cells.values(), self.sheet.separator, decimal)
        numbers = {}
        for role, column in self.header.numbers.items():
            try:
                values = read_numbers(cells[role], notation)
            except BadNumber as bad:
                raise self.error(_with_remedy(bad.cause), bad.index, column) from None
            limit = LARGEST_FORCE if role in FORCES else LARGEST_COORDINATE
            for row in np.flatnonzero(np.abs(values) > limit / abs(column.factor))[:1]:
                raise self.error(message("load_too_large", text=cell_text(cells[role][row])[:40]), row, column)
            numbers[role] = values * column.factor
        return numbers

    def check_names(self, loaded: Flags) -> None:
        """A name that the spreadsheet has turned into a date or an error must not pass for an empty cell."""
        if self.sheet.separator:
            return
        for column in filter(None, (self.header.connection, *self.header.combination, self.header.kind)):
            for row, cell in enumerate(self.cells(column.index)):
                if isinstance(cell, Unreadable) and loaded[row]:
                    raise self.error(cell.cause, row, column)

    def check_widths(self, loaded: Flags) -> None:
        """In a text file, a separator too many or too few shifts the numbers into the wrong columns."""
        named = max(self.header.named) + 1
        if not self.sheet.separator or self.widths <= {named}:
            return
        needed = max(column.index for column in self.header.numbers.values()) + 1
        width = len(self.sheet.rows[self.header.row])
        rows = list(compress(enumerate(self.rows), loaded))
        ragged = len({len(cells) for _, cells in rows}) > 1
        for row, cells in rows:
            # Empty cells past the header are harmless only as a separator that ends every row.
            decimal_comma = self.sheet.separator == "," and (ragged or cells[named - 1 : named] == [""])
            surplus = len(cells) > width and (decimal_comma or any(map(cell_text, cells[width:])))
            if len(cells) < needed or surplus or any(map(is_number, cells[named:])):
                raise self.error(message("load_row_width", cells=len(cells), columns=named), row)


def _with_remedy(cause: Message) -> Message:
    return message("load_number_ambiguous", cause=cause) if cause.id == "cell_ambiguous_number" else cause
