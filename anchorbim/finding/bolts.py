"""A line of fixing as seen from one plate: how deep it goes, and how it ends."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely

from anchorbim.core.anchorage import Head
from anchorbim.core.arrays import Floats
from anchorbim.finding.lines import TOUCH, Line, Stretch
from anchorbim.finding.parts import MAY_BE_STEEL
from anchorbim.finding.plies import Ply
from anchorbim.geometry.solids import Prism

_HEAD = 1.35
"""A head is at least this many diameters wide; the sleeve of an expansion anchor is less."""
_SHORTEST_ANCHOR = 6
"""In diameters, from the plate."""


@dataclass(slots=True, eq=False)
class Bolt:
    """Its depths count from the plate's underside, toward the concrete."""

    line: Line
    plate: Ply
    sign: int
    """1 where the line runs toward the concrete, else -1."""
    shank: Stretch
    tip: float
    is_through: bool
    socket: Stretch | None = None
    is_hooked: bool = False
    has_copy: bool = False
    """Another element draws it too, but longer."""
    entry: float | None = None
    """The depth of the concrete's face; None where it meets no concrete."""

    @property
    def point(self) -> Floats:
        """Where its axis leaves the plate, in the model's axes."""
        underside = self.plate.end if self.sign > 0 else self.plate.start
        return self.shank.point + self.line.direction * (underside - self.shank.start)

    def depths(self, span: Ply | Stretch) -> tuple[float, float]:
        return _depths(span, self.plate, self.sign)

    def fittings(self) -> Iterator[tuple[Ply, float, float]]:
        """The other steel on its axis, with the depths at which each begins and ends."""
        for ply in self.line.plies:
            if ply is not self.plate and ply.piece.substance in MAY_BE_STEEL:
                yield ply, *self.depths(ply)

    @property
    def is_welded(self) -> bool:
        """It begins at the plate's underside, or is one solid with the plate and ends there."""
        if any(self.depths(stretch)[0] < -self.plate.thickness - TOUCH for stretch in self.line.stretches):
            return False
        return self.shank.piece is self.plate.piece or not (self.is_through or self.hole_marker())

    @property
    def is_fastened(self) -> bool:
        """A nut, head or washer lies on the plate."""
        return any(bottom <= TOUCH - self.plate.thickness for _, _, bottom in self.fittings())

    def hole_marker(self) -> Stretch | None:
        """A cylinder in the plate that draws the rod's hole."""
        for stretch in self.line.stretches:
            top, bottom = self.depths(stretch)
            is_wider = not stretch.bore and stretch.diameter > self.shank.diameter + 0.2
            if is_wider and top < -self.plate.thickness / 2 < bottom:
                return stretch
        return None

    def head(self, face: float) -> Head | None:
        """The widest nut, head or plate near its tip."""
        d, found = self.shank.diameter, None
        for ply, top, bottom in self.fittings():
            if (
                top > (face + self.tip) / 2 - d
                and top > face + d
                and bottom > self.tip - 5 * d
                and bottom - top < 3 * d
            ):
                size = _width(ply)
                if size >= _HEAD * d and (found is None or (size, top - face) > (found.size + 0.1, found.depth)):
                    shape = "square" if ply.patch.form == "other" else ply.patch.form
                    found = Head(top - face, size, bottom - top, shape)
        return found

    def has_nut_on(self, face: float) -> bool:
        """A nut or washer under the plate bears on the concrete itself, not on a template."""
        d, fittings = self.shank.diameter, list(self.fittings())
        if any(top < face + TOUCH < bottom and _width(ply) > _HEAD * d for ply, top, bottom in fittings):
            return False
        return any(top > -TOUCH and abs(bottom - face) <= TOUCH and is_washer(ply, d) for ply, top, bottom in fittings)


def bolt_at(line: Line, plate: Ply, sign: int) -> Bolt | None:
    """None where no rod comes out of the plate on that side."""
    spans = [(stretch, *_depths(stretch, plate, sign)) for stretch in line.stretches]
    spans = [span for span in spans if not any(_is_hole_for(span, other) for other in spans)]
    rods = [(stretch, top, bottom) for stretch, top, bottom in spans if _comes_out(stretch, top, bottom)]
    through = [rod for rod in rods if rod[1] < -plate.thickness / 2]
    if not rods:
        return None
    single = [rod for rod in through if not any(_is_longer_copy(rod, other) for other in through)]
    shank, _, tip = max(single or rods, key=lambda rod: (round(rod[2], 1), -rod[0].diameter))
    if not through and tip < 2 * shank.diameter:
        return None
    bolt = Bolt(
        line,
        plate,
        sign,
        shank,
        tip,
        bool(through),
        is_hooked=shank.hooks[sign > 0],
        has_copy=len(single) < len(through),
    )
    for stretch, top, bottom in sorted(spans, key=lambda span: span[1]):
        if (
            -4 * shank.diameter <= top - bolt.tip <= TOUCH
            and bottom > bolt.tip + 0.1
            and not _is_another_rod(bolt, stretch)
        ):
            _extend(bolt, stretch, bottom)
    for _, top, bottom in bolt.fittings():
        if 2 * shank.diameter < top <= bolt.tip + TOUCH < bottom + TOUCH and bottom - top < 3 * shank.diameter:
            bolt.tip = bottom
    return bolt


def add_separate_hook(bolt: Bolt, legs: list[tuple[Floats, Floats, float]]) -> None:
    """`legs` are the ends and diameters of the other round solids of the rod's element."""
    down, d = bolt.line.direction * bolt.sign, bolt.shank.diameter
    tip = bolt.point + down * bolt.tip
    for start, end, diameter in legs:
        slope = abs(float((end - start) @ down)) / float(np.linalg.norm(end - start))
        gap = min(np.linalg.norm(start - tip), np.linalg.norm(end - tip))
        if slope < 0.9 and abs(diameter - d) < 0.1 * d and gap < 5 * d:
            deepest = max((start - bolt.point) @ down, (end - bolt.point) @ down) + d / 2 * (1 - slope**2) ** 0.5
            bolt.tip, bolt.is_hooked = max(bolt.tip, float(deepest)), True


def is_washer(ply: Ply, diameter: float) -> bool:
    """A nut, head or washer by its size alone."""
    limit = 3.5 if ply.patch.form == "other" else 4.2
    return ply.is_centred and ply.patch.area <= (limit * diameter) ** 2


def _is_hole_for(span: tuple[Stretch, float, float], rod: tuple[Stretch, float, float]) -> bool:
    """A plain cylinder, a little wider than a rod that rises above it, draws the drilled hole or its mortar."""
    (stretch, top, _), (shank, shank_top, shank_bottom) = span, rod
    is_snug = 0.4 < stretch.diameter - shank.diameter <= max(4.5, 0.2 * shank.diameter)
    is_plain = not stretch.bore and not shank.bore and isinstance(stretch.piece.shape.solid, Prism)
    return is_snug and is_plain and shank_top < top - 0.5 and top <= TOUCH < shank_bottom


def _is_longer_copy(span: tuple[Stretch, float, float], rod: tuple[Stretch, float, float]) -> bool:
    """Of a rod that is long enough to be an anchor itself, and not a bolt that only marks the place."""
    (stretch, _, bottom), (shank, _, tip) = span, rod
    is_alike = stretch.piece.part is not shank.piece.part and abs(stretch.diameter - shank.diameter) < 0.5
    return is_alike and _SHORTEST_ANCHOR * shank.diameter < tip < bottom - TOUCH


def _comes_out(stretch: Stretch, top: float, bottom: float) -> bool:
    return not stretch.bore and top <= TOUCH and bottom > TOUCH


def _is_another_rod(bolt: Bolt, stretch: Stretch) -> bool:
    """Reinforcement that only lies in line with it, or a rod from the far face, through a plate of its own."""
    if stretch.piece.part.role == "reinforcement" and stretch.piece.part is not bolt.shank.piece.part:
        return bolt.socket is None and not stretch.bore
    plates = (ply for ply, top, _ in bolt.fittings() if top > bolt.tip and not is_washer(ply, 1.5 * stretch.diameter))
    return stretch.piece.part is not bolt.shank.piece.part and any(
        stretch.start < ply.end and ply.start < stretch.end for ply in plates
    )


def _extend(bolt: Bolt, stretch: Stretch, bottom: float) -> None:
    """By a further part of the rod, or by the socket that it is screwed into."""
    d = bolt.shank.diameter
    is_wider = stretch.bore > 0 or stretch.diameter > 1.15 * d or stretch.piece.part is not bolt.shank.piece.part
    if is_wider and bolt.socket is None and bottom > bolt.tip + d and bolt.depths(stretch)[0] < bolt.tip - TOUCH:
        bolt.socket = stretch
    bolt.tip, bolt.is_hooked = bottom, stretch.hooks[bolt.sign > 0]


def _depths(span: Ply | Stretch, plate: Ply, sign: int) -> tuple[float, float]:
    if sign > 0:
        return span.start - plate.end, span.end - plate.end
    return plate.start - span.end, plate.start - span.start


def _width(ply: Ply) -> float:
    if ply.patch.form == "round" and ply.is_centred:
        return ply.patch.diameter
    return 2 * ply.patch.shell.exterior.distance(shapely.Point(ply.x, ply.y))
