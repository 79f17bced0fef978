"""A figure: paths and text, in points, with y downward from its top left corner."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from anchorbim.report.graphics.fonts import Face, text_width

Point = tuple[float, float]
Align = Literal["start", "middle", "end"]
_SHIFT = {"start": 0.0, "middle": 0.5, "end": 1.0}

INK = "#1b2430"
GREY = "#66707c"
RULE = "#c3c9d1"
WHITE = "#ffffff"


@dataclass(frozen=True, slots=True)
class Pen:
    """Colours are `#rrggbb`; `opacity` is the fill's."""

    stroke: str | None = INK
    width: float = 0.5
    fill: str | None = None
    opacity: float = 1.0
    dash: tuple[float, ...] = ()


class Path(NamedTuple):
    """Open lines, or closed rings that are filled by the even-odd rule."""

    lines: tuple[tuple[Point, ...], ...]
    pen: Pen
    closed: bool = False
    name: str = ""
    """What it stands for, for a viewer to show and find."""


class Text(NamedTuple):
    """One run of letters that starts at x, y on its baseline."""

    x: float
    y: float
    text: str
    size: float
    face: Face = "regular"
    colour: str = INK
    upward: bool = False
    stretch: float = 1.0
    """Makes a bracket taller."""


Item = Path | Text


@dataclass(slots=True)
class Figure:
    width: float
    height: float
    items: list[Item] = field(default_factory=list)

    def line(self, points: Iterable[Point], pen: Pen) -> None:
        self.items.append(Path((tuple(points),), pen))

    def polygon(self, points: Iterable[Point], pen: Pen, name: str = "") -> None:
        self.items.append(Path((tuple(points),), pen, closed=True, name=name))

    def rectangle(self, x: float, y: float, width: float, height: float, pen: Pen) -> None:
        self.polygon(((x, y), (x + width, y), (x + width, y + height), (x, y + height)), pen)

    def circle(self, centre: Point, radius: float, pen: Pen, name: str = "") -> None:
        sides = 16 if radius < 4 else 36
        self.polygon(arc(centre, radius, 0, 360, sides)[:-1], pen, name)

    def text(
        self,
        at: Point,
        text: str,
        size: float = 7.0,
        align: Align = "start",
        *,
        face: Face = "regular",
        colour: str = INK,
        upward: bool = False,
    ) -> None:
        shift = _SHIFT[align] * text_width(text, size, face)
        x, y = (at[0], at[1] + shift) if upward else (at[0] - shift, at[1])
        self.items.append(Text(x, y, text, size, face, colour, upward))

    def place(self, items: Iterable[Item], x: float, y: float) -> None:
        self.items.extend(moved(items, x, y))


def arc(centre: Point, radius: float, start: float, end: float, steps: int = 18) -> list[Point]:
    """Angles are in degrees, anticlockwise as seen on the page."""
    angles = (math.radians(start + (end - start) * step / steps) for step in range(steps + 1))
    return [(centre[0] + radius * math.cos(angle), centre[1] - radius * math.sin(angle)) for angle in angles]


def moved(items: Iterable[Item], dx: float, dy: float) -> list[Item]:
    return [
        Text(item.x + dx, item.y + dy, *item[2:])
        if isinstance(item, Text)
        else item._replace(lines=tuple(tuple((x + dx, y + dy) for x, y in line) for line in item.lines))
        for item in items
    ]
