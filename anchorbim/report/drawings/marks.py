"""What drawings have in common: pens, arrows, labels, dimensions and legends."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

from anchorbim.core.messages import number_text
from anchorbim.report.graphics.boxes import Box, joined, symbol_box, text_box
from anchorbim.report.graphics.figure import GREY, INK, WHITE, Figure, Pen, Point, Text, arc
from anchorbim.report.graphics.fonts import shortened

LOAD = "#b3261e"
CONCRETE = Pen(None, fill="#ebebe8")
EDGE = Pen(INK, 1.0)
PLATE = Pen(INK, 0.7, fill=WHITE, opacity=0.7)
STEEL = Pen(INK, 0.4, fill="#5b6775")
COMPRESSED = Pen(None, fill="#6b5b95", opacity=0.4)
CONE = Pen("#1f6fb2", 0.6, fill="#1f6fb2", opacity=0.13, dash=(3.5, 1.8))
WEDGE = Pen("#c76a00", 0.6, fill="#f0a030", opacity=0.16, dash=(0.9, 1.3))
THIN = Pen("#8b949f", 0.25)
_TICK = Pen(INK, 0.7)
TEXT = 7.0


def caption(figure: Figure, title: str, scale: float, language: str) -> None:
    name = text_box(shortened(title, figure.width - 50, 8, "bold"), 8.0, "bold")
    ratio = text_box(f"1:{number_text(float(scale), language, '.10g')}", 8.0, colour=GREY, margin=5)
    figure.place(joined([name, ratio]).items, 0.0, 8.0)


def label(symbol: str, text: str = "", colour: str = INK) -> Box:
    """`symbol = text`, or whichever of the two is given."""
    parts = [symbol_box(symbol, TEXT, colour)] if symbol else []
    return joined([*parts, text_box(f" = {text}" if symbol and text else text, TEXT, colour=colour)])


def arrow(figure: Figure, points: Sequence[Point], colour: str = LOAD, width: float = 1.1, heads: int = 1) -> None:
    """Along `points`; two heads mean a moment about the arrow."""
    (x0, y0), (x1, y1) = points[-2:]
    length, size = math.hypot(x1 - x0, y1 - y0), 2.6 + 2 * width
    dx, dy = size * (x1 - x0) / length, size * (y1 - y0) / length
    figure.line([*points[:-1], (x1 - dx / 2, y1 - dy / 2)], Pen(colour, width))
    for head in range(heads):
        x, y = x1 - 0.8 * head * dx, y1 - 0.8 * head * dy
        barbs = ((x - dx + side * dy, y - dy - side * dx) for side in (0.36, -0.36))
        figure.polygon(((x, y), *barbs), Pen(None, fill=colour))


def turning_arrow(figure: Figure, centre: Point, radius: float, start: float, end: float, anticlockwise: bool) -> None:
    points = arc(centre, radius, start, end, steps=12)
    arrow(figure, points if anticlockwise else points[::-1], width=0.9)


class Stop(NamedTuple):
    """One end of a dimension."""

    mm: float
    place: float
    """Along the dimension line, on the figure."""
    feature: float | None
    """Across it: where the thing measured lies. None where that is outside the drawing."""


def dimensions(figure: Figure, stops: Sequence[Stop], line: float, upright: bool, symbol: str = "") -> None:
    """A chain of dimensions along y = `line`, or x = `line` where `upright`, with its figures in whole mm."""

    def at(along: float, across: float) -> Point:
        return (across, along) if upright else (along, across)

    stops = sorted(stops, key=lambda stop: stop.place)
    figure.line((at(stops[0].place, line), at(stops[-1].place, line)), Pen(INK, 0.35))
    for stop in stops:
        if stop.feature is None:  # a zigzag says that the line is shortened
            inward = 1 if stop is stops[0] else -1
            zigzag = ((1.0, 0.0), (2.0, -2.2), (3.6, 2.2), (4.6, 0.0))
            figure.line((at(stop.place + inward * along, line + across) for along, across in zigzag), Pen(INK, 0.45))
        else:
            figure.line(
                (at(stop.place, stop.feature), at(stop.place, line + math.copysign(2, line - stop.feature))), THIN
            )
        figure.line((at(stop.place - 1.5, line + 1.5), at(stop.place + 1.5, line - 1.5)), _TICK)
    # A figure that would run into the one before goes to the line's other side, or is left out.
    free_from = {-2.4: -math.inf, 7.4: -math.inf}
    for first, second in pairwise(stops):
        text = label(symbol, f"{abs(second.mm - first.mm):.0f}")
        start = (first.place + second.place - text.width) / 2
        offset = next((offset for offset, free in free_from.items() if start >= free), None)
        if offset is not None:
            free_from[offset] = start + text.width + 2
            _place_along(figure, text, at(start + text.width * upright, line + offset), upright)


def _place_along(figure: Figure, box: Box, start: Point, upward: bool) -> None:
    if not upward:
        figure.place(box.items, *start)
        return
    for item in box.items:
        if isinstance(item, Text):
            figure.items.append(item._replace(x=start[0] + item.y, y=start[1] - item.x, upward=True))


Swatch = Callable[[Figure, Point], None]
"""Draws a sample about a centre."""


def legend_figure(entries: Sequence[tuple[Swatch, Box]], width: float) -> Figure:
    figure = Figure(width, 12.0)
    x = 0.0
    for swatch, text in entries:
        if x and x + 14 + text.width > width:
            x, figure.height = 0.0, figure.height + 10
        swatch(figure, (x + 5.5, figure.height - 6))
        figure.place(text.items, x + 14, figure.height - 3.6)
        x += text.width + 24
    return figure


def patch(pen: Pen) -> Swatch:
    return lambda figure, centre: figure.rectangle(centre[0] - 5, centre[1] - 3, 10, 6, pen)
