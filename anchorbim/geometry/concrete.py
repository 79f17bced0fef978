"""The concrete of a building: where a rod enters it, and the body round an anchor group."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from anchorbim.core.anchorage import Frame, Ref
from anchorbim.core.arrays import Floats
from anchorbim.core.body import Body, Layer
from anchorbim.core.notes import Note, note
from anchorbim.geometry.bodies import edge_distance
from anchorbim.geometry.boxes import BoxIndex, meet
from anchorbim.geometry.chamfers import SKIN
from anchorbim.geometry.joints import jointed, monolithic
from anchorbim.geometry.layering import Group, Layering
from anchorbim.geometry.parts import ConcretePart, SeenPart
from anchorbim.geometry.plane import NOISE, polygons
from anchorbim.geometry.sights import Sight
from anchorbim.geometry.soundings import Sounding, sound
from anchorbim.geometry.spans import HAIRLINE, Spans, bore_radius

__all__ = ["ConcreteIndex", "ConcretePart", "Measurement"]

_DEEPEST = 20
"""No product is set deeper than this many diameters."""
_NEAR = 10
"""An edge matters up to this many times h_ef."""
_WEDGE_DEPTH = 1.5
"""No failure body goes deeper than this many times its edge distance."""
_CONE = 1.5
_FARTHEST = 1e6
_CORES_WITHIN = 900.0
"""Cores and ribs repeat within this distance, in mm."""


@dataclass(frozen=True, slots=True)
class Measurement:
    body: Body
    jointed_body: Body | None
    hosts: tuple[Ref, ...]
    """The elements that the anchors enter, from the face down, then those cast with them in the cones' face."""
    edge_distance: float | None
    thickness: float | None
    grouted: bool
    """Grout or screed fills the stand-off at every anchor."""
    grout: tuple[Ref, ...]
    notes: tuple[Note, ...]


class _Parts:
    def __init__(self, parts: Sequence[ConcretePart], role: str) -> None:
        self.parts = [part for part in parts if part.role == role]
        self.index = BoxIndex(np.array([part.bounds for part in self.parts]).reshape(-1, 2, 3))

    def meeting(self, box: Floats) -> list[ConcretePart]:
        return [self.parts[number] for number in self.index.meeting(box)] if self.parts else []

    def touching(self, hosts: Sequence[ConcretePart], box: Floats) -> list[ConcretePart]:
        """The hosts, and the parts in the box that a chain of touching boxes may join to them."""
        others = [part for part in self.meeting(box) if part not in hosts]
        found = list(hosts)
        boxes = np.array([part.bounds for part in others]).reshape(-1, 2, 3)
        free = np.ones(len(others), dtype=bool)
        for part in found:
            if not free.any():
                break
            touched = free & meet(boxes, part.bounds, HAIRLINE + NOISE)
            free &= ~touched
            found += [others[number] for number in np.flatnonzero(touched)]
        return found


class ConcreteIndex:
    """Blinding carries no anchor and is left out."""

    def __init__(self, parts: Sequence[ConcretePart]) -> None:
        self._concrete = _Parts(parts, "concrete")
        self._grout = _Parts(parts, "grout")

    def spans(self, start: Floats, direction: Floats, length: float, diameter: float) -> Spans:
        """The stretches of a rod's axis that lie in concrete and reach into `length`, as distances from `start`.

        Grout is no concrete, and a hole that is cut for the rod is no gap.
        """
        sounding = sound(self._concrete.meeting, _along(start, direction), np.zeros((1, 2)), diameter, 0.0, length)
        return tuple(span for span in sounding.spans[0] if span[1] > NOISE and span[0] < length)

    def entries(self, frame: Frame, points: Floats, length: float, diameter: float) -> list[float | None]:
        """The depth below the frame's xy plane at which each rod enters; negative if it starts inside."""
        sounding = sound(self._concrete.meeting, _down(frame), points, diameter, 0.0, length)
        return [run[0] if run else None for run in sounding.runs]

    def measure(
        self,
        frame: Frame,
        points: Floats,
        embedment: float,
        diameter: float,
        stand_off: float = 0.0,
        others: Floats | None = None,
    ) -> Measurement:
        """`others` are the anchors of other groups, whose holes are no edges either."""
        sight = _down(frame)
        grouted, grout = self._grouting(sight, points, diameter, stand_off)
        sounding = sound(self._concrete.meeting, sight, points, diameter, 0.0, embedment, through=True)
        reach = float(np.abs(points).max()) + _NEAR * max(_DEEPEST * diameter, embedment)
        seated = sounding.seated
        if not seated.any():
            return Measurement(
                Body((), reach), None, (), None, None, grouted, grout, _notes(points, 0, None, embedment)
            )

        face = sounding.face()
        bores = points if others is None else np.concatenate([points, others.reshape(-1, 2)])
        group = Group(points[seated], embedment, bores, bore_radius(diameter), face.tilt)
        hosts = sounding.hosts()
        site = _Site(self._concrete, face.sight, hosts, group, face.depth)
        depth = min(face.depth, _WEDGE_DEPTH * reach)
        parts = site.parts(reach, depth)
        body = Layering(parts, group, monolithic, face.depth, reach).body(depth)
        thickness = _confirmed(face.thickness, depth, body)
        entered = int(seated.sum()) if body.layers else 0
        return Measurement(
            body,
            _jointed_body(parts, site, sounding, body),
            tuple(host.ref for host in [*hosts, *site.cast_with_hosts(parts)]),
            site.edge_distance(body) if entered == len(points) else 0.0,
            thickness,
            grouted,
            grout,
            _notes(points, entered, thickness, embedment),
        )

    def is_drawn_solid(self, frame: Frame, element: Ref) -> bool:
        """Near the frame's origin it is evenly deep, along both axes: no cores, ribs or flutes are modelled."""
        sight = _down(frame)
        box = sight.box(_CORES_WITHIN, -_CORES_WITHIN, _CORES_WITHIN)
        parts = [part.seen(sight, box) for part in self._concrete.meeting(box) if part.ref == element]
        for axis in np.eye(2):
            points = np.outer(np.linspace(-_CORES_WITHIN, _CORES_WITHIN, 81), axis)
            depths = np.sum([[sum(b - a for a, b in ray) for ray in seen.spans(points)] for seen in parts], axis=0)
            depths = depths[depths > 0]
            if len(depths) and np.mean(depths < 0.85 * depths.max()) > 0.2:
                return False
        return True

    def _grouting(
        self, sight: Sight, points: Floats, diameter: float, stand_off: float
    ) -> tuple[bool, tuple[Ref, ...]]:
        if stand_off <= NOISE or not self._grout.parts:
            return False, ()
        sounding = sound(self._grout.meeting, sight, points, diameter, -stand_off, 0.0)
        filled = all(
            any(top <= HAIRLINE - stand_off and bottom >= -HAIRLINE for top, bottom in spans)
            for spans in sounding.spans
        )
        return filled, tuple(part.ref for part in sounding.hosts())


@dataclass(frozen=True, slots=True)
class _Site:
    concrete: _Parts
    sight: Sight
    hosts: list[ConcretePart]
    group: Group
    depth: float

    def parts(self, reach: float, depth: float) -> list[SeenPart]:
        box = self.sight.box(reach, 10 * NOISE, depth - 10 * NOISE)
        return [part.seen(self.sight, box) for part in self.concrete.touching(self.hosts, box)]

    def cast_with_hosts(self, parts: list[SeenPart]) -> list[ConcretePart]:
        """The other elements of the hosts' castings that make up the face within the cones."""
        others = [seen for seen in parts if seen.part not in self.hosts]
        if not others:
            return []
        castings, anchors = {host.casting for host in self.hosts}, shapely.multipoints(self.group.points)
        c_cr = _CONE * self.group.embedment
        reach = float(np.abs(self.group.points).max()) + c_cr
        return [
            seen.part
            for seen in others
            if seen.part.casting in castings and shapely.dwithin(seen.section(HAIRLINE, reach), anchors, c_cr)
        ]

    def edge_distance(self, body: Body) -> float | None:
        """Looks beyond the body's reach for as long as a nearer edge might lie there."""
        points, depth = self.group.points, min(self.group.embedment, self.depth)
        while (distance := edge_distance(body, points, depth)) > body.reach - np.abs(points).max():
            if body.reach > _FARTHEST:
                return None
            reach = min(5 * body.reach, distance + float(np.abs(points).max()) + 1)
            parts = self.parts(reach, min(depth + 2 * SKIN, self.depth))
            body = Layering(parts, self.group, monolithic, self.depth, reach).body(depth)
        return distance


def _down(frame: Frame) -> Sight:
    return Sight(frame.origin, frame.axes.T * (1.0, 1.0, -1.0))


def _along(start: Floats, direction: Floats) -> Sight:
    dx, dy, dz = direction.tolist()
    ux, uy, uz = (dz, 0.0, -dx) if abs(dy) < 0.9 else (dy, -dx, 0.0)
    size = math.hypot(ux, uy, uz)
    ux, uy, uz = ux / size, uy / size, uz / size
    return Sight(
        start, np.array([[ux, dy * uz - dz * uy, dx], [uy, dz * ux - dx * uz, dy], [uz, dx * uy - dy * ux, dz]])
    )


def _confirmed(thickness: float, depth: float, body: Body) -> float | None:
    """A duct that is too narrow for the probes to tell from an anchor's own hole still ends the layers."""
    if not body.layers:
        return None
    end = body.layers[-1].bottom
    return thickness if end > depth - NOISE else end


def _jointed_body(parts: list[SeenPart], site: _Site, sounding: Sounding, body: Body) -> Body | None:
    if len(parts) == 1 or len({seen.part.casting for seen in parts}) == 1:
        return None
    castings = {host.casting for host in site.hosts}
    own = [seen for seen in parts if seen.part.casting in castings]
    depth = site.depth - sounding.shortfall([seen.part for seen in own])
    apart = Layering(own, site.group, jointed, depth, body.reach).body(_WEDGE_DEPTH * body.reach)
    return None if len(apart.layers) == len(body.layers) and all(map(_alike, apart.layers, body.layers)) else apart


def _alike(first: Layer, second: Layer) -> bool:
    """A slit along a joint takes no area, but parts the outline."""
    return (
        abs(first.bottom - second.bottom) < NOISE
        and len(polygons(first.outline)) == len(polygons(second.outline))
        and abs(first.outline.area - second.outline.area) < NOISE * first.outline.length
    )


def _notes(points: Floats, entered: int, thickness: float | None, embedment: float) -> tuple[Note, ...]:
    notes = []
    if entered < len(points):
        notes.append(note("failure", "anchor_misses_concrete", count=len(points) - entered, total=len(points)))
    return (*notes, *breaking_out(embedment, thickness))


def breaking_out(embedment: float, thickness: float | None) -> tuple[Note, ...]:
    if thickness is None or embedment <= thickness + 0.5:
        return ()
    return (note("failure", "anchor_breaks_out", embedment=float(embedment), thickness=thickness),)
