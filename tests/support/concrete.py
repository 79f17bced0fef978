"""Concrete elements of known shape, to be measured from the plane z = 0 downward."""

from itertools import count

import numpy as np
import shapely

from anchorbim.core.anchorage import Frame, Ref
from anchorbim.geometry.concrete import ConcreteIndex, ConcretePart
from anchorbim.geometry.shells import prism_shell
from anchorbim.geometry.solids import Mesh, Prism

_NUMBERS = count()
FOUR = np.array([(-100.0, -75.0), (100.0, -75.0), (100.0, 75.0), (-100.0, 75.0)])


def upright(outline, top, bottom):
    """Between two depths."""
    return Prism(outline, np.array([0.0, 0.0, -bottom]), np.diag([1.0, 1.0, bottom - top]))


def block(x0, y0, x1, y1, top, bottom):
    return upright(shapely.box(x0, y0, x1, y1), top, bottom)


def lying(section, y0=-2000.0, y1=2000.0):
    """A section in (x, depth), run along y."""
    profile = section if isinstance(section, shapely.Polygon) else shapely.Polygon(section)
    return Prism(profile, np.array([0.0, y0, 0.0]), np.array([[1.0, 0, 0], [0, 0, -1.0], [0, y1 - y0, 0]]))


def circle(x, y, radius, sides=64):
    return shapely.Point(x, y).buffer(radius, quad_segs=sides // 4)


def lofted(*levels):
    """Through rectangles given as (depth, half length along x, half length along y)."""
    vertices = [(sx * x, sy * y, -depth) for depth, x, y in levels for sx, sy in ((-1, -1), (1, -1), (1, 1), (-1, 1))]
    last = len(vertices) - 4
    faces = [(0, 1, 2), (0, 2, 3), (last, last + 1, last + 2), (last, last + 2, last + 3)]
    for start in range(last):
        end = start // 4 * 4 + (start + 1) % 4
        faces += [(start, end, end + 4), (start, end + 4, start + 4)]
    return Mesh(np.array(vertices, dtype=float), np.array(faces))


def meshed(solid):
    """Every triangle has its own vertices."""
    if isinstance(solid, Mesh):
        return solid
    vertices = prism_shell(solid).triangles.reshape(-1, 3) + solid.origin
    return Mesh(vertices, np.arange(len(vertices)).reshape(-1, 3))


def moved(solid, matrix, shift):
    if isinstance(solid, Mesh):
        return Mesh(solid.vertices @ matrix + shift, solid.faces)
    return Prism(solid.profile, solid.origin @ matrix + shift, solid.basis @ matrix)


def part(*solids, voids=(), name=None, **options):
    corners = np.concatenate([meshed(solid).vertices for solid in solids])
    bounds = np.array([corners.min(axis=0), corners.max(axis=0)])
    return ConcretePart(Ref(name or f"concrete {next(_NUMBERS)}"), bounds, lambda: (solids, voids), **options)


def measure(*parts, points=FOUR, embedment=120.0, diameter=12.0, frame=None, **options):
    return ConcreteIndex(parts).measure(frame or Frame(), points, embedment, diameter, **options)
