"""The building's concrete and grout, as the measuring of bodies takes them."""

from collections.abc import Hashable, Sequence
from functools import cached_property

import numpy as np

from anchorbim.core.anchorage import Ref
from anchorbim.core.arrays import Flags, Floats
from anchorbim.finding.parts import CEMENTITIOUS, Part, Piece
from anchorbim.geometry.concrete import ConcreteIndex, ConcretePart
from anchorbim.geometry.shapes import placed_solid, solids_of
from anchorbim.geometry.solids import Solid
from anchorbim.materials.concrete import Unsuitable, concrete_from_hints


class Hosts:
    """Elements that join into bodies with each other."""

    def __init__(self, pieces: Sequence[Piece], bounds: Floats, chosen: Flags) -> None:
        groups: dict[int | tuple[Part, str], list[int]] = {}
        for number in np.flatnonzero(chosen).tolist():
            piece = pieces[number]
            # A solid's own cuts must not cut the element's other solids.
            groups.setdefault(number if piece.shape.cuts else (piece.part, piece.substance), []).append(number)
        self.elements: dict[Ref, Part] = {}
        """Those that have been looked at."""
        parts: list[ConcretePart] = [
            _LazyPart([pieces[number] for number in numbers], _round_all(bounds, numbers), self.elements)
            for numbers in groups.values()
        ]
        self.index = ConcreteIndex(parts)


def is_masonry(piece: Piece) -> bool:
    """Or aerated or lightweight concrete, and so named that no check can take it for normal concrete."""
    found = concrete_from_hints(piece.part.hints) if piece.substance == "unsuitable" else None
    return found is not None and isinstance(found[0], Unsuitable)


class _LazyPart(ConcretePart):
    """Most concrete holds no anchor, and its names and properties are never read."""

    def __init__(self, pieces: list[Piece], bounds: Floats, elements: dict[Ref, Part]) -> None:
        self._pieces, self._elements = pieces, elements
        role = pieces[0].substance if pieces[0].substance in CEMENTITIOUS else "concrete"
        vars(self).update(bounds=bounds, role=role, load=self._load)

    @cached_property
    def ref(self) -> Ref:
        part = self._pieces[0].part
        self._elements[part.ref] = part
        return part.ref

    @cached_property
    def unit(self) -> Hashable | None:
        return self._pieces[0].part.precast_unit

    @cached_property
    def pour(self) -> Hashable | None:
        return self._pieces[0].part.cast_unit

    def _load(self) -> tuple[list[Solid], list[Solid]]:
        solids = [placed_solid(solid, piece.matrix) for piece in self._pieces for solid in solids_of(piece.shape)]
        voids = [placed_solid(cut, piece.matrix) for piece in self._pieces for cut in piece.shape.cuts]
        voids += [placed_solid(solid, at) for shape, at in self._pieces[0].part.openings for solid in solids_of(shape)]
        return solids, voids


def _round_all(bounds: Floats, numbers: list[int]) -> Floats:
    if len(numbers) == 1:
        return bounds[numbers[0]]
    return np.array([bounds[numbers, 0].min(axis=0), bounds[numbers, 1].max(axis=0)])
