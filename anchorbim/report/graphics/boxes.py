"""Sets a written formula as mathematics: italic symbols, indices, fractions, roots and tall brackets."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from anchorbim.report.graphics.figure import INK, Item, Path, Pen, Text, moved
from anchorbim.report.graphics.fonts import ASCENT, DESCENT, Face, text_width
from anchorbim.report.graphics.notation import Fence, Fraction, Node, Number, Operator, Power, Root, Row, Symbol, Word

_SCRIPT = 0.72
_AXIS = 0.33
"""The height of the minus sign and the fraction bar, as a share of the font size."""
_BRACKET_TOP, _BRACKET_BOTTOM = 0.73, 0.18
_BAR = Pen(INK, 0.45)
_SYMBOL = re.compile(r"([^_^]*)(?:\^([^_]*))?(?:_(.*))?", re.DOTALL)


@dataclass(frozen=True, slots=True)
class Box:
    """Items about an origin at the left end of the baseline."""

    width: float
    ascent: float
    descent: float
    items: Sequence[Item] = ()
    operator: str = ""
    """The sign that it is, where a line may break."""
    depth: int = 0
    """How many brackets it lies within."""


def split_symbol(symbol: str) -> tuple[str, str, str]:
    """`N^0_Rk,c` gives its base, superscript and subscript."""
    parts = _SYMBOL.fullmatch(symbol.replace("'", "′"))
    assert parts is not None
    return parts[1], parts[2] or "", (parts[3] or "").replace("_", ",")


def base_runs(base: str) -> list[tuple[str, Face]]:
    """Latin letters slant; Greek, Cyrillic, digits and whole words stay upright."""
    runs = re.findall("[A-Za-z]+|[^A-Za-z]+", base)
    return [(run, "italic" if re.fullmatch("[A-Za-z]{1,2}", run) else "regular") for run in runs]


def text_box(text: str, size: float, face: Face = "regular", colour: str = INK, margin: float = 0.0) -> Box:
    width = text_width(text, size, face) + 2 * margin
    return Box(width, ASCENT * size, DESCENT * size, (Text(margin, 0.0, text, size, face, colour),))


def operator_box(sign: str, size: float) -> Box:
    if sign == ";":
        box = text_box(sign, size)
        return replace(box, width=box.width + 0.3 * size, operator=sign)
    return replace(text_box(sign, size, margin=size * (0.17 if sign in "·/" else 0.27)), operator=sign)


def joined(boxes: Sequence[Box]) -> Box:
    if len(boxes) == 1:
        return boxes[0]
    items: list[Item] = []
    x = 0.0
    for box in boxes:
        items += moved(box.items, x, 0.0)
        x += box.width
    return Box(x, max(box.ascent for box in boxes), max(box.descent for box in boxes), items)


def symbol_box(name: str, size: float, colour: str = INK, exponent: Box | None = None) -> Box:
    base, above, below = split_symbol(name)
    letters = joined([text_box(run, size, face, colour) for run, face in base_runs(base) or [("", "regular")]])
    small = size * _SCRIPT
    superscript = exponent or (text_box(above, small, colour=colour) if above else None)
    return _scripted(letters, superscript, text_box(below, small, colour=colour) if below else None, size)


def row_boxes(row: Row, size: float, room: float) -> list[Box]:
    """The pieces that a line may be broken between. None is wider than `room` if it can be helped."""
    return [box for node in row for box in _node_boxes(node, size, room)]


def _node_boxes(node: Node, size: float, room: float) -> list[Box]:
    match node:
        case Number(text) | Word(text):
            return [text_box(text, size)]
        case Symbol(name):
            return [symbol_box(name, size)]
        case Operator(text):
            return [operator_box(text, size)]
        case Fence(inside, marks):
            return _fenced(row_boxes(inside, size, room), marks, size)
        case Fraction(above, below):
            box = _fraction(_row_box(above, size, room), _row_box(below, size, room), size)
            return [box] if box.width <= room else row_boxes((Fence(above), Operator("/"), Fence(below)), size, room)
        case Root(inside):
            box = _root(_row_box(inside, size, room), size)
            return [box] if box.width <= room else row_boxes((Word("√"), Fence(inside)), size, room)
        case Power(base, exponent):
            raised = _row_box(exponent, size * _SCRIPT, room)
            if isinstance(base, Symbol):
                return [symbol_box(base.name, size, exponent=raised)]
            *before, last = _node_boxes(base, size, room)
            return [*before, _scripted(last, raised, None, size)]


def _row_box(row: Row, size: float, room: float) -> Box:
    return joined(row_boxes(row, size, room))


def _scripted(base: Box, above: Box | None, below: Box | None, size: float) -> Box:
    items, ascent, descent, width = list(base.items), base.ascent, base.descent, 0.0
    if above:
        rise = base.ascent - 0.3 * size
        items += moved(above.items, base.width + 0.06 * size, -rise)
        ascent, width = max(ascent, rise + above.ascent), above.width + 0.06 * size
    if below:
        drop = (0.24 if above else 0.18) * size
        items += moved(below.items, base.width + 0.02 * size, drop)
        descent, width = max(descent, drop + below.descent), max(width, below.width + 0.04 * size)
    return Box(base.width + width, ascent, descent, items)


def _fraction(above: Box, below: Box, size: float) -> Box:
    axis, gap, margin = _AXIS * size, 0.1 * size, 0.1 * size
    width = max(above.width, below.width) + 4 * margin
    rise, drop = axis + gap + above.descent, below.ascent + 1.6 * gap - axis
    items = [
        *moved(above.items, (width - above.width) / 2, -rise),
        Path((((margin, -axis), (width - margin, -axis)),), _BAR),
        *moved(below.items, (width - below.width) / 2, drop),
    ]
    return Box(width, rise + above.ascent, drop + below.descent, items)


def _root(inside: Box, size: float) -> Box:
    top, bottom, lead = -inside.ascent - 0.12 * size, inside.descent - 0.1 * size, 0.62 * size
    tick = bottom - min(0.42 * (bottom - top), 0.6 * size)
    width = lead + inside.width + 0.12 * size
    sign = ((0.0, tick + 0.08 * size), (0.13 * size, tick), (0.3 * size, bottom), (0.55 * size, top), (width, top))
    return Box(width + 0.05 * size, 0.4 - top, inside.descent, [Path((sign,), _BAR), *moved(inside.items, lead, 0.0)])


def _fenced(inside: list[Box], marks: str, size: float) -> list[Box]:
    ascent, descent = max(box.ascent for box in inside), max(box.descent for box in inside)
    natural = (_BRACKET_TOP + _BRACKET_BOTTOM) * size
    if ascent + descent < 1.5 * natural:
        left, right = (text_box(mark, size) for mark in marks)
    else:
        stretch = (ascent + descent) / natural
        y = descent - _BRACKET_BOTTOM * size * stretch
        left, right = (
            Box(text_width(mark, size), ascent, descent, (Text(0.0, y, mark, size, stretch=stretch),)) for mark in marks
        )
    return [left, *(replace(box, depth=box.depth + 1) for box in inside), right]
