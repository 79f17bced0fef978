"""Meshes as the page takes them: each stored once, with a matrix for each copy. Lengths are whole mm."""

from dataclasses import dataclass

import numpy as np

from anchorbim.core.anchorage import Frame
from anchorbim.core.arrays import Floats
from anchorbim.geometry.facets import joined, welded
from anchorbim.geometry.shells import prism_shell
from anchorbim.geometry.solids import Mesh, Prism, Solid


@dataclass(frozen=True, slots=True)
class Stored:
    """A mesh measured from its own least corner. Equal meshes compare equal, wherever they were modelled."""

    vertices: bytes
    faces: bytes

    @property
    def triangles(self) -> int:
        return len(self.faces) // 12


Cornered = tuple[Stored, Floats]


def stored(*solids: Solid) -> Cornered:
    meshes = [
        mesh_of(prism_shell(each).triangles + each.origin) if isinstance(each, Prism) else each for each in solids
    ]
    mesh = meshes[0] if len(meshes) == 1 else joined(meshes)
    corner = mesh.vertices.min(axis=0)
    vertices = np.round(mesh.vertices - corner)
    return Stored(vertices.astype(np.int32).tobytes(), mesh.faces.astype(np.int32).tobytes()), corner


def mesh_of(triangles: Floats) -> Mesh:
    return welded(triangles.reshape(-1, 3), np.arange(3 * len(triangles)).reshape(-1, 3))


def matrix_of(frame: Frame, x: float = 0.0, y: float = 0.0) -> Floats:
    """Puts a solid at x, y of the local axes."""
    return np.column_stack([frame.axes.T, frame.to_model(np.array([x, y, 0.0]))])


class Solids:
    """Places are measured from `centre`, since a graphics card cannot hold survey coordinates."""

    def __init__(self, centre: Floats) -> None:
        self._centre = centre
        self.numbers: dict[Stored, int] = {}
        self._copies: dict[str, list[float]] = {}

    def add(self, style: str, mesh: Cornered, matrix: Floats) -> None:
        shape, corner = mesh
        turn = matrix[:3, :3]
        place = turn @ corner + matrix[:3, 3] - self._centre
        number = self.numbers.setdefault(shape, len(self.numbers))
        self._copies.setdefault(style, []).extend(
            [number, *turn.round(6).ravel().tolist(), *map(round, place.tolist())]
        )

    def json(self) -> dict[str, object]:
        """A copy is 13 numbers: its mesh, the three rows of its turn, and its place."""
        parts = ((shape.vertices, shape.faces) for shape in self.numbers)
        meshes = [[np.frombuffer(numbers, np.int32).tolist() for numbers in part] for part in parts]
        return {"meshes": meshes, "copies": self._copies}
