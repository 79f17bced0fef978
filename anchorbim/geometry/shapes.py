"""A solid in its own coordinates, shared by all its copies, and the 4×4 matrices that put them in the model."""

from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np
import shapely
from shapely import Polygon

from anchorbim.core.arrays import Floats
from anchorbim.geometry.facets import face_normals
from anchorbim.geometry.solids import Mesh, Prism, Solid

IDENTITY = np.eye(4)
ARC_TOLERANCE = 0.2
"""The most that a chord may lie off the arc it stands for, mm."""

Box = tuple[float, float, float, float, float, float]
"""The least x, y and z, then the greatest."""


@dataclass(frozen=True, slots=True, eq=False)
class Tube:
    """A round bar along a path."""

    path: Floats
    diameter: float
    bore: float = 0.0


@dataclass(frozen=True, slots=True, eq=False)
class Shape:
    """`solid` less `cuts`. The box is that of the uncut solid."""

    solid: Solid | Tube
    box: Box
    cuts: tuple[Solid, ...] = ()
    sides: tuple[float, ...] = field(init=False)
    """Of the box, shortest first."""

    def __post_init__(self) -> None:
        x0, y0, z0, x1, y1, z1 = self.box
        object.__setattr__(self, "sides", tuple(sorted((x1 - x0, y1 - y0, z1 - z0))))


Placed = tuple[Shape, Floats]
"""A shape and a matrix that only turns, mirrors and moves it."""


def shape_of(solid: Solid | Tube, cuts: tuple[Solid, ...] = ()) -> Shape:
    points = corners(solid)
    x0, y0, z0 = points.min(axis=0).tolist()
    x1, y1, z1 = points.max(axis=0).tolist()
    return Shape(solid, (x0, y0, z0, x1, y1, z1), cuts)


def settled(mesh: Mesh, cuts: tuple[Solid, ...] = ()) -> Placed:
    """The mesh in axes that follow its largest face, so that its box is tight however it was turned."""
    normals = face_normals(mesh)
    areas = (normals**2).sum(axis=1)
    if not 0 < areas.max() < np.inf:
        raise ValueError("a mesh without area")
    chosen = (areas > 0.999 * areas.max()).argmax()
    largest = mesh.vertices[mesh.faces[chosen]]
    z, points = unit(normals[chosen]), mesh.vertices - largest[0]
    choices = [IDENTITY[:3, :3], *(axes_about(z, largest[side] - largest[side - 1]) for side in range(3))]
    volumes = [np.prod(np.ptp(points @ axes.T, axis=0) + 1) for axes in choices]
    axes = choices[int(np.argmin(volumes * np.array([0.999, 1, 1, 1])))]
    matrix = np.eye(4)
    matrix[:3, :3], matrix[:3, 3] = axes.T, largest[0]
    own_cuts = tuple(placed_solid(cut, inverse(matrix)) for cut in cuts)
    return shape_of(Mesh(points @ axes.T, mesh.faces), own_cuts), matrix


def inverse(matrix: Floats) -> Floats:
    """Of a matrix that only turns, mirrors and moves."""
    undone = np.eye(4)
    undone[:3, :3], undone[:3, 3] = matrix[:3, :3].T, -matrix[:3, 3] @ matrix[:3, :3]
    return undone


def corners(solid: Solid | Tube) -> Floats:
    """Points whose convex hull holds the solid; those of its voids among them."""
    if isinstance(solid, Mesh):
        return solid.vertices
    if isinstance(solid, Tube):
        return (solid.path[:, None] + np.vstack([np.eye(3), -np.eye(3)]) * solid.diameter / 2).reshape(-1, 3)
    base = shapely.get_coordinates(solid.profile) @ solid.basis[:2] + solid.origin
    return np.vstack([base, base + solid.basis[2]])


def solids_of(shape: Shape) -> list[Solid]:
    """The shape before its cuts, with a bar as one prism for each straight stretch."""
    if not isinstance(shape.solid, Tube):
        return [shape.solid]
    bar = shape.solid
    profile = Polygon(circle(bar.diameter / 2), [circle(bar.bore / 2)] if bar.bore else None)
    return [
        Prism(profile, start, np.vstack([axes_about(unit(end - start))[:2], end - start]))
        for start, end in pairwise(bar.path)
    ]


def placed_solid(solid: Solid, matrix: Floats) -> Solid:
    if isinstance(solid, Mesh):
        return Mesh(transformed(solid.vertices, matrix), solid.faces)
    return Prism(solid.profile, transformed(solid.origin, matrix), solid.basis @ matrix[:3, :3].T)


def scaled_shape(shape: Shape, matrix: Floats) -> Shape:
    """The shape under a matrix that also stretches it. A bar stays round, at its least stretch."""
    cuts = tuple(placed_solid(cut, matrix) for cut in shape.cuts)
    if not isinstance(shape.solid, Tube):
        return shape_of(placed_solid(shape.solid, matrix), cuts)
    bar = shape.solid
    across = axes_about(unit(bar.path[1] - bar.path[0]))[:2] @ matrix[:3, :3].T
    scale = float(np.linalg.norm(across, axis=1).min())
    return shape_of(Tube(transformed(bar.path, matrix), bar.diameter * scale, bar.bore * scale), cuts)


def transformed(points: Floats, matrix: Floats) -> Floats:
    return points @ matrix[:3, :3].T + matrix[:3, 3]


def unit(vector: Floats) -> Floats:
    """Raises ZeroDivisionError for a zero vector, which numpy would turn into NaN."""
    return vector * (1 / float(vector @ vector) ** 0.5)


def axes_about(z: Floats, toward: Floats | None = None) -> Floats:
    """Rows x, y, z of right-handed axes, with x as near to `toward` as it can be."""
    a, b, c = z.tolist()
    if toward is None:
        p, q, r = (1.0, 0.0, 0.0) if abs(a) < 0.9 else (0.0, 1.0, 0.0)
    else:
        p, q, r = toward.tolist()
    along = p * a + q * b + r * c
    p, q, r = p - along * a, q - along * b, r - along * c
    length = (p * p + q * q + r * r) ** 0.5
    p, q, r = p / length, q / length, r / length
    return np.array(((p, q, r), (b * r - c * q, c * p - a * r, a * q - b * p), (a, b, c)))


def arc_steps(radius: float, angle: float) -> int:
    """How many chords stand for an arc."""
    step = min(np.pi / 12, (8 * ARC_TOLERANCE / radius) ** 0.5)
    return max(1, min(720, int(np.ceil(abs(angle) / step - 1e-6))))


def circle(radius: float) -> Floats:
    angles = np.linspace(0, 2 * np.pi, 4 * arc_steps(radius, np.pi / 2), endpoint=False)
    return radius * np.column_stack([np.cos(angles), np.sin(angles)])
