"""A connection's plate, anchors and failure bodies in 3D, in its local axes."""

from collections.abc import Iterator
from functools import lru_cache

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from anchorbim.core.anchorage import Anchorage, Head
from anchorbim.core.arrays import Floats
from anchorbim.core.result import Working
from anchorbim.exports.viewer.solids import Cornered, Solids, matrix_of, mesh_of, stored
from anchorbim.geometry.plane import polygons, rings
from anchorbim.geometry.solids import Prism
from anchorbim.report.drawings import Scene

_SPREAD = 1.5
_ON_THE_OUTLINE = 0.01
_SIDES = {"round": 16, "hexagon": 6, "square": 4}


def add_plate(solids: Solids, anchorage: Anchorage, style: str) -> None:
    plate = anchorage.plate
    solids.add(style, _plate(plate.outline, anchorage.stand_off, plate.thickness), matrix_of(anchorage.frame))


def add_anchors(solids: Solids, scene: Scene) -> None:
    anchorage = scene.anchorage
    top = anchorage.stand_off + anchorage.plate.thickness
    rod = _rod(scene.diameter, scene.depth, top, anchorage.rod.welded, anchorage.rod.head)
    for anchor in anchorage.anchors:
        solids.add("anchor", rod, matrix_of(anchorage.frame, anchor.x, anchor.y))


def add_failure_bodies(solids: Solids, scene: Scene) -> None:
    matrix = matrix_of(scene.anchorage.frame)
    for style, parts in (("cone", cones(scene.cone, scene.anchorage.points)), ("wedge", wedges(scene.wedge))):
        for triangles in parts:
            solids.add(style, stored(mesh_of(triangles)), matrix)


def cones(working: Working | None, anchors: Floats) -> Iterator[Floats]:
    """Under each piece of the projected area, the code's pyramid: flat between the anchors, then rising."""
    if working is None or not (depth := working.depth):
        return
    for area in polygons(working.plan_area):
        inside = anchors[shapely.intersects_xy(area, anchors)]
        if not len(inside):
            continue
        low, high = inside.min(axis=0), inside.max(axis=0)
        spread = max(_SPREAD * depth, *(low - area.bounds[:2]), *(area.bounds[2:] - high))
        inner = shapely.get_coordinates(shapely.box(*low - 0.5, *high + 0.5))
        outer = shapely.get_coordinates(shapely.box(*low - spread - 0.5, *high + spread + 0.5))
        slopes = [Polygon([inner[k], inner[k + 1], outer[k + 1], outer[k]]) for k in range(4)]
        triangles = _facets(area, [Polygon(inner), *slopes])
        beyond = np.maximum(low - triangles[..., :2], triangles[..., :2] - high).max(axis=-1)
        triangles[..., 2] *= depth * np.clip(1 - beyond / spread, 0, 1)
        yield triangles


def wedges(working: Working | None) -> Iterator[Floats]:
    """The code's half pyramid: from the anchors at the face down to the side, or to the far face if that is nearer."""
    if working is None or not working.toward or not (depth := working.depth):
        return
    (x, y), normal = working.toward, np.array(working.toward)
    for area in polygons(working.plan_area):
        apex = (shapely.get_coordinates(area) @ normal).min()
        middle, far = (apex + depth / _SPREAD) * normal, 2 * np.abs(area.bounds).max() + depth
        along = far * np.array([-y, x])
        halves = [
            Polygon([middle - along, middle + along, middle + along + away, middle - along + away])
            for away in (2 * far * normal, -2 * far * normal)
        ]
        triangles = _facets(area, halves)
        triangles[..., 2] *= np.minimum(_SPREAD * (triangles[..., :2] @ normal - apex), depth)
        yield triangles


def _facets(area: Polygon, regions: list[BaseGeometry]) -> Floats:
    """The floor and sides of a pit of unit depth under the area, with no triangle across two regions."""
    pieces = [piece for common in shapely.intersection(area, regions) for piece in polygons(common)]
    floor = shapely.get_coordinates(shapely.constrained_delaunay_triangles(pieces)).reshape(-1, 4, 2)[:, :3]
    corners = [ring for piece in pieces for ring in rings(piece)]
    starts, ends = np.vstack(corners), np.vstack([np.roll(ring, -1, axis=0) for ring in corners])
    outermost = shapely.distance(area.boundary, shapely.points((starts + ends) / 2)) < _ON_THE_OUTLINE
    starts, ends = starts[outermost], ends[outermost]
    groups = (
        (floor, (-1, -1, -1)),
        (np.stack([starts, ends, ends], axis=1), (0, 0, -1)),
        (np.stack([starts, ends, starts], axis=1), (0, -1, -1)),
    )
    return np.concatenate([np.dstack([plan, np.broadcast_to(z, plan.shape[:2])]) for plan, z in groups])


@lru_cache(256)
def _plate(outline: Polygon, bottom: float, thickness: float) -> Cornered:
    return stored(_upright(outline.simplify(1.0), bottom, bottom + thickness))


@lru_cache(256)
def _rod(d: float, depth: float, top: float, welded: bool, head: Head | None) -> Cornered:
    """The nut is a sign, as in the section."""
    parts = [_upright(_regular(16, d / 2), -depth, top + (1.0 if welded else 1.4 * d))]
    if not welded:
        parts.append(_upright(_regular(6, 0.8 * d), top, top + 0.85 * d))
    if head:
        outline = _regular(_SIDES[head.shape], head.size / 2)
        parts.append(_upright(outline, -head.depth - max(head.thickness, 1.0), -head.depth))
    return stored(*parts)


def _regular(sides: int, to_a_side: float) -> Polygon:
    angles = np.linspace(0, 2 * np.pi, sides, endpoint=False) + np.pi / sides
    return Polygon(to_a_side / np.cos(np.pi / sides) * np.column_stack([np.cos(angles), np.sin(angles)]))


def _upright(profile: Polygon, bottom: float, top: float) -> Prism:
    return Prism(profile, np.array([0.0, 0.0, bottom]), np.diag([1.0, 1.0, top - bottom]))
