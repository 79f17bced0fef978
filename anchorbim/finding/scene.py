"""All the pieces of a building as arrays, so that most of them are dismissed without being looked at."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

import numpy as np
import shapely

from anchorbim.core.arrays import Flags, Floats, Indices
from anchorbim.finding.hosts import Hosts, is_masonry
from anchorbim.finding.parts import CEMENTITIOUS, FAULTS, Piece
from anchorbim.geometry.shanks import Shank, shanks_of
from anchorbim.geometry.shapes import Shape
from anchorbim.geometry.stacks import Stacks

_BATCH = 2000
_SLANT = (0.37, 0.23)


class BoxSet:
    """Some of an (n, 2, 3) array of boxes, for asking many questions at once."""

    def __init__(self, bounds: Floats, chosen: Flags | None = None) -> None:
        self._numbers = np.arange(len(bounds)) if chosen is None else np.flatnonzero(chosen)
        self._bounds = bounds[self._numbers]
        self._tree = shapely.STRtree(_in_plan(self._bounds))

    def pairs(self, bounds: Floats) -> tuple[Indices, Indices]:
        """Each of these boxes with each indexed box that it touches, both in order."""
        found = np.concatenate([np.empty((2, 0), np.intp), *self._batches(bounds)], axis=1)
        return found[0], found[1]

    def touched(self, bounds: Floats) -> Flags:
        flags = np.zeros(len(bounds), bool)
        flags[self.pairs(bounds)[0]] = True
        return flags

    def _batches(self, bounds: Floats) -> Iterator[Indices]:
        for first in range(0, len(bounds), _BATCH):
            batch = bounds[first : first + _BATCH]
            asked, held = self._tree.query(_in_plan(batch))
            meet = ((batch[asked, 0] <= self._bounds[held, 1]) & (self._bounds[held, 0] <= batch[asked, 1])).all(axis=1)
            order = np.lexsort((held[meet], asked[meet]))
            yield np.stack([asked[meet][order] + first, self._numbers[held[meet][order]]])


@dataclass(frozen=True, slots=True, eq=False)
class Crossings:
    """Segments that pass through the boxes of pieces, each box turned as its piece is. One row a crossing."""

    segments: Indices
    pieces: Indices
    origins: Floats
    directions: Floats
    """The segment's start and direction in the piece's own coordinates."""
    spans: Floats
    """The distances along the segment at which it enters and leaves the box."""


class Scene:
    def __init__(self, pieces: Sequence[Piece], other_bases: bool = False) -> None:
        self.pieces = pieces
        for number, piece in enumerate(pieces):
            piece.number = number
        self.matrices = np.array([piece.matrix for piece in pieces]).reshape(-1, 4, 4)
        self.boxes = np.array([piece.shape.box for piece in pieces]).reshape(-1, 2, 3)
        self.sides = np.sort(self.boxes[:, 1] - self.boxes[:, 0], axis=1)
        self.bounds = self._bounds()
        self.cementitious = np.array([piece.substance in CEMENTITIOUS for piece in pieces], bool)
        roles = np.array([piece.part.role for piece in pieces], str)
        self.reinforcement: Flags = roles == "reinforcement"
        self.structure: Flags = ~self.cementitious & (roles == "part")
        """Whatever may be a plate, a nut, a member, or a base other than concrete."""
        self.structure_index = BoxSet(self.bounds, self.structure)
        masonry = np.array([other_bases and is_masonry(piece) for piece in pieces], bool)
        self.concrete_index = BoxSet(self.bounds, self.cementitious | masonry)
        self.bases = [Hosts(pieces, self.bounds, self.cementitious)]
        """The concrete; then, where asked for, the masonry, which never joins it."""
        if masonry.any():
            grout = np.array([piece.substance == "grout" for piece in pieces], bool)
            self.bases.append(Hosts(pieces, self.bounds, masonry | grout))
        self.stacks = Stacks()
        self.faulty: dict[Piece, None] = {}
        """The pieces whose geometry could not be analysed."""
        self._shanks: dict[Shape, list[Shank]] = {}

    def shanks(self, piece: Piece) -> list[Shank]:
        found = self._shanks.get(piece.shape)
        if found is None:
            with self.guarding(piece):
                found = self._shanks[piece.shape] = shanks_of(piece.shape)
        return found or []

    @contextmanager
    def guarding(self, piece: Piece) -> Iterator[None]:
        """One bad solid never stops the building."""
        try:
            yield
        except FAULTS:
            self.faulty[piece] = None

    def crossings(self, starts: Floats, directions: Floats, lengths: Floats, margins: Floats) -> Crossings:
        """With the structure. A margin widens the segment, to catch a plate whose edge it passes through."""
        ends = np.stack([starts, starts + directions * lengths[:, None]], axis=1)
        segments, pieces = self.structure_index.pairs(grown(np.sort(ends, axis=1), margins))
        turns = self.matrices[pieces, :3, :3]
        origins = np.einsum("ni,nij->nj", starts[segments] - self.matrices[pieces, :3, 3], turns)
        along = np.einsum("ni,nij->nj", directions[segments], turns)
        boxes = grown(self.boxes[pieces], margins[segments, None] * (1 - np.abs(along)))
        limits = np.sort((boxes - origins[:, None]) / np.where(np.abs(along) < 1e-12, 1e-12, along)[:, None], axis=1)
        spans = np.column_stack([limits[:, 0].max(axis=1), limits[:, 1].min(axis=1)])
        met = (spans[:, 0] < spans[:, 1]) & (spans[:, 1] > -margins[segments])
        met &= spans[:, 0] < (lengths + margins)[segments]
        return Crossings(segments[met], pieces[met], origins[met], along[met], spans[met])

    def _bounds(self) -> Floats:
        turns = self.matrices[:, :3, :3]
        centres = np.einsum("nij,nj->ni", turns, self.boxes.mean(axis=1)) + self.matrices[:, :3, 3]
        halves = np.einsum("nij,nj->ni", np.abs(turns), (self.boxes[:, 1] - self.boxes[:, 0]) / 2)
        return np.stack([centres - halves, centres + halves], axis=1)


def grown(bounds: Floats, margins: Floats | float) -> Floats:
    """By one margin, by one for each box, or by one for each box and axis."""
    margin = np.asarray(margins, dtype=float)
    margin = margin[:, None] if margin.ndim == 1 else margin
    return np.stack([bounds[:, 0] - margin, bounds[:, 1] + margin], axis=1)


def grouped(keys: Indices, count: int) -> list[range]:
    """For sorted keys below `count`, the rows that each has."""
    limits = np.searchsorted(keys, np.arange(count + 1)).tolist()
    return list(map(range, limits, limits[1:]))


def _in_plan(bounds: Floats) -> Floats:
    """The boxes seen from above at a slant, so that the storeys of a building do not hide each other.

    Each is given as its diagonal, which has the same envelope and is cheaper to make.
    """
    return shapely.linestrings(bounds[:, :, :2] + bounds[:, :, 2:] * _SLANT)
