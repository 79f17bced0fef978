"""A solid seen along one direction: coordinates across it, and depth. Every group that looks that way shares it."""

from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from anchorbim.core.arrays import Floats
from anchorbim.geometry.boxes import BoxIndex, bounds
from anchorbim.geometry.contours import cut
from anchorbim.geometry.plane import NOISE, cross, gather, polygons
from anchorbim.geometry.shells import Shell

Span = tuple[float, float]
"""From one depth to a greater one."""

NO_TRIANGLES = np.empty((0, 3, 3))
_SQUARE = 0.2
"""A face that departs by less, in mm, from square or parallel to the direction has no slope."""
_OFF_EDGES = np.array([1.7e-4, 0.6e-4])
"""Moves a ray off the edges that triangles share."""
_SECTIONS_KEPT = 64
_FEW_HOLES = 16


class _Area:
    """A section from which a window takes only the holes that it sees."""

    def __init__(self, shape: BaseGeometry) -> None:
        self.shape = shape

    @cached_property
    def _pieces(self) -> list[tuple[shapely.LinearRing, shapely.STRtree]] | None:
        parts = polygons(self.shape)
        if sum(len(part.interiors) for part in parts) <= _FEW_HOLES:
            return None
        return [(part.exterior, shapely.STRtree(shapely.get_rings(part)[1:])) for part in parts]

    def near(self, window: Floats) -> BaseGeometry:
        if self._pieces is None:
            return self.shape
        box = shapely.box(*window.ravel())
        pieces = [(outer, holes) for outer, holes in self._pieces if outer.envelope.intersects(box)]
        return gather([Polygon(outer, list(holes.geometries[holes.query(box)])) for outer, holes in pieces])


class UprightView:
    """A prism seen along its extrusion."""

    def __init__(self, outline: BaseGeometry, top: float, bottom: float) -> None:
        self._area = _Area(outline)
        self._span = (top, bottom)

    def spans(self, points: Floats) -> list[Sequence[Span]]:
        shapely.prepare(self._area.shape)
        return [(self._span,) if hit else () for hit in shapely.intersects_xy(self._area.shape, points).tolist()]

    def levels(self, window: Floats) -> Sequence[float]:
        return self._span

    def slopes(self, window: Floats) -> Floats:
        return NO_TRIANGLES

    def section(self, depth: float, window: Floats) -> BaseGeometry | None:
        return self._area.near(window) if self._span[0] < depth < self._span[1] else None


class MeshView:
    def __init__(self, shell: Shell, matrix: Floats) -> None:
        self._triangles = triangles = shell.triangles @ matrix
        self._closed = shell.closed
        low, high = triangles.min(axis=1), triangles.max(axis=1)
        self._index = BoxIndex(np.stack([low[:, :2], high[:, :2]], axis=1))
        self._levels = np.unique(triangles[:, :, 2])
        rise = high[:, 2] - low[:, 2]
        across, along = tilt(triangles)
        self._sloping = (rise > _SQUARE) & (rise * along > _SQUARE * across)
        self._slope_depths = np.column_stack([low[self._sloping, 2], high[self._sloping, 2]])
        self._sections: dict[float, _Area] = {}

    def spans(self, points: Floats) -> list[Sequence[Span]]:
        """The depths between which the ray through each point is inside."""
        points = points + _OFF_EDGES
        triangles = self._triangles[self._index.meeting(bounds(points))]
        corners = triangles[None, :, :, :2] - points[:, None, None]
        weights = cross(corners[:, :, [1, 2, 0]], corners[:, :, [2, 0, 1]])
        ray, face = np.nonzero((weights > 0).all(axis=2) | (weights < 0).all(axis=2))
        depths = (weights[ray, face] * triangles[face, :, 2]).sum(axis=1) / weights[ray, face].sum(axis=1)
        hits: list[list[float]] = [[] for _ in points]
        for depth, number in sorted(zip(depths.tolist(), ray.tolist(), strict=True)):
            hits[number].append(depth)
        return [self._between(found, point) for found, point in zip(hits, points, strict=True)]

    def _between(self, hits: list[float], point: Floats) -> list[Span]:
        if self._closed and len(hits) % 2 == 0:
            return list(zip(hits[::2], hits[1::2], strict=True))
        # The ray may have passed through a missing triangle, so the sections decide.
        levels = np.unique(np.round([*hits, *self._levels], 3)).tolist()
        spans = pairwise(levels)
        return [span for span in spans if shapely.intersects_xy(self._area(sum(span) / 2).shape, *point)]

    def levels(self, window: Floats) -> Sequence[float]:
        """The depths at which the section may start to change in another way."""
        seen = self._triangles[self._index.meeting(window), :, 2]
        return [self._levels[0], *np.unique(seen).tolist(), self._levels[-1]]

    def slopes(self, window: Floats) -> Floats:
        """The triangles that are neither square nor parallel to the direction."""
        if not len(self._slope_depths):
            return NO_TRIANGLES
        seen = self._index.meeting(window)
        return self._triangles[seen[self._sloping[seen]]]

    def section(self, depth: float, window: Floats) -> BaseGeometry | None:
        return self._area(depth).near(window) if self._levels[0] < depth < self._levels[-1] else None

    def _area(self, depth: float) -> _Area:
        after = int(np.searchsorted(self._levels, depth))
        changing = ((self._slope_depths[:, 0] < depth) & (depth < self._slope_depths[:, 1])).any()
        if not changing and 0 < after < len(self._levels) and self._levels[after] - self._levels[after - 1] > NOISE:
            depth = float(self._levels[after - 1 : after + 1].mean())
        depth = round(depth, 5)
        if depth not in self._sections:
            if len(self._sections) >= _SECTIONS_KEPT:
                del self._sections[next(iter(self._sections))]
            self._sections[depth] = _Area(cut(self._triangles, depth))
        return self._sections[depth]


def tilt(triangles: Floats) -> tuple[Floats, Floats]:
    """The size of each triangle's normal across the direction, and along it."""
    first, second = triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]
    normals = first[:, [1, 2, 0]] * second[:, [2, 0, 1]] - first[:, [2, 0, 1]] * second[:, [1, 2, 0]]
    return np.hypot(normals[:, 0], normals[:, 1]), np.abs(normals[:, 2])


View = UprightView | MeshView
