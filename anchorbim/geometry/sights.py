"""Solids as one anchor group sees them: its own x and y, and depth along its anchors."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from anchorbim.core.arrays import Floats
from anchorbim.geometry.boxes import bounds
from anchorbim.geometry.plane import NOISE, gather, polygons
from anchorbim.geometry.shells import Shell, mesh_shells, prism_shell
from anchorbim.geometry.solids import Prism, Solid
from anchorbim.geometry.views import MeshView, Span, UprightView, View

_VIEWS_KEPT = 6
_SIGNS = np.array([[-1.0], [1.0]])


@dataclass(frozen=True, eq=False)
class Sight:
    """The point `p` of the model lies at `(p - origin) @ matrix`: x, y and depth.

    Depth runs along the anchors. It counts from a plane that need not be square to them.
    """

    origin: Floats
    matrix: Floats

    @cached_property
    def direction(self) -> bytes:
        """Equal for sights that differ only by a shift and a turn about the anchors."""
        return (np.round(np.concatenate([self.inverse[2], self.matrix[:, 2]]), 7) + 0.0).tobytes()

    @cached_property
    def inverse(self) -> Floats:
        return np.asarray(np.linalg.inv(self.matrix), dtype=float)

    def box(self, reach: float, top: float, bottom: float) -> Floats:
        """The model's box round all that lies within reach of the origin, between two depths."""
        centre = self.origin + self.inverse[2] * (top + bottom) / 2
        return centre + _SIGNS * (np.array([reach, reach, (bottom - top) / 2]) @ np.abs(self.inverse))

    def from_plane(self, depth: float, gradient: Floats) -> "Sight":
        """Counts depth from the plane that now lies at `depth + gradient · (x, y)`."""
        matrix = self.matrix.copy()
        matrix[:, 2] -= matrix[:, :2] @ gradient
        return Sight(self.origin + depth * self.inverse[2], matrix)


class Shape:
    """A solid that remembers how it looks from the last few directions."""

    def __init__(self, solid: Prism | Shell) -> None:
        self.solid = solid
        self._views: dict[bytes, tuple[View, Floats]] = {}

    @cached_property
    def bounds(self) -> Floats:
        if isinstance(self.solid, Shell):
            return bounds(self.solid.triangles.reshape(-1, 3)) + self.solid.origin
        base = bounds(shapely.get_coordinates(self.solid.profile) @ self.solid.basis[:2])
        rise = self.solid.basis[2]
        return base + self.solid.origin + np.array([np.minimum(rise, 0), np.maximum(rise, 0)])

    def seen(self, sight: Sight) -> "Seen":
        if sight.direction not in self._views:
            if len(self._views) >= _VIEWS_KEPT:
                del self._views[next(iter(self._views))]
            self._views[sight.direction] = (self._view(sight.matrix), sight.matrix)
        view, matrix = self._views[sight.direction]
        shift = (sight.origin - self.solid.origin) @ matrix
        return Seen(view, sight.matrix[:, :2].T @ matrix[:, :2], shift[:2], float(shift[2]))

    def _view(self, matrix: Floats) -> View:
        if isinstance(self.solid, Shell):
            return MeshView(self.solid, matrix)
        basis = self.solid.basis @ matrix
        corners = shapely.get_coordinates(self.solid.profile) @ basis[:2]
        depths = corners[:, 2]
        if np.abs(basis[2, :2]).max() > NOISE or np.ptp(depths) > NOISE:
            return MeshView(self._shell, matrix)
        outline = shapely.set_coordinates(self.solid.profile, corners[:, :2])
        top, bottom = sorted([float(depths[0]), float(depths[0] + basis[2, 2])])
        return UprightView(outline, top, bottom)

    @cached_property
    def _shell(self) -> Shell:
        return self.solid if isinstance(self.solid, Shell) else prism_shell(self.solid)


def shapes_of(solids: Sequence[Solid]) -> list[Shape]:
    shapes: list[Shape] = []
    for solid in solids:
        if not isinstance(solid, Prism):
            shapes += map(Shape, mesh_shells(solid))
        elif solid.profile.is_valid:
            shapes += [] if solid.profile.is_empty else [Shape(solid)]
        else:
            mended = polygons(shapely.make_valid(solid.profile, method="structure"))
            shapes += (Shape(Prism(profile, solid.origin, solid.basis)) for profile in mended)
    return shapes


@dataclass(frozen=True, slots=True)
class Seen:
    """A shared view in one sight's coordinates: its (x, y) lie at `(x, y) @ turn + shift` in the view."""

    view: View
    turn: Floats
    shift: Floats
    depth: float

    def spans(self, points: Floats) -> list[tuple[Span, ...]]:
        rays = self.view.spans(points @ self.turn + self.shift)
        return [tuple((top - self.depth, bottom - self.depth) for top, bottom in ray) for ray in rays]

    def levels(self, reach: float) -> list[float]:
        return [level - self.depth for level in self.view.levels(self._window(reach))]

    def slopes(self, reach: float) -> Floats:
        triangles = self.view.slopes(self._window(reach))
        if not len(triangles):
            return triangles
        return np.dstack([(triangles[:, :, :2] - self.shift) @ self.turn.T, triangles[:, :, 2] - self.depth])

    def section(self, depth: float, reach: float) -> BaseGeometry:
        """True within reach of the origin."""
        shape = self.view.section(depth + self.depth, self._window(reach))
        if shape is None or shape.is_empty:
            return gather([])
        return shapely.set_coordinates(shape, (shapely.get_coordinates(shape) - self.shift) @ self.turn.T)

    def _window(self, reach: float) -> Floats:
        return self.shift + _SIGNS * (1.5 * reach)
