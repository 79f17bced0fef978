"""Plain bodies from their dimensions, and the plain measures of any body."""

import math
from collections.abc import Iterator
from functools import lru_cache, reduce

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
    return _common(body, 1 + sum(layer.top < depth - NOISE for layer in others))


@lru_cache(maxsize=256)
def _common(body: Body, count: int) -> Layer:
    """What the first layers have in common. Every set of tensioned anchors asks again."""
    layers = body.layers[:count]
    if count == 1:
        return layers[0]
    return Layer(0.0, layers[-1].bottom, reduce(common, (layer.outline for layer in layers)).simplify(NOISE))


def edge_distance(body: Body, points: Floats, depth: float) -> float:
    """The least distance from the points to a free side, down to the depth; infinite where none is in reach."""
    return side_distance(core(body, points, depth), points, body.reach)


def side_distance(layer: Layer, points: Floats, reach: float) -> float:
    if box := layer.rectangle:
        xs, ys = points.T.tolist()
        gaps = (min(xs) - box[0], min(ys) - box[1], box[2] - max(xs), box[3] - max(ys))
        real = [gap for gap, side in zip(gaps, box, strict=True) if abs(side) < reach - NOISE]
        return max(0.0, min(real, default=math.inf))
    if not inside(layer, points).all():
        return 0.0
    sides = _free_sides(layer, reach)
    return math.inf if sides.is_empty else sides.distance(shapely.multipoints(points))


@lru_cache(maxsize=256)
def _free_sides(layer: Layer, reach: float) -> BaseGeometry:
    return shapely.clip_by_rect(layer.outline.boundary, NOISE - reach, NOISE - reach, reach - NOISE, reach - NOISE)


def _clear_of_sides(region: BaseGeometry) -> BaseGeometry:
    """So that rounding along a side which it shares with a layer does not count."""
    return grow(region, -2 * NOISE)


def _covers(layer: Layer, region: BaseGeometry) -> bool:
    shapely.prepare(layer.outline)
    return layer.outline.covers(region)


def losses(body: Body, below: Layer, region: BaseGeometry, slack: float) -> Iterator[tuple[float, BaseGeometry]]:
    """Each depth under a layer at which the region's concrete ends by more than the slack, and the part that ends."""
    region = _clear_of_sides(region)
    for layer in body.layers:
        if layer.top > below.bottom - NOISE and not _covers(layer, region):
            lost = region.difference(grow(layer.outline, slack))
            if lost.area > NOISE * lost.length:
                yield layer.top, region.difference(layer.outline)


def thinnest(body: Body, below: Layer, region: BaseGeometry) -> float:
    """The least thickness over a region. A side that leans in by less than 45° is no soffit."""
    region, above = _clear_of_sides(region), below
    for layer in body.layers:
        if layer.top < below.bottom - NOISE:
            continue
        if not _covers(layer, region):
            lean = min(layer.bottom - layer.top, CHAMFER) + 0.5
            lost = common(region, above.outline).difference(grow(layer.outline, lean))
            if lost.area > NOISE * lost.length:
                return layer.top
        above = layer
    return above.bottom
