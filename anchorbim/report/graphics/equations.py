"""Lays steps out in rows of a given width: the inputs first, then the formulas, two to a row where both are short."""

from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from anchorbim.core.formula import Step
from anchorbim.core.units import unit_text
from anchorbim.report.graphics.boxes import Box, joined, operator_box, row_boxes, symbol_box, text_box
from anchorbim.report.graphics.figure import GREY, Figure, moved
from anchorbim.report.graphics.fonts import shortened
from anchorbim.report.graphics.notation import equation

SIZE = 8.8
_CLAUSE_SIZE = 7.2
_LEADING = 2.2
"""Above and below each line."""
_GAP = 11.0
_LAST = 160.0
"""The room for a formula that stands beside its inputs."""
_SYMBOL_COLUMN = 28.0
"""The equals signs line up behind symbols no wider than this."""


def is_input(step: Step) -> bool:
    return not step.term.op and not step.term.symbol


def rows(steps: Sequence[Step], language: str, width: float) -> Iterator[Figure]:
    """A page may break between any two."""
    half = (width - _GAP) / 2
    inputs = _input_lines([step for step in steps if is_input(step)], language, width)
    formulas = deque(_formula(step, language, width) for step in steps if not is_input(step))
    if len(inputs) == len(formulas) == 1 and formulas[0].fits(width - (start := max(inputs[0].width, width - _LAST))):
        # A check of one short formula takes one row.
        yield _figure(joined([replace(inputs[0], width=start), formulas[0].cell(width - start)]), width)
        return
    for line in inputs:
        yield _figure(line, width)
    while formulas:
        first = formulas.popleft()
        if formulas and first.fits(half) and formulas[0].fits(half):
            yield _figure(joined([first.cell(half), _space(_GAP), formulas.popleft().cell(half)]), width)
        else:
            yield _figure(first.cell(width), width)


@dataclass(frozen=True, slots=True)
class _Formula:
    text: Box
    clause: Box

    def fits(self, width: float) -> bool:
        return self.text.width + _GAP / 2 + self.clause.width <= width

    def cell(self, width: float) -> Box:
        return joined([replace(self.text, width=width - self.clause.width), self.clause])


def _formula(step: Step, language: str, width: float) -> _Formula:
    """symbol = formula = numbers = result, wrapped to leave room for the clause."""
    written = equation(step, language)
    clause = _clause(step.clause, width / 3)
    symbol = symbol_box(step.symbol, SIZE)
    indent = max(symbol.width, _SYMBOL_COLUMN)
    room = width - indent - clause.width - _GAP / 2
    equals = operator_box("=", SIZE)
    sides = [row_boxes(side, SIZE, room - 4 * SIZE) for side in (written.formula, written.numbers) if side]
    sides.append([_result(written.result.text, step.unit, language, bold=True)])
    first, *more = _wrapped([box for side in sides for box in (equals, *side)], room)
    text = joined([_space(indent - symbol.width), symbol, *first])
    for boxes in more:
        line = joined(boxes)
        baseline = text.descent + _LEADING + line.ascent
        items = moved(line.items, indent + (0 if boxes[0].operator == "=" else equals.width), baseline)
        text = Box(indent + room, text.ascent, baseline + line.descent, [*text.items, *items])
    return _Formula(text, clause)


def _input_lines(steps: Sequence[Step], language: str, width: float) -> list[Box]:
    """Side by side. Those without a source come first; the rest follow the source that they share."""
    sources = list(dict.fromkeys(("", *(step.clause for step in steps))))
    lines: list[list[Box]] = []
    source = ""
    for step in sorted(steps, key=lambda step: sources.index(step.clause)):
        result = _result(equation(step, language).result.text, step.unit, language)
        value = [symbol_box(step.symbol, SIZE), operator_box("=", SIZE), result, _space(_GAP)]
        cited = [_clause(f"{step.clause}:", width / 2), _space(3.0), *value] if step.clause else value
        entry = cited if step.clause != source else value
        if lines and sum(box.width for box in (*lines[-1], *entry)) <= width + _GAP:
            lines[-1] += entry
        else:
            lines.append(cited)
        source = step.clause
    return [joined(line) for line in lines]


def _figure(row: Box, width: float) -> Figure:
    return Figure(width, row.ascent + row.descent + 2 * _LEADING, moved(row.items, 0.0, _LEADING + row.ascent))


def _space(width: float) -> Box:
    return Box(width, 0.0, 0.0)


def _result(number: str, unit: str, language: str, bold: bool = False) -> Box:
    space = " " if unit not in ("", "°") else ""
    return text_box(number + space + unit_text(unit, language), SIZE, "bold" if bold else "regular")


def _clause(text: str, room: float) -> Box:
    return text_box(shortened(text, room, _CLAUSE_SIZE), _CLAUSE_SIZE, colour=GREY) if text else _space(0.0)


def _wrapped(boxes: list[Box], room: float) -> Iterator[list[Box]]:
    """Breaks before an equals sign where it can, else before the outermost operator of the line's second half."""
    while boxes:
        left = room - (0 if boxes[0].operator == "=" else SIZE)
        breaks: list[tuple[bool, bool, int, int]] = []
        for index, box in enumerate(boxes):
            if box.operator and index:
                # A separator stays with what it follows.
                breaks.append((box.operator == "=", left < room / 2, -box.depth, index + (box.operator == ";")))
            left -= box.width
            if left < 0 and breaks:
                end = max(breaks)[-1]
                break
        else:
            end = len(boxes)
        yield boxes[:end]
        boxes = boxes[end:]
