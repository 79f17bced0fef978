"""A plate's outline and holes."""

import math
from dataclasses import dataclass

import numpy as np
import shapely
from shapely import Polygon

from anchorbim.core.anchorage import Hole
from anchorbim.finding.plies import ROUND_ABOUT, covered_round
from anchorbim.finding.scene import Scene
from anchorbim.finding.seats import Seat
from anchorbim.finding.sections import in_frame, section_at
from anchorbim.geometry.plane import polygons, unite
from anchorbim.geometry.stacks import Patch

_LARGEST_HOLE = 100.0
"""Across, in mm. A wider one is a cut-out, unless an anchor stands in it."""


@dataclass(frozen=True, slots=True, eq=False)
class Cutout:
    """In the seat's axes."""

    shell: Polygon
    holes: list[Polygon]

    def hole_at(self, x: float, y: float, diameter: float) -> Hole | None:
        for hole in self.holes:
            if shapely.contains_xy(hole, x, y):
                return hole_of(hole)
        return None if shapely.contains_xy(self.shell, x, y) else _open_slot(Patch(self.shell), x, y, diameter)

    def outline(self, points: np.ndarray) -> Polygon:
        """With the cut-outs, but not the holes."""
        large = [hole for hole in self.holes if hole.area > _LARGEST_HOLE**2 / 2]
        kept = [hole.exterior for hole in large if not shapely.contains_xy(hole, points).any()]
        return Polygon(self.shell.exterior, kept) if kept else self.shell

    def bolt_holes(self) -> list[tuple[float, float, Hole]]:
        found = [(hole.centroid, hole_of(hole)) for hole in self.holes if hole.area < 2 * _LARGEST_HOLE**2]
        return [(centre.x, centre.y, hole) for centre, hole in found if 6 <= hole.diameter <= _LARGEST_HOLE]


def cutout_of(scene: Scene, seat: Seat) -> Cutout:
    """The plate at half its thickness, less its openings. Holes that lie clear of the edge need no subtraction."""
    plate = seat.plate
    area = in_frame(plate.patch.polygon, plate.stack, seat.piece.matrix, seat.frame)
    cuts = [
        cut
        for shape, matrix in seat.piece.part.openings
        for cut in polygons(section_at(scene.stacks, shape, matrix, seat.frame, plate.thickness / 2))
    ]
    if cuts and not (shapely.contains_properly(area, cuts).all() and shapely.MultiPolygon(cuts).is_valid):
        area = max(polygons(area.difference(unite(cuts))), key=lambda part: part.area, default=area)
        cuts = []
    if not shapely.get_num_interior_rings(area):
        return Cutout(area, cuts)
    shell, *holes = shapely.polygons(shapely.get_rings(area))
    return Cutout(shell, [*holes, *cuts])


def hole_of(hole: Polygon) -> Hole:
    corners = shapely.get_coordinates(hole)
    radii = np.hypot(*(corners - shapely.get_coordinates(hole.centroid)).T)
    if hole.area > 0.85 * math.pi * radii.max() ** 2 and radii.max() - np.median(radii) < 0.5:
        return Hole(round(2 * float(radii.max()), 2))
    box = shapely.get_coordinates(shapely.oriented_envelope(hole))
    short, long = sorted((box[1] - box[0], box[2] - box[1]), key=lambda side: math.hypot(*side))
    width, length = round(math.hypot(*short), 2), round(math.hypot(*long), 2)
    if length < width + 1:
        return Hole(length)
    return Hole(width, length, round(math.degrees(math.atan2(long[1], long[0])), 1) % 180)


def _open_slot(plate: Patch, x: float, y: float, diameter: float) -> Hole:
    """One that runs out at the plate's edge gives the anchor nothing to bear on in that direction."""
    gap = plate.shell.distance(shapely.Point(x, y))
    free = ROUND_ABOUT[~covered_round(plate, x, y, gap + diameter)]
    angle = math.degrees(math.atan2(np.sin(free).sum(), np.cos(free).sum()))
    return Hole(round(2 * gap, 2), round(4 * gap, 2), round(angle, 1) % 180)
