"""One plate from the several solids that an element draws it with."""

from itertools import combinations

import numpy as np

from anchorbim.core.anchorage import Frame
from anchorbim.finding.parts import MAY_BE_STEEL, Piece
from anchorbim.finding.sections import heights, section_at
from anchorbim.geometry.plane import bridged, polygons
from anchorbim.geometry.shanks import THICKEST_PLATE
from anchorbim.geometry.shapes import Tube, axes_about, shape_of
from anchorbim.geometry.solids import Prism
from anchorbim.geometry.stacks import Stacks

_SEAM = 0.5
"""Solids whose faces and sides agree to this, in mm, are one plate."""
_SHORTEST = 80.0
"""What is shorter is a nut or a washer."""
_MOST_PIECES = 40


def with_plates_joined(pieces: list[Piece]) -> list[Piece]:
    """Flat solids of one element that lie in one plane, and butt or overlap, become one piece."""
    flats = [piece for piece in pieces if _is_flat(piece)]
    if not 2 <= len(flats) <= _MOST_PIECES:
        return pieces
    for first, second in combinations(flats, 2):
        if _may_meet(first, second) and (whole := _joined(first, second)):
            return with_plates_joined([whole, *(piece for piece in pieces if piece not in (first, second))])
    return pieces


def _is_flat(piece: Piece) -> bool:
    thickness, width, length = piece.shape.sides
    is_plate = length >= _SHORTEST and thickness <= min(width / 1.5, THICKEST_PLATE)
    return is_plate and piece.substance in MAY_BE_STEEL and not isinstance(piece.shape.solid, Tube)


def _may_meet(first: Piece, second: Piece) -> bool:
    if abs(first.shape.sides[0] - second.shape.sides[0]) > _SEAM:
        return False
    frame = _underside(first)
    for turn in range(3):
        across = Frame(frame.origin, np.roll(frame.axes, turn, axis=0))
        (low, high), (other_low, other_high) = (heights(each.shape, each.matrix, across) for each in (first, second))
        apart = max(low - other_high, other_low - high) if turn else max(abs(low - other_low), abs(high - other_high))
        if apart > _SEAM:
            return False
    return True


def _underside(piece: Piece) -> Frame:
    low, high = np.reshape(piece.shape.box, (2, 3))
    turn = piece.matrix[:3, :3]
    normal, edge, _ = turn.T[np.argsort(high - low)]
    return Frame(turn @ low + piece.matrix[:3, 3], axes_about(normal, edge))


def _joined(first: Piece, second: Piece) -> Piece | None:
    """None where they do not touch, or one of them is not of constant section."""
    frame, stacks, thickness = _underside(first), Stacks(), first.shape.sides[0]
    sections = []
    for piece in (first, second):
        if len(stacks.along(piece.shape, (frame.axes[2] @ piece.matrix[:3, :3]).tolist()).layers) != 1:
            return None
        sections.append(section_at(stacks, piece.shape, piece.matrix, frame, thickness / 2))
    outlines = polygons(bridged(sections, _SEAM))
    if len(outlines) != 1:
        return None
    matrix = np.eye(4)
    matrix[:3, :3], matrix[:3, 3] = frame.axes.T, frame.origin
    prism = Prism(outlines[0], np.zeros(3), np.diag([1.0, 1.0, thickness]))
    return Piece(first.part, shape_of(prism), matrix, first.substance)
