"""Seats: each plate that rods may hold, with the side on which they go into concrete, if they do."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from anchorbim.core.anchorage import Frame, Hole
from anchorbim.core.arrays import Floats
from anchorbim.finding.axes import frame_under
from anchorbim.finding.bolts import Bolt, add_separate_hook, bolt_at, is_washer
from anchorbim.finding.hosts import Hosts
from anchorbim.finding.lines import TOUCH, Line, Rods
from anchorbim.finding.parts import MAY_BE_STEEL, Part, Piece
from anchorbim.finding.plies import Ply
from anchorbim.finding.scene import Scene
from anchorbim.geometry.shanks import THICKEST_PLATE
from anchorbim.geometry.stacks import Patch

LONGEST_PLATE = 2500.0
"""Steel that is longer than this, in mm, is a member."""

_COVER = 5.0
"""Concrete that stands higher than this above a plate buries it."""
_POCKETS = (30.0, 50.0, 80.0, 120.0)
"""The diameters, in mm, of rods whose own holes would be as wide as the usual pockets."""
_START = 3.0
"""A search for concrete starts this far from the plate, clear of a face that the plate's other side lies in."""


@dataclass(slots=True, eq=False)
class Seat:
    plate: Ply
    frame: Frame
    """In the plate's underside."""
    bolts: list[Bolt] = field(default_factory=list)
    holes: list[tuple[float, float, Hole]] = field(default_factory=list)
    """Those that stand for anchors, where it has no bolts."""
    face: float | None = None
    """The depth of the concrete's face under the plate: negative for a plate that is sunk in it."""
    is_buried: bool = False
    base: Hosts | None = None
    uncounted: int = 0
    """Rods that come out of it and are not among its bolts: they slant, or are reinforcement."""

    @property
    def piece(self) -> Piece:
        return self.plate.piece

    @property
    def is_long(self) -> bool:
        return self.is_longer_than(LONGEST_PLATE)

    def is_longer_than(self, length: float) -> bool:
        """In its own plane: a column that is one solid with its base plate does not lengthen it."""
        return self.piece.shape.sides[2] > length and self.plate.patch.diameter > length

    @property
    def points(self) -> Floats:
        if self.bolts:
            return self.frame.to_local(np.array([bolt.point for bolt in self.bolts]))[:, :2]
        return np.array([(x, y) for x, y, _ in self.holes]).reshape(-1, 2)

    def settle(self, base: Hosts, entries: list[float | None]) -> None:
        """The face lies where the last anchor enters. Concrete above the plate's top is not relied on."""
        found = [entry for entry in entries if entry is not None]
        if found:
            self.base = base
            self.is_buried = max(found) < -self.plate.thickness - _COVER
            self.face = 0.0 if self.is_buried else max(*found, -self.plate.thickness)


def find_seats(scene: Scene, rods: Rods, lines: list[Line]) -> list[Seat]:
    groups: dict[tuple[Piece, Patch, int], list[tuple[Line, Ply]]] = {}
    for line in lines:
        for ply in _possible_plates(line):
            groups.setdefault((ply.piece, ply.patch, round(ply.bottom)), []).append((line, ply))
    legs = _Legs(scene, rods)
    seats: list[Seat] = []
    for (piece, *_), group in groups.items():
        with scene.guarding(piece):
            seats += filter(None, [_seat(scene, group, legs)])
    return seats


def entries(base: Hosts, frame: Frame, points: Floats, length: float, diameter: float) -> list[float | None]:
    """For each point of the frame's plane, the depth at which concrete begins, if it does within the length."""
    below = Frame(frame.origin - _START * frame.axes[2], frame.axes)
    found = base.index.entries(below, points, max(length - _START, 1.0), diameter)
    return [None if entry is None else round(entry + _START, 5) for entry in found]


def stands_in_pockets(scene: Scene, seat: Seat) -> bool:
    """For a plate whose rods enter no concrete: whether concrete surrounds them all at some distance."""
    length = max(bolt.tip for bolt in seat.bolts)
    return seat.bolts[0].line.near_concrete and any(
        None not in entries(scene.bases[0], seat.frame, seat.points, length, width) for width in _POCKETS
    )


def _possible_plates(line: Line) -> Iterator[Ply]:
    d = line.diameter
    plies = [ply for ply in line.plies if ply.thickness <= THICKEST_PLATE and ply.piece.substance in MAY_BE_STEEL]
    hooked = [stretch.piece for stretch in line.stretches if any(stretch.hooks)]
    largest = max((ply.patch.area for ply in plies), default=0.0)
    for ply in plies:
        is_washer_plate = ply.patch.area < min((4 * d + 30) ** 2, largest / 2.5)
        is_own_hook = ply.piece in hooked
        may_carry = line.near_concrete and ply.patch.form == "other" and ply.patch.area == largest
        if not is_washer_plate and not is_own_hook and (may_carry or not is_washer(ply, d)):
            yield ply


def _seat(scene: Scene, group: list[tuple[Line, Ply]], legs: "_Legs") -> Seat | None:
    """On the side where the rods enter concrete; failing that, where they come out farther."""
    first, plate = group[0]
    sides = [(way, *_bolts(group, way * first.direction)) for way in (1, -1)]
    sides = sorted((side for side in sides if side[1]), key=lambda side: -max(bolt.tip for bolt in side[1]))
    seats = []
    for way, bolts, uncounted in sides:
        for bolt in bolts:
            add_separate_hook(bolt, legs.beside(bolt))
        seats.append(seat := Seat(plate, frame_under(plate, -way * first.direction), bolts, uncounted=uncounted))
        if any(bolt.line.near_concrete for bolt in bolts):
            _find_face(scene, seat)
        if seat.face is not None:
            return seat
    return seats[0] if seats else None


def _bolts(group: list[tuple[Line, Ply]], down: Floats) -> tuple[list[Bolt], int]:
    """And how many bars are left out: reinforcement may touch or clash with a plate that other rods hold."""
    found = [bolt_at(line, ply, 1 if line.direction @ down > 0 else -1) for line, ply in group]
    bolts = [bolt for bolt in found if bolt and not _draws_a_hole(bolt)]
    rods = [bolt for bolt in bolts if bolt.shank.piece.part.role != "reinforcement"] or bolts
    return rods, len(bolts) - len(rods)


def _draws_a_hole(bolt: Bolt) -> bool:
    """A bare cylinder that is hardly longer than the plate is thick."""
    top = bolt.depths(bolt.shank)[0] + bolt.plate.thickness
    overshoot = max(10.0, bolt.shank.diameter / 2) + TOUCH / 4
    return max(bolt.tip, -top) <= overshoot and not bolt.is_fastened


def _find_face(scene: Scene, seat: Seat) -> None:
    length, diameter = max(bolt.tip for bolt in seat.bolts), max(bolt.shank.diameter for bolt in seat.bolts)
    for base in scene.bases:
        found = entries(base, seat.frame, seat.points, length, diameter)
        for bolt, entry in zip(seat.bolts, found, strict=True):
            bolt.entry = entry if entry is not None and entry < bolt.tip else None
        seat.settle(base, [bolt.entry for bolt in seat.bolts])
        if seat.face is not None:
            break
    for bolt in seat.bolts:
        if bolt.entry is not None and bolt.entry < -seat.plate.thickness:
            bolt.entry = seat.face


class _Legs:
    """The round solids of each element, among which a hook may be drawn apart from its shank."""

    def __init__(self, scene: Scene, rods: Rods) -> None:
        self._rods = rods
        self._numbers: dict[Part, list[int]] = {}
        long = rods.solid & (rods.lengths > rods.diameters)
        for number, piece in zip(np.flatnonzero(long).tolist(), rods.pieces[long].tolist(), strict=True):
            self._numbers.setdefault(scene.pieces[piece].part, []).append(number)

    def beside(self, bolt: Bolt) -> list[tuple[Floats, Floats, float]]:
        numbers, rods = self._numbers.get(bolt.shank.piece.part, []), self._rods
        if len(numbers) < 2 or bolt.is_hooked:
            return []
        across = np.array(numbers)[np.abs(rods.directions[numbers] @ bolt.line.direction) < 0.9]
        return [(rods.ends[number, 0], rods.ends[number, 1], float(rods.diameters[number])) for number in across]
