"""The least depth at which a bonded anchor passes, in few trials."""

import math
from collections.abc import Generator, Sequence

from anchorbim.core.result import Result

STEP = 5
"""Depths are proposed in whole steps of this many mm."""

_HELPED_BY_DEPTH = {"bond", "concrete_cone", "splitting", "pry_out", "concrete_edge", "interaction", "displacement"}
_PROBES = 4

Search = Generator[float, Result, Result]
"""Yields a depth to try and is sent its result. Returns the least that passes, else the last one tried."""


def depths_between(low: float, high: float) -> list[float]:
    steps = range(STEP * (math.floor(low / STEP) + 1), math.ceil(high), STEP)
    return [low, *map(float, steps), high] if high > low else [low]


def least_passing(depths: Sequence[float], guess: float | None = None) -> Search:
    """`guess` is what a similar product needed."""
    tried: dict[int, Result] = {}
    for index in _first_trials(depths, guess):
        if index not in tried:
            tried[index] = result = yield depths[index]
            if result.verdict == "pass":
                break
            if index == len(depths) - 1 and not _may_pass_shallower(result):
                return result
    else:
        return result

    passing, failing = index, max((other for other in tried if other < index), default=-1)
    while passing - failing > 1:
        index = _between(depths, tried, failing, passing, guess)
        tried[index] = yield depths[index]
        if tried[index].verdict == "pass":
            passing = index
        else:
            failing = index
    return tried[passing]


def _first_trials(depths: Sequence[float], guess: float | None) -> list[int]:
    last = len(depths) - 1
    probes = (last * part // _PROBES for part in reversed(range(_PROBES)))
    return [*([depths.index(guess)] if guess in depths else []), last, *probes]


def _may_pass_shallower(result: Result) -> bool:
    """Deeper is not always stronger: the member gets too thin for it, and more edges and joints come within reach."""
    failed = {check.id for check in result.checks if check.status in ("fail", "unverified")}
    return bool(failed & {"min_thickness", "splitting", "min_edge", "min_spacing"}) or not failed


def _between(depths: Sequence[float], tried: dict[int, Result], failing: int, passing: int, guess: float | None) -> int:
    """Where the utilisation should reach 1, taking it as a power of the depth; halfway if that does not converge."""
    if depths[passing] == guess:
        return passing - 1
    low, high = _demand(tried.get(failing)), _demand(tried[passing])
    if len(tried) > 5 or not high or (failing >= 0 and low <= 1):
        return (failing + passing) // 2 if high else failing + 1
    power = math.log(low / high) / math.log(depths[passing] / depths[failing]) if failing >= 0 else 1.5
    wanted = depths[passing] * high ** (1 / power)
    return next((index for index in range(failing + 1, passing) if depths[index] >= wanted), passing - 1)


def _demand(result: Result | None) -> float:
    checks = result.checks if result else ()
    return max((check.utilisation or 0.0 for check in checks if check.id in _HELPED_BY_DEPTH), default=0.0)
