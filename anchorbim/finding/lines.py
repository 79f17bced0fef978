"""Lines of fixing: the round solids that share one axis, and the steel that this axis passes through."""

from dataclasses import dataclass, field

import numpy as np

from anchorbim.core.arrays import Flags, Floats, Indices
from anchorbim.finding.parts import FAULTS, MAY_BE_STEEL, Piece
from anchorbim.finding.plies import Ply, plies_of
from anchorbim.finding.scene import BoxSet, Crossings, Scene, grouped, grown
from anchorbim.geometry.facets import connected
from anchorbim.geometry.shanks import THICKEST_PLATE, Shank
from anchorbim.geometry.shapes import Tube

TOUCH = 2.0
"""Steel parts this close, in mm, meet."""

_NEAR_CONCRETE = 150.0
_LARGEST_FUSED = 2000.0


@dataclass(frozen=True, slots=True, eq=False)
class Stretch:
    """A round solid on a line, from `start` to `end` along it."""

    piece: Piece
    point: Floats
    """On its own axis, at `start`. A socket may be a little off its bolt."""
    start: float
    end: float
    diameter: float
    bore: float
    hooks: tuple[bool, bool]


@dataclass(slots=True, eq=False)
class Line:
    origin: Floats
    direction: Floats
    diameter: float
    """Of its longest solid stretch."""
    stretches: list[Stretch]
    near_concrete: bool
    plies: list[Ply] = field(default_factory=list)
    oblique: list[Piece] = field(default_factory=list)
    """What it crosses at a slant."""

    def extent(self) -> tuple[float, float]:
        return min(stretch.start for stretch in self.stretches), max(stretch.end for stretch in self.stretches)


@dataclass(frozen=True, slots=True, eq=False)
class Rods:
    """Every shank in the building, in the model's axes."""

    shanks: list[Shank]
    pieces: Indices
    ends: Floats
    directions: Floats
    lengths: Floats
    diameters: Floats
    solid: Flags


def rods_of(scene: Scene) -> Rods:
    found = [(number, shank) for number in _candidates(scene) for shank in scene.shanks(scene.pieces[number])]
    pieces, shanks = np.array([number for number, _ in found], np.intp), [shank for _, shank in found]
    own = np.array([(shank.start, shank.end) for shank in shanks]).reshape(-1, 2, 3)
    ends = np.einsum("nij,nkj->nki", scene.matrices[pieces, :3, :3], own) + scene.matrices[pieces, None, :3, 3]
    steps = np.einsum("nij,nj->ni", scene.matrices[pieces, :3, :3], own[:, 1] - own[:, 0])
    lengths = np.linalg.norm(steps, axis=1)
    diameters = np.array([shank.diameter for shank in shanks])
    solid = np.array([not shank.bore for shank in shanks], bool)
    return Rods(shanks, pieces, ends, steps / lengths[:, None], lengths, diameters, solid)


def find_lines(scene: Scene, rods: Rods) -> tuple[list[Line], set[Piece]]:
    """The lines that may hold a plate to concrete, and the pieces that bolts plainly join to other steel."""
    leaders, members, line_of = _coaxial(scene, rods)
    origins, directions, diameters = rods.ends[leaders, 0], rods.directions[leaders], rods.diameters[leaders]
    along = np.einsum("nki,ni->nk", rods.ends[members] - origins[line_of, None], directions[line_of])
    first, last = np.zeros(len(leaders)), np.zeros(len(leaders))
    np.minimum.at(first, line_of, along.min(axis=1))
    np.maximum.at(last, line_of, along.max(axis=1))
    origins, lengths, along = origins + directions * first[:, None], last - first, along - first[line_of, None]

    crossings = scene.crossings(origins, directions, lengths, np.full(len(leaders), TOUCH))
    ends = np.sort(np.stack([origins, origins + directions * lengths[:, None]], axis=1), axis=1)
    near = scene.concrete_index.touched(grown(ends, _NEAR_CONCRETE))
    wide = scene.sides[crossings.pieces, 1] > 2.2 * diameters[crossings.segments]
    bolted = ~near & _joins_steel(scene, crossings, lengths, diameters)
    wanted = np.zeros(len(leaders), bool)
    wanted[crossings.segments[wide]] = True

    lines, stretch_rows, crossing_rows = [], grouped(line_of, len(leaders)), grouped(crossings.segments, len(leaders))
    for number in np.flatnonzero(wanted & ~bolted).tolist():
        rows = stretch_rows[number]
        stretches = [_stretch(scene, rods, members[row], *along[row].tolist()) for row in rows]
        line = Line(origins[number], directions[number], float(diameters[number]), stretches, bool(near[number]))
        _add_plies(scene, line, crossings, crossing_rows[number], float(lengths[number]))
        lines.append(line)
    return lines, {scene.pieces[number] for number in np.unique(crossings.pieces[bolted[crossings.segments]]).tolist()}


def _candidates(scene: Scene) -> list[int]:
    """A piece that is large two ways may still have rods fused to it, but not one as large as a wall."""
    small = ~scene.cementitious & ((scene.sides[:, 1] < _LARGEST_FUSED) | scene.reinforcement)
    return [number for number in np.flatnonzero(small).tolist() if scene.pieces[number].substance in MAY_BE_STEEL]


def _coaxial(scene: Scene, rods: Rods) -> tuple[Indices, Indices, Indices]:
    """The shank that leads each line; and the shanks of all lines, with their lines, in order."""
    bounds = grown(np.sort(rods.ends, axis=1), rods.diameters / 2)
    index = BoxSet(bounds, ~scene.reinforcement[rods.pieces])
    tips, second = index.pairs(grown(rods.ends.reshape(-1, 1, 3).repeat(2, axis=1), TOUCH))
    first = tips // 2
    offsets = rods.ends.reshape(-1, 3)[tips] - rods.ends[second, 0]
    along = (offsets * rods.directions[second]).sum(axis=1)
    apart = np.linalg.norm(offsets - along[:, None] * rods.directions[second], axis=1)
    thinner, thicker = np.sort(rods.diameters[np.stack([first, second])], axis=0)
    same = np.abs((rods.directions[first] * rods.directions[second]).sum(axis=1)) > 0.999
    same &= (apart <= 0.3 * thinner + 1) & (thicker <= 2.6 * thinner)
    same &= (along >= -TOUCH) & (along <= rods.lengths[second] + TOUCH)
    labels = connected(len(rods.shanks), np.column_stack([first[same], second[same]]))

    order = np.lexsort((rods.diameters, -np.round(rods.lengths, 3), ~rods.solid, labels))
    leads = np.diff(labels[order], prepend=-1) != 0
    keep = rods.solid[order[leads]][np.cumsum(leads) - 1]
    order, leads = order[keep], leads[keep]
    return order[leads], order, np.cumsum(leads) - 1


def _joins_steel(scene: Scene, crossings: Crossings, lengths: Floats, diameters: Floats) -> Flags:
    """A short bolt through the boxes of two large parts, neither of which is a member that runs along it."""
    lines, sides = crossings.segments, scene.sides[crossings.pieces]
    is_along = np.diff(crossings.spans, axis=1)[:, 0] > np.maximum(0.9 * sides[:, 2], THICKEST_PLATE)
    counts = (sides[:, 2] > 5 * diameters[lines]) & (sides[:, 1] > 2.2 * diameters[lines]) & ~is_along
    counts &= np.array([scene.pieces[number].substance == "steel" for number in crossings.pieces.tolist()], bool) | (
        sides[:, 0] < 60
    )
    return (np.bincount(lines[counts], minlength=len(lengths)) >= 2) & (lengths <= 7 * diameters)


def _stretch(scene: Scene, rods: Rods, number: int, start: float, end: float) -> Stretch:
    shank, piece = rods.shanks[number], scene.pieces[rods.pieces[number]]
    if start < end:
        return Stretch(piece, rods.ends[number, 0], start, end, shank.diameter, shank.bore, shank.hooks)
    return Stretch(piece, rods.ends[number, 1], end, start, shank.diameter, shank.bore, shank.hooks[::-1])


def _add_plies(scene: Scene, line: Line, crossings: Crossings, rows: range, length: float) -> None:
    chosen = slice(rows.start, rows.stop)
    columns = (
        crossings.pieces[chosen].tolist(),
        crossings.origins[chosen].tolist(),
        crossings.directions[chosen].tolist(),
    )
    for number, origin, direction in zip(*columns, strict=True):
        piece = scene.pieces[number]
        _, width, height = piece.shape.sides
        if isinstance(piece.shape.solid, Tube) or width < min(1.3 * line.diameter, height / 2):
            continue  # The rod itself, or something as thin.
        try:
            stack = scene.stacks.square_to(piece.shape, direction)
            if stack is None:
                line.oblique.append(piece)
            else:
                line.plies += plies_of(piece, stack, origin, direction, line.diameter, (-TOUCH, length + TOUCH))
        except FAULTS:
            scene.faulty[piece] = None
