"""The search from start to end: rods, the plates that they hold, the concrete that they enter."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from anchorbim.core.anchorage import Anchorage, GridLine, Skipped
from anchorbim.core.messages import Message, message
from anchorbim.core.notes import Note, note
from anchorbim.core.parallel import for_each
from anchorbim.core.progress import Progress
from anchorbim.finding.bare import HolesAsAnchors, bare_plates, names_of
from anchorbim.finding.bars import bars_at, hit_notes
from anchorbim.finding.choosing import Candidate, choose, is_no_anchorage, why_not_anchored, why_unchecked
from anchorbim.finding.lines import Line, find_lines, rods_of
from anchorbim.finding.marks import unique_marks
from anchorbim.finding.measuring import Steelwork, anchorage_of, steelwork_of
from anchorbim.finding.members import is_chair, pieces_about, standing_on
from anchorbim.finding.neighbours import (
    Embedded,
    Nearby,
    beside,
    crossing_notes,
    embedded_on,
    groups_nearby,
    neighbours_of,
)
from anchorbim.finding.parts import FAULTS, MAY_BE_STEEL, Fault, Piece
from anchorbim.finding.scene import Scene
from anchorbim.finding.seats import find_seats, stands_in_pockets
from anchorbim.finding.voids import void_notes, voids_at
from anchorbim.geometry.shanks import THICKEST_PLATE
from anchorbim.geometry.spans import Spans

_BATCH = 50


class Search:
    def __init__(self, scene: Scene, holes_as_anchors: HolesAsAnchors | None, progress: Progress) -> None:
        self._scene = scene
        self._holes_as_anchors = holes_as_anchors
        self._progress = progress
        self.skipped: list[Skipped] = []

    def anchorages(self, grid: Sequence[GridLine], faults: Sequence[Fault]) -> list[Anchorage]:
        candidates, lines = self._candidates()
        groups = list(self._steelwork(candidates))
        origins = np.array([group.frame.origin for group in groups]).reshape(-1, 3)
        own = [group.part.marks[0] if group.part.marks else group.part.ref.guid for group in groups]
        marks = unique_marks(own, origins, [group.part.ref.guid for group in groups], grid)
        nearby = groups_nearby(groups, marks, list(self._strays(lines, candidates)))
        bars, voids = bars_at(self._scene, groups), voids_at(self._scene, groups)
        placed = [fault for fault in faults if fault.position is not None]
        positions = np.array([fault.position for fault in placed]).reshape(-1, 3)

        def measure(number: int) -> Anchorage | None:
            group = groups[number]
            try:
                anchorage = _measured(group, marks[number], nearby[number])
                uncut = list(void_notes(self._scene.stacks, anchorage, group, voids[number]))
            except FAULTS:
                return None
            anchorage = replace(anchorage, bars=bars[number]) if bars[number] else anchorage
            notes = [*hit_notes(anchorage), *uncut, *_fault_notes(group, placed, positions)]
            return replace(anchorage, notes=(*anchorage.notes, *notes)) if notes else anchorage

        found = []
        for number, anchorage in enumerate(for_each(measure, range(len(groups)), _BATCH)):
            self._progress("stage_measuring", number, len(groups))
            if anchorage:
                found.append(anchorage)
            else:
                self.skipped.append(Skipped(groups[number].part.ref, message("skipped_concrete_unmeasurable")))
        self._progress("stage_measuring", len(groups), len(groups))
        return found

    def _candidates(self) -> tuple[list[Candidate], list[Line]]:
        scene = self._scene
        rods = rods_of(scene)
        lines, taken = find_lines(scene, rods)
        seats = find_seats(scene, rods, lines)
        about = pieces_about(scene, [seat.piece for seat in seats])
        candidates = []
        for seat, pieces in zip(seats, about, strict=True):
            with scene.guarding(seat.piece):
                contacts = standing_on(scene, seat, pieces, [bolt.line for bolt in seat.bolts])
                candidates.append(Candidate(seat, contacts, not contacts and is_chair(scene, seat, pieces)))
        chosen, copies = choose(candidates)
        for copy, original in copies:
            self._skip(copy.seat.piece, message("skipped_duplicate", guid=original.seat.piece.part.ref.guid))
        anchored = [candidate for candidate in chosen if self._is_anchored(candidate)]

        fixing = {bolt.line for seat in seats for bolt in seat.bolts}
        taken |= {ply.piece for line in fixing for ply in line.plies}
        taken |= {stretch.piece for line in fixing for stretch in line.stretches}
        taken |= {contact.piece for candidate in anchored for contact in candidate.contacts}
        asked = {candidate.seat.piece for candidate in chosen if self._takes_holes_instead(candidate)}
        idle = [line for line in lines if line not in fixing or any(ply.piece in asked for ply in line.plies)]
        loose = [line for line in lines if line not in fixing]
        self._count_slanting(loose, anchored)
        self._report_idle(loose, taken)
        for plate in bare_plates(scene, idle, taken - asked, self._holes_as_anchors):
            if plate.reason:
                self._skip(plate.candidate.seat.piece, plate.reason)
            else:
                anchored.append(plate.candidate)
                ref = plate.candidate.seat.piece.part.ref
                self.skipped = [skipped for skipped in self.skipped if skipped.element != ref]
        return anchored, lines

    def _strays(self, lines: list[Line], anchored: list[Candidate]) -> Iterator[Embedded]:
        """The rods of skipped plates take their share of the concrete too."""
        skipped = {each.element for each in self.skipped}
        counted = {bolt.line for candidate in anchored for bolt in candidate.seat.bolts}
        checked = {candidate.seat.piece for candidate in anchored}
        for line in (line for line in lines if skipped and line.near_concrete and line not in counted):
            pieces = [*(ply.piece for ply in line.plies), *line.oblique]
            held = next((piece.part.ref for piece in pieces if piece.part.ref in skipped), None)
            if held and checked.isdisjoint(pieces) and (spans := self._in_concrete(line)):
                yield embedded_on(line, held.name or held.guid, spans)

    def _is_anchored(self, candidate: Candidate) -> bool:
        is_in_concrete = candidate.seat.face is not None
        if is_in_concrete and is_no_anchorage(candidate):
            return False
        reason = why_unchecked(candidate) if is_in_concrete else why_not_anchored(candidate)
        if reason and reason.id == "skipped_no_concrete" and stands_in_pockets(self._scene, candidate.seat):
            reason = message("skipped_in_pockets")
        if reason:
            self._skip(candidate.seat.piece, reason)
        return is_in_concrete and not reason

    def _takes_holes_instead(self, candidate: Candidate) -> bool:
        """Its bolts only mark the anchors, and stop short of the concrete."""
        seat, asks = candidate.seat, self._holes_as_anchors
        return (
            seat.face is None
            and asks is not None
            and seat.bolts[0].line.near_concrete
            and asks(names_of(seat.piece.part))
        )

    def _count_slanting(self, lines: list[Line], anchored: list[Candidate]) -> None:
        seats = {candidate.seat.piece: candidate.seat for candidate in anchored}
        for line in lines:
            held = [seats[piece] for piece in line.oblique if piece in seats]
            if held and self._in_concrete(line):
                held[0].uncounted += 1

    def _report_idle(self, lines: list[Line], taken: set[Piece]) -> None:
        """Rods in concrete that hold a plate at a slant, or one that is too thick or not of steel."""
        for line in lines:
            if not line.near_concrete or any(stretch.piece.part.role == "reinforcement" for stretch in line.stretches):
                continue
            held = [
                (piece, message("skipped_slanting_rods")) for piece in line.oblique if piece.substance in MAY_BE_STEEL
            ]
            others = [ply.piece for ply in line.plies if ply.piece.substance == "other"]
            held += [(piece, message("skipped_not_steel", material=piece.part.material)) for piece in others]
            held = [(piece, reason) for piece, reason in held if _is_flat(piece)]
            blocks = [
                ply.piece for ply in line.plies if ply.piece.substance == "steel" and ply.thickness > THICKEST_PLATE
            ]
            held += [(piece, message("skipped_too_thick", limit=THICKEST_PLATE)) for piece in blocks]
            piece, reason = next((each for each in held if each[0] not in taken), (None, None))
            if piece and reason and self._in_concrete(line):
                self._skip(piece, reason)
                taken.add(piece)

    def _in_concrete(self, line: Line) -> Spans:
        start, end = line.extent()
        return self._scene.bases[0].index.spans(line.origin, line.direction, end - start, line.diameter)

    def _steelwork(self, candidates: list[Candidate]) -> Iterator[Steelwork]:
        for candidate in sorted(candidates, key=lambda candidate: candidate.seat.piece.number):
            seat = candidate.seat
            if seat.base is not None and seat.face is not None:
                with self._scene.guarding(seat.piece):
                    yield steelwork_of(self._scene, candidate, seat.base, seat.face)

    def _skip(self, piece: Piece, reason: Message) -> None:
        self.skipped.append(Skipped(piece.part.ref, reason))


def _measured(group: Steelwork, mark: str, nearby: list[Nearby]) -> Anchorage:
    in_face = beside(group, nearby)
    others = np.concatenate([np.empty((0, 2)), *(other.entries[:, :2] for other in in_face)])
    anchorage = anchorage_of(group, mark, others)
    if not nearby:
        return anchorage
    notes = (*anchorage.notes, *crossing_notes(anchorage, group, nearby))
    return replace(anchorage, neighbours=neighbours_of(anchorage, in_face), notes=notes)


def _is_flat(piece: Piece) -> bool:
    thickness, width, length = piece.shape.sides
    return width > max(80, 4 * thickness) and length < 2000


def _fault_notes(group: Steelwork, faults: list[Fault], positions: np.ndarray) -> list[Note]:
    """An element without a shape that is placed at the plate may be one of its anchors."""
    if not faults:
        return []
    x, y, z = group.frame.to_local(positions).T
    x0, y0, x1, y1 = group.plate.outline.bounds
    near = (x0 <= x) & (x <= x1) & (y0 <= y) & (y <= y1) & (np.abs(z) <= group.depth + group.stand_off + 200)
    guids = tuple(faults[number].element.guid for number in np.flatnonzero(near)[:5])
    return [note("unverified", "unreadable_element_at_plate", guids=guids)] if guids else []
