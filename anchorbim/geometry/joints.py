"""One outline from the sections of several elements."""

from collections.abc import Hashable, Sequence
from itertools import combinations

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from anchorbim.core.arrays import Floats
from anchorbim.geometry.parts import ConcretePart
from anchorbim.geometry.plane import NOISE, bridged, gather, grow, polygons, unite
from anchorbim.geometry.spans import HAIRLINE

Sections = Sequence[tuple[ConcretePart, BaseGeometry]]


def monolithic(sections: Sections, points: Floats) -> BaseGeometry:
    """Elements that touch are one, but for precast units that lie side by side."""
    whole = _closed([shape for _, shape in sections])
    if len(sections) == 1:
        return whole
    units = _castings([(part, shape) for part, shape in sections if part.unit is not None])
    return _split(whole, list(combinations(units, 2)))


def jointed(sections: Sections, points: Floats) -> BaseGeometry:
    """Every side joint is an edge. Elements that overlap at an anchor have no joint there."""
    castings = _castings(sections)
    pairs = [
        (first, second)
        for first, second in combinations(castings, 2)
        if not (shapely.contains_xy(first, points) & shapely.contains_xy(second, points)).any()
    ]
    return _split(_closed(castings), pairs)


def _castings(sections: Sections) -> list[BaseGeometry]:
    shapes: dict[Hashable, list[BaseGeometry]] = {}
    for part, shape in sections:
        shapes.setdefault(part.casting, []).append(shape)
    return [_closed(pieces) for pieces in shapes.values()]


def _closed(shapes: list[BaseGeometry]) -> BaseGeometry:
    """Their union, with the hairline gaps between them filled."""
    if len(shapes) == 1 and isinstance(shapes[0], Polygon):
        return shapes[0]
    return bridged(shapes, HAIRLINE)


def _split(whole: BaseGeometry, pairs: list[tuple[BaseGeometry, BaseGeometry]]) -> BaseGeometry:
    """Cuts a slit of no real width along each side where two shapes meet."""
    touching = [pair for pair in pairs if pair[0].distance(pair[1]) <= HAIRLINE + NOISE]
    if not touching:
        return whole
    sides = [
        own.boundary.intersection(grow(other, HAIRLINE + 2 * NOISE))
        for first, second in touching
        for own, other in ((first, second), (second, first))
    ]
    return whole.difference(unite(shapely.buffer(sides, 2 * NOISE, cap_style="square", join_style="mitre")))


def without_bores(shape: BaseGeometry, anchors: Floats, radius: float) -> BaseGeometry:
    """Fills the holes that lie within the radius of an anchor and hold its axis."""
    parts = polygons(shape)
    if not any(shapely.get_num_interior_rings(part) for part in parts):
        return shape
    filled = []
    for part in parts:
        outer, *holes = shapely.get_rings(part)
        boxes = shapely.bounds(holes).reshape(-1, 2, 2)
        small = (boxes[:, 1] - boxes[:, 0]).max(axis=1) <= 2 * radius + NOISE
        kept = [
            hole for hole, maybe in zip(holes, small, strict=True) if not (maybe and _is_bore(hole, anchors, radius))
        ]
        filled.append(part if len(kept) == len(holes) else Polygon(outer, kept))
    return gather(filled) if len(filled) == 1 else unite(filled)


def _is_bore(hole: shapely.LinearRing, anchors: Floats, radius: float) -> bool:
    held = anchors[shapely.intersects_xy(Polygon(hole), anchors)]
    distances = np.linalg.norm(shapely.get_coordinates(hole) - held[:, None], axis=2)
    return bool((distances.max(axis=1) <= radius + NOISE).any())
