"""What is measured on one anchorage, kept for every product and combination that asks again."""

import math
from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np
from shapely.geometry.base import BaseGeometry

from anchorbim.codes.group import Group, Members
from anchorbim.codes.layout import Layout
from anchorbim.core.anchorage import Anchorage
from anchorbim.core.arrays import Floats
from anchorbim.core.body import Body
from anchorbim.geometry.bodies import edge_distance
from anchorbim.geometry.cones import Cone, cone
from anchorbim.geometry.edges import NearEdge, SideFace, near_edges, side_faces

_SEARCH_STEP = 500.0
"""In mm. Edges are looked for up to a round distance, so that products of like depth share the search."""


class Site:
    def __init__(self, anchorage: Anchorage) -> None:
        self.anchorage = anchorage
        self.points = anchorage.points
        self.layout = Layout(self.points.tolist())
        self.everyone: Members = tuple(range(len(self.points)))
        self._neighbours = np.array([(other.x, other.y) for other in anchorage.neighbours]).reshape(-1, 2)
        self._known: dict[tuple[Any, ...], Any] = {}

    @cached_property
    def contact(self) -> BaseGeometry:
        """The part of the plate that lies over concrete."""
        outline, layers = self.anchorage.plate.outline, self.anchorage.body.layers
        return outline if not layers or layers[0].outline.covers(outline) else outline.intersection(layers[0].outline)

    @cached_property
    def spacing(self) -> float:
        """The least distance from an anchor to another, of this plate or of a neighbour."""
        to_neighbours = (math.dist(a, b) for a in self.points.tolist() for b in self._neighbours.tolist())
        return min(self.layout.least_spacing, min(to_neighbours, default=math.inf))

    def edge_distance(self, depth: float) -> float:
        return self._once(edge_distance, self.everyone, self._level(depth))

    def cones(self, group: Group, c_cr: float | Floats, depth: float) -> list[Cone]:
        """One for each of the group's sets, which may each have their own `c_cr`."""
        reaches = c_cr.tolist() if isinstance(c_cr, np.ndarray) else [float(c_cr)] * len(group.sets)
        measure, level = self._cone_of_one if group.alone else self._cone, self._level(depth)
        return [self._once(measure, members, reach, level) for members, reach in zip(group.sets, reaches, strict=True)]

    def near_edges(self, members: Members, depth: float, limit: float) -> list[NearEdge]:
        searched = math.ceil(limit / _SEARCH_STEP) * _SEARCH_STEP
        return [edge for edge in self._once(self._edges, members, self._level(depth), searched) if edge.c1 < limit]

    def side_faces(self, members: Members, depth: float, limit: float) -> tuple[SideFace, ...]:
        return self._once(side_faces, members, depth, limit)

    def _level(self, depth: float) -> float:
        """The outline is the same at all depths within the top layer, so one of them stands for the rest."""
        layers = self.anchorage.body.layers
        return max(depth, layers[0].bottom) if layers else depth

    def _cone(self, body: Body, points: Floats, c_cr: float, depth: float) -> Cone:
        return cone(body, points, c_cr, depth, self._neighbours)

    def _cone_of_one(self, body: Body, points: Floats, c_cr: float, depth: float) -> Cone:
        others = self.points[(self.points != points).any(axis=1)]
        return cone(body, points, c_cr, depth, np.concatenate([others, self._neighbours]))

    def _edges(self, body: Body, points: Floats, depth: float, limit: float) -> tuple[NearEdge, ...]:
        return near_edges(body, points, depth, limit, self._neighbours if len(self._neighbours) else None)

    def _once(self, measure: Callable[..., Any], members: Members, *sizes: float) -> Any:
        key = (measure.__name__, members, sizes)
        if key not in self._known:
            self._known[key] = measure(self.anchorage.body, self.points.take(members, axis=0), *sizes)
        return self._known[key]
