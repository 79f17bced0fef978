"""Shares long work between forked copies of this process. The results are those of one process, in the same order."""

import os
import pickle
import signal
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from contextvars import ContextVar
from functools import partial
from typing import BinaryIO, NoReturn, TypeVar

Item = TypeVar("Item")
Done = TypeVar("Done")

_MOST_PROCESSES = 4
"""More would wait for the first, which gathers the results."""
_PIPE_BYTES = 2**20
_processes = ContextVar("processes", default=1)


@contextmanager
def own_process() -> Iterator[None]:
    """Allows forking. Only the command line may: in another's program, threads could hold locks that a copy needs.

    Windows cannot fork and the system libraries of macOS do not survive it, so there one process does all.
    """
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # numpy's threads gain nothing on arrays this small
    cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else 1
    token = _processes.set(min(cores, _MOST_PROCESSES))
    try:
        yield
    finally:
        _processes.reset(token)


def in_batches(work: Callable[[Sequence[Item]], Sequence[Done]], items: Sequence[Item], size: int) -> Iterator[Done]:
    """What `work` gives for each batch of `size` items. It must change nothing that matters, as a copy may run it."""
    jobs = [partial(work, items[start : start + size]) for start in range(0, len(items), size)]
    count = max(min(_processes.get(), len(jobs) // 2), 1)
    with ExitStack() as stack:
        pipes = [None, *(_start(jobs[number::count], stack) for number in range(1, count))]
        for number, job in enumerate(jobs):
            done: Sequence[Done] | None = _received(pipes[number % count])
            # What a copy did not finish is done here, so an error is raised here too.
            yield from job() if done is None else done


def for_each(work: Callable[[Item], Done], items: Sequence[Item], size: int) -> Iterator[Done]:
    return in_batches(lambda batch: list(map(work, batch)), items, size)


def _start(jobs: Sequence[Callable[[], object]], stack: ExitStack) -> BinaryIO | None:
    """The pipe on which a new copy sends its results; None where the system refuses one."""
    import fcntl

    try:
        reading, writing = os.pipe()
        pipe = stack.enter_context(os.fdopen(reading, "rb"))
        with os.fdopen(writing, "wb") as answers:
            with suppress(OSError):
                fcntl.fcntl(writing, fcntl.F_SETPIPE_SZ, _PIPE_BYTES)
            if not (child := os.fork()):
                _serve(jobs, answers, pipe)
    except OSError:
        return None
    stack.callback(_stop, child)
    return pipe


def _serve(jobs: Sequence[Callable[[], object]], answers: BinaryIO, other_end: BinaryIO) -> NoReturn:
    try:
        other_end.close()  # so that writing fails, and ends this copy, if the first process is killed
        _processes.set(1)
        for job in jobs:
            answers.write(pickle.dumps(job(), pickle.HIGHEST_PROTOCOL))
            answers.flush()
    finally:
        os._exit(0)  # the files and the clean-up belong to the first process


def _received(pipe: BinaryIO | None) -> Sequence[Done] | None:
    try:
        return pickle.load(pipe) if pipe else None
    except (EOFError, pickle.UnpicklingError):
        return None


def _stop(child: int) -> None:
    with suppress(ChildProcessError, ProcessLookupError):
        os.kill(child, signal.SIGKILL)
        os.waitpid(child, 0)
