"""What meets a plate's faces."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from anchorbim.finding.axes import frame_under
from anchorbim.finding.lines import Line
from anchorbim.finding.parts import OTHER_BASES, Piece
from anchorbim.finding.scene import Scene, grouped, grown
from anchorbim.finding.seats import LONGEST_PLATE, Seat
from anchorbim.finding.sections import heights, in_frame, section_at
from anchorbim.geometry.plane import common, gather, grow, polygons
from anchorbim.geometry.shanks import THICKEST_PLATE

_GAPS = (0.5, 4.0, 12.0)
"""Members are often drawn short of the plate, by the root of a weld."""
_DEEPEST_END = 50.0
_SHORTEST_COLUMN = 300.0
_HIGHEST_RIB = 700.0
"""Beside a column, what is higher than this and runs off the plate is a wall or cladding."""
_RIM = 10.0
"""Of a member that is welded to the plate's edge, this much counts as its footprint."""
_SHORTEST = 20.0
"""What rises less above the plate, in mm, is a washer, a shim or a weld."""


@dataclass(frozen=True, slots=True, eq=False)
class Contact:
    piece: Piece
    section: BaseGeometry
    """Over the plate, in its axes."""
    whole: BaseGeometry
    """The section with what overhangs the plate."""
    height: float
    ends_here: bool
    """It does not pass by, as a column passes the top plate of an anchor chair."""

    @property
    def overhangs(self) -> bool:
        return self.whole.area > 1.5 * self.section.area


def pieces_about(scene: Scene, plates: Sequence[Piece]) -> list[list[Piece]]:
    """For each plate, the structure whose boxes touch its own."""
    numbers = np.array([plate.number for plate in plates], np.intp)
    asked, found = scene.structure_index.pairs(grown(scene.bounds[numbers], _GAPS[-1] + 1))
    pieces = [scene.pieces[number] for number in found.tolist()]
    return [pieces[rows.start : rows.stop] for rows in grouped(asked, len(plates))]


def standing_on(scene: Scene, seat: Seat, about: list[Piece], lines: Sequence[Line]) -> list[Contact]:
    """The member and its stiffeners, but not the rods, nuts and washers. An angle's own upright leg counts."""
    fittings = {stretch.piece for line in lines for stretch in line.stretches}
    plies = (ply for line in lines for ply in line.plies if ply.thickness <= THICKEST_PLATE)
    fittings |= {ply.piece for ply in plies if ply.piece.shape.sides[2] <= LONGEST_PLATE}
    candidates = [piece for piece in about if piece is seat.piece or piece not in fittings]
    top = seat.plate.thickness
    spans = [(piece, *heights(piece.shape, piece.matrix, seat.frame)) for piece in candidates]
    spans = [(piece, low, high) for piece, low, high in spans if low < top + _GAPS[-1] and high > top + _SHORTEST]
    if not spans:
        return []
    outline = in_frame(seat.plate.patch.shell, seat.plate.stack, seat.piece.matrix, seat.frame)
    spans = [span for span in spans if span[0].substance not in OTHER_BASES]
    found = [contact for span in spans if (contact := _contact(scene, seat, outline, *span))]
    found = [contact for contact in found if contact.ends_here or contact.section.area < 0.9 * outline.area]
    if any(not contact.overhangs and contact.height > _SHORTEST_COLUMN for contact in found):
        return [contact for contact in found if not contact.overhangs or contact.height < _HIGHEST_RIB]
    if found or not seat.bolts:
        return found
    rim = grow(outline, _RIM)
    beside = (_contact(scene, seat, rim, *span) for span in spans if -LONGEST_PLATE < span[1] < top - 1)
    return [
        contact
        for contact in beside
        if contact and contact.section.distance(outline) < 1 and contact.section.area < outline.area / 2
    ]


def is_chair(scene: Scene, seat: Seat, about: list[Piece]) -> bool:
    """The plate stands clear of the concrete, across ribs that run on to something else."""
    if seat.face is None or seat.face < _SHORTEST:
        return False
    under = Seat(seat.plate, frame_under(seat.plate, -seat.frame.axes[2]))
    ribs = standing_on(scene, under, about, [bolt.line for bolt in seat.bolts])
    return any(rib.overhangs and rib.piece is not seat.piece and rib.whole.area < 30 * rib.whole.length for rib in ribs)


def _contact(scene: Scene, seat: Seat, outline: BaseGeometry, piece: Piece, low: float, high: float) -> Contact | None:
    top = seat.plate.thickness
    for level in (top + gap for gap in _GAPS if top + gap > low):
        whole = section_at(scene.stacks, piece.shape, piece.matrix, seat.frame, level)
        if piece is seat.piece:
            points = seat.points
            whole = gather([part for part in polygons(whole) if not shapely.intersects_xy(part, points).any()])
        section = whole if whole.is_empty or outline.contains(whole) else common(whole, outline)
        if section.area > 20:
            return Contact(piece, section, whole, high - top, low > -_DEEPEST_END)
    return None
