"""Reads CSV, TSV and XLSX files as rows of cells."""

import csv
import io
import re
from collections import Counter
from itertools import islice
from pathlib import Path

from anchorbim.core.errors import InputError
from anchorbim.core.messages import message
from anchorbim.files.sheets import MOST_CELLS, MOST_COLUMNS, MOST_ROWS, Cell, Sheet, row_place, too_large
from anchorbim.files.text import MEGABYTE, decode, read_bytes
from anchorbim.files.workbook import read_workbook

TABLE_LIMIT = 200 * MEGABYTE

_ZIP = b"PK\x03\x04"
_OLD_OR_LOCKED_WORKBOOK = b"\xd0\xcf\x11\xe0"
_SEPARATORS = "\t;,|"
_DECLARED_SEPARATOR = re.compile(r'"?sep=([^\r\n"])"?[;,\t]*(?=[\r\n])', re.IGNORECASE)
_NUMBER_LIKE = re.compile(r"\s*[-−+]?[\d.,\s]*\d(e[-+]?\d+)?\s*", re.IGNORECASE)
_FORMULA_START = ("=", "+", "-", "@", "\t", "\r")


def read_table(path: Path) -> tuple[Sheet, ...]:
    """The content decides the format, not the file's name. A text file is one sheet."""
    data = read_bytes(path, TABLE_LIMIT)
    if data.startswith(_ZIP):
        return read_workbook(data, path)
    if data.startswith(_OLD_OR_LOCKED_WORKBOOK):
        raise InputError(message("table_old_workbook"), path)
    return (_read_separated(decode(data, path).rstrip("\x1a"), path),)


def as_text_cell(text: str) -> str:
    """For writing a CSV file: a spreadsheet will not run it as a formula."""
    return f"'{text}" if text.lstrip("'").startswith(_FORMULA_START) else text


def from_text_cell(text: str) -> str:
    return text[1:] if text.startswith("'") and text.lstrip("'").startswith(_FORMULA_START) else text


def _read_separated(text: str, path: Path) -> Sheet:
    if "\0" in text:
        raise InputError(message("file_not_text"), path)
    declared = _DECLARED_SEPARATOR.match(text)
    separator = declared[1] if declared else max(_SEPARATORS, key=lambda candidate: _fitness(text, candidate))
    if max(text.count("\n"), text.count("\r")) > MOST_ROWS or text.count(separator) > MOST_CELLS:
        raise too_large(path)
    if '" ' in text:
        text = re.sub(rf'" +(?=[{re.escape(separator)}\r\n]|\Z)', '"', text)
    rows: list[list[Cell]] = []
    try:
        # Strict, or a quote left open would swallow the rows after it.
        reader = csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True, strict=True)
        rows.extend(reader)  # type: ignore[arg-type]
    except csv.Error:
        raise InputError(message("table_quote_open"), path, row_place("", len(rows) + 1)) from None
    if max(map(len, rows), default=0) > MOST_COLUMNS:
        if any(any(row[MOST_COLUMNS:]) for row in rows):
            raise too_large(path)
        rows = [row[:MOST_COLUMNS] for row in rows]
    return Sheet(path, rows, separator=separator)


def _fitness(text: str, separator: str) -> int:
    """The right separator gives many rows of one width, and leaves the numbers whole."""
    scores: Counter[int] = Counter()
    for row in islice(csv.reader(text[:50_000].splitlines(), delimiter=separator, skipinitialspace=True), 200):
        if len(row) > 1:
            scores[len(row)] += (
                len(row) - 1 + sum(len(cell) < 40 and bool(_NUMBER_LIKE.fullmatch(cell)) for cell in row)
            )
    return max(scores.values(), default=0)
