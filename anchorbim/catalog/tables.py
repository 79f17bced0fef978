"""Reads the text of a family's table: headers that name columns, and rows of cells under them."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from anchorbim.catalog.conditions import When
from anchorbim.catalog.entry import Cell
from anchorbim.catalog.plausible import check_waivable
from anchorbim.catalog.refusal import Refusal
from anchorbim.catalog.rules import read_rule
from anchorbim.core.messages import Message, message
from anchorbim.core.product import Datum, State
from anchorbim.core.spelling import nearest

SILENT = "."
NUMBER = re.compile(r"\d+(?:\.\d+)?")

_STATES: dict[str, State] = {"nr": "not required", "-": "not offered", "–": "not offered", "?": "missing"}
_FLAGGED = re.compile(r"([^\[\]]*)\[([\w-]+)(?::([^\[\]]+))?\]")


@dataclass(frozen=True, slots=True)
class Line:
    """A row as written."""

    quantity: str
    conditions: str
    flag: str
    header: tuple[str, ...]
    cells: tuple[str, ...]
    source: str

    @property
    def place(self) -> str:
        return f"{self.source}: {self.quantity} {self.conditions}".rstrip(", ")


def read_lines(text: str, columns: tuple[str, ...], source: str, when: str) -> Iterator[Line]:
    header = columns
    for written in text.splitlines():
        line = written.partition("#")[0].strip()
        if not line:
            continue
        left, bar, right = line.partition("|")
        cells = tuple(right.split())
        if not bar or not cells:
            raise Refusal(message("catalog_bad_row", row=line[:80]))
        if not left.strip():
            header = cells
            continue
        if len(cells) not in (1, len(header)):
            raise Refusal(message("catalog_cell_count", row=left.strip(), found=len(cells), expected=len(header)))
        left, flag, _ = split_flag(left.strip())
        quantity, *conditions = left.split() or [""]
        clauses = ", ".join(filter(None, (when, " ".join(conditions))))
        yield Line(quantity, clauses, flag, header, cells * (len(header) // len(cells)), source)


def split_flag(text: str) -> tuple[str, str, str]:
    """`230[name:203]` is the value, the flag and the print."""
    found = _FLAGGED.fullmatch(text) if text.endswith("]") else None
    return (found[1], found[2], (found[3] or "").replace("_", " ")) if found else (text, "", "")


def by_column(line: Line, selectors: Mapping[str, Sequence[str]]) -> dict[str, str]:
    """A header's word stands for one column, or for all the columns of a size."""
    return {
        column: text
        for name, text in zip(line.header, line.cells, strict=True)
        for column in select(name, selectors)
        if text != SILENT
    }


def select(name: str, selectors: Mapping[str, Sequence[str]]) -> Sequence[str]:
    if name not in selectors:
        raise Refusal(message("catalog_unknown_column", name=name, nearest=nearest(name, selectors)))
    return selectors[name]


def read_cell(
    text: str, line: Line, when: When, source: str, rules: Mapping[str, str], flags: Mapping[str, Message]
) -> Cell:
    text, flag, printed = split_flag(text)
    flag = flag or line.flag
    if flag and flag not in flags:
        raise Refusal(message("catalog_unknown_flag", name=flag))
    reason = flags.get(flag)
    if NUMBER.fullmatch(text):
        return Cell(when, Datum("number", float(text), source, printed, reason))
    if text in _STATES:
        if _STATES[text] == "not required":
            check_waivable(line.quantity)
        return Cell(when, Datum(_STATES[text], None, source, printed, reason))
    rule = read_rule(rules.get(text, text))
    if rule is None:
        raise Refusal(message("catalog_bad_cell", cell=text[:80]))
    return Cell(when, Datum("number", None, source, printed, reason), rule)
