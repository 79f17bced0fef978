"""Keeps Python's garbage collector out of work that leaves it next to nothing to find."""

import atexit
import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def paused_collection() -> Iterator[None]:
    """Nearly all that a check makes stays in use to its end, so collecting would only walk over it again and again."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            if not gc.get_freeze_count():
                # Together these count all that was made as old, which the next collections then pass over.
                gc.freeze()
                gc.unfreeze()
            gc.enable()


def skip_last_collection() -> None:
    """A process that is about to end need not take a whole building apart first."""
    atexit.register(gc.freeze)
