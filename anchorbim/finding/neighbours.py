"""Groups that are near enough to share concrete."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from anchorbim.core.anchorage import Anchorage, Neighbour
from anchorbim.core.arrays import Floats
from anchorbim.core.notes import Note, note
from anchorbim.finding.lines import Line
from anchorbim.finding.measuring import Steelwork
from anchorbim.finding.scene import BoxSet, grouped, grown
from anchorbim.geometry.spans import Spans

_REACH = 3.0
"""In embedments: splitting reaches twice as far as the cone, and a setting may deepen the anchors."""
_CONE = 1.5
_SAME_FACE = 0.9


@dataclass(frozen=True, slots=True, eq=False)
class Nearby:
    """Another group, in this one's axes."""

    mark: str
    entries: Floats
    tips: Floats
    depth: float
    is_parallel: bool


@dataclass(frozen=True, slots=True, eq=False)
class Embedded:
    """Rods in the concrete, in the model's axes."""

    mark: str
    entries: Floats
    outward: Floats
    depth: float
    diameter: float


def embedded_on(line: Line, mark: str, spans: Spans) -> Embedded:
    """Of a plate that is not checked. `spans` are the stretches of the line that lie in concrete."""
    length = line.extent()[1]
    first, last = max(spans[0][0], 0.0), min(spans[-1][1], length)
    entry, way = (first, -1) if first > length - last else (last, 1)
    entries = (line.origin + entry * line.direction)[None]
    return Embedded(mark, entries, way * line.direction, last - first, line.diameter)


def groups_nearby(groups: Sequence[Steelwork], marks: Sequence[str], strays: Sequence[Embedded]) -> list[list[Nearby]]:
    everyone = [*map(_embedded, groups, marks), *strays]
    bounds = np.array([(each.entries.min(axis=0), each.entries.max(axis=0)) for each in everyone]).reshape(-1, 2, 3)
    bounds = grown(bounds, np.array([_REACH * max(each.depth, 5 * each.diameter) for each in everyone]))
    asked, found = BoxSet(bounds).pairs(bounds[: len(groups)])
    others = found.tolist()
    return [
        [_seen(group, everyone[other]) for other in others[rows.start : rows.stop] if other != own]
        for own, (group, rows) in enumerate(zip(groups, grouped(asked, len(groups)), strict=True))
    ]


def beside(group: Steelwork, nearby: list[Nearby]) -> list[Nearby]:
    """Those in the same face, or in one that is only a step away."""
    return [other for other in nearby if other.is_parallel and -group.depth < other.entries[0, 2] < other.depth]


def neighbours_of(anchorage: Anchorage, beside: list[Nearby]) -> tuple[Neighbour, ...]:
    """Their anchors that stand in this group's body."""
    layers = anchorage.body.layers
    found: list[Neighbour] = []
    for other in beside if layers else ():
        layer = next((layer for layer in layers if layer.bottom > 3 - other.entries[0, 2]), layers[-1])
        inside = shapely.intersects_xy(layer.outline, other.entries[:, :2])
        found += [Neighbour(x, y, other.depth, other.mark) for x, y in np.round(other.entries[inside, :2], 3).tolist()]
    return tuple(found)


def crossing_notes(anchorage: Anchorage, group: Steelwork, nearby: list[Nearby]) -> list[Note]:
    """The codes have no rule for cones that meet from two faces of one body."""
    marks = tuple(other.mark for other in nearby if not other.is_parallel and _reaches_into(anchorage, group, other))
    return [note("unverified", "cones_cross", marks=marks)] if marks else []


def _embedded(group: Steelwork, mark: str) -> Embedded:
    entries = group.frame.origin + group.points @ group.frame.axes[:2]
    return Embedded(mark, entries, group.frame.axes[2], group.depth, group.diameter)


def _seen(group: Steelwork, other: Embedded) -> Nearby:
    local, outward = group.frame.to_local(other.entries), group.frame.axes @ other.outward
    return Nearby(other.mark, local, local - other.depth * outward, other.depth, bool(outward[2] > _SAME_FACE))


def _reaches_into(anchorage: Anchorage, group: Steelwork, other: Nearby) -> bool:
    """One of its rods passes through a cone of this group."""
    shares = np.linspace(0.1, 1, 10)[:, None, None]
    spots = (other.entries + shares * (other.tips - other.entries)).reshape(-1, 3)
    apart = np.linalg.norm(spots[:, None, :2] - group.points, axis=2).min(axis=1)
    return _lies_in_body(anchorage, spots[apart < _CONE * (group.depth + spots[:, 2])])


def _lies_in_body(anchorage: Anchorage, spots: Floats) -> bool:
    """Whether any of the points does."""
    return any(
        shapely.contains_xy(layer.outline, x, y)
        for x, y, z in spots.tolist()
        for layer in anchorage.body.layers
        if layer.top <= -z < layer.bottom
    )
