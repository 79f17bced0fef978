"""Small tools for outlines in a plane."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from anchorbim.core.arrays import Floats
from anchorbim.core.body import Box

NOTHING = Polygon()
NOISE = 0.01
"""Lengths that differ by less, in mm, are the same."""


def polygons(shape: BaseGeometry) -> list[Polygon]:
    """Its areas, without the stray lines and points that overlays leave."""
    if isinstance(shape, Polygon):
        return [] if shape.is_empty else [shape]
    return [polygon for part in getattr(shape, "geoms", ()) for polygon in polygons(part)]


def gather(parts: Sequence[Polygon]) -> BaseGeometry:
    """Polygons that do not overlap, as one shape."""
    return parts[0] if len(parts) == 1 else shapely.MultiPolygon(parts) if parts else NOTHING


def common(first: BaseGeometry, second: BaseGeometry) -> BaseGeometry:
    return gather(polygons(first.intersection(second)))


def unite(shapes: Iterable[BaseGeometry]) -> BaseGeometry:
    parts = [shape for shape in shapes if not shape.is_empty]
    return parts[0] if len(parts) == 1 else shapely.union_all(parts) if parts else NOTHING


def grow(shape: BaseGeometry, distance: float) -> BaseGeometry:
    """Moves every side outward, or inward for a negative distance, and keeps the corners sharp."""
    with np.errstate(all="ignore"):  # GEOS tries divisions that it then discards
        return shapely.buffer(shape, distance, join_style="mitre")


def bridged(shapes: Iterable[BaseGeometry], gap: float) -> BaseGeometry:
    """Their union, with every gap up to that width filled."""
    half = gap / 2 + NOISE
    return grow(unite(grow(shape, half) for shape in shapes), -half).simplify(NOISE)


def holding(shape: BaseGeometry, points: Floats) -> BaseGeometry:
    """The pieces of the shape in which any of the points lies."""
    return gather([part for part in polygons(shape) if shapely.intersects_xy(part, points).any()])


def rings(shape: BaseGeometry) -> list[Floats]:
    """The corners of each outline and hole, in the order that has the shape's inside on the left."""
    oriented = polygons(shapely.orient_polygons(shape))
    if not oriented:
        return []
    loops = shapely.get_rings(oriented)
    ends = np.cumsum(shapely.get_num_coordinates(loops)).tolist()
    corners = shapely.get_coordinates(loops)
    return [corners[start : end - 1] for start, end in pairwise([0, *ends])]


def cross(first: Floats, second: Floats) -> Floats:
    return first[..., 0] * second[..., 1] - first[..., 1] * second[..., 0]


def visible(outline: BaseGeometry, point: Floats, window: Polygon) -> BaseGeometry:
    """The part of a convex window that straight lines from the point reach without leaving the outline."""
    clipped = outline.intersection(window)
    part = next((part for part in polygons(clipped) if part.distance(shapely.Point(point)) < NOISE), NOTHING)
    if part.convex_hull.area - part.area < NOISE:
        return part
    corners = rings(part)
    starts = np.concatenate(corners) - point
    ends = np.concatenate([np.roll(ring, -1, axis=0) for ring in corners]) - point
    # Whatever is hidden lies behind a side through which the line of sight comes back in.
    entering = cross(starts, ends) < -NOISE
    if not entering.any():
        return part
    shadows = _shadows(starts[entering], ends[entering], window.length) + point
    lit = part.difference(shapely.union_all(shapely.convex_hull(shapely.multipoints(shadows))))
    return gather([piece for piece in polygons(lit) if piece.area > NOISE * piece.length])


def _shadows(starts: Floats, ends: Floats, length: float) -> Floats:
    """The corners of the shadow that each segment casts from the origin."""
    first, last = _unit(starts), _unit(ends)
    return np.stack([starts, ends, last * length, _unit(first + last) * length, first * length], axis=1)


def _unit(vectors: Floats) -> Floats:
    return vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)


def covered_length(spans: Iterable[tuple[float, float]]) -> float:
    total, reached = 0.0, -math.inf
    for start, end in sorted(spans):
        if end > reached:
            total += end - (start if start > reached else reached)
            reached = end
    return total


def covered_area(boxes: Sequence[Box]) -> float:
    columns, rows = {box[::2] for box in boxes}, {box[1::2] for box in boxes}
    if len(columns) * len(rows) == len(set(boxes)):  # a full grid
        return covered_length(columns) * covered_length(rows)
    area = 0.0
    for left, right in pairwise(sorted({x for column in columns for x in column})):
        area += (right - left) * covered_length([(y0, y1) for x0, y0, x1, y1 in boxes if x0 <= left and right <= x1])
    return area
