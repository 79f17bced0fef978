"""What a table holds, whichever format it came in."""

from dataclasses import dataclass
from pathlib import Path

from anchorbim.core.errors import InputError
from anchorbim.core.messages import Message, message

MOST_ROWS = 2_000_000
MOST_COLUMNS = 256
MOST_CELLS = 30_000_000

_INVISIBLE = {
    **dict.fromkeys([*range(0x20), *range(0x7F, 0xA0)], " "),
    **dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff\u00ad"), ""),
}


@dataclass(frozen=True, slots=True)
class Unreadable:
    """An error, a date, or a formula with no stored value. It matters only in a column that is used."""

    cause: Message


Cell = str | float | Unreadable


@dataclass(frozen=True, slots=True, eq=False)
class Sheet:
    file: Path
    rows: list[list[Cell]]
    """`rows[0][0]` is A1. Rows differ in length. Cells that are merged downward each hold the value."""
    name: str = ""
    separator: str = ""
    """Of a text file; a workbook's sheet has none."""
    hidden: bool = False
    hidden_rows: int = 0

    def place(self, row: int, column: int | None = None, header: str = "") -> Message:
        """From indices that start at 0."""
        if column is None:
            return row_place(self.name, row + 1)
        return row_place(
            self.name, row + 1, f"{column_letters(column)} ({header})" if header else column_letters(column)
        )

    def error(self, cause: Message, row: int, column: int | None = None, header: str = "") -> InputError:
        return InputError(cause, self.file, self.place(row, column, header))


def row_place(sheet: str, line: int, column: str = "") -> Message:
    place = message("at_row_column", row=line, column=column) if column else message("at_row", row=line)
    return message("at_sheet", sheet=sheet, place=place) if sheet else place


def column_letters(column: int) -> str:
    return (column_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def cell_text(cell: Cell) -> str:
    """As the cell reads on the screen, on one line; nothing for an unreadable one."""
    if isinstance(cell, str):
        return " ".join((cell if cell.isprintable() else cell.translate(_INVISIBLE)).split())
    return "" if isinstance(cell, Unreadable) else f"{cell:.15g}"


def too_large(file: Path) -> InputError:
    return InputError(message("table_too_large", rows=MOST_ROWS, columns=MOST_COLUMNS, cells=MOST_CELLS), file)
