"""Concrete elements, loaded when first needed, and what a group sees of one."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from anchorbim.core.anchorage import Ref
from anchorbim.core.arrays import Floats
from anchorbim.geometry.boxes import BoxIndex
from anchorbim.geometry.plane import NOISE, bridged, common, grow, unite
from anchorbim.geometry.sights import Seen, Shape, Sight, shapes_of
from anchorbim.geometry.solids import Solid
from anchorbim.geometry.spans import HAIRLINE, Spans, joined, without


@dataclass(frozen=True, eq=False)
class ConcretePart:
    ref: Ref
    bounds: Floats
    """The least and the greatest corner of a box round it, in the model's axes."""
    load: Callable[[], tuple[Sequence[Solid], Sequence[Solid]]]
    """Gives its solids, and the voids to take from them."""
    role: Literal["concrete", "grout", "blinding"] = "concrete"
    unit: Hashable | None = None
    """Equal for the elements of one precast unit; None for concrete cast in place."""
    pour: Hashable | None = None
    """Equal for elements that the model says are cast together, whether precast or not."""

    @property
    def casting(self) -> Hashable:
        """Equal for elements that are known to have no joint between them."""
        return next(key for key in (self.unit, self.pour, self.ref) if key is not None)

    def seen(self, sight: Sight, box: Floats) -> "SeenPart":
        """True within the box."""
        solids, voids = self._shapes
        return SeenPart(self, solids.seen(sight, box), voids.seen(sight, box))

    @cached_property
    def _shapes(self) -> tuple["_Shapes", "_Shapes"]:
        solids, voids = self.load()
        return _Shapes(shapes_of(solids)), _Shapes(shapes_of(voids))


class _Shapes:
    def __init__(self, shapes: list[Shape]) -> None:
        self._shapes = shapes
        self._index = BoxIndex(np.array([shape.bounds for shape in shapes])) if len(shapes) > 1 else None

    def seen(self, sight: Sight, box: Floats) -> list[Seen]:
        near = self._shapes if self._index is None else [self._shapes[i] for i in self._index.meeting(box)]
        return [shape.seen(sight) for shape in near]


@dataclass(frozen=True, slots=True)
class SeenPart:
    part: ConcretePart
    solids: list[Seen]
    voids: list[Seen]

    def spans(self, points: Floats) -> list[Spans]:
        """The depths between which the ray through each point is in this element."""
        solid = _spans(self.solids, points)
        return list(map(without, solid, _spans(self.voids, points))) if self.voids else solid

    def section(self, depth: float, reach: float) -> BaseGeometry:
        shapes = [shape for solid in self.solids if not (shape := solid.section(depth, reach)).is_empty]
        # Solids that butt would leave a crack, which reads as an edge.
        shape = bridged(shapes, HAIRLINE) if len(shapes) > 1 else unite(shapes)
        if shape.is_empty:
            return shape
        if max(map(abs, shape.bounds)) > reach:
            shape = common(shape, shapely.box(-reach, -reach, reach, reach))
        if not self.voids:
            return shape
        left = shape.difference(_together([void.section(depth, reach) for void in self.voids]))
        # A void that is flush with a side leaves a skin of rounding errors.
        return left if shapely.minimum_clearance(left) > NOISE else grow(grow(left, -NOISE), NOISE)


def _spans(shapes: list[Seen], points: Floats) -> list[Spans]:
    if not shapes:
        return [()] * len(points)
    return [joined(sum(ray, ())) for ray in zip(*(shape.spans(points) for shape in shapes), strict=True)]


def _together(shapes: list[BaseGeometry]) -> BaseGeometry:
    """Openings seldom overlap, and finding that out is much quicker than uniting them."""
    apart = shapely.multipolygons(shapely.get_parts([shape for shape in shapes if not shape.is_empty] or shapes[:1]))
    return apart if apart.is_valid else unite(shapes)
