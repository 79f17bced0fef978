"""Equal linear springs under a rigid plate."""

import numpy as np

from anchorbim.core.arrays import Flags, Floats

TOLERANCE = 1.0
"""In mm, what a position is measured to. A shorter lever carries no moment, and a shorter offset makes none."""


def spread_moment(levers: Floats, moments: Floats, forces: Floats) -> tuple[Floats, Flags]:
    """Spring forces (combinations, springs) for `moments` (combinations, axes), and where a moment is left over.

    `levers` (springs, axes) are taken from the centre of the springs; `forces` is the size of each direct force.
    """
    shapes, lengths, axes = np.linalg.svd(levers, full_matrices=False)
    resists = lengths > TOLERANCE
    carried = moments @ axes[resists].T
    springs = (carried / lengths[resists]) @ shapes[:, resists].T
    left_over = np.linalg.norm(moments - carried @ axes[resists], axis=1)
    return springs, left_over > TOLERANCE * (forces + np.abs(springs).sum(axis=1)) + 1e-9
