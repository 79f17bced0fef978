"""Solids in the model's axes, in mm."""

from dataclasses import dataclass

from shapely import Polygon

from anchorbim.core.arrays import Floats, Indices


@dataclass(frozen=True, slots=True, eq=False)
class Mesh:
    """Triangles as exporters write them: meant to be closed, with no promise about their winding."""

    vertices: Floats
    faces: Indices


@dataclass(frozen=True, slots=True, eq=False)
class Prism:
    """The points `origin + u·basis[0] + v·basis[1] + w·basis[2]` for (u, v) in `profile` and w from 0 to 1."""

    profile: Polygon
    origin: Floats
    basis: Floats


Solid = Mesh | Prism
