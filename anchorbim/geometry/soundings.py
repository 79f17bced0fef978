"""Follows the anchors' axes through the elements: where each enters, and where it comes out."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from anchorbim.core.arrays import Flags, Floats
from anchorbim.geometry.parts import ConcretePart
from anchorbim.geometry.plane import NOISE
from anchorbim.geometry.sights import Sight
from anchorbim.geometry.spans import HAIRLINE, PROBES, RAYS, Spans, around, bore_radius, first, joined, rays
from anchorbim.geometry.views import Span

_GRAZE = 0.5
"""An anchor that runs less far in an element, in mm, does not enter it."""
_STEEPEST = math.tan(math.radians(46))


@dataclass(frozen=True, slots=True)
class Face:
    sight: Sight
    """It counts depth from the face."""
    depth: float
    """From the face to where the first anchor's axis comes out."""
    thickness: float
    """The least along any one axis. It is more than `depth` where the anchors enter at different levels."""
    tilt: float = 0.0
    """The steepest slope at the anchors of a face that is no plane, in radians."""


@dataclass(frozen=True)
class Sounding:
    sight: Sight
    points: Floats
    diameter: float
    top: float
    bottom: float
    hits: dict[ConcretePart, list[Spans]]
    """For each element, the spans of every ray."""

    @cached_property
    def _rays(self) -> list[Spans]:
        return self._rays_in(list(self.hits))

    def _rays_in(self, parts: Sequence[ConcretePart]) -> list[Spans]:
        if len(parts) < 2:
            return self.hits[parts[0]] if parts else [()] * (RAYS * len(self.points))
        return [joined(sum(ray, ())) for ray in zip(*(self.hits[part] for part in parts), strict=True)]

    @cached_property
    def spans(self) -> list[Spans]:
        """For each anchor."""
        return self._anchors(self._rays)

    @cached_property
    def runs(self) -> list[Span | None]:
        """The stretch of concrete that each anchor enters first."""
        return [self._entered(spans) for spans in self.spans]

    @property
    def seated(self) -> Flags:
        return np.array([run is not None for run in self.runs])

    def _anchors(self, hits: list[Spans]) -> list[Spans]:
        return [around(hits[start : start + RAYS], self.diameter) for start in range(0, len(hits), RAYS)]

    def _entered(self, spans: Spans) -> Span | None:
        return first(spans, self.top + _GRAZE, self.bottom - _GRAZE)

    def hosts(self) -> list[ConcretePart]:
        """The elements that the anchors enter, from the face down."""
        entered = {
            part: [run for spans in self._anchors(hits) if (run := self._entered(spans))]
            for part, hits in self.hits.items()
        }
        if not any(entered.values()):
            # The anchors stand in a gap between elements.
            entered = {part: [run for ray in hits if (run := self._entered(ray))] for part, hits in self.hits.items()}
        hosts = [part for part, runs in entered.items() if runs]
        return sorted(hosts, key=lambda part: (round(max(min(entered[part])[0], self.top)), -len(entered[part])))

    def shortfall(self, parts: Sequence[ConcretePart]) -> float:
        """How much sooner the first axis comes out if only these elements count."""
        own = [
            self._entered(spans)
            for spans in self._anchors(self._rays_in([part for part in parts if part in self.hits]))
        ]
        ends = [(run[1], part_run[1]) for run, part_run in zip(self.runs, own, strict=True) if run and part_run]
        return min(end for end, _ in ends) - min(end for _, end in ends) if ends else 0.0

    def face(self) -> Face:
        """A plane face that is not square to the anchors is followed; any other lies where the last anchor enters."""
        seated = np.flatnonzero(self.seated).tolist()
        tops, bottoms = np.array([run for run in self.runs if run]).T
        gradients = [self._gradient(anchor, top) for anchor, top in zip(seated, tops, strict=True)]
        sloping = [gradient for gradient in gradients if gradient is not None]
        if sloping:
            levels = tops - self.points[seated] @ sloping[0]
            if np.ptp(levels) < NOISE * 10:
                thickness = float((bottoms - tops).min())
                return Face(self.sight.from_plane(float(levels.max()), sloping[0]), thickness, thickness)
        if not sloping:
            tops = np.maximum(tops, 0.0)
        level = float(tops.max())
        sight = self.sight.from_plane(level, np.zeros(2)) if abs(level) > NOISE else self.sight
        tilt = max((math.atan(math.hypot(*gradient)) for gradient in sloping), default=0.0)
        return Face(sight, float(bottoms.min()) - level, float((bottoms - tops).min()), tilt)

    def _gradient(self, anchor: int, top: float) -> Floats | None:
        """Of the face round an anchor, where it slopes and has no step."""
        runs = [self._entered(ray) for ray in self._rays[RAYS * anchor + 1 : RAYS * (anchor + 1)]]
        depths = [run[0] for run in runs if run]
        if len(depths) < len(runs) or max(depths) - min(depths) < 1e-3:
            return None
        rise = 2 * (np.array(depths) @ PROBES) / len(PROBES)
        off_plane = np.abs(np.array(depths) - np.mean(depths) - PROBES @ rise).max()
        gradient = rise / (bore_radius(self.diameter) + 0.5)
        smooth = off_plane < 0.2 * math.hypot(*rise) and math.hypot(*gradient) < _STEEPEST
        return gradient if smooth else None


def sound(
    meeting: Callable[[Floats], list[ConcretePart]],
    sight: Sight,
    points: Floats,
    diameter: float,
    top: float,
    bottom: float,
    *,
    through: bool = False,
) -> Sounding:
    """Finds the concrete between two depths; `through` follows it on to where it ends."""
    spots = rays(points, diameter)
    reach = float(np.abs(spots).max())
    end = bottom
    while True:
        parts = meeting(sight.box(reach, top - HAIRLINE, end + 2 * HAIRLINE))
        hits = {part: part.seen(sight, _through(part, sight, reach)).spans(spots) for part in parts}
        sounding = Sounding(sight, points, diameter, top, bottom, hits)
        deepest = min((run[1] for run in sounding.runs if run), default=end)
        if (
            not through
            or deepest <= end
            or len(meeting(sight.box(reach, top - HAIRLINE, deepest + 2 * HAIRLINE))) == len(parts)
        ):
            return sounding
        end = deepest


def _through(part: ConcretePart, sight: Sight, reach: float) -> Floats:
    """A box round the rays, as long as the element."""
    middle = float((part.bounds.mean(axis=0) - sight.origin) @ sight.matrix[:, 2])
    half = float((part.bounds[1] - part.bounds[0]) @ np.abs(sight.matrix[:, 2])) / 2 + 1
    return sight.box(reach, middle - half, middle + half)
