"""Plates that no rod anchors, though they look as if something should."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
import shapely

from anchorbim.core.anchorage import Hole
from anchorbim.core.messages import Message, message
from anchorbim.finding.axes import frame_under
from anchorbim.finding.choosing import MOST_ANCHORS, Candidate
from anchorbim.finding.lines import Line
from anchorbim.finding.members import pieces_about, standing_on
from anchorbim.finding.parts import MAY_BE_STEEL, OTHER_BASES, Part, Piece
from anchorbim.finding.plates import cutout_of
from anchorbim.finding.plies import Ply, plies_of
from anchorbim.finding.scene import BoxSet, Scene, grown
from anchorbim.finding.seats import LONGEST_PLATE, Seat, entries
from anchorbim.finding.sections import heights
from anchorbim.geometry.facets import has_through_holes
from anchorbim.geometry.shanks import THICKEST_PLATE
from anchorbim.geometry.solids import Mesh, Prism
from anchorbim.geometry.stacks import faces_of

HolesAsAnchors = Callable[[tuple[str, ...]], bool]
"""Given a plate's GlobalId and marks."""

_WIDEST_GAP = 120.0
_WIDEST_BED = 60.0
_LONGEST_KEY = 300.0
"""Of a shear key."""
_LONGEST_LUG = 1000.0
_NARROWEST = 40.0
_NARROWEST_PLAIN = 90.0
"""A plate without holes that is narrower than this, in mm, is a cleat, a shim or a lug."""


@dataclass(frozen=True, slots=True, eq=False)
class BarePlate:
    candidate: Candidate
    reason: Message | None
    """None where its holes are to be taken as its anchors."""


def bare_plates(
    scene: Scene, lines: list[Line], taken: set[Piece], holes_as_anchors: HolesAsAnchors | None
) -> Iterator[BarePlate]:
    """`lines` are those that fix nothing, and may draw holes; `taken` are the pieces already accounted for."""
    markers: dict[Piece, list[tuple[Line, Ply]]] = {}
    for line in lines:
        for ply in line.plies:
            if ply.thickness <= THICKEST_PLATE and ply.patch.area > 4 * line.diameter**2:
                markers.setdefault(ply.piece, []).append((line, ply))
    pieces = _possible(scene, taken, markers)
    for (piece, is_near), about in zip(pieces, pieces_about(scene, [piece for piece, _ in pieces]), strict=True):
        drawn = markers.get(piece, [])
        if len(about) < 2 and not _has_holes(piece):
            continue
        found = None
        with scene.guarding(piece):
            plates = [drawn[0][1]] if drawn else _flats(scene, piece)
            found = next(filter(None, (_examined(scene, plate, drawn, about, is_near) for plate in plates)), None)
        if found:
            is_asked = found.candidate.seat.holes and holes_as_anchors and holes_as_anchors(names_of(piece.part))
            yield _with_holes_as_anchors(found) if is_asked else found


def names_of(part: Part) -> tuple[str, ...]:
    return part.ref.guid, *part.marks


def _possible(
    scene: Scene, taken: set[Piece], markers: dict[Piece, list[tuple[Line, Ply]]]
) -> list[tuple[Piece, bool]]:
    """Each with whether concrete, or a base of another material, is near it."""
    numbers = np.flatnonzero(scene.structure & (scene.sides[:, 1] >= _NARROWEST) & (scene.sides[:, 2] <= LONGEST_PLATE))
    bases = BoxSet(scene.bounds, np.array([_is_other_base(piece) for piece in scene.pieces], bool))
    near = scene.concrete_index.touched(grown(scene.bounds[numbers], _WIDEST_GAP)) | bases.touched(
        scene.bounds[numbers]
    )
    found = []
    for number, is_near in zip(numbers.tolist(), near.tolist(), strict=True):
        piece = scene.pieces[number]
        if piece in taken or piece.substance not in MAY_BE_STEEL:
            continue
        thickness, width, _ = piece.shape.sides
        is_flat = width >= _NARROWEST_PLAIN and (thickness <= width / 4 or isinstance(piece.shape.solid, Mesh))
        if (is_near and is_flat) or piece in markers or _has_holes(piece):
            found.append((piece, is_near))
    return found


def _is_other_base(piece: Piece) -> bool:
    return piece.substance in OTHER_BASES and piece.shape.sides[0] >= _NARROWEST_PLAIN


def _has_holes(piece: Piece) -> bool:
    solid = piece.shape.solid
    if piece.part.has_openings or piece.shape.cuts:
        return True
    if isinstance(solid, Prism):
        return piece.shape.sides[0] <= piece.shape.sides[1] / 3 and shapely.get_num_interior_rings(solid.profile) > 0
    return isinstance(solid, Mesh) and has_through_holes(solid)


def _flats(scene: Scene, piece: Piece) -> Iterator[Ply]:
    """The plate that the piece is, or the two legs of an angle."""
    faces = faces_of(piece.shape)
    for normal, area in faces[:2]:
        stack = scene.stacks.along(piece.shape, normal)
        layers = [layer for layer in (*stack.layers[:1], *stack.layers[-1:]) if layer.thickness <= THICKEST_PLATE]
        patches = [(patch, layer) for layer in layers for patch in stack.patches(layer)]
        if area < 0.3 * faces[0][1] or not patches:
            continue
        patch, layer = max(patches, key=lambda found: found[0].area)
        inside = patch.polygon.representative_point()
        origin = np.array([inside.x, inside.y, (layer.bottom + layer.top) / 2]) @ stack.axes
        for ply in plies_of(piece, stack, origin.tolist(), stack.rows[2], 0.0, (-THICKEST_PLATE, THICKEST_PLATE)):
            if ply.start <= 0 <= ply.end and 3 <= ply.thickness <= ply.patch.area**0.5 / 3:
                yield ply


def _examined(
    scene: Scene, plate: Ply, drawn: list[tuple[Line, Ply]], about: list[Piece], is_near: bool
) -> BarePlate | None:
    """Either face may be the one toward the concrete; that opposite the longer member is tried first."""
    normal, lines = plate.frame().axes[2], [line for line, _ in drawn]
    seats = [Seat(plate, frame_under(plate, way * normal)) for way in (1, -1)]
    sides = sorted(
        (Candidate(seat, standing_on(scene, seat, about, lines)) for seat in seats), key=_height, reverse=True
    )
    if not (drawn or _has_holes(plate.piece) or sides[0].contacts):
        return None
    for side in sides:
        side.seat.holes = _anchor_holes(scene, side, drawn)
    for side, back in (sides, sides[::-1]) if is_near else ():
        _find_face(scene, side.seat)
        if side.seat.face is not None and (reason := _why_unanchored(side, back)):
            return BarePlate(side, reason)
    for side, back in (sides, sides[::-1]) if _is_plain(plate) else ():
        if len(back.contacts) >= 2 and _height(back) < _LONGEST_LUG and _lies_in_other_base(side.seat, about):
            return BarePlate(side, message("skipped_lugs"))
    side, back = sides
    count = len(side.seat.holes)
    is_loose = (
        count >= (1 if side.contacts and _is_plain(plate) else 2)
        and _height(back) < _LONGEST_KEY
        and side.seat.face is None
        and back.seat.face is None
    )
    if is_loose and (side.contacts or _is_plain(plate)) and not any(_lies_on_steel(scene, seat) for seat in seats):
        return BarePlate(side, message("skipped_holes_no_concrete", count=count))
    return None


def _why_unanchored(side: Candidate, back: Candidate) -> Message | None:
    """For a plate with concrete under it."""
    seat, count = side.seat, len(side.seat.holes)
    face = seat.face or 0.0
    lugs = [contact for contact in back.contacts if contact.height > face + 30 and contact.piece is not seat.piece]
    if count and (side.contacts or (count >= 2 and not seat.is_buried)):
        return message("skipped_holes_without_rods", count=count)
    if not _is_plain(seat.plate):
        return None
    if lugs:
        return message("skipped_lugs") if face < 5 and _height(back) < _LONGEST_LUG else None
    is_loaded = any(contact.piece is not seat.piece for contact in side.contacts)
    return message("skipped_no_anchors") if is_loaded and face <= _WIDEST_BED and not back.contacts else None


def _lies_in_other_base(seat: Seat, about: list[Piece]) -> bool:
    spans = (heights(piece.shape, piece.matrix, seat.frame) for piece in about if _is_other_base(piece))
    return any(low < -_WIDEST_BED and abs(high) <= seat.plate.thickness + 1 for low, high in spans)


def _height(side: Candidate) -> float:
    return max((contact.height for contact in side.contacts), default=0.0)


def _is_plain(plate: Ply) -> bool:
    """A plate of some size, and no part of a section."""
    return plate.stack.top - plate.stack.bottom < plate.thickness + 1 and plate.patch.area > _NARROWEST_PLAIN**2


def _with_holes_as_anchors(plate: BarePlate) -> BarePlate:
    seat = plate.candidate.seat
    if len(seat.holes) > MOST_ANCHORS:
        return BarePlate(
            plate.candidate, message("skipped_too_many_anchors", count=len(seat.holes), limit=MOST_ANCHORS)
        )
    return plate if seat.face is None else BarePlate(plate.candidate, None)


def _anchor_holes(scene: Scene, side: Candidate, drawn: list[tuple[Line, Ply]]) -> list[tuple[float, float, Hole]]:
    """Those of about the commonest size, leaving out what the member covers: drains, vents and grout holes."""
    seat = side.seat
    holes = cutout_of(scene, seat).bolt_holes()
    for line, ply in drawn:
        x, y, _ = seat.frame.to_local(line.origin + line.direction * ply.start).tolist()
        if ply.stack is seat.plate.stack and all(np.hypot(x - u, y - v) > line.diameter / 2 for u, v, _ in holes):
            holes.append((x, y, Hole(round(line.diameter, 2))))
    for contact in side.contacts:
        covered = shapely.union_all(shapely.polygons(shapely.get_exterior_ring(shapely.get_parts(contact.section))))
        holes = [(x, y, hole) for x, y, hole in holes if not shapely.contains_xy(covered, x, y)]
    counts = Counter(round(hole.diameter) for _, _, hole in holes)
    size = max(counts, key=lambda size: (counts[size], size), default=0)
    return [(x, y, hole) for x, y, hole in holes if abs(hole.diameter - size) <= 0.25 * size]


def _find_face(scene: Scene, seat: Seat) -> None:
    points = seat.points if seat.holes else np.zeros((1, 2))
    diameter = seat.holes[0][2].diameter if seat.holes else 10.0
    for base in scene.bases:
        if seat.face is None:
            seat.settle(base, entries(base, seat.frame, points, _WIDEST_GAP, diameter))


def _lies_on_steel(scene: Scene, seat: Seat) -> bool:
    """One of its holes leads into another part: not a nut, nor a member that ends on the plate."""
    starts = seat.frame.to_model(np.column_stack([seat.points, np.full(len(seat.holes), -3.0)]))
    ones = np.ones(len(starts))
    crossings = scene.crossings(starts, -np.outer(ones, seat.frame.axes[2]), 10 * ones, ones)
    sides = scene.sides[crossings.pieces]
    is_along = np.diff(crossings.spans, axis=1)[:, 0] > np.maximum(0.9 * sides[:, 2], THICKEST_PLATE)
    return bool(((sides[:, 2] > _NARROWEST_PLAIN) & ~is_along & (crossings.pieces != seat.piece.number)).any())
