"""Times a whole process, and watches its memory."""

import os
import subprocess
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

Command = Sequence[str | Path]

_WATCH_STEP = 0.05  # s


@dataclass(frozen=True, slots=True)
class Runner:
    folder: Path
    one_core: bool = False

    def seconds(self, command: Command) -> float:
        start = time.perf_counter()
        _require_success(self._start(command))
        return time.perf_counter() - start

    def peak_megabytes(self, command: Command) -> float:
        """Of the process and its children together. Watching slows it, so this run is not timed."""
        process, peak = self._start(command), 0
        while process.poll() is None:
            with suppress(psutil.Error):
                peak = max(peak, sum(map(_own_bytes, [process, *process.children(recursive=True)])))
            time.sleep(_WATCH_STEP)
        _require_success(process)
        return peak / 2**20

    def _start(self, command: Command) -> psutil.Popen:
        """With compiled bytecode kept, as in an installed program."""
        environment = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
        environment["PYTHONPYCACHEPREFIX"] = str(self.folder / "bytecode")
        process = psutil.Popen(list(map(str, command)), stdout=subprocess.DEVNULL, env=environment)
        if self.one_core:
            process.cpu_affinity(process.cpu_affinity()[:1])
        return process


def _own_bytes(process: psutil.Process) -> int:
    """On Linux, a page that several processes share is divided between them."""
    return process.memory_full_info().pss if psutil.LINUX else process.memory_info().rss


def _require_success(process: psutil.Popen) -> None:
    if status := process.wait():
        raise subprocess.CalledProcessError(status, process.args)
