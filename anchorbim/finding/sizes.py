"""A rod's thread from the diameter at which it is drawn."""

import re
from functools import lru_cache

from anchorbim.core.spelling import fold
from anchorbim.materials.bolts import THREADS, thread_of

_NAMED_THREAD = re.compile(r"(?<![^\W\d_])m ?(\d{1,2})(?!\d)")
_SIXTEENTH = 25.4 / 16
_WIDEST_CLEARANCE = 3.5
_EXACT = 0.07
_ROUNDING = 0.155
"""A mesh whose coordinates are rounded measures up to this much too thick, in mm."""


@lru_cache(maxsize=1024)
def thread_size(drawn: float, nominal: float | None, name: str) -> float:
    """A stated size counts where the drawing shows its core or its hole. Without one, only an exact core does.

    The core of M12 is as thick as an M10, and a 3/4 in rod as the core of M22: those stay as they are drawn.
    """
    if nominal and (0.76 * nominal <= drawn <= nominal + _WIDEST_CLEARANCE) and not _is_other_thread(drawn, nominal):
        return round(nominal, 2)
    for size in map(float, _NAMED_THREAD.findall(fold(name))):
        if _is_core(drawn, size):
            return size
    if abs(drawn - round(drawn)) < 0.01:
        return float(round(drawn))
    if -_ROUNDING / 2 < drawn - round(drawn) < _ROUNDING and thread_of(round(drawn)):
        return float(round(drawn))
    if abs(drawn - _SIXTEENTH * round(drawn / _SIXTEENTH)) < 0.015:
        return drawn
    for thread in THREADS:
        if any(
            abs(drawn - core) < _EXACT for core in (thread.core_diameter, thread.minor_diameter, thread.pitch_diameter)
        ):
            return float(thread.d)
    near = thread_of(drawn)
    return float(near.d) if near else drawn


def _is_other_thread(drawn: float, nominal: float) -> bool:
    """A rod drawn at exactly a smaller size is not the core of the stated one."""
    return drawn < nominal - 0.5 and abs(drawn - round(drawn)) < 0.01 and thread_of(drawn) is not None


def _is_core(drawn: float, size: float) -> bool:
    thread = thread_of(size)
    if thread is None or _is_other_thread(drawn, size):
        return False
    return thread.core_diameter - 0.3 <= drawn <= thread.d
