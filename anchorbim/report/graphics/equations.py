"""Lays the steps of a calculation out in lines of a given width, each with its clause."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from anchorbim.core.formula import Step
from anchorbim.core.units import unit_text
from anchorbim.report.graphics.boxes import Box, joined, operator_box, row_boxes, symbol_box, text_box
from anchorbim.report.graphics.figure import GREY, Figure
from anchorbim.report.graphics.fonts import shortened
from anchorbim.report.graphics.notation import equation

SIZE = 8.8
_CLAUSE_SIZE = 7.2
_LEADING = 1.9
"""Above and below each line."""
_GAP = 14.0
_SYMBOL_COLUMN = 36.0
"""The equals signs line up behind symbols no wider than this."""


def is_input(step: Step) -> bool:
    return not step.term.op and not step.term.symbol


def formula_figure(step: Step, language: str, width: float) -> Figure:
    """symbol = formula = numbers = result, wrapped, with the clause at the right."""
    written = equation(step, language)
    clause = _clause(step, width / 3)
    symbol = symbol_box(step.symbol, SIZE)
    indent = max(symbol.width, _SYMBOL_COLUMN)
    room = width - indent - clause.width - _GAP
    equals = operator_box("=", SIZE)
    sides = [row_boxes(side, SIZE, room - 4 * SIZE) for side in (written.formula, written.numbers) if side]
    sides.append([_result(written.result.text, step.unit, language, bold=True)])
    figure = Figure(width, 0.0)
    for number, boxes in enumerate(_wrapped([box for side in sides for box in (equals, *side)], room)):
        line = joined(boxes)
        baseline = figure.height + _LEADING + max(line.ascent, symbol.ascent)
        if number == 0:
            figure.place(symbol.items, indent - symbol.width, baseline)
        figure.place(line.items, indent + (0 if boxes[0].operator == "=" else equals.width), baseline)
        if number == 0:
            figure.place(clause.items, width - clause.width, baseline)
        figure.height = baseline + max(line.descent, symbol.descent) + _LEADING
    return figure


def input_figures(steps: Sequence[Step], language: str, width: float) -> Iterator[Figure]:
    """Inputs side by side, each with its source; one figure for each line."""
    line: list[Box] = []
    for step in steps:
        result = _result(equation(step, language).result.text, step.unit, language)
        value = joined([symbol_box(step.symbol, SIZE), operator_box("=", SIZE), result])
        if step.clause:
            value = joined([value, Box(4.0, 0.0, 0.0), _clause(step, width - value.width - _GAP)])
        if line and sum(box.width for box in line) + value.width > width:
            yield _single_line(line, width)
            line = []
        line.append(replace(value, width=value.width + _GAP))
    if line:
        yield _single_line(line, width)


def _single_line(boxes: list[Box], width: float) -> Figure:
    line = joined(boxes)
    figure = Figure(width, line.ascent + line.descent + 2 * _LEADING)
    figure.place(line.items, 0.0, _LEADING + line.ascent)
    return figure


def _result(number: str, unit: str, language: str, bold: bool = False) -> Box:
    space = " " if unit not in ("", "°") else ""
    return text_box(number + space + unit_text(unit, language), SIZE, "bold" if bold else "regular")


def _clause(step: Step, room: float) -> Box:
    return text_box(shortened(step.clause, room, _CLAUSE_SIZE), _CLAUSE_SIZE, colour=GREY)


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
