"""The area that a plane cuts from triangles, whatever their winding and despite gaps between them."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from anchorbim.core.arrays import Flags, Floats
from anchorbim.geometry.plane import NOISE, NOTHING, gather, polygons, unite

_GRID = 1e-4


def cut(triangles: Floats, level: float) -> BaseGeometry:
    """The section where the third coordinate equals `level`."""
    segments = _segments(triangles, level)
    if len(segments) < 2:
        return NOTHING
    segments = np.concatenate([segments, _bridges(segments)])
    lines = shapely.multilinestrings(shapely.linestrings(segments))
    noded = lines if lines.is_simple else shapely.union_all(lines, grid_size=_GRID)
    cells = polygons(shapely.polygonize([noded]))
    if len(cells) > 1:
        cells = [cell for cell, odd in zip(cells, _enclosed(cells, segments), strict=True) if odd]
    area = unite(cells).simplify(NOISE / 10)
    # Simplifying can push one side of a sliver across the other.
    return area if area.is_valid else gather(polygons(shapely.make_valid(area, method="structure")))


def _segments(triangles: Floats, level: float) -> Floats:
    below = triangles[:, :, 2] > level
    face, corner = np.nonzero(below != below[:, [1, 2, 0]])
    start, end = triangles[face, corner], triangles[face, (corner + 1) % 3]
    # Both triangles at an edge must find the very same point on it.
    swap = below[face, corner, None]
    start, end = np.where(swap, end, start), np.where(swap, start, end)
    share = (level - start[:, 2:]) / (end[:, 2:] - start[:, 2:])
    segments = (np.round((start + share * (end - start))[:, :2] / _GRID) * _GRID).reshape(-1, 2, 2)
    return segments[(segments[:, 0] != segments[:, 1]).any(axis=1)]


def _bridges(segments: Floats) -> Floats:
    """Joins the loose ends that cracks and missing triangles leave, the nearest first."""
    ends, counts = np.unique(segments[..., 0] + 1j * segments[..., 1], return_counts=True)
    loose = ends[counts % 2 == 1]
    bridges = [np.empty((0, 2, 2))]
    while len(loose) > 1:
        spots = np.column_stack([loose.real, loose.imag])
        points = shapely.points(spots)
        nearest = shapely.STRtree(points).query_nearest(points, exclusive=True, all_matches=False)[1]
        gaps = np.abs(loose - loose[nearest])
        free = np.ones(len(loose), dtype=bool)
        for end in np.argsort(gaps):
            pair = [end, nearest[end]]
            if free[pair].all():
                free[pair] = False
                bridges.append(spots[None, pair])
        loose = loose[free]
    return np.concatenate(bridges)


def _enclosed(cells: list[shapely.Polygon], segments: Floats) -> Flags:
    """Whether a ray from within each cell crosses an odd number of segments."""
    x, y = shapely.get_coordinates(shapely.point_on_surface(cells)).T
    rays = shapely.box(x, y, segments[..., 0].max() + 1, y)
    cell, segment = shapely.STRtree(shapely.linestrings(segments)).query(rays)
    spanning = (segments[segment, 0, 1] > y[cell]) != (segments[segment, 1, 1] > y[cell])
    cell, start, end = cell[spanning], segments[segment[spanning], 0], segments[segment[spanning], 1]
    crossing = start[:, 0] + (y[cell] - start[:, 1]) * (end[:, 0] - start[:, 0]) / (end[:, 1] - start[:, 1])
    return np.bincount(cell[crossing > x[cell]], minlength=len(cells)) % 2 == 1
