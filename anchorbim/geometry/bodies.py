"""Plain bodies from their dimensions, and the plain measures of any body."""

import math
from collections.abc import Iterator
from functools import reduce

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from anchorbim.core.arrays import Flags, Floats
from anchorbim.core.body import Body, Layer
from anchorbim.geometry.plane import NOISE, NOTHING, common, grow

FAR = 1e5
"""The reach of a body that is given by its dimensions."""
CHAMFER = 25.0
"""The largest chamfer that is no edge."""


def box_body(edges: tuple[float, float, float, float], thickness: float) -> Body:
    """A member whose sides lie at x_min, x_max, y_min and y_max; an infinite one is no side."""
    x_min, x_max, y_min, y_max = (min(max(edge, -FAR), FAR) for edge in edges)
    return prism_body(shapely.box(x_min, y_min, x_max, y_max), thickness)


def prism_body(outline: BaseGeometry, thickness: float) -> Body:
    return Body((Layer(0.0, thickness, outline),), FAR)


def inside(layer: Layer, points: Floats) -> Flags:
    return shapely.contains_xy(layer.outline, points)


def thickness_at(body: Body, points: Floats) -> float:
    """The least depth of the body under the points."""
    depth = 0.0
    for layer in body.layers:
        if not inside(layer, points).all():
            break
        depth = layer.bottom
    return depth


def core(body: Body, points: Floats, depth: float) -> Layer:
    """The concrete that is there all the way from the face to the depth, or to the far face under the points."""
    if not body.layers:
        return Layer(0.0, 0.0, NOTHING)
    first, *others = body.layers
    if not others or first.bottom >= depth - NOISE:
        return first
    depth = min(depth, thickness_at(body, points))
    lower = [layer for layer in others if layer.top < depth - NOISE]
    if not lower:
        return first
    return Layer(0.0, lower[-1].bottom, reduce(common, (layer.outline for layer in lower), first.outline))


def edge_distance(body: Body, points: Floats, depth: float) -> float:
    """The least distance from the points to a free side, down to the depth; infinite where none is in reach."""
    return side_distance(core(body, points, depth), points, body.reach)


def side_distance(layer: Layer, points: Floats, reach: float) -> float:
    if box := layer.rectangle:
        xs, ys = points.T.tolist()
        gaps = (min(xs) - box[0], min(ys) - box[1], box[2] - max(xs), box[3] - max(ys))
        real = (gap for gap, side in zip(gaps, box, strict=True) if abs(side) < reach - NOISE)
        return max(0.0, min(real, default=math.inf))
    if not inside(layer, points).all():
        return 0.0
    sides = layer.outline.boundary
    if np.abs(layer.outline.bounds).max() > reach - NOISE:
        sides = shapely.clip_by_rect(sides, NOISE - reach, NOISE - reach, reach - NOISE, reach - NOISE)
    return math.inf if sides.is_empty else sides.distance(shapely.multipoints(points))


def losses(body: Body, below: Layer, region: BaseGeometry) -> Iterator[tuple[float, BaseGeometry]]:
    """Each depth under a layer at which concrete of the region ends, and the part of the region that ends there."""
    for layer in body.layers:
        if layer.top > below.bottom - NOISE and not layer.outline.covers(region):
            lost = region.difference(layer.outline)
            if lost.area > NOISE * lost.length:
                yield layer.top, lost
    yield body.layers[-1].bottom, region


def thinnest(body: Body, below: Layer, region: BaseGeometry) -> float:
    """The least thickness over a region. A side that leans in by less than 45° is no soffit."""
    above = below
    for layer in body.layers:
        if layer.top < below.bottom - NOISE:
            continue
        if not layer.outline.covers(region):
            lean = min(layer.bottom - layer.top, CHAMFER) + 0.5
            lost = common(region, above.outline).difference(grow(layer.outline, lean))
            if lost.area > NOISE * lost.length:
                return layer.top
        above = layer
    return above.bottom
