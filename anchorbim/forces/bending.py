"""The bending moments in the plate, from strips that are each in equilibrium on their own.

Outside the member the plate is a cantilever, cut along the lines that touch the member's footprint. The bearing
pressure beyond a cut spreads over the whole cut; an anchor's force spreads at 45° from its nut. Between the member's
walls, a panel carries the pressure as two crossing strips and an anchor as a cantilever from the nearest wall.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import compress

import numpy as np
import shapely
from shapely import Point, Polygon
from shapely.geometry.base import BaseGeometry

from anchorbim.core.arrays import Flags, Floats
from anchorbim.forces.linear import TOLERANCE
from anchorbim.forces.outline import negative_moments, sides, times
from anchorbim.forces.tension import RigidPlate, Tension

_NUT = 1.5  # the width of a nut, in diameters
_COMPASS = tuple(range(0, 360, 45))


@dataclass(frozen=True, slots=True, eq=False)
class Bending:
    """The most stressed section in each combination."""

    M: Floats
    """In kN·m."""
    width: Floats
    from_bearing: Flags
    """The bearing pressure bends it, not the anchors."""


@dataclass(frozen=True, slots=True, eq=False)
class _Panel:
    corners: Floats
    width: float
    moment_per_stress: float


@dataclass(frozen=True, slots=True, eq=False)
class _Support:
    normals: Floats
    offsets: Floats
    panels: tuple[_Panel, ...]


@lru_cache(maxsize=64)
def plate_bending(
    plate: RigidPlate, tension: Tension, outline: Polygon, footprint: BaseGeometry | None, d: float
) -> Bending:
    """`footprint` is the attached member's; without one, the loads enter at a point. `d` is the anchors' diameter."""
    footprint = Point(plate.load_point) if footprint is None or footprint.is_empty else footprint
    support = _support(footprint)
    edges = sides(outline)
    chords = _chords(edges, support)
    levers, widths = _anchor_sections(plate.points, footprint, support, chords, _NUT * d)
    moments = [levers @ np.abs(tension.N).T]
    anchor_sections = len(widths)
    if plate.contact is not None and tension.C.any():
        contact = edges if plate.contact is outline else sides(plate.contact)
        moments.append(_overhang_moments(contact, support, tension.pressure.T))
        widths += [max(sum(end - start for start, end in chord), TOLERANCE) for chord in chords]
        for panel in support.panels:
            stress = -(tension.pressure[:, 0] + panel.corners @ tension.pressure[:, 1:].T).min(axis=0)
            moments.append(np.maximum(stress, 0)[None] * panel.moment_per_stress * panel.width / 1000)
            widths.append(panel.width)
    M, width = np.concatenate(moments), np.array(widths)
    worst = (M / width[:, None]).argmax(axis=0)
    return Bending(M[worst, np.arange(len(worst))] / 1000, width[worst], worst >= anchor_sections)


@lru_cache(maxsize=1024)
def _support(footprint: BaseGeometry) -> _Support:
    hull = footprint.convex_hull
    area = hull.area
    normals = _normals(_cut_angles(hull) if area > 0 else _COMPASS[::2])
    offsets = (shapely.get_coordinates(hull) @ normals.T).max(axis=0)
    if area <= footprint.area + 1:
        return _Support(normals, offsets, ())
    pieces, rim = _parts(hull.difference(footprint)), hull.exterior
    return _Support(normals, offsets, tuple(_panel(piece, rim) for piece in pieces if piece.area > 1))


def _parts(shape: BaseGeometry) -> Sequence[BaseGeometry]:
    return getattr(shape, "geoms", [shape])


def _cut_angles(hull: Polygon) -> tuple[float, ...]:
    """In degrees: along the axes and the long sides; a round member, which has none, is also cut on the diagonals."""
    least = hull.length / 16
    runs = [(x1 - x0, y1 - y0) for x0, y0, x1, y1 in sides(hull).T.tolist()]
    own = [round(math.degrees(math.atan2(-dx, dy)), 3) % 360 for dx, dy in runs if math.hypot(dx, dy) > least]
    return tuple(sorted({*own, *(_COMPASS[::2] if len(own) >= 3 else _COMPASS)}))


@lru_cache(maxsize=64)
def _normals(degrees: tuple[float, ...]) -> Floats:
    angles = np.radians(degrees)
    return np.column_stack([np.cos(angles), np.sin(angles)])


def _panel(piece: Polygon, rim: BaseGeometry) -> _Panel:
    """Simply supported strips both ways. A panel with a free side acts as half of one twice as deep."""
    boundary = sides(piece)
    corners, ends = boundary[:2].T, boundary[2:].T
    runs = (ends - corners).tolist()
    free = list(compress(runs, shapely.distance(shapely.points((corners + ends) / 2), rim) < 1e-6))
    dx, dy = max(free or runs, key=lambda run: math.hypot(*run))
    along, across = (corners @ ((dx, -dy), (dy, dx)) / math.hypot(dx, dy)).T.tolist()
    a, b = max(along) - min(along), (max(across) - min(across)) * (2 if free else 1)
    return _Panel(corners, min(a, b), 1 / (8 / a**2 + 8 / b**2))


Chord = list[tuple[float, float]]


def _chords(edges: Floats, support: _Support) -> list[Chord]:
    """The stretches of each cut that lie in the plate, measured along the cut."""
    chords, boundary = [], edges.T.tolist()
    for (nx, ny), offset in zip(support.normals.tolist(), (support.offsets + 1e-6).tolist(), strict=True):
        crossings = []
        for x0, y0, x1, y1 in boundary:
            e0, e1 = nx * x0 + ny * y0 - offset, nx * x1 + ny * y1 - offset
            if (e0 > 0) != (e1 > 0):
                s0, s1 = nx * y0 - ny * x0, nx * y1 - ny * x1
                crossings.append(s0 + (s1 - s0) * e0 / (e0 - e1))
        crossings.sort()
        chords.append(list(zip(crossings[::2], crossings[1::2], strict=True)))
    return chords


def _anchor_sections(
    points: Floats, footprint: BaseGeometry, support: _Support, chords: list[Chord], nut: float
) -> tuple[Floats, list[float]]:
    """Each anchor's lever about each section, and the sections' widths: one for every run of adjacent anchors."""
    beyond = support.normals @ points.T - support.offsets[:, None]
    along = support.normals @ (points[:, ::-1] * (1, -1)).T
    sections: list[tuple[dict[int, float], float]] = []
    for arms, places, chord in zip(beyond.tolist(), along.tolist(), chords, strict=True):
        row = sorted((place, arm, i) for i, (place, arm) in enumerate(zip(places, arms, strict=True)) if arm > 1e-6)
        least = min(nut, sum(end - start for start, end in chord))
        for first in range(len(row)):
            low, high, levers = np.inf, -np.inf, {}
            for place, arm, i in row[first:]:
                low, high = min(low, place - arm - nut / 2), max(high, place + arm + nut / 2)
                levers[i] = arm
                width = sum(max(min(end, high) - max(start, low), 0) for start, end in chord)
                sections.append((dict(levers), max(width, least)))
    # An anchor level with the tips of the flanges still hangs on the walls beside it.
    enclosed = np.flatnonzero(beyond.max(axis=0) <= nut).tolist()
    for i in enclosed:
        arm = footprint.distance(shapely.points(points[i]))
        spacing = min((math.dist(points[i], points[j]) for j in enclosed if j != i), default=np.inf)
        sections.append(({i: arm}, min(2 * arm + nut, spacing)))
    matrix = np.array([[levers.get(i, 0.0) for i in range(len(points))] for levers, _ in sections])
    return matrix.reshape(-1, len(points)), [max(width, TOLERANCE) for _, width in sections]


def _overhang_moments(contact: Floats, support: _Support, pressure: Floats) -> Floats:
    """The moment of the pressure beyond each cut, (cuts, combinations), in kN·mm."""
    nx, ny = support.normals.T
    x0, y0, x1, y1 = contact[:, :, None]
    e0, e1 = nx * x0 + ny * y0 - support.offsets, nx * x1 + ny * y1 - support.offsets
    # Folding the inner part of the outline onto the cut leaves the outline of the overhang.
    start = np.array([x0 - nx * np.minimum(e0, 0), y0 - ny * np.minimum(e0, 0)])
    end = np.array([x1 - nx * np.minimum(e1, 0), y1 - ny * np.minimum(e1, 0)])
    crosses = (e0 > 0) != (e1 > 0)
    t = np.divide(e0, e0 - e1, out=np.zeros_like(e0), where=crosses)
    middle = np.where(crosses, np.array([x0 + t * (x1 - x0), y0 + t * (y1 - y0)]), start)
    overhang = np.concatenate([np.concatenate([start, middle]), np.concatenate([middle, end])], axis=1)
    plane = pressure[:, None, :]
    F, Fx, Fy = -times(negative_moments(overhang[..., None], plane), plane) / 1000
    return np.maximum(nx[:, None] * Fx + ny[:, None] * Fy - support.offsets[:, None] * F, 0)
