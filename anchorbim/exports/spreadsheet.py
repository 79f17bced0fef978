"""Tables as the sheets of an XLSX file."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.formatting.rule import CellIsRule
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter

from anchorbim.core.messages import Message, message
from anchorbim.exports.text import legal

Value = Message | str | float | None

_LONGEST = 32767
"""The characters that a cell holds."""
_ESCAPE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")
"""Excel reads `_x0041_` as a character's code."""
_VERDICT_COLOURS = {"fail": ("FFFFFF", "B3261E"), "unverified": ("7A4A00", "FDECC8"), "pass": ("17663A", "E1F1E6")}
_WRAPPED = Alignment(wrap_text=True, vertical="top")


@dataclass(frozen=True, slots=True)
class Column:
    title: Message | str
    width: float = 13
    number_format: str = ""
    wrapped: bool = False
    verdicts: bool = False
    """Its words are coloured as verdicts."""


@dataclass(frozen=True, slots=True)
class Table:
    title: Message
    columns: Sequence[Column]
    rows: Iterable[Sequence[Value]]


def write_tables(tables: Iterable[Table], path: Path, language: str) -> None:
    book = Workbook(write_only=True)
    book.properties.creator = "anchorbim"
    for table in tables:
        _Sheet(book.create_sheet(table.title.text(language)), language).write(table)
    book.save(path)


class _Sheet:
    def __init__(self, sheet: Any, language: str) -> None:
        self._sheet, self._language = sheet, language

    def write(self, table: Table) -> None:
        sheet, columns = self._sheet, table.columns
        self._lay_out(columns)
        sheet.append([self._heading(column) for column in columns])
        last = 1
        for row in table.rows:
            sheet.append([self._cell(value, column) for value, column in zip(row, columns, strict=True)])
            last += 1
        sheet.auto_filter.ref = f"A1:{get_column_letter(len(columns))}{last}"
        for number, column in enumerate(columns, 1):
            if column.verdicts and last > 1:
                self._colour_verdicts("{0}2:{0}{1}".format(get_column_letter(number), last))

    def _lay_out(self, columns: Sequence[Column]) -> None:
        sheet = self._sheet
        for number, column in enumerate(columns, 1):
            sheet.column_dimensions[get_column_letter(number)].width = column.width
        sheet.row_dimensions[1].height = 48
        sheet.freeze_panes = "B2"
        sheet.print_title_rows = "1:1"
        sheet.page_setup.orientation = "landscape"
        sheet.page_setup.fitToHeight = 0
        sheet.sheet_properties.pageSetUpPr.fitToPage = True

    def _heading(self, column: Column) -> Any:
        cell = WriteOnlyCell(self._sheet, self._text(column.title))
        cell.font, cell.fill = Font(name="Calibri", size=11, bold=True, color="FFFFFF"), _fill("1B2430")
        cell.alignment = _WRAPPED
        return cell

    def _cell(self, value: Value, column: Column) -> Any:
        """A bare value where that will do, since it is written several times faster."""
        plain = self._text(value) if isinstance(value, Message | str) else value
        looks_active = isinstance(plain, str) and plain.lstrip().startswith(("=", "+", "-", "@", "#"))
        if plain in (None, "") or not (looks_active or column.number_format or column.wrapped):
            return None if plain == "" else plain
        cell = WriteOnlyCell(self._sheet, plain)
        if looks_active:
            # The prefix keeps it text when someone edits the cell.
            cell.data_type, cell.quotePrefix = "s", True
        if column.number_format:
            cell.number_format = column.number_format
        if column.wrapped:
            cell.alignment = _WRAPPED
        return cell

    def _text(self, said: Message | str) -> str:
        text = _ESCAPE.sub("_x005F_", legal(said.text(self._language) if isinstance(said, Message) else said))
        return text if len(text) <= _LONGEST else text[: _LONGEST - 1] + "…"

    def _colour_verdicts(self, cells: str) -> None:
        for verdict, (ink, paper) in _VERDICT_COLOURS.items():
            word = message(f"verdict_{verdict}").text(self._language)
            rule = CellIsRule(operator="equal", formula=[f'"{word}"'], font=Font(color=ink), fill=_fill(paper))
            self._sheet.conditional_formatting.add(cells, rule)


def _fill(colour: str) -> PatternFill:
    return PatternFill("solid", start_color=colour, end_color=colour)
