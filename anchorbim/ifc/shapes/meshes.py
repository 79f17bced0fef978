"""Face sets, faceted Breps and surface models as meshes in mm."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np
import shapely
from ifcopenshell import entity_instance as Entity
from shapely import Polygon

from anchorbim.core.arrays import Floats
from anchorbim.geometry.facets import Face, mesh_of_faces, welded
from anchorbim.geometry.solids import Mesh


def triangulated(item: Entity, mm: float) -> Mesh:
    return welded(_points(item, mm), _numbers(item.CoordIndex))


def polygonal(item: Entity, mm: float) -> Mesh:
    faces = [(face[0], *(face[1] if face.is_a().endswith("Voids") else ())) for face in item.Faces]
    points = _points(item, mm)
    return mesh_of_faces(np.vstack([points[:1], points]), faces)  # The file counts from 1.


def is_faceted(shells: Iterable[Entity]) -> bool:
    return all(bound[0].is_a() == "IfcPolyLoop" for shell in shells for bound in shell[0][0][0])


def faceted(shells: Iterable[Entity], mm: float) -> Mesh:
    return mesh_of_faces(*points_and_faces(shells, mm))


def points_and_faces(shells: Iterable[Entity], mm: float) -> tuple[Floats, Sequence[Face]]:
    """Of shells whose faces are bounded by IfcPolyLoop."""
    places: dict[int, int] = {}
    points: list[tuple[float, ...]] = []

    def place_of(point: Entity) -> int:
        place = places.setdefault(point.id(), len(points))
        if place == len(points):
            points.append(point[0])
        return place

    faces = [[list(map(place_of, bound[0][0])) for bound in face[0]] for shell in shells for face in shell[0]]
    return np.array(points, dtype=float) * mm, faces


def _points(item: Entity, mm: float) -> np.ndarray:
    points = np.array(item.Coordinates.CoordList, dtype=float) * mm
    return points[_numbers(item.PnIndex)] if item.PnIndex else points


def _numbers(counted_from_one: object) -> np.ndarray:
    numbers = np.array(counted_from_one, np.intp) - 1
    if numbers.min() < 0:
        raise IndexError(numbers.min())
    return numbers


def lofted(profile: Polygon, near: Floats, far: Floats) -> Mesh:
    """Between two placings of one profile."""
    rings = [shapely.get_coordinates(ring)[:-1] for ring in shapely.get_rings(shapely.orient_polygons(profile))]
    flat = np.vstack(rings)
    count, ends = len(flat), np.cumsum([len(ring) for ring in rings]).tolist()
    loops = [list(range(start, end)) for start, end in pairwise([0, *ends])]
    sides = [[[a, b, b + count, a + count]] for loop in loops for a, b in pairwise([*loop, loop[0]])]
    caps = [[loop[::-1] for loop in loops], [[corner + count for corner in loop] for loop in loops]]
    return mesh_of_faces(np.vstack([flat @ at[:3, :2].T + at[:3, 3] for at in (near, far)]), [*caps, *sides])
