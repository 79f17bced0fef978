"""Shear and torsion shared between anchors of equal stiffness."""

from dataclasses import dataclass

import numpy as np

from anchorbim.core.arrays import Flags, Floats
from anchorbim.forces.linear import spread_moment


@dataclass(frozen=True, slots=True, eq=False)
class Shear:
    V: Floats
    """(combinations, anchors, 2), in kN."""
    T: Floats
    """The torsion about the anchors' centre, in kN·m."""
    unbalanced: Flags
    """The anchors cannot hold this combination: torsion on one anchor, or shear along every slot."""


def share_shear(points: Floats, load_point: tuple[float, float], loads: Floats, carries: Flags | None = None) -> Shear:
    """`loads` has the columns of `core.loads.COMPONENTS`; `carries` (anchors, 2) is false along a slot."""
    weights = np.ones_like(points) if carries is None else carries.astype(float)
    counts = weights.sum(axis=0)
    shares = weights / np.maximum(counts, 1)
    V = loads[:, 1:3]

    # The arm of a force along x is −y, and of one along y is x.
    arms = (points - load_point)[:, ::-1] * (-1, 1)
    centre = (arms * shares).sum(axis=0)
    T = 1000 * loads[:, 5] - V @ centre
    levers = ((arms - centre) * weights).reshape(-1, 1)
    twist, unbalanced = spread_moment(levers, T[:, None], np.hypot(*V.T))
    slides = (np.abs(V[:, counts == 0]) > 1e-9).any(axis=1)
    return Shear(V[:, None, :] * shares + twist.reshape(len(loads), len(points), 2), T / 1000, unbalanced | slides)
