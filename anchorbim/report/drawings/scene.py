"""What the plan and the section of one connection show."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from anchorbim.core.anchorage import Anchorage
from anchorbim.core.loads import COMPONENTS
from anchorbim.core.result import Result, Working

_NOMINAL_DIAMETER = 12.0
"""For drawing an anchor whose size is unknown."""


@dataclass(frozen=True, eq=False)
class Scene:
    result: Result
    workings: Sequence[Working] = ()
    """From `codes.explain`. Without them there are no failure bodies and no compressed zone."""

    @property
    def anchorage(self) -> Anchorage:
        return self.result.connection.anchorage

    @property
    def diameter(self) -> float:
        product = self.result.connection.product
        return (product.d if product else self.anchorage.rod.diameter) or _NOMINAL_DIAMETER

    @property
    def h_ef(self) -> float | None:
        product = self.result.connection.product
        return product.h_ef if product else None

    @property
    def depth(self) -> float:
        """How deep the anchors are drawn."""
        return max(self.h_ef or 0.0, self.anchorage.rod.embedment or 0.0)

    @cached_property
    def concrete(self) -> BaseGeometry:
        """The outline that the concrete has over the whole of the anchors' length."""
        layers = self.anchorage.body.layers
        outlines = [layer.outline for layer in layers if layer.top < self.depth or layer is layers[0]]
        return shapely.intersection_all(outlines) if outlines else shapely.Polygon()

    @cached_property
    def combination(self) -> str | None:
        """The one whose loads are drawn: that of the governing check, or else the first."""
        governing, names = self.result.governing, self.result.connection.loads.names
        return governing.combination if governing and governing.combination in names else next(iter(names), None)

    @cached_property
    def loads(self) -> dict[str, float]:
        """The components that are not zero."""
        loads = self.result.connection.loads
        if self.combination is None:
            return {}
        values = loads.values[loads.names.index(self.combination)]
        return {name: float(value) for name, value in zip(COMPONENTS, values, strict=True) if abs(value) >= 5e-4}

    @property
    def cone(self) -> Working | None:
        return self._with_area("concrete_cone") or self._with_area("pry_out")

    @property
    def wedge(self) -> Working | None:
        return self._with_area("concrete_edge")

    @property
    def compressed_zone(self) -> BaseGeometry | None:
        zones = (working.compressed_zone for working in self._drawn)
        return next((zone for zone in zones if zone is not None and not zone.is_empty), None)

    @property
    def in_tension(self) -> Sequence[bool]:
        forces = next((working.anchor_forces for working in self._drawn if working.anchor_forces is not None), None)
        return [False] * len(self.anchorage.anchors) if forces is None else list(forces[:, 0] > 1e-6)

    @cached_property
    def free_edges(self) -> BaseGeometry:
        """The concrete's boundary without the cut at the body's reach."""
        reach = self.anchorage.body.reach - 1
        if self.concrete.is_empty or self.concrete.boundary is None:
            return shapely.LineString()
        return self.concrete.boundary.intersection(shapely.box(-reach, -reach, reach, reach))

    def edge_beyond(self, axis: int, sense: int) -> tuple[float, float] | None:
        """The first edge straight ahead of the outermost anchors, along local x (0) or y (1)."""
        points = self.anchorage.points
        ahead = sense * points[:, axis]
        step = np.eye(2)[axis] * sense * 2 * self.anchorage.body.reach
        rays = shapely.multilinestrings([(point, point + step) for point in points[ahead > ahead.max() - 0.5]])
        hits = shapely.get_coordinates(self.free_edges.intersection(rays))
        return tuple(hits[np.argmin(sense * hits[:, axis])]) if len(hits) else None

    @property
    def _drawn(self) -> list[Working]:
        return [working for working in self.workings if working.check.combination == self.combination]

    def _with_area(self, check: str) -> Working | None:
        found = (working for working in self.workings if working.check.id == check and working.plan_area is not None)
        return next((working for working in found if working.plan_area and not working.plan_area.is_empty), None)
