"""Placements as 4×4 matrices in mm. Attributes are read by position, which is several times faster than by name."""

import numpy as np
from ifcopenshell import entity_instance as Entity

from anchorbim.core.arrays import Floats
from anchorbim.core.messages import message
from anchorbim.geometry.shapes import IDENTITY, axes_about, unit
from anchorbim.ifc.shapes.kernel import Kernel
from anchorbim.ifc.shapes.limits import FARTHEST, PLACEMENT_NESTING, UnusableShape

Ratios = tuple[float, ...] | None


class Placements:
    def __init__(self, mm: float, kernel: Kernel) -> None:
        self._mm = mm
        self._kernel = kernel
        self._objects: dict[int, tuple[Floats, int]] = {}
        self._axes: dict[int, Floats] = {}
        self._turns: dict[tuple[Ratios, Ratios], Floats] = {}

    def of_object(self, placement: Entity | None) -> Floats:
        """An IfcObjectPlacement, in the model's axes."""
        chain: list[tuple[int, Floats]] = []
        matrix, depth = IDENTITY, 0
        while placement is not None and len(chain) <= PLACEMENT_NESTING:
            number = placement.id()
            if number in self._objects:
                matrix, depth = self._objects[number]
                break
            if placement.is_a() != "IfcLocalPlacement":
                matrix = (
                    self._of_grid(placement) if placement.is_a("IfcGridPlacement") else self._kernel.matrix(placement)
                )
                break
            chain.append((number, self.of_axes(placement[1])))
            placement = placement[0]
        if depth + len(chain) > PLACEMENT_NESTING:
            raise UnusableShape(message("placement_nested_too_deep", limit=PLACEMENT_NESTING))
        for number, relative in reversed(chain):
            matrix, depth = product(matrix, relative), depth + 1
            self._objects[number] = matrix, depth
        return matrix

    def of_axes(self, axes: Entity | None) -> Floats:
        """An IfcAxis2Placement2D or 3D."""
        if axes is None:
            return IDENTITY
        number = axes.id()
        matrix = self._axes.get(number)
        if matrix is None:
            location, second = axes[0][0], axes[1]
            z, x = (second, axes[2]) if axes.is_a() == "IfcAxis2Placement3D" else (None, second)
            matrix = self._turn(_ratios(z), _ratios(x))
            if any(location):
                matrix = matrix.copy()
                matrix[: len(location), 3] = self._in_mm(location)
            self._axes[number] = matrix
        return matrix

    def of_operator(self, operator: Entity) -> Floats:
        """An IfcCartesianTransformationOperator, which may also mirror and scale."""
        number = operator.id()
        if number not in self._axes:
            x, y, origin, scale, *rest = operator
            is_3d = operator.is_a("IfcCartesianTransformationOperator3D")
            z = rest.pop(0) if is_3d else None
            scales = [1.0 if scale is None else scale] * 3
            scales[1 : 1 + len(rest)] = [scales[0] if other is None else other for other in rest]
            matrix = self._turn(_ratios(z), _ratios(x))
            side = _vector(y[0]) @ matrix[:3, 1] if y is not None else matrix[1, 1] if is_3d else 1
            if side < -1e-9:
                scales[1] = -scales[1]
            if any(origin[0]) or scales != [1, 1, 1]:
                matrix = matrix * (*scales, 1)
                matrix[: len(origin[0]), 3] = self._in_mm(origin[0])
            self._axes[number] = matrix
        return self._axes[number]

    def _in_mm(self, point: tuple[float, ...]) -> list[float]:
        values = [self._mm * value for value in point]
        if not sum(map(abs, values)) < FARTHEST:
            raise UnusableShape(message("shape_is_broken"))
        return values

    def _turn(self, z: Ratios, x: Ratios) -> Floats:
        matrix = self._turns.get((z, x))
        if matrix is None:
            up = unit(_vector(z or (0, 0, 1)))
            toward = unit(_vector(x or (1, 0, 0)))
            if abs(toward @ up) > 1 - 1e-12:
                toward = _vector((0, 1, 0) if abs(up[0]) > 0.5 else (1, 0, 0))
            matrix = np.eye(4)
            matrix[:3, :3] = axes_about(up, toward).T
            matrix = self._turns[z, x] = IDENTITY if (matrix == IDENTITY).all() else matrix
        return matrix

    def _of_grid(self, placement: Entity) -> Floats:
        """At the crossing of two straight grid lines."""
        crossing = placement.PlacementLocation
        first = crossing.IntersectingAxes[0]
        grid = (first.PartOfU or first.PartOfV or first.PartOfW)[0]
        if not grid.ObjectPlacement.is_a("IfcLocalPlacement"):
            raise UnusableShape(message("shape_is_broken"))
        origin, toward = self._crossing(crossing), placement.PlacementRefDirection
        if toward is not None:
            toward = toward[0] if toward.is_a("IfcDirection") else tuple(self._crossing(toward) - origin)
        matrix = self._turn(None, toward).copy()
        matrix[:3, 3] = origin
        return self.of_object(grid.ObjectPlacement) @ matrix

    def _crossing(self, crossing: Entity) -> Floats:
        offsets = _vector(crossing.OffsetDistances) * self._mm
        normals, distances = [], []
        for axis, offset in zip(crossing.IntersectingAxes, offsets, strict=False):
            start, end = self._kernel.path(axis.AxisCurve)[:: 1 if axis.SameSense else -1, :2]
            x, y = unit(end - start)
            normals.append((-y, x))
            distances.append(start @ normals[-1] + offset)
        return np.array([*np.linalg.solve(normals, distances), offsets[2]])


def product(outer: Floats, inner: Floats) -> Floats:
    if inner is IDENTITY:
        return outer
    return inner if outer is IDENTITY else outer.dot(inner)


def is_rigid(matrix: Floats) -> bool:
    return matrix is IDENTITY or bool(np.abs(matrix[:3, :3].T @ matrix[:3, :3] - IDENTITY[:3, :3]).max() < 1e-9)


def _ratios(direction: Entity | None) -> Ratios:
    return None if direction is None else direction[0]


def _vector(values: tuple[float, ...]) -> Floats:
    return np.array((*values, 0.0)[:3], dtype=float)
