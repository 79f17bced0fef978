"""Where rays along the anchors run in concrete."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from anchorbim.core.arrays import Floats
from anchorbim.geometry.plane import NOISE
from anchorbim.geometry.views import Span

Spans = tuple[Span, ...]
"""In order, and apart."""

HAIRLINE = 3.0
"""Elements that miss each other by no more, in mm, touch."""

# No two probes lie on a line through the axis, so a hairline gap through it catches at most one.
_ANGLES = 0.3 + np.arange(5) * 2 * math.pi / 5
PROBES = np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)])
RAYS = 1 + len(PROBES)


def bore_radius(diameter: float) -> float:
    """A hole on an anchor's axis that stays within this radius is cut for the anchor itself."""
    return max(1.5 * diameter, 20.0)


def rays(points: Floats, diameter: float) -> Floats:
    """Each point, followed by probes just outside the widest hole that could be its own."""
    offsets = np.concatenate([[[0.0, 0.0]], PROBES * (bore_radius(diameter) + 0.5)])
    return (points[:, None] + offsets).reshape(-1, 2)


def around(bundle: Sequence[Spans], diameter: float) -> Spans:
    """Where an anchor is in concrete: on its axis, or on all its probes but one, since its own hole is no gap."""
    axis, *probes = bundle
    if probes.count(axis) >= len(probes) - 1:
        return axis
    starts, ends = {top for top, _ in axis}, {bottom for _, bottom in axis}
    holes = [
        (top, bottom)
        for top, bottom in without(_mostly(probes), axis)
        # The axis meets the crown of a hollow core a little before the probes do.
        if not (top in ends and bottom not in starts and bottom - top < 2 * bore_radius(diameter))
    ]
    return joined([*axis, *holes])


def _mostly(probes: Sequence[Spans]) -> Spans:
    """Where all of them but one are in concrete."""
    events = sorted(event for probe in probes for top, bottom in probe for event in ((top, 1), (bottom, -1)))
    spans, count = [], 0
    for (depth, step), (following, _) in pairwise(events):
        count += step
        if count >= len(probes) - 1:
            spans.append((depth, following))
    return joined(spans)


def joined(spans: Sequence[Span], gap: float = HAIRLINE) -> Spans:
    if len(spans) < 2:
        return tuple(spans)
    merged: list[Span] = []
    for top, bottom in sorted(spans):
        if merged and top <= merged[-1][1] + gap + NOISE:
            merged[-1] = (merged[-1][0], max(merged[-1][1], bottom))
        else:
            merged.append((top, bottom))
    return tuple(merged)


def without(spans: Spans, voids: Spans) -> Spans:
    for start, end in voids:
        pieces = (piece for top, bottom in spans for piece in ((top, min(bottom, start)), (max(top, end), bottom)))
        spans = tuple((top, bottom) for top, bottom in pieces if bottom - top > 10 * NOISE)
    return spans


def first(spans: Spans, top: float, bottom: float) -> Span | None:
    """The first that reaches in between the two depths."""
    return next((span for span in spans if span[1] > top and span[0] < bottom), None)
