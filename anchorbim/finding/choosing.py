"""Which of the plates on a set of rods is the connection's, and why a plate that looks anchored is not."""

from dataclasses import dataclass
from itertools import pairwise

from anchorbim.core.messages import Message, message
from anchorbim.finding.bolts import Bolt, is_washer
from anchorbim.finding.lines import TOUCH, Line
from anchorbim.finding.members import Contact
from anchorbim.finding.plies import Ply
from anchorbim.finding.seats import Seat
from anchorbim.geometry.shanks import THICKEST_PLATE

MOST_ANCHORS = 200

_THINNEST_ANCHOR = 5.5
_LONGEST_STUD = 800.0
_NARROWEST_ALONE = 70.0
"""A square on one rod, with nothing on it, is a plate from this width on."""
_THINNEST_BASE = 60.0
_THICKEST_BED = 100.0
_SHORTEST_MEMBER = 1000.0


@dataclass(frozen=True, slots=True, eq=False)
class Candidate:
    seat: Seat
    contacts: list[Contact]
    is_chair: bool = False


def choose(candidates: list[Candidate]) -> tuple[list[Candidate], list[tuple[Candidate, Candidate]]]:
    """Those that are neither washers nor templates; and each that is a copy of one of those, with its original."""
    sharing: dict[Line, list[Candidate]] = {}
    for candidate in candidates:
        for bolt in candidate.seat.bolts:
            sharing.setdefault(bolt.line, []).append(candidate)
    plates = [candidate for candidate in candidates if not _is_washer_strip(candidate, sharing)]
    chosen, copies = [], []
    holder: dict[Line, Candidate] = {}
    for candidate in sorted(plates, key=_preference):
        seat = candidate.seat
        rivals = [holder[bolt.line] for bolt in seat.bolts if bolt.line in holder]
        if rivals and _coincide(seat, rivals[0].seat):
            copies.append((candidate, rivals[0]))
        elif not rivals or _stands_alone(candidate, rivals):
            chosen.append(candidate)
            holder |= {bolt.line: candidate for bolt in seat.bolts}
    return chosen, copies


def why_unchecked(candidate: Candidate) -> Message | None:
    """For a plate whose rods enter concrete."""
    seat = candidate.seat
    is_welded = all(bolt.is_welded for bolt in seat.bolts)
    if len(seat.bolts) > MOST_ANCHORS:
        return message("skipped_too_many_anchors", count=len(seat.bolts), limit=MOST_ANCHORS)
    if is_welded and (seat.is_long or (_is_flange(seat) and seat.is_longer_than(_SHORTEST_MEMBER))):
        return message("skipped_studs_on_member")
    base = _base_of(seat.bolts[0])
    is_between = base and seat.bolts[0].depths(base)[0] > -seat.plate.thickness - TOUCH
    if base and is_between and base.piece.substance == "unknown" and base.thickness > _THICKEST_BED:
        return _why_not_concrete(base)
    if _may_be_washer(candidate) and seat.plate.patch.area < _NARROWEST_ALONE**2:
        return message("skipped_may_be_washer")
    if candidate.is_chair:
        return message("skipped_anchor_chair")
    if not candidate.contacts and (seat.is_buried or _is_template(seat)):
        return message("skipped_carries_nothing")
    return None


def is_no_anchorage(candidate: Candidate) -> bool:
    """A washer, the foot of an insert, a plate that bars clash with, or a steel joint that concrete surrounds."""
    seat = candidate.seat
    is_reinforcement = seat.bolts[0].shank.piece.part.role == "reinforcement"
    if (is_reinforcement and seat.is_long) or all(_ends_in_steel(bolt, seat.is_buried) for bolt in seat.bolts):
        return True
    if _may_be_washer(candidate) and not _lies_on_concrete(seat):
        return True
    return seat.is_buried and not candidate.contacts and (len(seat.bolts) == 1 or is_reinforcement)


def why_not_anchored(candidate: Candidate) -> Message | None:
    """For a plate whose rods enter no concrete; None where they plainly join it to steel or timber."""
    seat = candidate.seat
    bolts = [bolt for bolt in seat.bolts if bolt.shank.diameter >= _THINNEST_ANCHOR]
    if not bolts or seat.is_long or (bolts[0].shank.piece.part.role == "reinforcement" and not candidate.contacts):
        return None
    if all(bolt.is_welded for bolt in bolts) and (len(bolts) < 2 or bolts[0].tip > _LONGEST_STUD):
        return None
    if len(bolts) == 1 and not candidate.contacts and seat.plate.patch.area < (5 * bolts[0].shank.diameter) ** 2:
        return None  # The end plate of a loose anchor.
    bases = [base for bolt in bolts if (base := _base_of(bolt))]
    if bases:
        return _why_not_concrete(bases[0])
    if (all(bolt.is_welded for bolt in bolts) and _is_flange(seat)) or all(map(_is_bolted_to_steel, bolts)):
        return None
    return message("skipped_no_concrete", count=len(bolts))


def _may_be_washer(candidate: Candidate) -> bool:
    return not candidate.contacts and is_washer(candidate.seat.plate, candidate.seat.bolts[0].line.diameter)


def _lies_on_concrete(seat: Seat) -> bool:
    """As an element of its own. The washer of a rod that waits for its plate is drawn with it, or stands clear."""
    is_apart = all(stretch.piece.part is not seat.piece.part for stretch in seat.bolts[0].line.stretches)
    return is_apart and seat.face is not None and abs(seat.face) <= TOUCH and not seat.is_buried


def _is_flange(seat: Seat) -> bool:
    return seat.piece.shape.sides[0] > 3 * seat.plate.thickness and seat.bolts[0].shank.piece is not seat.piece


def _why_not_concrete(base: Ply) -> Message | None:
    part = base.piece.part
    if base.piece.substance in ("unsuitable", "other"):
        return message("skipped_unsuitable_base", name=part.ref.name, guid=part.ref.guid, material=part.material)
    if base.piece.substance == "unknown" or (base.piece.substance == "steel" and base.thickness > THICKEST_PLATE):
        return message("skipped_unknown_base", name=part.ref.name, guid=part.ref.guid)
    return None


def _base_of(bolt: Bolt) -> Ply | None:
    """The thick element that the rod goes into."""
    for ply in bolt.line.plies:
        top, bottom = bolt.depths(ply)
        is_thick = ply.thickness >= _THINNEST_BASE or ply.piece.substance in ("timber", "unsuitable")
        if (
            is_thick
            and ply is not bolt.plate
            and top < bolt.tip
            and bottom > 0
            and not is_washer(ply, bolt.shank.diameter)
        ):
            return ply
    return None


def _is_bolted_to_steel(bolt: Bolt) -> bool:
    """It passes through another part or a nut, and has no long free end as an anchor has beyond its template."""
    d = bolt.shank.diameter
    if bolt.tip < 5 * d and any(TOUCH < top < 3 * d and is_washer(ply, d) for ply, top, _ in bolt.fittings()):
        return True
    others = [ply for ply in bolt.line.plies if ply is not bolt.plate and ply.patch.area > (4 * d + 30) ** 2]
    others += [ply for ply in bolt.line.plies if ply is not bolt.plate and not ply.is_centred]
    if not others:
        return any(piece.shape.sides[2] > 5 * d for piece in bolt.line.oblique if piece is not bolt.shank.piece)
    long = [ply for ply in others if ply.piece.shape.sides[2] > _SHORTEST_MEMBER]
    depths = sorted([0.0, bolt.tip, *(depth for ply in others for depth in bolt.depths(ply) if depth > 0)])
    return bool(long) or max(lower - upper for upper, lower in pairwise(depths)) < 5 * d


def _ends_in_steel(bolt: Bolt, is_buried: bool) -> bool:
    """It ends just behind a member's flange or, deep in concrete, behind any part that lies against the plate."""
    d = bolt.shank.diameter
    return any(
        (is_buried or ply.piece.shape.sides[2] > _SHORTEST_MEMBER)
        and -TOUCH < top < 2 * d
        and bolt.tip - bottom < 3.5 * d
        for ply, top, bottom in bolt.fittings()
        if not is_washer(ply, d)
    )


def _is_template(seat: Seat) -> bool:
    """It lies in the concrete, and the rods rise well above it."""
    rise = min(-bolt.depths(bolt.shank)[0] - seat.plate.thickness - 3 * bolt.shank.diameter for bolt in seat.bolts)
    return seat.face is not None and seat.face < -seat.plate.thickness / 2 and rise > 0


def _is_washer_strip(candidate: Candidate, sharing: dict[Line, list[Candidate]]) -> bool:
    """A small plate with nothing on it, on some of the rods of a much larger one."""
    area = candidate.seat.plate.patch.area
    others = sharing[candidate.seat.bolts[0].line]
    return not candidate.contacts and any(
        area < 0.5 * other.seat.plate.patch.area
        and len(candidate.seat.bolts) < max(2, len(other.seat.bolts))
        and not other.seat.is_long
        and not _is_sunk(other.seat)
        for other in others
    )


def _is_sunk(seat: Seat) -> bool:
    return seat.is_buried or (seat.face is not None and seat.face < -1)


def _preference(candidate: Candidate) -> tuple[bool, bool, bool, bool, bool, float, float, str]:
    """In concrete; a plate before a beam's flange; with a member that ends on it; then the outermost."""
    seat = candidate.seat
    height = max(bolt.tip for bolt in seat.bolts) if seat.face is None else seat.face
    return (
        seat.face is None,
        seat.is_long and all(contact.piece is seat.piece for contact in candidate.contacts),
        not any(contact.ends_here for contact in candidate.contacts),
        not candidate.contacts,
        seat.is_buried,
        -round(height + seat.plate.thickness, 1),
        -round(seat.plate.patch.area),
        seat.piece.part.ref.guid,
    )


def _coincide(seat: Seat, other: Seat) -> bool:
    return (
        seat.piece.part is not other.piece.part
        and float(abs(seat.frame.origin - other.frame.origin).max()) < 1
        and abs(seat.plate.thickness - other.plate.thickness) < 1
        and float(seat.frame.axes[2] @ other.frame.axes[2]) > 0
    )


def _stands_alone(candidate: Candidate, rivals: list[Candidate]) -> bool:
    """A loaded plate on the far face of a wall, or one that shares only some of its rods."""
    seat = candidate.seat
    if seat.face is None or seat.is_buried or seat.is_long:
        return False
    is_loaded = any(contact.ends_here for contact in candidate.contacts)
    if all(float(seat.frame.axes[2] @ rival.seat.frame.axes[2]) < 0 for rival in rivals):
        theirs = {bolt.shank for rival in rivals for bolt in rival.seat.bolts}
        return is_loaded or theirs.isdisjoint(bolt.shank for bolt in seat.bolts)
    return is_loaded and len(rivals) < len(seat.bolts)
