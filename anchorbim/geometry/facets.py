"""Triangle meshes from the flat faces that exporters write, and the separate solids within one mesh."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np
import shapely

from anchorbim.core.arrays import Floats, Indices
from anchorbim.geometry.solids import Mesh

Face = Sequence[Sequence[int]]
"""Loops of vertex numbers: the outline and its holes, in any order."""

_WELD = 1e-3


def mesh_of_faces(vertices: Floats, faces: Sequence[Face]) -> Mesh:
    triangles = [np.array([face[0] for face in faces if len(face) == 1 and len(face[0]) == 3], np.intp).reshape(-1, 3)]
    quads = np.array([face[0] for face in faces if len(face) == 1 and len(face[0]) == 4], np.intp).reshape(-1, 4)
    triangles.append(_split_quads(vertices, quads))
    triangles += [_triangulate(vertices, face) for face in faces if len(face) > 1 or len(face[0]) > 4]
    return welded(vertices, np.vstack(triangles))


def welded(vertices: Floats, triangles: Indices) -> Mesh:
    """One vertex for each place that the triangles use, so that neighbours share their edges."""
    used, triangles = np.unique(triangles.ravel(), return_inverse=True)
    points = vertices[used]
    cells = np.ascontiguousarray(np.round((points - points[0]) / _WELD).astype(np.int64))
    _, first, merged = np.unique(cells.view("V24").ravel(), return_index=True, return_inverse=True)
    order = np.argsort(first)  # As they came, so that copies of a mesh stay alike wherever they lie.
    faces = np.argsort(order)[merged][triangles].reshape(-1, 3)
    return Mesh(points[first[order]], faces[(faces != np.roll(faces, 1, axis=1)).all(axis=1)])


def joined(meshes: Sequence[Mesh]) -> Mesh:
    offsets = np.cumsum([0, *(len(mesh.vertices) for mesh in meshes)])
    faces = np.vstack([mesh.faces + offset for mesh, offset in zip(meshes, offsets, strict=False)])
    return welded(np.vstack([mesh.vertices for mesh in meshes]), faces)


@lru_cache(maxsize=256)
def is_closed(mesh: Mesh) -> bool:
    ends = np.sort(np.stack([mesh.faces, np.roll(mesh.faces, 1, axis=1)]).reshape(2, -1), axis=0)
    _, uses = np.unique(ends[0] * len(mesh.vertices) + ends[1], return_counts=True)
    return not (uses % 2).any()


def has_through_holes(mesh: Mesh) -> bool:
    """By Euler's formula, for one closed solid."""
    return len(mesh.vertices) - len(mesh.faces) / 2 < 2


def connected(count: int, links: Indices) -> Indices:
    """For each of `count` things, the first of those that the rows of `links` join it to."""
    labels = np.arange(count)
    while len(links):
        own = labels[links]
        least = own.min(axis=1)
        if (own == least[:, None]).all():
            break
        np.minimum.at(labels, own.ravel(), least.repeat(links.shape[1]))
        while (labels[labels] != labels).any():
            labels = labels[labels]
    return labels


def components(mesh: Mesh) -> list[Mesh]:
    """The parts that share no vertex."""
    least = connected(len(mesh.vertices), mesh.faces)[mesh.faces[:, 0]]
    if (least == least[0]).all():
        return [mesh]
    order = np.argsort(least, kind="stable")
    groups = np.split(mesh.faces[order], np.flatnonzero(np.diff(least[order])) + 1)
    return [welded(mesh.vertices, faces) for faces in groups]


def face_normals(mesh: Mesh) -> Floats:
    """Each is as long as twice its triangle's area."""
    a, b, c = mesh.vertices[mesh.faces.T]
    return np.cross(b - a, c - a)


def _split_quads(vertices: Floats, quads: Indices) -> Indices:
    """Along the diagonal that lies inside."""
    a, b, c, d = vertices[quads.T]
    inside = (np.cross(b - a, c - a) * np.cross(c - a, d - a)).sum(axis=1) > 0
    turned = np.where(inside[:, None], quads, np.roll(quads, 1, axis=1))
    return np.vstack([turned[:, [0, 1, 2]], turned[:, [0, 2, 3]]])


def _triangulate(vertices: Floats, face: Face) -> Indices:
    loops = [np.array(loop, np.intp) for loop in face if len(loop) >= 3]
    origin = vertices[loops[0][0]]
    spans = [(points := vertices[loop] - origin).T @ np.roll(points, -1, axis=0) for loop in loops]
    areas = np.abs([(span - span.T)[[1, 2, 0], [2, 0, 1]] for span in spans])
    outer = int(areas.sum(axis=1).argmax())
    loops.insert(0, loops.pop(outer))
    plane = [axis for axis in range(3) if axis != areas[outer].argmax()]
    rings = [(vertices[loop] - origin)[:, plane] for loop in loops]
    polygon = shapely.Polygon(rings[0], rings[1:])
    if not polygon.is_valid:
        polygon = shapely.make_valid(polygon, method="structure", keep_collapsed=False)
    found = shapely.get_coordinates(shapely.constrained_delaunay_triangles(polygon)).reshape(-1, 4, 2)[:, :3]
    flat, numbers = np.vstack(rings), np.concatenate(loops)
    number_at = dict(zip(map(tuple, flat.tolist()), numbers.tolist(), strict=True))
    nearest = [
        number_at[x, y] if (x, y) in number_at else numbers[np.hypot(*(flat - (x, y)).T).argmin()]
        for x, y in found.reshape(-1, 2).tolist()
    ]
    return np.array(nearest, np.intp).reshape(-1, 3)
