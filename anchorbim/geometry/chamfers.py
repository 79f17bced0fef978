"""Puts back the little concrete whose lack makes no edge: chamfers, and the falls of a face."""

import math
from collections.abc import Callable

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from anchorbim.core.arrays import Floats
from anchorbim.geometry.bodies import CHAMFER
from anchorbim.geometry.plane import NOISE, common, cross, gather, grow, polygons, unite
from anchorbim.geometry.views import tilt

SKIN = CHAMFER + 0.5
"""No chamfer reaches this far."""
FALL = math.radians(10)
"""A face that drops away no more steeply is not a side."""


def chamfer_fill(section: Callable[[float], BaseGeometry]) -> BaseGeometry:
    """What chamfers take from a face, given the sections by their distance from that face."""
    face, under = section(5 * NOISE), section(SKIN)
    taken = under.difference(face)
    too_wide = under.difference(grow(face, SKIN))
    still_sloping = section(SKIN + 4).difference(grow(under, 0.1))
    return common(grow(taken, 10 * NOISE), under).difference(grow(unite([too_wide, still_sloping]), 1.5 * SKIN))


def fall_fill(slopes: Floats, under: BaseGeometry, steepest: float) -> BaseGeometry:
    """The plan of the gentle ones among the sloping triangles, as far as concrete lies just under the face."""
    across, along = tilt(slopes)
    gentle = slopes[np.arctan2(across, along) <= steepest]
    return common(grow(unite(shapely.polygons(gentle[:, :, :2])), NOISE), under)


def sharpen(shape: BaseGeometry) -> BaseGeometry:
    """Restores the right-angled corners of the outline that a chamfer cuts off."""
    if shapely.get_num_coordinates(shape) <= 5:
        return shape
    parts = polygons(shape)
    sharp = [_sharpen(part) for part in parts]
    if all(new is old for new, old in zip(sharp, parts, strict=True)):
        return shape
    return whole if (whole := gather(sharp)).is_valid else shape


def _sharpen(part: Polygon) -> Polygon:
    corners = shapely.get_coordinates(part.exterior)
    sides = np.diff(corners, axis=0)
    lengths = np.linalg.norm(sides, axis=1)
    short = np.flatnonzero(lengths <= SKIN * math.sqrt(2))
    if not len(short):
        return part
    along = sides / np.maximum(lengths, NOISE)[:, None]
    before, after = short - 1, (short + 1) % len(sides)
    legs = np.array([(sides[short] * along[other]).sum(axis=1) for other in (before, after)])
    outward = cross(along[before], along[after]) * (1 if part.exterior.is_ccw else -1)
    long_sides = np.minimum(lengths[before], lengths[after]) > 2 * CHAMFER
    chamfers = long_sides & (outward > 0.9999) & (legs > 0).all(axis=0) & (legs <= SKIN).all(axis=0)
    if not chamfers.any():
        return part
    corners = corners[:-1]
    corners[short[chamfers]] += legs[0, chamfers, None] * along[before[chamfers]]
    return Polygon(np.delete(corners, after[chamfers], axis=0), part.interiors)
