"""The failure bodies that leave through a side of the concrete: edge failure in shear, and blow-out."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from anchorbim.core.arrays import Floats
from anchorbim.core.body import Body, Layer
from anchorbim.geometry.bodies import core, inside, losses
from anchorbim.geometry.fronts import Front, outline_fronts, rectangle_fronts, split_sleeves
from anchorbim.geometry.plane import NOISE, common, covered_length, unite, visible

_LEVEL = 0.5
"""Anchors whose edge distances differ by no more, in mm, stand in one row."""
_FADE = 0.25
"""An anchor adds nothing to the front row once it stands back by this share of c1, or of its spacing."""
_EXPOSED = 0.9
"""An anchor that stands back by more than this share of its spacing is sheltered by the one before it."""
_DRAFT = 0.03
"""A side that draws back by no more than this share of c1, nor by over 10 mm, does not end a failure body."""
_SHEAR_SPREAD = 1.5
_BLOW_OUT_SPREAD = 2.0


@dataclass(frozen=True, slots=True)
class Wedge:
    """One anchor's failure body in plan. `at` is the anchor's place along the edge."""

    at: float
    c2: tuple[float, float]
    """How far the concrete lets it spread, down and up the edge; infinite where nothing stops it."""
    room: tuple[float, float]
    """The same up to halfway to another group's anchor."""
    credit: float
    """1 in the front row, falling to 0 behind it."""
    plan: BaseGeometry | tuple[tuple[float, float], ...]


@dataclass(frozen=True, slots=True)
class NearEdge:
    normal: tuple[float, float]
    """Out of the concrete."""
    row: tuple[int, ...]
    """The anchors of the front row."""
    c1: float
    h: float
    s2: float
    """The largest spacing in the row; 0 for one anchor."""
    wedges: tuple[Wedge, ...]
    sleeves: tuple[tuple[float, float], ...]
    """The stretches of the edge before which a sleeve stands."""

    @property
    def c2(self) -> tuple[float, float]:
        return min(wedge.c2[0] for wedge in self.wedges), min(wedge.c2[1] for wedge in self.wedges)

    @property
    def outline(self) -> BaseGeometry:
        return _plan(self.wedges)

    def width(self, spread: float) -> float:
        """Of the failure body on the side face, where each anchor reaches `spread` to either side."""
        spans = list(self.sleeves)
        width, reached = 0.0, covered_length(spans)
        for wedge in self.wedges:
            spans.append((wedge.at - min(wedge.room[0], spread), wedge.at + min(wedge.room[1], spread)))
            before, reached = reached, covered_length(spans)
            width += wedge.credit * (reached - before)
        return width

    def area(self, c1: float | None = None) -> float:
        """A_c,V; for a reduced c1 if one is given."""
        spread = _SHEAR_SPREAD * (self.c1 if c1 is None else c1)
        return self.width(spread) * min(self.h, spread)


@dataclass(frozen=True, slots=True)
class SideFace:
    normal: tuple[float, float]
    row: tuple[int, ...]
    c1: float
    c2: float
    s2: float
    area: float
    """A_c,Nb"""


def near_edges(
    body: Body, points: Floats, depth: float, limit: float, others: Floats | None = None
) -> tuple[NearEdge, ...]:
    """The edges nearer than `limit`, nearest first. A skew one may come twice, with different rows.

    Anchors of other groups, `others`, that stand along the same edge take their half of it.
    """
    return tuple(_faces(body, points, depth, limit, _SHEAR_SPREAD, others))


def side_faces(body: Body, points: Floats, depth: float, limit: float) -> tuple[SideFace, ...]:
    """The sides no farther than `limit` from heads that lie at `depth`."""
    faces = []
    for face in _faces(body, points, depth, limit + NOISE, _BLOW_OUT_SPREAD, None):
        spread = _BLOW_OUT_SPREAD * face.c1
        height = min(face.h, depth + spread) - max(depth - spread, 0.0)
        area = face.width(spread) * max(height, 0.0)
        faces.append(SideFace(face.normal, face.row, face.c1, min(face.c2), face.s2, area))
    return tuple(faces)


def _faces(
    body: Body, points: Floats, depth: float, limit: float, slope: float, others: Floats | None
) -> Iterator[NearEdge]:
    layer = core(body, points, depth)
    seated = np.flatnonzero(inside(layer, points))
    if not layer.rectangle and len(seated):
        seated = seated[shapely.distance(layer.outline.boundary, shapely.points(points[seated])) > NOISE]
    if not len(seated):
        return
    points = points[seated]
    if layer.rectangle:
        site = _Site(body, layer, layer.outline, [], points, others, slope)
        fronts = rectangle_fronts(layer.rectangle, points, limit)
    else:
        site = _Site(body, layer, *split_sleeves(layer.outline, points), points, others, slope)
        fronts = outline_fronts(site.outline, site.sleeves, points, limit)
    for front in fronts:
        for credits in _rows(front, points):
            face = site.face(front, credits)
            yield face if seated[-1] == len(seated) - 1 else replace(face, row=tuple(seated[list(face.row)].tolist()))


def _stations(front: Front, points: Floats) -> list[tuple[float, float]]:
    """Each point's place along the edge, and its distance from it."""
    nx, ny = front.normal
    line = nx * front.foot[0] + ny * front.foot[1]
    return [(nx * y - ny * x, line - nx * x - ny * y) for x, y in points.tolist()]


def _rows(front: Front, points: Floats) -> Iterator[dict[int, float]]:
    """The rows to check, as each anchor's credit: the front row, then all the anchors that nothing shelters.

    The first is the weaker under shear toward the edge; the second takes more of the shear along it.
    """
    stations = _stations(front, points)
    places = [(at, max(abs(c - front.c1) - _LEVEL, 0.0)) for at, c in stations]
    row, exposed = {}, {}
    for anchor, (at, back) in enumerate(places):
        steps = ((back - ahead) / max(abs(at - place), NOISE) for place, ahead in places if ahead < back)
        step = max(steps, default=0.0)
        credit = 1 - max(step, back / front.c1) / _FADE
        if credit > 0:
            row[anchor] = credit
        if step < _EXPOSED and stations[anchor][1] > front.c1 * (1 - _FADE):
            exposed[anchor] = 1.0
    yield row
    if len(exposed) > len(_members(row)):
        yield exposed


def _members(credits: dict[int, float]) -> tuple[int, ...]:
    return tuple(anchor for anchor, credit in credits.items() if credit >= 0.5)


def _plan(wedges: Sequence[Wedge]) -> BaseGeometry:
    plans = (wedge.plan for wedge in wedges)
    return unite(shapely.multipoints(plan).convex_hull if isinstance(plan, tuple) else plan for plan in plans)


@dataclass(frozen=True, slots=True)
class _Site:
    """Anchors in the concrete that is there over their whole length."""

    body: Body
    layer: Layer
    outline: BaseGeometry
    """With the sleeves filled."""
    sleeves: list[Polygon]
    points: Floats
    others: Floats | None
    slope: float
    """The failure body spreads by this much for each mm toward the edge."""

    def face(self, front: Front, credits: dict[int, float]) -> NearEdge:
        stations = _stations(front, self.points)
        rivals = [] if self.others is None else _stations(front, self.others)
        beside = [at for at, c in rivals if abs(c - front.c1) <= front.c1 / 2]
        wedges = tuple(
            self._wedge(front, anchor, stations[anchor][0], credits[anchor], beside)
            for anchor in sorted(credits, key=lambda anchor: -credits[anchor])
        )
        row = _members(credits)
        places = sorted(stations[anchor][0] for anchor in row)
        s2 = max((second - first for first, second in pairwise(places)), default=0.0)
        return NearEdge(front.normal, row, front.c1, self._h(front, wedges), s2, wedges, self._spans(front, wedges))

    def _wedge(self, front: Front, anchor: int, at: float, credit: float, beside: list[float]) -> Wedge:
        (x, y), (nx, ny) = self.points[anchor].tolist(), front.normal
        spread = self.slope * front.c1

        def spot(aside: float, ahead: float) -> tuple[float, float]:
            return x + ahead * nx - aside * ny, y + ahead * ny + aside * nx

        plan: BaseGeometry | tuple[tuple[float, float], ...]
        if box := front.box:
            ends = (nx * box[1] - ny * box[0], nx * box[3] - ny * box[2])
            down, up = min(at - min(ends), spread), min(max(ends) - at, spread)
            corners = ((-down, down / self.slope), (-down, front.c1), (up, front.c1), (up, up / self.slope))
            plan = ((x, y), *(spot(*corner) for corner in corners))
            if not self.layer.rectangle:
                plan = common(shapely.multipoints(plan).convex_hull, self.outline)
        else:
            whole = shapely.polygons([(x, y), spot(-spread, front.c1), spot(spread, front.c1)])
            plan = visible(self.outline, self.points[anchor], whole)
            asides = shapely.get_coordinates(plan) @ (-ny, nx) - at
            down, up = -float(asides.min(initial=0.0)), float(asides.max(initial=0.0))
        down, up = (side if side < spread - NOISE else math.inf for side in (down, up))
        room = (
            min([down, *((at - rival) / 2 for rival in beside if rival < at - NOISE)]),
            min([up, *((rival - at) / 2 for rival in beside if rival > at + NOISE)]),
        )
        return Wedge(at, (down, up), room, credit, plan)

    def _h(self, front: Front, wedges: Sequence[Wedge]) -> float:
        """The least depth at which the failure body, falling toward the edge, leaves the concrete."""
        h = self.body.layers[-1].bottom
        if self.layer.bottom == h:
            return h
        start = float(np.dot(front.normal, front.foot)) - front.c1
        region = common(_plan(wedges), self.layer.outline)
        for depth, lost in losses(self.body, self.layer, region, min(_DRAFT * front.c1, 10.0)):
            if depth >= h:
                break
            ahead = (shapely.get_coordinates(lost) @ front.normal).min(initial=math.inf) - start
            # A head lies deep, and its failure body does not start at the face.
            h = min(h, max(depth, self.slope * float(ahead)) if self.slope == _SHEAR_SPREAD else depth)
        return h

    def _spans(self, front: Front, wedges: Sequence[Wedge]) -> tuple[tuple[float, float], ...]:
        sleeves = [sleeve for sleeve in self.sleeves if sleeve is not front.sleeve]
        if not sleeves:
            return ()
        nx, ny = front.normal
        cuts = (shapely.get_coordinates(cut) @ (-ny, nx) for cut in shapely.intersection(sleeves, _plan(wedges)))
        return tuple((float(cut.min()), float(cut.max())) for cut in cuts if len(cut))
