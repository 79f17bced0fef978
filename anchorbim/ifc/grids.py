"""The building's grid lines."""

from collections.abc import Iterator
from itertools import pairwise

from ifcopenshell import entity_instance as Entity

from anchorbim.core.anchorage import GridLine
from anchorbim.finding.parts import FAULTS
from anchorbim.geometry.shapes import transformed
from anchorbim.ifc.model import Model
from anchorbim.ifc.shapes.reader import ShapeReader


def grid_lines(model: Model, shapes: ShapeReader) -> Iterator[GridLine]:
    """A curved one comes as its chords. One that cannot be read is left out: the grid only names places."""
    for grid in model.file.by_type("IfcGrid"):
        for axis in (axis for axes in (grid.UAxes, grid.VAxes, grid.WAxes) if isinstance(axes, tuple) for axis in axes):
            try:
                yield from _chords(grid, axis, shapes)
            except FAULTS:
                continue


def _chords(grid: Entity, axis: Entity, shapes: ShapeReader) -> list[GridLine]:
    label = (axis.AxisTag or "").strip()
    points = transformed(shapes.curves.points(axis.AxisCurve), shapes.placement(grid))[:, :2].round(1).tolist()
    ends = [(x, y) for x, y in points]
    return [GridLine(label, start, end) for start, end in pairwise(ends) if label and start != end]
