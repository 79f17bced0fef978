"""The projected area of a failure body in tension: cone, bond or splitting."""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import TypeAlias

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from anchorbim.core.arrays import Floats
from anchorbim.core.body import Body, Box, Layer
from anchorbim.geometry.bodies import core, inside, side_distance, thinnest
from anchorbim.geometry.plane import NOISE, common, covered_area, unite, visible

Plan: TypeAlias = BaseGeometry | tuple[Box, ...]
"""Rectangles stand for their union, which only a drawing needs."""


@dataclass(frozen=True, slots=True)
class Cone:
    area: float
    c: float
    """The least edge distance; infinite where the body has no edge."""
    sides: tuple[float, ...]
    """How far the concrete runs past the outer anchors toward -x, +x, -y and +y; infinite from c_cr on."""
    thickness: float
    """Of the thinnest part within the area."""
    shared: bool
    """Other anchors took some of the area."""
    plan: Plan

    @property
    def outline(self) -> BaseGeometry:
        return _polygon(self.plan)


def cone(body: Body, points: Floats, c_cr: float, depth: float, others: Floats | None = None) -> Cone:
    """Squares of side 2·c_cr round the anchors, as far as they lie in concrete that reaches down to `depth`.

    Where the squares of `others` overlap them, each spot belongs to the nearest anchor.
    """
    layer = core(body, points, depth)
    c = side_distance(layer, points, body.reach)
    plan = _plan(layer, points, c_cr, c, body.reach)
    area = _area(plan)
    if not area:
        return Cone(0.0, 0.0, (0.0,) * 4, 0.0, False, ())
    thickness = layer.bottom if layer.bottom == body.layers[-1].bottom else thinnest(body, layer, _polygon(plan))
    sides = _sides(plan, points, c_cr)
    if others is None or not len(others):
        return Cone(area, c, sides, thickness, False, plan)
    own = _share(plan, points, others, c_cr)
    left = _area(own)
    return Cone(left, c, sides, thickness, left < area - NOISE, own)


def _area(plan: Plan) -> float:
    return covered_area(plan) if isinstance(plan, tuple) else plan.area


def _plan(layer: Layer, points: Floats, c_cr: float, c: float, reach: float) -> Plan:
    limits = layer.rectangle
    if limits is None and c >= c_cr * math.sqrt(2):
        limits = (-reach, -reach, reach, reach)
    if limits is None or c == 0:
        return unite(_visible_square(layer, x, y, c_cr) for x, y in points[inside(layer, points)].tolist())
    left, low, right, high = limits
    return tuple(
        [
            (max(x - c_cr, left), max(y - c_cr, low), min(x + c_cr, right), min(y + c_cr, high))
            for x, y in points.tolist()
        ]
    )


@lru_cache(maxsize=256)
def _visible_square(layer: Layer, x: float, y: float, half: float) -> BaseGeometry:
    return visible(layer.outline, np.array([x, y]), shapely.box(x - half, y - half, x + half, y + half))


def _squares(points: Floats, half: float) -> list[Box]:
    return [(x - half, y - half, x + half, y + half) for x, y in points.tolist()]


def _polygon(plan: Plan) -> BaseGeometry:
    return unite(shapely.box(*box) for box in plan) if isinstance(plan, tuple) else plan


def _sides(plan: Plan, points: Floats, c_cr: float) -> tuple[float, ...]:
    lefts, lows, rights, highs = zip(*(plan if isinstance(plan, tuple) else [plan.bounds]), strict=True)
    xs, ys = points.T.tolist()
    runs = (min(xs) - min(lefts), max(rights) - max(xs), min(ys) - min(lows), max(highs) - max(ys))
    return tuple([max(run, 0.0) if run < c_cr - NOISE else math.inf for run in runs])


def _share(plan: Plan, points: Floats, others: Floats, c_cr: float) -> Plan:
    """Without the parts of the others' squares that are nearer to them than to any of the points."""
    own = points.tolist()
    rivals = [(x, y) for x, y in others.tolist() if any(max(abs(x - u), abs(y - v)) < 2 * c_cr - NOISE for u, v in own)]
    if not rivals:
        return plan
    if len(own) == 1 and isinstance(plan, tuple) and (box := _share_in_grid(plan[0], own[0], rivals)):
        return (box,)
    spots = np.array(rivals)
    squares = unite(shapely.box(*square) for square in _squares(spots, c_cr))
    size = float(np.ptp(np.concatenate([points, spots]), axis=0).max()) + 2 * c_cr
    return _polygon(plan).difference(common(squares, unite(_nearer(spot, points, size) for spot in spots)))


def _share_in_grid(box: Box, point: list[float], rivals: list[tuple[float, float]]) -> Box | None:
    """One anchor's share, where the rivals in its row and its column settle it."""
    x, y = point
    row = [(x + u) / 2 for u, v in rivals if abs(v - y) < NOISE]
    column = [(y + v) / 2 for u, v in rivals if abs(u - x) < NOISE]
    left, right = max([box[0], *(u for u in row if u < x)]), min([box[2], *(u for u in row if u > x)])
    low, high = max([box[1], *(v for v in column if v < y)]), min([box[3], *(v for v in column if v > y)])
    corners = ((left, low), (right, low), (right, high), (left, high))
    settled = all(math.dist(corner, point) < math.dist(corner, rival) + NOISE for rival in rivals for corner in corners)
    return (left, low, right, high) if settled else None


def _nearer(rival: Floats, points: Floats, size: float) -> BaseGeometry:
    """The spots within `size` of the rival that are nearer to it than to any of the points."""
    x, y = rival.tolist()
    corners = [(x - size, y - size), (x + size, y - size), (x + size, y + size), (x - size, y + size)]
    for own_x, own_y in points.tolist():
        dx, dy = own_x - x, own_y - y
        corners = _cut(corners, dx, dy, (dx * (own_x + x) + dy * (own_y + y)) / 2)
    return shapely.polygons(corners)


def _cut(corners: list[tuple[float, float]], a: float, b: float, limit: float) -> list[tuple[float, float]]:
    """The part of a convex polygon where a·x + b·y ≤ limit."""
    kept = []
    for (x0, y0), (x1, y1) in zip(corners, corners[1:] + corners[:1], strict=True):
        start, end = a * x0 + b * y0 - limit, a * x1 + b * y1 - limit
        if start <= 0:
            kept.append((x0, y0))
        if start * end < 0:
            share = start / (start - end)
            kept.append((x0 + share * (x1 - x0), y0 + share * (y1 - y0)))
    return kept
