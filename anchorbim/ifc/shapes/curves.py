"""Curves as chains of points in mm."""

import math
from functools import cached_property
from itertools import pairwise

import numpy as np
from ifcopenshell import entity_instance as Entity
from ifcopenshell.util.unit import calculate_unit_scale

from anchorbim.core.arrays import Floats
from anchorbim.core.messages import message
from anchorbim.geometry.shapes import arc_steps, transformed, unit
from anchorbim.ifc.model import Model
from anchorbim.ifc.shapes.kernel import Kernel
from anchorbim.ifc.shapes.limits import UnusableShape
from anchorbim.ifc.shapes.placements import Placements

_SAME_POINT = 1e-4
_CURVE_NESTING = 4


class Curves:
    def __init__(self, model: Model, placements: Placements, kernel: Kernel) -> None:
        self._model = model
        self._placements = placements
        self._kernel = kernel

    def points(self, curve: Entity) -> Floats:
        """In three dimensions, with no point twice in a row."""
        points = self._read(curve, 0)
        steps = np.abs(points[1:] - points[:-1]).max(axis=1) > _SAME_POINT
        return points if steps.all() else points[np.append(True, steps)]

    def _read(self, curve: Entity, depth: int) -> Floats:
        kind = curve.is_a()
        if kind == "IfcPolyline":
            return self._in_mm([point[0] for point in curve[0]])
        if kind == "IfcIndexedPolyCurve":
            return self._indexed(curve)
        if kind == "IfcCircle":
            return self._arc(curve, 0, 2 * math.pi)
        if kind == "IfcCompositeCurve":
            return self._composite(curve, depth)
        if kind == "IfcTrimmedCurve" and curve.BasisCurve.is_a() in ("IfcLine", "IfcCircle"):
            return self._trimmed(curve)
        return self._kernel.path(curve)

    def _in_mm(self, coordinates: list[tuple[float, ...]]) -> Floats:
        return np.array([(*point, 0.0)[:3] for point in coordinates], dtype=float) * self._model.mm

    def _indexed(self, curve: Entity) -> Floats:
        points, segments = self._in_mm(curve[0][0]), curve[1]
        if not segments:
            return points
        stretches = [(points[np.array(segment[0]) - 1], segment.is_a() == "IfcArcIndex") for segment in segments]
        return np.vstack([_arc_through(*stretch) if is_arc else stretch for stretch, is_arc in stretches])

    def _composite(self, curve: Entity, depth: int) -> Floats:
        """Exporters often state a segment's sense wrongly, so each is turned to meet the one before it."""
        if depth > _CURVE_NESTING:
            raise UnusableShape(message("shape_nested_too_deep", limit=_CURVE_NESTING))
        if not all(segment.is_a("IfcCompositeCurveSegment") for segment in curve[0]):
            return self._kernel.path(curve)
        chain = [self._read(segment[2], depth + 1)[:: 1 if segment[1] else -1] for segment in curve[0]]
        if len(chain) > 1 and _gap(chain[0][0], chain[1]) < _gap(chain[0][-1], chain[1]) - 0.01:
            chain[0] = chain[0][::-1]
        for index in range(1, len(chain)):
            if math.dist(chain[index - 1][-1], chain[index][-1]) < math.dist(chain[index - 1][-1], chain[index][0]):
                chain[index] = chain[index][::-1]
        return np.vstack([chain[0], *(_after(before[-1], points) for before, points in pairwise(chain))])

    def _trimmed(self, curve: Entity) -> Floats:
        basis, first, second, forward, master = curve
        trims = [_chosen(trim, by_point=master != "PARAMETER") for trim in (first, second)]
        if basis.is_a("IfcLine"):
            origin, direction = self._in_mm([basis.Pnt[0], basis.Dir.Orientation[0]])
            step = unit(direction) * basis.Dir.Magnitude * self._model.mm
            return np.array([self._in_mm([trim[0]])[0] if trim.id() else origin + step * trim[0] for trim in trims])
        start, end = (self._angle(basis, trim) for trim in trims)
        sweep = (end - start if forward else start - end) % (2 * math.pi)
        sweep = sweep if sweep > 1e-9 else 2 * math.pi
        return self._arc(basis, start, sweep if forward else -sweep)

    def _angle(self, circle: Entity, trim: Entity) -> float:
        if not trim.id():
            return trim[0] * self._radians
        matrix = self._placements.of_axes(circle.Position)
        x, y, _ = (self._in_mm([trim[0]])[0] - matrix[:3, 3]) @ matrix[:3, :3]
        return math.atan2(y, x)

    def _arc(self, circle: Entity, start: float, sweep: float) -> Floats:
        radius = circle.Radius * self._model.mm
        angles = start + np.linspace(0, sweep, arc_steps(radius, sweep) + 1)
        points = radius * np.column_stack([np.cos(angles), np.sin(angles), np.zeros_like(angles)])
        return transformed(points, self._placements.of_axes(circle.Position))

    @cached_property
    def _radians(self) -> float:
        return calculate_unit_scale(self._model.file, "PLANEANGLEUNIT")


def _chosen(trim: tuple[Entity, ...], by_point: bool) -> Entity:
    """A point is an entity, with a number; a parameter has none."""
    return next((choice for choice in trim if bool(choice.id()) == by_point), trim[0])


def _gap(point: Floats, stretch: Floats) -> float:
    return min(math.dist(point, stretch[0]), math.dist(point, stretch[-1]))


def _after(point: Floats, stretch: Floats) -> Floats:
    """Without a first point that repeats `point` but for rounding."""
    return stretch[1:] if math.dist(point, stretch[0]) < 0.1 else stretch


def _arc_through(start: Floats, middle: Floats, end: Floats) -> Floats:
    a, b = middle - start, end - start
    normal = np.cross(a, b)
    if normal @ normal <= 1e-12 * (a @ a) * (b @ b):
        return np.array([start, end])
    to_centre = np.cross((a @ a) * b - (b @ b) * a, normal) / (2 * normal @ normal)
    x, y = -to_centre, np.cross(unit(normal), -to_centre)
    sweep = math.atan2((b - to_centre) @ y, (b - to_centre) @ x) % (2 * math.pi)
    angles = np.linspace(0, sweep, arc_steps(float(np.linalg.norm(x)), sweep) + 1)[:, None]
    return start + to_centre + np.cos(angles) * x + np.sin(angles) * y
