"""The pattern of a group's anchors: rows and spacings."""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import combinations, pairwise

from anchorbim.codes.group import Members

Point = Sequence[float]

_IN_LINE = 3.0
"""In mm: anchors nearer than this to one line are a row."""


class Layout:
    def __init__(self, points: Sequence[Point]) -> None:
        self._points = points
        self._lines = _lines(points, (1.0, 0.0))
        self._apart = [[math.inf if a is b else math.dist(a, b) for b in points] for a in points]

    @cached_property
    def grid(self) -> tuple[int, int] | None:
        """Anchors in a row and rows, the larger first, where they fill a rectangular grid or its perimeter."""
        for lines in self._orientations():
            along, across = (len(set(places)) for places in lines)
            if len(self._points) in (along * across, along * across - max(along - 2, 0) * max(across - 2, 0)):
                return max(along, across), min(along, across)
        return None

    @cached_property
    def least_spacing(self) -> float:
        return min(map(min, self._apart))

    def mean_spacing(self, members: Members) -> float:
        """The mean over the two directions; for anchors that lie askew, of the distances to the nearest."""
        if len(members) < 2:
            return 0.0
        gaps = [(lines[-1] - lines[0]) / (len(lines) - 1) for lines in self._lines_of(members) if len(lines) > 1]
        return max(sum(gaps) / max(len(gaps), 1), sum(self._to_nearest(members)) / len(members))

    def largest_spacing(self, members: Members) -> float:
        if len(members) < 2:
            return 0.0
        gaps = [b - a for lines in self._lines_of(members) for a, b in pairwise(lines)]
        return max(gaps + self._to_nearest(members))

    def _lines_of(self, members: Members) -> list[list[float]]:
        return [sorted({places[index] for index in members}) for places in self._lines]

    def _to_nearest(self, members: Members) -> list[float]:
        return [min([self._apart[i][j] for j in members]) for i in members]

    def _orientations(self) -> Iterator[tuple[list[float], list[float]]]:
        """Along the plate's axes, then along the two closest anchors, for a grid that is turned on its plate."""
        yield self._lines
        a, b = min(combinations(self._points, 2), key=lambda pair: math.dist(*pair))
        if length := math.dist(a, b):
            yield _lines(self._points, ((b[0] - a[0]) / length, (b[1] - a[1]) / length))


def _lines(points: Sequence[Point], direction: Point) -> tuple[list[float], list[float]]:
    """The line that each anchor stands in, along the direction and across it."""
    u, v = direction
    return _aligned([x * u + y * v for x, y in points]), _aligned([y * u - x * v for x, y in points])


def _aligned(coordinates: list[float]) -> list[float]:
    lines, line = {}, -math.inf
    for coordinate in sorted(coordinates):
        line = coordinate if coordinate - line > _IN_LINE else line
        lines[coordinate] = line
    return [lines[coordinate] for coordinate in coordinates]
