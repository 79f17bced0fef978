"""What the displacements of one specimen show: slip (11.2.1), creep (11.5.4) and growth with cycles (11.5.6)."""

import math
from dataclasses import dataclass

import numpy as np

from anchorbim.core.arrays import Floats
from anchorbim.qualification.specimens import Curve

HOURS_A_YEAR = 8766.0

_LOAD_ERROR = 0.02
"""Of the greatest load: what 8.2.2 allows the instrument."""
_DISPLACEMENT_ERROR = 0.02
"""mm, on a difference of two readings (8.2.3)."""
_SEATING = 0.05
"""Of the greatest load: below it the rig is still taking up its slack."""
_PLATEAU = 0.1
"""Of the displacement at 80 % of the greatest load."""
_LEAST_FITTED_HOURS = 20 * 24
_STRAIGHT = 1.25


def _rising(curve: Curve) -> tuple[Floats, Floats]:
    """Loads and displacements up to the greatest load."""
    loads, displacements = np.array(curve).T
    end = int(loads.argmax()) + 1
    return loads[:end], displacements[:end]


def _first_passage(loads: Floats, displacements: Floats, levels: Floats) -> Floats:
    """The displacement at which each level of load is first reached."""
    loads, displacements = np.r_[0.0, loads], np.r_[0.0, displacements]
    after = np.searchsorted(np.maximum.accumulate(loads), levels).clip(1, len(loads) - 1)
    share = (levels - loads[after - 1]) / np.maximum(loads[after] - loads[after - 1], 1e-12)
    return displacements[after - 1] + share * (displacements[after] - displacements[after - 1])


def displacement_at(curve: Curve, load: float) -> float | None:
    if not curve or load > max(curve)[0]:
        return None
    return float(_first_passage(*_rising(curve), np.array([load]))[0])


def slip_load(curve: Curve, hammered: bool) -> float | None:
    """N_2: the lowest load at which the curve runs level or turns down; for a nail, also sags below its chord."""
    loads, displacements = _rising(curve)
    peak, reached = loads[-1], np.maximum.accumulate(loads)
    slipping = reached - loads > _LOAD_ERROR * peak
    if hammered and displacements[-1] > 0:
        slipping |= peak * displacements / displacements[-1] - loads > _LOAD_ERROR * peak
    found = reached[slipping & (reached > _SEATING * peak)].tolist()

    levels = np.arange(_SEATING, 0.8, _LOAD_ERROR / 4) * peak
    start, end = (_first_passage(loads, displacements, levels + rise * peak) for rise in (0, _LOAD_ERROR))
    level = np.flatnonzero(end - start > max(_PLATEAU * start[-1], _DISPLACEMENT_ERROR))
    if len(level):
        middle = (start[level[0]] + end[level[0]]) / 2
        found.append(float(np.interp(middle, np.maximum.accumulate(displacements), reached)))
    return min(found, default=None)


@dataclass(frozen=True, slots=True)
class Creep:
    """δ = δ_0 + a·t^b, with t in hours."""

    delta_0: float
    a: float
    b: float

    def after(self, hours: float) -> float:
        return self.delta_0 + self.a * hours**self.b


def fit_creep(curve: Curve) -> Creep | None:
    """On the second half of the test. None without a reading at the start and three over 20 days of that half."""
    hours, displacements = np.array(curve).T
    late = hours >= hours[-1] / 2
    if hours[0] > 0 or late.sum() < 3 or np.ptp(hours[late]) < _LEAST_FITTED_HOURS:
        return None
    growth = np.maximum(displacements[late] - displacements[0], _DISPLACEMENT_ERROR / 2)
    b, ln_a = np.polyfit(np.log(hours[late]), np.log(growth), 1)
    if b <= 0:  # a displacement is not trusted to recover
        return Creep(float(displacements[0]), float(growth.max()), 0.0)
    return Creep(float(displacements[0]), math.exp(ln_a), float(b))


def after_cycles(curve: Curve, cycles: float) -> float | None:
    """On a logarithmic scale between readings; None where they do not span `cycles`."""
    counted = [reading for reading in curve if reading[0] >= 1]
    if not counted or not counted[0][0] <= cycles <= counted[-1][0]:
        return None
    counts, displacements = np.array(counted).T
    return float(np.interp(math.log(cycles), np.log(counts), displacements))


def grows_steadily(first: float, after_20: float, after_1000: float) -> bool:
    """Straight on a logarithmic scale of cycles, or flattening."""
    expected = (after_20 - first) * math.log(1000 / 20) / math.log(20)
    return after_1000 - after_20 <= _STRAIGHT * expected + _DISPLACEMENT_ERROR
