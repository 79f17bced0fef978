"""The straight edges that stand for an outline of any shape, as its anchors see it."""

import math
from dataclasses import dataclass
from itertools import compress, pairwise

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from anchorbim.core.arrays import Flags, Floats, Indices
from anchorbim.core.body import Box
from anchorbim.geometry.plane import NOISE, cross, gather, holding, polygons, rings

SLEEVE = 200.0
"""A hole less wide than this, every way, is a sleeve."""
_ALIKE = math.cos(math.radians(10))
_IN_WEDGE = math.cos(math.atan(1.5))
_TOOTH = 0.25
"""A side at a re-entrant corner is only a part of that corner if it is shorter than this share of its distance."""
_BEFORE_PAIR, _BESIDE_PAIR = 0.7, 0.85
"""A corner faces a pair of anchors while it is this share as far from their line as from the nearer one."""
_LEAST_SHARE = 0.99 * min(_IN_WEDGE, _BEFORE_PAIR)
"""No edge is taken nearer than this share of the outline's real distance."""


@dataclass(frozen=True, slots=True)
class Front:
    """An endless straight edge, `c1` from the anchor `anchor` along the outward `normal`."""

    c1: float
    normal: tuple[float, float]
    anchor: int
    foot: tuple[float, float]
    """The spot of the real outline that it stands for."""
    run: int | None = None
    """The stretch of outline without a re-entrant corner that it belongs to; None at an opening or such a corner."""
    sleeve: Polygon | None = None
    box: Box | None = None
    """The rectangle that it is a side of."""


def split_sleeves(outline: BaseGeometry, points: Floats) -> tuple[BaseGeometry, list[Polygon]]:
    """The concrete round the anchors with its sleeves filled, and the sleeves."""
    parts: list[Polygon] = []
    sleeves: list[Polygon] = []
    for part in polygons(holding(outline, points)):
        outer, *holes = shapely.get_rings(part)
        small = _width(holes) < SLEEVE
        for number in np.flatnonzero(small):
            small[number] = not shapely.intersects_xy(Polygon(holes[number]), points).any()
        sleeves += map(Polygon, compress(holes, small))
        parts.append(Polygon(outer, list(compress(holes, ~small))) if small.any() else part)
    return gather(parts), sleeves


def _width(holes: BaseGeometry | list[BaseGeometry]) -> Floats:
    return 2 * shapely.minimum_bounding_radius(holes)


def rectangle_fronts(box: Box, points: Floats, limit: float) -> list[Front]:
    x_min, y_min, x_max, y_max = box
    fronts = []
    for (nx, ny), side in (((-1.0, 0.0), -x_min), ((1.0, 0.0), x_max), ((0.0, -1.0), -y_min), ((0.0, 1.0), y_max)):
        c1, anchor, x, y = min((side - nx * x - ny * y, i, x, y) for i, (x, y) in enumerate(points.tolist()))
        if c1 < limit:
            fronts.append(Front(c1, (nx, ny), anchor, (x + c1 * nx, y + c1 * ny), box=box))
    return sorted(fronts, key=_order)


def outline_fronts(outline: BaseGeometry, sleeves: list[Polygon], points: Floats, limit: float) -> list[Front]:
    """Nearest first, without those that a nearer one stands for."""
    found = [_sleeve_front(sleeve, points) for sleeve in sleeves]
    if _LEAST_SHARE * outline.boundary.distance(shapely.multipoints(points)) < limit:
        corners = _Corners.of(outline)
        found += _side_fronts(corners, points)
        if corners.reentrant.any():
            found += _corner_fronts(corners, points)
    kept: list[Front] = []
    for front in sorted((front for front in found if front.c1 < limit), key=_order):
        if not any(_covers(nearer, front) for nearer in kept) and not _in_corner(front, kept):
            kept.append(front)
    return kept + _enclosing_fronts(outline, kept, points, limit)


def _enclosing_fronts(outline: BaseGeometry, kept: list[Front], points: Floats, limit: float) -> list[Front]:
    """No outline may fare better than the rectangle round it, as a strip that is cut off aslant otherwise would."""
    hull = outline.convex_hull
    with np.errstate(all="ignore"):
        turned_rectangle = shapely.oriented_envelope(hull).area * 0.9999 < hull.area < hull.envelope.area * 0.9999
    if turned_rectangle:
        return []
    return [
        side
        for side in rectangle_fronts(outline.bounds, points, limit)
        if not any(_dot(side.normal, front.normal) > 0.9999 and abs(side.c1 - front.c1) < 1 for front in kept)
    ]


def _order(front: Front) -> tuple[float, bool, float, float]:
    return round(front.c1, 3), front.run is None, round(front.normal[0], 6), round(front.normal[1], 6)


def _sleeve_front(sleeve: Polygon, points: Floats) -> Front:
    """A sleeve narrower than its distance cannot let a whole wedge out, so its edge lies farther off."""
    lines = shapely.shortest_line(shapely.points(points), sleeve)
    anchor = int(shapely.length(lines).round(3).argmin())
    distance = lines[anchor].length
    normal = (shapely.get_coordinates(lines[anchor])[1] - points[anchor]) / distance
    c1 = distance * max(1.0, min(distance, SLEEVE) / float(_width(sleeve)))
    return Front(c1, _pair(normal), anchor, _pair(points[anchor] + c1 * normal), sleeve=sleeve)


@dataclass(frozen=True, slots=True)
class _Corners:
    """Of an outline and its holes, with the concrete on the left. Each has the side that starts at it."""

    at: Floats
    along: Floats
    lengths: Floats
    previous: Indices
    following: Indices
    reentrant: Flags
    runs: Indices

    @staticmethod
    def of(outline: BaseGeometry) -> "_Corners":
        loops = rings(shapely.simplify(outline, NOISE))
        at, sizes = np.concatenate(loops), np.array([len(loop) for loop in loops])
        numbers = np.arange(len(at))
        first, size = np.repeat(np.cumsum(sizes) - sizes, sizes), np.repeat(sizes, sizes)
        previous, following = first + (numbers - first - 1) % size, first + (numbers - first + 1) % size
        lengths = np.linalg.norm(at[following] - at, axis=1)
        along = (at[following] - at) / lengths[:, None]
        reentrant = cross(along[previous], along) < 0
        # A run is named by the corner at which it starts; a loop's first sides belong to its last run.
        runs = np.maximum.accumulate(np.where(reentrant | (numbers == first), numbers, 0))
        runs = np.where((runs == first) & ~reentrant[first], runs[first + size - 1], runs)
        return _Corners(at, along, lengths, previous, following, reentrant, runs)


def _side_fronts(corners: _Corners, points: Floats) -> list[Front]:
    """Each side, from the anchor nearest to it, where that anchor's wedge would meet it."""
    offsets = points - corners.at[:, None]
    station = np.einsum("spk,sk->sp", offsets, corners.along)
    square = cross(corners.along[:, None], offsets)
    past = station - np.clip(station, 0, corners.lengths[:, None])
    distances = np.hypot(square, past)
    starts_hollow, ends_hollow = corners.reentrant, corners.reentrant[corners.following]
    round_a_corner = ((past < -NOISE) & starts_hollow[:, None]) | ((past > NOISE) & ends_hollow[:, None])
    nearest = distances < distances.min(axis=1, keepdims=True) + 1e-3
    run_lengths = np.bincount(corners.runs, corners.lengths)
    fronts = []
    for side, anchor in np.argwhere(nearest & (square > _IN_WEDGE * distances) & ~round_a_corner).tolist():
        along = corners.along[side]
        foot = corners.at[side] + (station[side, anchor] - past[side, anchor]) * along
        hollow_ends = int(starts_hollow[side]) + int(ends_hollow[side])
        length = corners.lengths[side] if hollow_ends else run_lengths[corners.runs[side]]
        tooth = length < _TOOTH * square[side, anchor]
        if tooth and abs(past[side, anchor]) > NOISE:
            continue
        run = None if hollow_ends == 2 or tooth else int(corners.runs[side])
        fronts.append(Front(float(square[side, anchor]), _pair(along[::-1] * (1, -1)), anchor, _pair(foot), run))
    return fronts


def _corner_fronts(outline: _Corners, points: Floats) -> list[Front]:
    """Edges that touch the re-entrant corners: square to the nearest anchor, or along a pair of anchors."""
    corners, after = outline.at[outline.reentrant], outline.along[outline.reentrant]
    before = outline.along[outline.previous[outline.reentrant]]
    offsets = corners[:, None] - points
    distances = np.linalg.norm(offsets, axis=2)
    nearest = distances.min(axis=1)
    choices = [(offsets[:, i] / distances[:, i, None], i, distances[:, i] < nearest + 1e-3) for i in range(len(points))]
    for first, second in _pairs(points):
        line = points[second] - points[first]
        normal = line[::-1] * (1, -1) / np.linalg.norm(line)
        between = (offsets[:, first] @ line > 0) & (offsets[:, second] @ line < 0)
        ahead = offsets[:, first] @ normal >= np.where(between, _BEFORE_PAIR, _BESIDE_PAIR) * nearest
        choices.append((np.broadcast_to(normal, corners.shape), first, ahead))
    fronts = []
    for normals, anchor, possible in choices:
        touching = ((normals * before).sum(axis=1) <= 1e-4) & ((normals * after).sum(axis=1) >= -1e-4)
        for corner in np.flatnonzero(possible & touching):
            c1 = float(offsets[corner, anchor] @ normals[corner])
            fronts.append(Front(c1, _pair(normals[corner]), anchor, _pair(corners[corner])))
    return fronts


def _pairs(points: Floats) -> list[tuple[int, int]]:
    """Anchors that follow each other anticlockwise round the group."""
    hull = shapely.orient_polygons(shapely.convex_hull(shapely.multipoints(points)).simplify(NOISE))
    corners = shapely.get_coordinates(hull)
    order = np.linalg.norm(corners[:, None] - points, axis=2).argmin(axis=1).tolist()
    if len(order) == 2:
        order.append(order[0])
    return list(pairwise(order))


def _covers(nearer: Front, front: Front) -> bool:
    """An edge stands for the next facets of its own curve, and for the openings and corners that lie beyond it."""
    cosine = _dot(nearer.normal, front.normal)
    one_row = cosine > 1 - 1e-9 and abs(nearer.c1 - front.c1) < NOISE
    if one_row and nearer.sleeve is None:
        return True
    alike = cosine > _ALIKE and nearer.anchor == front.anchor
    if front.run is not None:
        return alike and nearer.run == front.run
    return alike or _dot(nearer.normal, front.foot) > _dot(nearer.normal, nearer.foot) - NOISE


def _in_corner(front: Front, kept: list[Front]) -> bool:
    """The codes check a corner by its two sides, so a farther side that cuts the corner adds nothing."""
    if front.run is None:
        return False
    nearer = [other.normal for other in kept if other.run == front.run and other.c1 < front.c1 - NOISE]
    turns = [math.atan2(_dot((-front.normal[1], front.normal[0]), n), _dot(front.normal, n)) for n in nearer]
    left = min((turn for turn in turns if turn > 0), default=math.pi)
    right = min((-turn for turn in turns if turn < 0), default=math.pi)
    return left + right < math.radians(95)


def _dot(first: tuple[float, float], second: tuple[float, float]) -> float:
    return first[0] * second[0] + first[1] * second[1]


def _pair(vector: Floats) -> tuple[float, float]:
    return float(vector[0]) + 0.0, float(vector[1]) + 0.0
