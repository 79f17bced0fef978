"""A window on the model at a round scale, and shapes drawn through it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from anchorbim.report.graphics.figure import Figure, Path, Pen, Point

Bounds = tuple[float, float, float, float]
"""Least x, least y, greatest x, greatest y."""

POINTS_PER_MM = 72 / 25.4
_SCALES = (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 7.5)


@dataclass(frozen=True, slots=True)
class View:
    """Draws `window`, in mm with y upward, into `figure` at 1:`scale`; its top left corner lands at `corner`."""

    figure: Figure
    window: Bounds
    corner: Point
    scale: float

    @classmethod
    def fitted(cls, figure: Figure, needed: Bounds, room: Bounds) -> "View":
        """The largest round scale at which `needed` fits `room`, a part of the figure; the window fills the room."""
        width, height = room[2] - room[0], room[3] - room[1]
        least = POINTS_PER_MM * max((needed[2] - needed[0]) / width, (needed[3] - needed[1]) / height)
        scale = next(scale for scale in _round_scales() if scale >= least)
        x, y = (needed[0] + needed[2]) / 2, (needed[1] + needed[3]) / 2
        dx, dy = width * scale / POINTS_PER_MM / 2, height * scale / POINTS_PER_MM / 2
        return cls(figure, (x - dx, y - dy, x + dx, y + dy), (room[0], room[1]), scale)

    def narrowed(self, bounds: Bounds) -> "View":
        """The same view of the part of the window that lies within `bounds`."""
        left, bottom = max(self.window[0], bounds[0]), max(self.window[1], bounds[1])
        right, top = min(self.window[2], bounds[2]), min(self.window[3], bounds[3])
        return self.framing((left, bottom, right, top))

    def framing(self, window: Bounds) -> "View":
        """The same view through another window."""
        return View(self.figure, window, self.at(window[0], window[3]), self.scale)

    def length(self, mm: float) -> float:
        return mm * POINTS_PER_MM / self.scale

    def at(self, x: float, y: float) -> Point:
        return self.corner[0] + self.length(x - self.window[0]), self.corner[1] + self.length(self.window[3] - y)

    @property
    def frame(self) -> Bounds:
        """The window on the figure: left, top, right, bottom."""
        return (*self.corner, *self.at(self.window[2], self.window[1]))

    def area(self, shape: BaseGeometry, pen: Pen) -> None:
        """Filled and outlined, but not along the window's sides."""
        if pen.fill:
            inside = (part for part in self._visible(shape) if isinstance(part, shapely.Polygon))
            rings = tuple(self._points(ring) for polygon in inside for ring in shapely.get_rings(polygon))
            if rings:
                self.figure.items.append(Path(rings, Pen(None, fill=pen.fill, opacity=pen.opacity), closed=True))
        if pen.stroke:
            polygons = [part for part in shapely.get_parts(shape) if isinstance(part, shapely.Polygon)]
            self.lines(shapely.MultiPolygon(polygons).boundary, Pen(pen.stroke, pen.width, dash=pen.dash))

    def lines(self, shape: BaseGeometry, pen: Pen) -> None:
        pieces = [part for part in self._visible(shape) if isinstance(part, shapely.LineString)]
        if pieces:
            merged = shapely.get_parts(shapely.line_merge(shapely.multilinestrings(pieces)))
            self.figure.items.append(Path(tuple(map(self._points, merged)), pen))

    def hatch(self, shape: BaseGeometry, pen: Pen, gap: float) -> None:
        """Lines at 45°, `gap` points apart."""
        left, bottom, right, top = self.window
        starts = np.arange(left - (top - bottom), right, gap * math.sqrt(2) / self.length(1))
        lines = shapely.multilinestrings([((x, bottom), (x + top - bottom, top)) for x in starts])
        self.lines(lines.intersection(shape), pen)

    def _visible(self, shape: BaseGeometry) -> list[BaseGeometry]:
        parts = shapely.get_parts(shape.intersection(shapely.box(*self.window)))
        return [part for part in parts if not part.is_empty]

    def _points(self, line: BaseGeometry) -> tuple[Point, ...]:
        return tuple(self.at(x, y) for x, y in shapely.get_coordinates(line).tolist())


def grown(bounds: Bounds, margin: float) -> Bounds:
    return bounds[0] - margin, bounds[1] - margin, bounds[2] + margin, bounds[3] + margin


def _round_scales() -> Iterator[float]:
    return (scale * 10**power for power in count() for scale in _SCALES)
