"""A steel part seen along one direction, as a stack of layers of constant section.

One idea serves plates, angles, nuts, heads and rods, whether they are extrusions or meshes, apart or fused.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Literal

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from anchorbim.core.arrays import Floats
from anchorbim.geometry.facets import face_normals
from anchorbim.geometry.plane import NOTHING, polygons, unite
from anchorbim.geometry.shapes import Shape, axes_about, corners, solids_of, unit
from anchorbim.geometry.sights import Seen, Sight, shapes_of
from anchorbim.geometry.solids import Mesh, Prism, Solid

Direction = tuple[float, float, float]

_Z: Direction = (0.0, 0.0, 1.0)
_THINNEST_LAYER = 0.3
_MOST_LAYERS = 80
_EVERYWHERE = 1e12
_NEARLY_SQUARE = math.cos(math.radians(3))
_ROUND, _HEXAGON = 0.93, 0.88
"""The least 4π·area/perimeter²: an octagon has 0.95, a hexagon 0.91 and a square 0.79."""


class Patch:
    """One connected area of a layer."""

    def __init__(self, polygon: Polygon) -> None:
        self.polygon = polygon
        self.shell = Polygon(polygon.exterior) if shapely.get_num_interior_rings(polygon) else polygon
        self.area: float = self.shell.area
        self.x, self.y = shapely.get_coordinates(self.shell.centroid)[0].tolist()
        roundness = 4 * math.pi * self.area / self.shell.length**2
        self.form: Literal["round", "hexagon", "other"] = (
            "round" if roundness > _ROUND else "hexagon" if roundness > _HEXAGON else "other"
        )

    @cached_property
    def diameter(self) -> float:
        """Across the corners: exporters put a circle's vertices on it."""
        return 2 * float(np.hypot(*(shapely.get_coordinates(self.shell) - (self.x, self.y)).T).max())

    @cached_property
    def bore(self) -> float:
        return 0.0 if self.shell is self.polygon else self.diameter * math.sqrt(1 - self.polygon.area / self.area)

    def offset(self, x: float, y: float) -> float:
        return math.hypot(x - self.x, y - self.y)


@dataclass(frozen=True, slots=True, eq=False)
class Layer:
    index: int
    bottom: float
    top: float

    @property
    def thickness(self) -> float:
        return self.top - self.bottom


class Stack:
    def __init__(self, shape: Shape, direction: Direction) -> None:
        self.axes = axes_about(unit(np.array(direction)))
        """Its rows are the stack's x, y and z in the shape's coordinates."""
        self.rows: list[list[float]] = self.axes.tolist()
        self._shape = shape
        self._profile = upright_profile(shape) if direction == _Z else None
        levels = _levels(shape, self.axes[2]) if self._profile is None else [shape.box[2], shape.box[5]]
        spans = [(low, high) for low, high in pairwise(levels) if high - low >= _THINNEST_LAYER]
        self.layers = [Layer(index, low, high) for index, (low, high) in enumerate(spans)]
        self.bottom, self.top = levels[0], levels[-1]
        self._patches: dict[int, list[Patch]] = {}

    def patches(self, layer: Layer) -> list[Patch]:
        if layer.index not in self._patches:
            area = self.section((layer.bottom + layer.top) / 2)
            self._patches[layer.index] = [Patch(part) for part in polygons(area) if part.area > 1]
        return self._patches[layer.index]

    def section(self, level: float) -> BaseGeometry:
        if not self.bottom < level < self.top:
            return NOTHING
        if self._profile is not None:
            return self._profile
        area = unite(solid.section(level, _EVERYWHERE) for solid in self._solids)
        cuts = unite(cut.section(level, _EVERYWHERE) for cut in self._cuts)
        return area if cuts.is_empty else area.difference(cuts)

    @cached_property
    def _solids(self) -> list[Seen]:
        return self._seen(solids_of(self._shape))

    @cached_property
    def _cuts(self) -> list[Seen]:
        return self._seen(self._shape.cuts)

    def _seen(self, solids: Sequence[Solid]) -> list[Seen]:
        sight = Sight(np.zeros(3), self.axes.T)
        return [solid.seen(sight) for solid in shapes_of(solids)]


class Stacks:
    """Each shape is stacked once for each direction, however many copies of it there are."""

    def __init__(self) -> None:
        self._stacks: dict[tuple[Shape, Direction], Stack] = {}
        self._squared: dict[tuple[Shape, Direction], Stack | None] = {}

    def along(self, shape: Shape, direction: Sequence[float]) -> Stack:
        key = shape, _either_way(direction)
        if key not in self._stacks:
            self._stacks[key] = Stack(*key)
        return self._stacks[key]

    def square_to(self, shape: Shape, direction: Sequence[float]) -> Stack | None:
        """Along the normal of the shape's faces that lie across the direction; None where it has no such face."""
        if abs(direction[2]) > _NEARLY_SQUARE and isinstance(shape.solid, Prism) and not shape.solid.basis[:2, 2].any():
            return self.along(shape, _Z)
        key = shape, _either_way(direction)
        if key not in self._squared:
            normals, areas = _flat_faces(shape)
            areas[np.abs(normals @ direction) < _NEARLY_SQUARE] = 0
            self._squared[key] = self.along(shape, normals[areas.argmax()].tolist()) if areas.any() else None
        return self._squared[key]


def upright_profile(shape: Shape) -> Polygon | None:
    """That of an uncut prism which stands, as drawn, on the shape's xy plane."""
    solid = shape.solid
    if not isinstance(solid, Prism) or shape.cuts:
        return None
    x, y, z = solid.basis.tolist()
    is_upright = x == [1, 0, 0] and y == [0, 1, 0] and z[:2] == [0, 0] and solid.origin.tolist() == [0, 0, 0]
    return solid.profile if is_upright else None


def _flat_faces(shape: Shape) -> tuple[Floats, Floats]:
    """Their unit normals and areas."""
    solid = solids_of(shape)[0]
    if isinstance(solid, Mesh):
        normals = face_normals(solid) / 2
    else:
        sides = np.diff(shapely.get_coordinates(solid.profile.exterior), axis=0) @ solid.basis[:2]
        normals = np.vstack([np.cross(sides, solid.basis[2]), 2 * solid.profile.area * np.cross(*solid.basis[:2])])
    areas = np.linalg.norm(normals, axis=1)
    return normals[areas > 1e-6] / areas[areas > 1e-6, None], areas[areas > 1e-6]


def faces_of(shape: Shape) -> list[tuple[Direction, float]]:
    """The chief directions in which its faces look, with their areas, largest first."""
    normals, areas = _flat_faces(shape)
    found: list[tuple[Direction, float]] = []
    while len(areas) and len(found) < 6:
        normal = normals[areas.argmax()]
        same = np.abs(normals @ normal) > 1 - 1e-5
        found.append((_either_way(normal.tolist()), float(areas[same].sum())))
        normals, areas = normals[~same], areas[~same]
    return sorted(found, key=lambda face: -face[1])


def _either_way(direction: Sequence[float]) -> Direction:
    x, y, z = direction
    sign = 1 if x * 0.31 + y * 0.53 + z * 0.79 > 0 else -1
    return round(sign * x, 10) + 0.0, round(sign * y, 10) + 0.0, round(sign * z, 10) + 0.0


def _levels(shape: Shape, direction: Floats) -> list[float]:
    """The heights at which the section may change. Those of a finely meshed thread or bend are thinned out."""
    heights: Floats = np.concatenate([corners(solid) @ direction for solid in solids_of(shape)])
    low, high = heights.min(), heights.max()
    heights = np.concatenate([heights, *(corners(cut) @ direction for cut in shape.cuts)])
    heights = np.unique(np.round(heights.clip(low, high), 5))
    gaps = np.diff(heights)
    wide = np.flatnonzero(gaps > _THINNEST_LAYER / 3)
    if len(wide) > _MOST_LAYERS or gaps[wide].sum() < 0.9 * (high - low):
        widest = wide[np.argsort(-gaps[wide], kind="stable")[: _MOST_LAYERS // 4]]
        even = np.linspace(low, high, _MOST_LAYERS // 2)
        spare = ~((even[:, None] > heights[widest]) & (even[:, None] < heights[widest + 1])).any(axis=1)
        return np.unique(np.concatenate([even[spare], heights[widest], heights[widest + 1]])).tolist()
    return heights.tolist()
