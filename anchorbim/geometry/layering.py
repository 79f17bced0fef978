"""Slices the elements round an anchor group into the layers of its body."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from anchorbim.core.arrays import Flags, Floats
from anchorbim.core.body import Body, Layer
from anchorbim.geometry.chamfers import FALL, SKIN, chamfer_fill, fall_fill, sharpen
from anchorbim.geometry.joints import Sections, without_bores
from anchorbim.geometry.parts import SeenPart
from anchorbim.geometry.plane import NOISE, NOTHING, common, holding, unite
from anchorbim.geometry.spans import HAIRLINE

_THINNEST = 0.4
"""Levels that lie closer, in mm, are one."""
_JUST = 2 * NOISE
"""A section is taken this far inside its layer."""
_SLICE = 5.0
"""The thinnest slice of a slope, in mm."""


@dataclass(frozen=True, slots=True)
class Group:
    points: Floats
    """The anchors that enter the concrete."""
    embedment: float
    bores: Floats
    """Every anchor nearby, of any group."""
    bore_radius: float
    face_tilt: float = 0.0
    """Of a curved face at the anchors, in radians."""


@dataclass(frozen=True)
class Layering:
    parts: Sequence[SeenPart]
    group: Group
    join: Callable[[Sections, Floats], BaseGeometry]
    thickness: float
    reach: float
    _sections: dict[float, BaseGeometry] = field(default_factory=dict)

    def body(self, depth: float) -> Body:
        """It ends at the depth, or sooner where an anchor leaves the concrete."""
        points = self.group.points
        layers: list[Layer] = []
        for layer in _bridged(list(self._slices(min(depth, self.thickness)))):
            if not shapely.intersects_xy(layer.outline, points).all():
                break
            outline = sharpen(holding(layer.outline, points))
            if layers and _same(layers[-1].outline, outline):
                layers[-1] = Layer(layers[-1].top, layer.bottom, layers[-1].outline)
            else:
                layers.append(Layer(layer.top, layer.bottom, outline))
        return Body(tuple(layers), self.reach)

    def _slices(self, depth: float) -> Iterator[Layer]:
        for top, bottom in pairwise(self._levels(depth)):
            if not self._slopes_between(top, bottom).any():
                yield Layer(top, bottom, self._filled((top + bottom) / 2))
                continue
            cuts = self._cuts(top, bottom)
            # At the far face an anchor lies on the outline itself, and rounding must not put it outside.
            last = bottom - (_THINNEST / 2 if bottom == self.thickness else _JUST)
            # A meshed face is uneven by the rounding of its coordinates.
            start = top + _JUST if top else _THINNEST / 2
            outlines = [self._filled(cut) for cut in (start, *cuts[1:-1], last)]
            for (upper, lower), (first, second) in zip(pairwise(cuts), pairwise(outlines), strict=True):
                yield Layer(upper, lower, common(first, second).simplify(NOISE))

    def _levels(self, depth: float) -> list[float]:
        found = {level for part in self.parts for seen in part.solids + part.voids for level in seen.levels(self.reach)}
        if len(self._slopes):
            found |= {SKIN, self.thickness - SKIN}
        levels = [0.0]
        for level in sorted(found):
            if levels[-1] + _THINNEST < level < depth - _THINNEST:
                levels.append(float(level))
        return [*levels, depth] if depth > 0 else []

    def _cuts(self, top: float, bottom: float) -> list[float]:
        """The embedment is among them, so that the edge distance is exact."""
        stops = (
            [top, self.group.embedment, bottom]
            if top + _JUST < self.group.embedment < bottom - _JUST
            else [top, bottom]
        )
        cuts = [top]
        for stop in stops[1:]:
            while (count := math.ceil((stop - cuts[-1]) / self._slice(cuts[-1]) - NOISE)) > 1:
                cuts.append(cuts[-1] + (stop - cuts[-1]) / count)
            cuts.append(stop)
        return cuts

    def _slice(self, depth: float) -> float:
        """How thick a slice of a slope may be. Far below any anchor's end it matters little."""
        return max(_SLICE, 0.06 * depth) if depth < self.reach / 5 else depth / 2

    @cached_property
    def _slopes(self) -> Floats:
        shapes = [seen for part in self.parts for seen in part.solids + part.voids]
        return np.concatenate([np.empty((0, 3, 3)), *(seen.slopes(self.reach) for seen in shapes)])

    def _slopes_between(self, top: float, bottom: float) -> Flags:
        depths = self._slopes[:, :, 2]
        return (depths.min(axis=1) < bottom - _THINNEST / 2) & (depths.max(axis=1) > top + _THINNEST / 2)

    def _filled(self, depth: float) -> BaseGeometry:
        section = self._section(depth)
        if not len(self._slopes) or self.thickness < 2 * SKIN:
            return section
        fill = self._top_fill if depth < SKIN else self._bottom_fill if depth > self.thickness - SKIN else NOTHING
        return section if fill.is_empty else unite([section, fill]).simplify(NOISE)

    @cached_property
    def _top_fill(self) -> BaseGeometry:
        slopes = self._slopes[self._slopes_between(0.0, SKIN)]
        if not len(slopes):
            return NOTHING
        falls = fall_fill(slopes, self._section(SKIN), FALL + 2 * self.group.face_tilt)
        return unite([falls, chamfer_fill(lambda depth: unite([self._section(depth), falls]))])

    @cached_property
    def _bottom_fill(self) -> BaseGeometry:
        if not self._slopes_between(self.thickness - SKIN, self.thickness).any():
            return NOTHING
        return chamfer_fill(lambda height: self._section(self.thickness - height))

    def _section(self, depth: float) -> BaseGeometry:
        if depth not in self._sections:
            group = self.group
            cut = [(seen.part, seen.section(depth, self.reach)) for seen in self.parts]
            sections = [(part, shape) for part, shape in cut if not shape.is_empty]
            whole = self.join(sections, group.points) if sections else NOTHING
            self._sections[depth] = without_bores(whole, group.bores, group.bore_radius)
        return self._sections[depth]


def _bridged(layers: list[Layer]) -> list[Layer]:
    """Fills the hairline gaps between elements that lie on each other, and the steps of that size in the face."""
    bridged = list(layers)
    for number, layer in enumerate(layers[:-1]):
        if layer.bottom - layer.top > HAIRLINE + NOISE:
            continue
        below = next((lower for lower in layers[number:] if lower.bottom > layer.top + HAIRLINE + NOISE), layers[-1])
        above = bridged[number - 1] if number else None
        if above is None or layer.bottom <= HAIRLINE + NOISE:
            fill = below.outline
        else:
            fill = common(
                layers[number - 1].outline if above.bottom - above.top > HAIRLINE else above.outline, below.outline
            )
        bridged[number] = Layer(layer.top, layer.bottom, unite([layer.outline, fill]).simplify(NOISE))
    return bridged


def _same(first: BaseGeometry, second: BaseGeometry) -> bool:
    tolerance = NOISE * first.length / 10
    return abs(first.area - second.area) < tolerance and first.symmetric_difference(second).area < tolerance
