"""The pattern of a group's anchors: rows and spacings."""

import math
from collections.abc import Iterable, Sequence
from itertools import combinations, pairwise

Point = Sequence[float]

_IN_LINE = 3.0
"""In mm: anchors nearer than this to one line are a row."""


def grid_of(points: Sequence[Point]) -> tuple[int, int] | None:
    """Anchors in a row and rows, the larger first, where they fill a rectangular grid or its perimeter."""
    for direction in _directions(points):
        along, across = (len(lines) for lines in _lines(points, direction))
        if len(points) in (along * across, along * across - max(along - 2, 0) * max(across - 2, 0)):
            return max(along, across), min(along, across)
    return None


def least_spacing(points: Sequence[Point]) -> float:
    return min((math.dist(a, b) for a, b in combinations(points, 2)), default=math.inf)


def mean_spacing(points: Sequence[Point]) -> float:
    """The mean of the spacings in the two directions; for anchors that lie askew, of the distances to the nearest."""
    if len(points) < 2:
        return 0.0
    gaps = [(lines[-1] - lines[0]) / (len(lines) - 1) for lines in _lines(points, (1, 0)) if len(lines) > 1]
    return max(sum(gaps) / max(len(gaps), 1), sum(_to_nearest(points)) / len(points))


def largest_spacing(points: Sequence[Point]) -> float:
    if len(points) < 2:
        return 0.0
    gaps = (b - a for lines in _lines(points, (1, 0)) for a, b in pairwise(lines))
    return max([*gaps, *_to_nearest(points)])


def _to_nearest(points: Sequence[Point]) -> list[float]:
    return [min(math.dist(a, b) for j, b in enumerate(points) if j != i) for i, a in enumerate(points)]


def _directions(points: Sequence[Point]) -> Iterable[Point]:
    """The plate's x, then the line through the two closest anchors, for a grid that is turned on its plate."""
    yield 1.0, 0.0
    a, b = min(combinations(points, 2), key=lambda pair: math.dist(*pair))
    if length := math.dist(a, b):
        yield (b[0] - a[0]) / length, (b[1] - a[1]) / length


def _lines(points: Sequence[Point], direction: Point) -> tuple[list[float], list[float]]:
    u, v = direction
    return _distinct(x * u + y * v for x, y in points), _distinct(y * u - x * v for x, y in points)


def _distinct(coordinates: Iterable[float]) -> list[float]:
    ordered = sorted(coordinates)
    return ordered[:1] + [b for a, b in pairwise(ordered) if b - a > _IN_LINE]
