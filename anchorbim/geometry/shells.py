"""Solids as triangles: a prism's, and an exporter's mesh cleaned and taken apart."""

from dataclasses import dataclass

import numpy as np
import shapely

from anchorbim.core.arrays import Floats, Indices
from anchorbim.geometry.boxes import BoxIndex, bounds
from anchorbim.geometry.plane import NOISE, rings
from anchorbim.geometry.solids import Mesh, Prism


@dataclass(frozen=True, slots=True, eq=False)
class Shell:
    """A point is inside where a ray from it crosses an odd number of the triangles."""

    triangles: Floats
    """Measured from `origin`, so that survey coordinates cost no precision."""
    origin: Floats
    closed: bool = True


def prism_shell(prism: Prism) -> Shell:
    cap = shapely.get_coordinates(shapely.constrained_delaunay_triangles(prism.profile)).reshape(-1, 4, 2)[:, :3]
    bottom, rise = cap @ prism.basis[:2], prism.basis[2]
    triangles = [bottom, bottom + rise]
    for ring in rings(prism.profile):
        start = ring @ prism.basis[:2]
        end = np.roll(start, -1, axis=0)
        triangles += [np.stack([start, end, end + rise], axis=1), np.stack([start, end + rise, start + rise], axis=1)]
    return Shell(np.concatenate(triangles), prism.origin)


def mesh_shells(mesh: Mesh) -> list[Shell]:
    """Closed pieces come apart, since they may overlap; a piece within another stays with it, as a cavity."""
    if not len(mesh.faces):
        return []
    origin = mesh.vertices[mesh.faces[0, 0]]
    vertices, faces = _welded(mesh.vertices - origin, mesh.faces)
    if not len(faces):
        return []
    faces = _without_repeats(faces)
    labels = _components(faces)[faces[:, 0]]
    order = np.argsort(labels, kind="stable")
    pieces = np.split(faces[order], np.flatnonzero(np.diff(labels[order])) + 1)
    closed = [piece for piece in pieces if not _open_edges(piece)]
    if len(closed) < len(pieces):
        return [Shell(vertices[faces], origin, closed=False)]
    return [Shell(vertices[piece], origin) for piece in _with_cavities(vertices, closed)]


def _welded(vertices: Floats, faces: Indices) -> tuple[Floats, Indices]:
    grid = np.round(vertices / NOISE)
    order = np.lexsort(grid.T)
    new = np.concatenate([[True], np.diff(grid[order], axis=0).any(axis=1)])
    numbers = np.empty(len(vertices), dtype=np.intp)
    numbers[order] = np.cumsum(new) - 1
    faces = np.sort(numbers[faces], axis=1)
    sound = np.diff(faces, axis=1).all(axis=1) & np.isfinite(vertices[order[new]][faces]).all(axis=(1, 2))
    return vertices[order[new]], faces[sound]


def _without_repeats(faces: Indices) -> Indices:
    """A triangle written twice is either one face seen from both sides, or the wall between two cells."""
    faces = faces[np.lexsort(faces.T)]
    firsts = np.flatnonzero(np.concatenate([[True], np.diff(faces, axis=0).any(axis=1)]))
    if len(firsts) == len(faces):
        return faces
    once, without_walls = faces[firsts], faces[firsts[np.diff(firsts, append=len(faces)) % 2 == 1]]
    return without_walls if len(without_walls) and _open_edges(without_walls) < _open_edges(once) else once


def _open_edges(faces: Indices) -> int:
    """The faces list their corners in rising order."""
    edges = faces[:, [0, 0, 1]].astype(np.int64) * (int(faces.max()) + 1) + faces[:, [1, 2, 2]]
    return int((np.unique(edges, return_counts=True)[1] % 2).sum())


def _components(faces: Indices) -> Indices:
    """For each vertex, the lowest number of a vertex that triangles connect it to."""
    labels = np.arange(faces.max() + 1)
    while True:
        corners = labels[faces]
        lowest = corners.min(axis=1, keepdims=True)
        if (corners == lowest).all():
            return labels
        np.minimum.at(labels, corners, np.broadcast_to(lowest, corners.shape))
        while ((roots := labels[labels]) != labels).any():
            labels = roots


def _with_cavities(vertices: Floats, pieces: list[Indices]) -> list[Indices]:
    if len(pieces) == 1:
        return pieces
    boxes = np.array([bounds(vertices[piece.ravel()]) for piece in pieces])
    index = BoxIndex(boxes)
    sizes = np.prod(boxes[:, 1] - boxes[:, 0], axis=1)
    groups: dict[int, list[Indices]] = {}
    for number, (piece, box) in enumerate(zip(pieces, boxes, strict=True)):
        near = index.meeting(box)
        around = near[((boxes[near, 0] <= box[0] + NOISE) & (boxes[near, 1] >= box[1] - NOISE)).all(axis=1)]
        groups.setdefault(int(around[sizes[around].argmax()]) if len(around) else number, []).append(piece)
    return [np.concatenate(group) for group in groups.values()]
