"""Modelled reinforcement at the anchors."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from anchorbim.core.anchorage import Anchorage, Bar
from anchorbim.core.arrays import Floats
from anchorbim.core.notes import Note, note
from anchorbim.finding.measuring import Steelwork
from anchorbim.finding.parts import Piece
from anchorbim.finding.scene import BoxSet, Scene, grouped, grown
from anchorbim.geometry.shanks import straightened
from anchorbim.geometry.shapes import Tube, transformed

_LEAST_REACH = 320.0
"""Far enough from an anchor, in mm, to hold two bars of any mesh that could count as dense."""
_PARALLEL = math.cos(math.radians(10))
_DRILL_CLEARANCE = 2.0


@dataclass(frozen=True, slots=True)
class BarSpacing:
    spacing: float
    """The least between the axes of parallel bars."""
    diameter: float
    """The greatest among them."""


def bars_at(scene: Scene, groups: Sequence[Steelwork]) -> list[tuple[Bar, ...]]:
    """For each group, the stretches within reach of its cones, cut off at that reach."""
    if not scene.reinforcement.any():
        return [()] * len(groups)
    reaches = np.array([max(1.5 * group.depth, _LEAST_REACH) for group in groups])
    radii = reaches * math.sqrt(3) + [np.hypot(*group.points.T).max() for group in groups]
    origins = np.array([group.frame.origin for group in groups]).reshape(-1, 1, 3).repeat(2, axis=1)
    asked, found = BoxSet(scene.bounds, scene.reinforcement).pairs(grown(origins, radii))
    return [
        tuple(bar for number in found[rows] for bar in _bars(scene, scene.pieces[number], group, reach))
        for group, reach, rows in zip(groups, reaches.tolist(), grouped(asked, len(groups)), strict=True)
    ]


def hit_notes(anchorage: Anchorage) -> list[Note]:
    """A hole is drilled for any rod that has no head, hook or socket."""
    rod = anchorage.rod
    if not anchorage.bars or rod.end != "straight" or rod.welded or not rod.diameter or not rod.embedment:
        return []
    hit = np.zeros(len(anchorage.anchors), bool)
    for bar in anchorage.bars:
        depth = rod.embedment + bar.diameter / 2
        ends = _clipped(np.array([bar.start, bar.end]), np.array([-np.inf, -np.inf, -depth]), np.full(3, np.inf))
        if ends is not None:
            distances = shapely.distance(shapely.LineString(ends[:, :2]), shapely.points(anchorage.points))
            hit |= distances < (rod.diameter + _DRILL_CLEARANCE + bar.diameter) / 2
    numbers = tuple((np.flatnonzero(hit) + 1).tolist())
    return [note("warning", "hole_hits_bar", anchors=numbers)] if numbers else []


def bar_spacing(anchorage: Anchorage) -> BarSpacing | None:
    """Of the bars at the anchors; None unless two parallel ones are modelled there. Lapped bars count as one.

    It is measured in the face's plane, so two layers that are staggered read as one close mesh.
    """
    bars = [bar for bar in anchorage.bars if math.dist(bar.start, bar.end) > 5 * bar.diameter]
    ends = np.array([(bar.start, bar.end) for bar in bars]).reshape(-1, 2, 3)
    diameters = np.array([bar.diameter for bar in bars])
    directions = ends[:, 1] - ends[:, 0]
    directions /= np.linalg.norm(directions, axis=1, keepdims=True)
    offsets = ends.mean(axis=1)[:, None] - ends.mean(axis=1)
    offsets -= (offsets * directions).sum(axis=2, keepdims=True) * directions
    apart = np.hypot(offsets[..., 0], offsets[..., 1])
    pairs = (np.abs(directions @ directions.T) > _PARALLEL) & (apart > 0.75 * (diameters[:, None] + diameters))
    if not pairs.any():
        return None
    return BarSpacing(round(float(apart[pairs].min()), 1), round(float(diameters.max()), 1))


def _bars(scene: Scene, piece: Piece, group: Steelwork, reach: float) -> Iterator[Bar]:
    if any(anchor.element == piece.part.ref for anchor in group.anchors):
        return
    low = np.array([*(group.points.min(axis=0) - reach), -max(group.depth + 50, 100)])
    high = np.array([*(group.points.max(axis=0) + reach), 0.0])
    for ends, diameter in _stretches(scene, piece):
        kept = _clipped(group.frame.to_local(transformed(ends, piece.matrix)), low, high)
        if kept is not None:
            start, end = map(tuple, np.round(kept, 3).tolist())
            yield Bar(start, end, round(diameter, 2), piece.part.ref)


def _stretches(scene: Scene, piece: Piece) -> list[tuple[Floats, float]]:
    solid = piece.shape.solid
    if isinstance(solid, Tube):
        path = straightened(solid.path)
        return [(path[index : index + 2], solid.diameter) for index in range(len(path) - 1)]
    return [(np.array([shank.start, shank.end]), shank.diameter) for shank in scene.shanks(piece)]


def _clipped(ends: Floats, low: Floats, high: Floats) -> Floats | None:
    """The part of a segment that lies in a box."""
    step = ends[1] - ends[0]
    shares = np.sort((np.array([low, high]) - ends[0]) / np.where(np.abs(step) < 1e-9, 1e-9, step), axis=0)
    first, last = max(shares[0].max(), 0.0), min(shares[1].min(), 1.0)
    return ends[0] + np.array([[first], [last]]) * step if first < last else None
