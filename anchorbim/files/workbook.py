"""Reads an XLSX workbook in one pass.

The spreadsheet libraries show a cell's formula or its stored value but not both, and their streaming modes hide merged
cells. A missing value would then pass for an empty cell.
"""

import io
import posixpath
import re
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from anchorbim.core.errors import InputError
from anchorbim.core.messages import message
from anchorbim.files.sheets import MOST_CELLS, MOST_COLUMNS, MOST_ROWS, Cell, Sheet, Unreadable, too_large
from anchorbim.files.text import MEGABYTE

UNZIPPED_LIMIT = 1000 * MEGABYTE

_DATE_FORMATS = {*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59)}
_FORMAT_LITERALS = re.compile(r'"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]')
_YES = ("1", "true")
_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    ElementTree.ParseError,
    EOFError,
    LookupError,
    ValueError,
    RuntimeError,
    OSError,
)


@dataclass(frozen=True, slots=True)
class _Book:
    path: Path
    namespace: str
    strings: list[str]
    date_styles: set[str]
    never_calculated: bool
    """Programs that write formulas without working them out store a 0 and ask for a calculation on opening."""


def read_workbook(data: bytes, path: Path) -> tuple[Sheet, ...]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(item.file_size for item in archive.infolist()) > UNZIPPED_LIMIT:
                raise InputError(message("table_unzips_too_large", limit=UNZIPPED_LIMIT // MEGABYTE), path)
            return tuple(_sheets(archive, path))
    except _DAMAGE:
        raise InputError(message("table_not_workbook"), path) from None


def _sheets(archive: zipfile.ZipFile, path: Path) -> Iterator[Sheet]:
    main = dict(_parts(archive, "").values())["officeDocument"]
    root = ElementTree.fromstring(archive.read(main))
    parts = _parts(archive, main)
    by_kind = dict(parts.values())
    book = _Book(
        path,
        namespace=root.tag.removesuffix("workbook"),
        strings=_strings(archive, by_kind["sharedStrings"]) if "sharedStrings" in by_kind else [],
        date_styles=_date_styles(archive, by_kind["styles"]) if "styles" in by_kind else set(),
        never_calculated=any(item.get("fullCalcOnLoad") in _YES for item in root.iterfind("{*}calcPr")),
    )
    cells_left = MOST_CELLS
    for entry in root.iterfind("{*}sheets/{*}sheet"):
        kind, part = parts[{key.rpartition("}")[2]: value for key, value in entry.items()}["id"]]
        if kind == "worksheet":
            rows, hidden_rows = _rows(archive, part, book, cells_left)
            cells_left -= len(rows) + sum(map(len, rows))
            hidden = entry.get("state", "visible") != "visible"
            yield Sheet(path, rows, entry.get("name", ""), hidden=hidden, hidden_rows=hidden_rows)


def _parts(archive: zipfile.ZipFile, owner: str) -> dict[str, tuple[str, str]]:
    """The kind and path of each part that `owner` refers to, by id."""
    folder, name = posixpath.split(owner)
    return {
        item.attrib["Id"]: (
            posixpath.basename(item.attrib["Type"]),
            posixpath.normpath(posixpath.join(folder, item.attrib["Target"])).lstrip("/"),
        )
        for item in ElementTree.fromstring(archive.read(posixpath.join(folder, "_rels", f"{name}.rels")))
    }


def _elements(archive: zipfile.ZipFile, part: str, *names: str) -> Iterator[Element]:
    endings = tuple("}" + name for name in names)
    with archive.open(part) as stream:
        for _, element in ElementTree.iterparse(stream):
            if element.tag.endswith(endings):
                yield element
                element.clear()


def _strings(archive: zipfile.ZipFile, part: str) -> list[str]:
    return [_rich_text(item) for item in _elements(archive, part, "si")]


def _rich_text(item: Element) -> str:
    runs = (run for child in item if not child.tag.endswith("}rPh") for run in child.iter())
    return "".join(run.text or "" for run in runs if run.tag.endswith("}t")).replace("_x000D_", "")


def _date_styles(archive: zipfile.ZipFile, part: str) -> set[str]:
    root = ElementTree.fromstring(archive.read(part))
    dates = set(_DATE_FORMATS)
    for item in root.iterfind("{*}numFmts/{*}numFmt"):
        code = _FORMAT_LITERALS.sub("", item.get("formatCode", "")[:255]).lower()
        is_date = not re.search("general|standard|#", code) and re.search("[dmyhs]", code)
        (dates.add if is_date else dates.discard)(int(item.attrib["numFmtId"]))
    styles = enumerate(root.iterfind("{*}cellXfs/{*}xf"))
    return {str(number) for number, style in styles if int(style.get("numFmtId", 0)) in dates}


def _rows(archive: zipfile.ZipFile, part: str, book: _Book, cells_left: int) -> tuple[list[list[Cell]], int]:
    rows: list[list[Cell]] = []
    number = hidden = 0
    for element in _elements(archive, part, "row", "mergeCell"):
        if element.tag.endswith("mergeCell"):
            cells_left -= _fill_merged(rows, element.attrib["ref"])
        else:
            number = int(element.get("r", number + 1))
            if number <= len(rows):
                raise ValueError("rows out of order")
            if number > MOST_ROWS:
                raise too_large(book.path)
            if cells := _cells(element, book):
                rows.extend([] for _ in range(number - 1 - len(rows)))
                rows.append(cells)
                hidden += element.get("hidden") in _YES
                cells_left -= len(cells)
        if cells_left < 0:
            raise too_large(book.path)
    return rows, hidden


def _cells(row: Element, book: _Book) -> list[Cell]:
    cells: list[Cell] = []
    column = -1
    for element in row:
        address = element.get("r")
        column = _column(address.rstrip("0123456789")) if address else column + 1
        if len(element) and (value := _value(element, book)) != "":
            if column >= MOST_COLUMNS:
                raise too_large(book.path)
            cells.extend([""] * (column + 1 - len(cells)))
            cells[column] = value
    return cells


def _value(cell: Element, book: _Book) -> Cell:
    kind, stored = cell.get("t", "n"), cell.findtext(book.namespace + "v")
    if cell.find(book.namespace + "f") is not None:
        missing = stored is None or (not stored and kind != "str")
        if missing or (stored == "0" and book.never_calculated):
            return Unreadable(message("cell_formula_without_value"))
    if kind == "inlineStr":
        return _rich_text(cell)
    if not stored:
        return ""
    if kind == "d" or (kind == "n" and cell.get("s") in book.date_styles):
        return Unreadable(message("cell_is_date"))
    if kind == "n":
        return float(stored)
    if kind == "s":
        return book.strings[int(stored)]
    if kind == "e":
        return Unreadable(message("cell_is_error", error=stored))
    return str(stored in _YES).upper() if kind == "b" else stored


@lru_cache(maxsize=1024)
def _column(letters: str) -> int:
    if not re.fullmatch("[A-Z]{1,3}", letters):
        raise ValueError("not a column")
    return sum((ord(letter) - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(letters))) - 1


def _fill_merged(rows: list[list[Cell]], reference: str) -> int:
    """Repeats a merged cell's value down its first column, and returns the number of cells that this takes."""
    first, _, last = reference.partition(":")
    column = _column(first.rstrip("0123456789"))
    top, bottom = (int(re.sub("[A-Z]", "", address)) for address in (first, last or first))
    if not 0 < top <= len(rows) or column >= len(rows[top - 1]):
        return 0
    below = rows[top:bottom]
    for row in filter(None, below):
        row.extend([""] * (column + 1 - len(row)))
        row[column] = rows[top - 1][column]
    return len(below)
