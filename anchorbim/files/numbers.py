"""Numbers as spreadsheets write them. `1,234` and `1.234` are read only where the table shows what they mean."""

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from anchorbim.core.arrays import Floats
from anchorbim.core.messages import Message, message
from anchorbim.files.sheets import Cell, Unreadable, cell_text

_OTHER_MARK = {".": ",", ",": "."}
_MINUS_SIGNS = "−–‐‑"
_GROUPED = r"[1-9]\d{0,2}(?:(?P<group>[\s'’.,])\d{3})(?:(?P=group)\d{3})*"
_NUMBER = re.compile(
    rf"(?P<sign>[-+]?)\s?(?P<whole>\d*|{_GROUPED})(?:(?P<mark>[.,])(?P<part>\d*))?(?P<power>[eEеЕ][-+]?\d+)?"
)
_EITHER = re.compile(r"[-+]?\s?[1-9]\d{0,2}([.,])\d{3}")
_SPACED_THOUSANDS = re.compile(
    r"[ \xa0\u202f](?<=\d.)(?<!\d{4}.)(?<![.,]\d.)(?<![.,]\d\d.)(?<![.,]\d{3}.)(?=\d{3}(?!\d))"
)


class BadNumber(Exception):
    def __init__(self, index: int, cause: Message) -> None:
        super().__init__(index, cause)
        self.index = index
        self.cause = cause


@dataclass(frozen=True, slots=True)
class Notation:
    """What a mark before exactly three digits is. It may be known as neither."""

    decimal: str = ""
    thousands: str = ""


def notation_of(columns: Iterable[Sequence[Cell]], separator: str = "", decimal: str | None = None) -> Notation:
    """Judges by all the numbers of a table, unless the user has stated the `decimal` mark."""
    if decimal:
        return Notation(decimal, _OTHER_MARK[decimal])
    text = "\n".join(map(_text_cells, columns))
    parts = {mark for mark in ".," if mark in text and _shows_decimal(text, mark)}
    groups = {mark for mark in ".," if mark in text and re.search(rf"[{mark}]\d{{3}}[.,]\d", text)}
    parts |= {_OTHER_MARK[mark] for mark in groups}
    if not parts and separator == ",":
        parts = {"."}
    if len(parts) != 1:
        return Notation()
    return Notation(parts.pop(), "".join(groups))


def read_numbers(cells: Sequence[Cell], notation: Notation) -> Floats:
    """NaN stands for an empty cell. Raises `BadNumber` for any other that is not a finite number."""
    values = _read_plain(cells, notation)
    if values is None:
        numbers = [_read_number(cell, notation) for cell in cells]
        for index, number in enumerate(numbers):
            if isinstance(number, Message):
                raise BadNumber(index, number)
        values = np.array(numbers, dtype=float)
    return values


def is_number(cell: Cell) -> bool:
    return cell != "" and not isinstance(_read_number(cell, Notation(".", ",")), Message) and bool(cell_text(cell))


def _text_cells(cells: Sequence[Cell]) -> str:
    try:
        return "\n".join(cells)  # type: ignore[arg-type]
    except TypeError:
        return "\n".join(cell for cell in cells if isinstance(cell, str))


def _shows_decimal(text: str, mark: str) -> bool:
    """Some number has this mark where no thousands separator could stand."""
    after = r"\d{1,2}(?!\d)|\d{4}|\d{3}[eE]"
    before = r"(?<=\d{4}.)|(?<=\d[ \xa0\u202f'’]\d{3}.)|(?<=0.)(?<!\d0.)"
    return re.search(rf"[{mark}](?:{after}|(?:{before})\d)", text) is not None


def _read_plain(cells: Sequence[Cell], notation: Notation) -> Floats | None:
    """A whole column at once, where it is text with nothing in doubt."""
    text = _text_cells(cells)
    for sign in _MINUS_SIGNS:
        text = text.replace(sign, "-")
    if " " in text or not text.isascii():
        text = _SPACED_THOUSANDS.sub("", text)
    if not text.isascii() or text.encode().translate(None, b"0123456789+-eE \n" + notation.decimal.encode()):
        return None
    items = text.replace(",", ".").split("\n")
    if len(items) != len(cells) or set(map(type, cells)) != {str}:
        return None
    try:
        values = np.fromiter(map(float, [item or "nan" for item in items] if "" in items else items), float, len(items))
    except ValueError:
        return None
    return None if np.isinf(values).any() else values


def _read_number(cell: Cell, notation: Notation) -> float | Message:
    if isinstance(cell, Unreadable):
        return cell.cause
    if not isinstance(cell, str):
        return cell if math.isfinite(cell) else message("cell_not_number", text=str(cell))
    shown = cell_text(cell)
    if not shown:
        return math.nan
    text = re.sub(f"[{_MINUS_SIGNS}]", "-", shown.removeprefix("'"))
    if either := _EITHER.fullmatch(text):
        if either[1] not in (notation.decimal, notation.thousands):
            return message("cell_ambiguous_number", text=shown)
        text = text.replace(notation.thousands, "")
    found = _NUMBER.fullmatch(text) if len(text) < 400 else None
    if found and (found["whole"] or found["part"]) and (not found["mark"] or found["mark"] != found["group"]):
        whole, power = re.sub(r"\D", "", found["whole"]), (found["power"] or "e0")[1:]
        value = float(f"{found['sign']}{whole or 0}.{found['part'] or 0}e{power}")
        if math.isfinite(value):
            return value
    return message("cell_not_number", text=shown[:40])
