"""The statistics of one series: 11.1.8, 11.3 and 11.4, and the rounding of 13.6."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from statistics import NormalDist, fmean, stdev

import numpy as np

TABLE_12 = {3: 5.310, 4: 3.957, 5: 3.400, 6: 3.091, 7: 2.894, 8: 2.755, 9: 2.649, 10: 2.568}
TABLE_12 |= {15: 2.329, 20: 2.208, 25: 2.132, 30: 2.080, 40: 2.010, 50: 1.965}
RATED_LOADS = (0.3, 0.4, 0.5, 0.6, 0.75, 0.9, 1.2, *(halves / 2 for halves in range(3, 24)))
LARGEST_VARIATION = 0.30
ROUNDING = 1e-9
"""What arithmetic may take off a value that lies exactly on a limit."""

_SIGNIFICANCE = 0.05
_NORMAL = NormalDist()


@dataclass(frozen=True, slots=True)
class Statistics:
    """What too few values cannot give is None."""

    n: int
    mean: float | None = None
    variation: float | None = None
    k: float | None = None
    fractile: float | None = None


def describe(values: Sequence[float]) -> Statistics:
    n = len(values)
    if n < 2:
        return Statistics(n, fmean(values) if values else None)
    mean = fmean(values)
    variation = stdev(values) / mean if mean else 0.0
    if n < min(TABLE_12):
        return Statistics(n, mean, variation)
    k = TABLE_12.get(n) or tolerance_factor(n)
    return Statistics(n, mean, variation, k, mean * (1 - k * variation))


def variation_factor(variation: float, free: float) -> float | None:
    """α_v by (16) and (17). `free` is the variation that costs nothing."""
    if variation > LARGEST_VARIATION + ROUNDING:
        return None
    return 1 / (1 + 3 * max(variation - free, 0))


@cache
def tolerance_factor(n: int) -> float:
    """One-sided, for 95 % of a normal population at 90 % confidence."""
    return _t_quantile(0.90, n - 1, _NORMAL.inv_cdf(0.95) * math.sqrt(n)) / math.sqrt(n)


@cache
def grubbs_limit(n: int) -> float:
    """The critical value of Grubbs's test, two-sided at 5 %."""
    t = _t_quantile(1 - _SIGNIFICANCE / (2 * n), n - 2, 0.0)
    return (n - 1) / math.sqrt(n) * math.sqrt(t**2 / (n - 2 + t**2))


def high_outliers(values: Sequence[float]) -> set[int]:
    """Their indices. A low result is never an outlier, and three results always remain."""
    kept = sorted(range(len(values)), key=values.__getitem__)
    while len(kept) > min(TABLE_12):
        sample = [values[index] for index in kept]
        if sample[-1] - fmean(sample) <= grubbs_limit(len(sample)) * stdev(sample) + ROUNDING:
            break
        kept.pop()
    return set(range(len(values))) - set(kept)


def round_down(load: float, steel: bool) -> float | None:
    """None where it is below the least value that a passport may state."""
    if steel:
        return math.floor(10 * load + ROUNDING) / 10 if load >= 0.1 else None
    return max((step for step in RATED_LOADS if step <= load + ROUNDING), default=None)


def _t_quantile(probability: float, freedom: int, shift: float) -> float:
    """Of the non-central t: P(T ≤ t) is the mean of Φ(t·s − shift) over the sample deviation s, taken on ln s."""
    spread = 8 / math.sqrt(2 * freedom)
    ln_s = np.linspace(-20 / freedom - spread, min(spread, 2.5), 240)
    s = np.exp(ln_s)
    density = np.exp(freedom * (ln_s - (s**2 - 1) / 2))
    low, high = 0.0, 100 + 10 * shift
    while high - low > 1e-9:
        t = (low + high) / 2
        below = np.average([_NORMAL.cdf(z) for z in (t * s - shift).tolist()], weights=density)
        low, high = (t, high) if below < probability else (low, t)
    return low
