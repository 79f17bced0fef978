"""Notices loads whose signs look reversed, by what gravity should do."""

from collections.abc import Iterator, Sequence

import numpy as np

from anchorbim.core.anchorage import Anchorage
from anchorbim.core.loads import Loads
from anchorbim.core.notes import Note, note

_LEVEL = 0.9
_UPRIGHT = 0.1


def reversed_signs(anchorages: Sequence[Anchorage], loads: Sequence[Loads], least: int) -> Iterator[Note]:
    """Warns where at least `least` plates on floors, soffits or walls are pushed up, and none of them ever down."""
    raised = {"floor": 0, "soffit": 0, "wall": 0}
    lowered = set()
    for anchorage, actions in zip(anchorages, loads, strict=True):
        x_up, y_up, z_up = anchorage.frame.axes[:, 2]
        face = "floor" if z_up > _LEVEL else "soffit" if z_up < -_LEVEL else "wall" if abs(z_up) < _UPRIGHT else None
        if face and face not in lowered and len(actions):
            upward = actions.values[:, :3] @ np.array([z_up, x_up, y_up])
            raised[face] += bool(upward.max() > 1e-6)
            if upward.min() < -1e-6:
                lowered.add(face)
    counts = {face: count for face, count in raised.items() if count >= least and face not in lowered}
    if "floor" in counts:
        yield note("warning", "load_signs_bases_in_uplift", count=counts["floor"])
    if "soffit" in counts:
        yield note("warning", "load_signs_hangers_pressed", count=counts["soffit"])
    if "wall" in counts:
        yield note("warning", "load_signs_brackets_lifted", count=counts["wall"])
