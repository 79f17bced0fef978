"""Marks that are unique, and the same in every run."""

from collections.abc import Sequence

import numpy as np
import shapely

from anchorbim.core.anchorage import GridLine
from anchorbim.core.arrays import Floats
from anchorbim.core.spelling import fold

_AT_GRID = 1000.0
"""A plate this near to two grid lines, in mm, stands at their crossing."""


def unique_marks(own: Sequence[str], positions: Floats, guids: Sequence[str], grid: Sequence[GridLine]) -> list[str]:
    """A shared mark gets its grid position, `BP@A/1`, and where that is not enough a number, `BP#2`."""
    marks = list(own)
    shared = [number for numbers in _sharing(marks) for number in numbers]
    for number, crossing in zip(shared, _crossings(positions[shared], grid), strict=True):
        marks[number] += f"@{crossing}" if crossing else ""
    places = np.round(positions[:, ::-1] / 10).tolist()
    taken = set(map(fold, marks))
    for numbers in _sharing(marks):
        count = 0
        for number in sorted(numbers, key=lambda number: (places[number], guids[number])):
            while fold(f"{marks[number]}#{(count := count + 1)}") in taken:
                continue
            marks[number] += f"#{count}"
    return marks


def _sharing(marks: Sequence[str]) -> list[list[int]]:
    """Load tables match marks in any letter case and alphabet, so those that read alike are the same."""
    groups: dict[str, list[int]] = {}
    for number, mark in enumerate(marks):
        groups.setdefault(fold(mark), []).append(number)
    return [numbers for numbers in groups.values() if len(numbers) > 1]


def _crossings(positions: Floats, grid: Sequence[GridLine]) -> list[str]:
    if not grid or not len(positions):
        return [""] * len(positions)
    ends = np.array([(line.start, line.end) for line in grid])
    lines, points = shapely.linestrings(ends), shapely.points(positions[:, :2])
    directions = (ends[:, 1] - ends[:, 0]) / shapely.length(lines)[:, None]
    near: list[list[tuple[float, str, int]]] = [[] for _ in points]
    asked, found = shapely.STRtree(lines).query(points, "dwithin", _AT_GRID)
    for point, line, distance in zip(asked, found, shapely.distance(points[asked], lines[found]), strict=True):
        near[point].append((round(distance), grid[line].label, line))
    return [_crossing(sorted(choices), directions) for choices in near]


def _crossing(near: list[tuple[float, str, int]], directions: Floats) -> str:
    """The nearest line and the nearest across it, letters first."""
    for _, label, line in near[1:]:
        if abs(directions[line] @ directions[near[0][2]]) < 0.9:
            return "/".join(sorted((near[0][1], label), key=lambda text: (text[:1].isdigit(), text)))
    return ""
