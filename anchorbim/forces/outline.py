"""Integrals over the part of an outline where a plane is negative, for many planes at once."""

import numpy as np
from shapely import Polygon, get_coordinates, get_num_interior_rings, get_parts, get_rings, orient_polygons
from shapely.geometry.base import BaseGeometry

from anchorbim.core.arrays import Floats


def sides(outline: BaseGeometry) -> Floats:
    """The rows x0, y0, x1, y1 of the directed sides, with the material on their left."""
    oriented = orient_polygons(outline)
    is_one_ring = isinstance(oriented, Polygon) and not oriented.is_empty and not get_num_interior_rings(oriented)
    rings = [get_coordinates(ring) for ring in ([oriented] if is_one_ring else get_rings(get_parts(oriented)))]
    return np.concatenate([np.concatenate([ring[:-1], ring[1:]], axis=1) for ring in rings] or [np.zeros((1, 4))]).T


def negative_moments(edges: Floats, plane: Floats) -> Floats:
    """∫1, ∫x, ∫y, ∫x², ∫xy and ∫y² where `a + b·x + c·y < 0`.

    `edges` is (4, sides, ...) and `plane` is (3, ...). The region is summed as triangles from a point on the zero
    line, so the stretches of that line which close it add nothing, whatever the outline's shape.
    """
    x0, y0, x1, y1 = edges
    a, b, c = plane
    e0, e1 = a + b * x0 + c * y0, a + b * x1 + c * y1
    out0, out1 = e0 >= 0, e1 >= 0
    crosses = out0 != out1
    t = np.divide(e0, e0 - e1, out=np.zeros_like(e0), where=crosses)
    x, y = x0 + t * (x1 - x0), y0 + t * (y1 - y0)
    count = np.maximum(crosses.sum(axis=0), 1)
    px, py = (x * crosses).sum(axis=0) / count, (y * crosses).sum(axis=0) / count
    u0, v0 = np.where(out0, x, x0) - px, np.where(out0, y, y0) - py
    u1, v1 = np.where(out1, x, x1) - px, np.where(out1, y, y1) - py

    doubled = u0 * v1 - u1 * v0
    u, v = u0 + u1, v0 + v1
    du, dv = doubled * u, doubled * v
    A, Su, Sv = doubled.sum(axis=0) / 2, du.sum(axis=0) / 6, dv.sum(axis=0) / 6
    Iuu = (du * u - doubled * u0 * u1).sum(axis=0) / 12
    Ivv = (dv * v - doubled * v0 * v1).sum(axis=0) / 12
    Iuv = (du * v + doubled * (u0 * v0 + u1 * v1)).sum(axis=0) / 24
    Sx, Sy = Su + px * A, Sv + py * A
    return np.array([A, Sx, Sy, Iuu + px * (Su + Sx), Iuv + px * Sv + py * Sx, Ivv + py * (Sv + Sy)])


def times(moments: Floats, plane: Floats) -> Floats:
    """∫ε, ∫ε·x and ∫ε·y of the plane ε over a region with these moments."""
    A, Sx, Sy, Ixx, Ixy, Iyy = moments
    a, b, c = plane
    return np.array([A * a + Sx * b + Sy * c, Sx * a + Ixx * b + Ixy * c, Sy * a + Ixy * b + Iyy * c])


def negative_part(outline: BaseGeometry, plane: Floats) -> BaseGeometry:
    a, slope = plane[0], plane[1:]
    size = 4 * float(np.abs(outline.bounds).max())
    steepness = float(np.hypot(*slope))
    if steepness * size <= abs(a) * 2:
        return outline if a < 0 else Polygon()
    down = -slope / steepness
    foot, along = down * a / steepness, np.array([-down[1], down[0]]) * size
    far = foot + down * size
    return outline.intersection(Polygon([foot - along, foot + along, far + along, far - along]))
