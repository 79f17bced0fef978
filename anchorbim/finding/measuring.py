"""From a chosen seat to a measured anchorage."""

from dataclasses import dataclass, replace

import numpy as np
import shapely

from anchorbim.core.anchorage import Anchor, Anchorage, Frame, Hole, Host, Member, Plate, Rod
from anchorbim.core.arrays import Floats
from anchorbim.core.notes import Note, note
from anchorbim.finding.bolts import Bolt
from anchorbim.finding.choosing import Candidate
from anchorbim.finding.hosts import Hosts
from anchorbim.finding.members import Contact
from anchorbim.finding.parts import Part
from anchorbim.finding.plates import Cutout, cutout_of
from anchorbim.finding.rods import rod_of
from anchorbim.finding.scene import Scene
from anchorbim.finding.seats import LONGEST_PLATE, Seat
from anchorbim.finding.sections import shifted
from anchorbim.geometry.plane import grow, polygons, unite
from anchorbim.materials.concrete import mortar_strength

_DEPTH_WITHOUT_ROD = 5
"""Where holes stand for the anchors, the edge distance is measured this many of their diameters deep."""
_APART = 30.0
"""Sections that are closer, in mm, are those of one built-up member."""


@dataclass(frozen=True, slots=True, eq=False)
class Steelwork:
    """All of an anchorage that lies outside the concrete, in its local axes."""

    part: Part
    base: Hosts
    frame: Frame
    plate: Plate
    anchors: tuple[Anchor, ...]
    points: Floats
    rod: Rod
    member: Member | None
    stand_off: float
    longest: float
    """The greatest embedment among its rods."""
    notes: tuple[Note, ...]

    @property
    def diameter(self) -> float:
        return self.rod.diameter or min(anchor.hole.diameter for anchor in self.anchors if anchor.hole)

    @property
    def depth(self) -> float:
        return _DEPTH_WITHOUT_ROD * self.diameter if self.rod.embedment is None else self.rod.embedment


def steelwork_of(scene: Scene, candidate: Candidate, base: Hosts, face: float) -> Steelwork:
    seat, notes = _without_short_bolts(candidate.seat, face)
    cutout, points = cutout_of(scene, seat), seat.points
    outline = cutout.outline(points)
    centre = shapely.get_coordinates(outline.centroid)[0]
    if np.abs(centre).max() > 1e-4:
        outline = shifted(outline, -centre)
    frame = Frame(seat.frame.to_model(np.array([*centre, -face])), seat.frame.axes)
    x0, y0, x1, y1 = outline.bounds
    part = seat.piece.part
    plate = Plate(outline, round(seat.plate.thickness, 3), (round(x1 - x0, 3), round(y1 - y0, 3)), part.ref, part.hints)

    if seat.bolts:
        rod, rod_notes = rod_of(seat, face)
        anchors = [_anchor(bolt, cutout, point, centre) for bolt, point in zip(seat.bolts, points, strict=True)]
        rod = replace(rod, welded=False) if rod.welded and any(anchor.hole for anchor in anchors) else rod
    else:
        rod, rod_notes = Rod(), [note("assumption", "holes_taken_as_anchors", count=len(seat.holes))]
        anchors = [Anchor(*_rounded(np.array([x, y]) - centre), None, hole) for x, y, hole in seat.holes]
    anchors.sort(key=lambda anchor: (round(anchor.y), anchor.x))
    notes += [*rod_notes, *part.notes]
    if seat.uncounted:
        notes.append(note("warning", "rods_not_counted", count=seat.uncounted))
    if seat.is_buried:
        notes.append(note("warning", "plate_is_encased"))
    if max(plate.size) > LONGEST_PLATE:
        notes.append(note("unverified", "plate_too_long", length=max(plate.size), limit=LONGEST_PLATE))
    member = _member(candidate.contacts, centre)
    if member and member.is_several:
        notes.append(note("warning", "several_members"))
    longest = max((bolt.tip - bolt.entry for bolt in seat.bolts if bolt.entry is not None), default=0.0)
    return Steelwork(
        part,
        base,
        frame,
        plate,
        tuple(anchors),
        np.array([(anchor.x, anchor.y) for anchor in anchors]),
        rod,
        member,
        max(0.0, round(face, 2)),
        longest,
        tuple(notes),
    )


def anchorage_of(steel: Steelwork, mark: str, others: Floats) -> Anchorage:
    """`others` are the anchors of the groups beside it."""
    found = steel.base.index.measure(steel.frame, steel.points, steel.depth, steel.diameter, steel.stand_off, others)
    hosts = [steel.base.elements[ref] for ref in dict.fromkeys(found.hosts)]
    notes = [*steel.notes, *(own for host in hosts for own in host.notes)]
    notes += [own for own in found.notes if steel.rod.embedment is not None or own.id != "anchor_breaks_out"]
    if found.thickness is not None and steel.depth <= found.thickness + 0.5 < steel.longest:
        notes.append(note("failure", "anchor_breaks_out", embedment=steel.longest, thickness=found.thickness))
    return Anchorage(
        mark=mark,
        plate=steel.plate,
        anchors=steel.anchors,
        rod=steel.rod,
        body=found.body,
        edge_distance=found.edge_distance,
        thickness=found.thickness,
        spacing=_spacing(steel.points),
        stand_off=steel.stand_off,
        grouted=found.grouted,
        grout_strength=mortar_strength(hint for ref in found.grout for hint in steel.base.elements[ref].hints),
        jointed_body=found.jointed_body,
        member=steel.member,
        hosts=tuple(Host(host.ref, host.hints, host.has_classless_layer) for host in hosts),
        frame=steel.frame,
        own_marks=steel.part.marks,
        level=steel.part.level,
        notes=tuple(dict.fromkeys(notes)),
    )


def _without_short_bolts(seat: Seat, face: float) -> tuple[Seat, list[Note]]:
    """Bolts that end above the concrete hold something else. One that passes beside it stays, and fails."""
    bolts = [
        bolt for bolt in seat.bolts if bolt.entry is not None or bolt.tip > max(face, 0) + 2.5 * bolt.shank.diameter
    ]
    if len(bolts) == len(seat.bolts):
        return seat, []
    return replace(seat, bolts=bolts), [note("warning", "bolts_not_in_concrete", count=len(seat.bolts) - len(bolts))]


def _anchor(bolt: Bolt, cutout: Cutout, point: Floats, centre: Floats) -> Anchor:
    hole = cutout.hole_at(point[0], point[1], bolt.shank.diameter)
    if hole is None and (marker := bolt.hole_marker()):
        hole = Hole(round(marker.diameter, 2))
    return Anchor(*_rounded(point - centre), bolt.shank.piece.part.ref, hole)


def _rounded(point: Floats) -> tuple[float, float]:
    x, y = point.tolist()
    return round(x, 3) + 0.0, round(y, 3) + 0.0


def _member(contacts: list[Contact], centre: Floats) -> Member | None:
    """The member is what reaches farthest from the plate, whole or built up; the rest stiffens it."""
    if not contacts:
        return None
    height = max(contact.height for contact in contacts)
    main = [contact for contact in contacts if contact.height > 0.8 * height]
    main = [contact for contact in main if not contact.overhangs] or main
    section = unite(contact.section if contact.overhangs else contact.whole for contact in main)
    largest = max(main, key=lambda contact: (round(contact.section.area), contact.piece.part.ref.guid))
    footprint = unite(contact.section for contact in contacts)
    centroid = _rounded(shapely.get_coordinates(section.centroid)[0] - centre)
    is_several = len({contact.piece.part for contact in main}) > 1 and len(polygons(grow(section, _APART / 2))) > 1
    footprint = shifted(footprint, -centre) if centre.any() else footprint
    return Member(footprint, centroid, largest.piece.part.ref, is_several)


def _spacing(points: Floats) -> float | None:
    if len(points) < 2:
        return None
    distances = np.hypot(*(points[:, None] - points).T)
    np.fill_diagonal(distances, np.inf)
    return round(float(distances.min()), 3)
