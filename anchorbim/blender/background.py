"""One check of a snapshot of the open model, as Blender sees it: started, watched, cancelled, written back."""

import hashlib
import json
import os
import shutil
import subprocess
import sys
import tempfile
import weakref
from contextlib import suppress
from pathlib import Path
from typing import Any

from anchorbim.blender import worker
from anchorbim.blender.listing import Listing, listing_of
from anchorbim.blender.worker import Order
from anchorbim.core.errors import InputError
from anchorbim.core.messages import Message, message

_LOG = "log.txt"


class Check:
    """Running until `poll` finds either a `listing` or an `error`."""

    def __init__(self, file: Any, order: Order) -> None:
        self.listing: Listing | None = None
        self.error: Message | None = None
        self.report: Path | None = None
        self.stage, self.fraction = message("blender_starting"), 0.0
        self._order = order
        self._sets: list[Any] = []
        text = file.to_string()
        self._model_states = {_model_hash(text)}
        self._file_states = [_file_hash(path) for path in order.files()]
        self._folder = Path(tempfile.mkdtemp(prefix="anchorbim-"))
        try:
            order.snapshot(self._folder).write_text(text, encoding="utf-8", newline="")
            order.write(self._folder)
            self._process = _start(self._folder)
        except OSError as error:
            shutil.rmtree(self._folder, ignore_errors=True)
            raise InputError(message("blender_cannot_start", cause=str(error))) from None
        self._end = weakref.finalize(self, _end, self._process, self._folder)

    @property
    def running(self) -> bool:
        return self.listing is None and self.error is None

    def poll(self) -> None:
        if not self.running:
            return
        if self._process.poll() is None:
            self._read_progress()
        elif self._process.returncode:
            log = (self._folder / _LOG).read_text(encoding="utf-8", errors="replace").strip()
            print(log, file=sys.stderr)
            cause = log.rpartition("\n")[2][:300] or self._process.returncode
            self.error = message("blender_crashed", cause=cause)
        else:
            self._read_outcome()

    def close(self) -> None:
        """Stops the process and removes its files. This also happens when Blender quits."""
        self._end()

    def write_into(self, file: Any) -> int:
        """Returns how many elements got a result. Raises `InputError` where any input has changed since the start."""
        from anchorbim.blender.transfer import write_sets

        if _model_hash(file.to_string()) not in self._model_states:
            raise InputError(message("blender_model_changed"))
        for path, state in zip(self._order.files(), self._file_states, strict=True):
            if _file_hash(path) != state:
                raise InputError(message("blender_file_changed"), path)
        write_sets(file, self._sets)
        self._model_states.add(_model_hash(file.to_string()))
        return sum(len(elements) for elements, _ in self._sets)

    def _read_progress(self) -> None:
        with suppress(OSError):
            # What follows the last line end is still being written.
            if lines := (self._folder / worker.PROGRESS).read_text(encoding="ascii").split("\n")[:-1]:
                stage, per_cent = lines[-1].split()
                self.stage, self.fraction = Message(stage), int(per_cent) / 100

    def _read_outcome(self) -> None:
        outcome = json.loads((self._folder / worker.OUTCOME).read_text(encoding="ascii"))
        if "error" in outcome:
            text = outcome["error"].replace(f"{self._folder}{os.sep}", "")
            self.error = message("blender_refused", cause=text)
        else:
            self.listing, self._sets = listing_of(outcome["results"]), outcome["sets"]
            self.report = Path(outcome["report"]) if outcome["report"] else None


def _start(folder: Path) -> subprocess.Popen[bytes]:
    """Blender's Python finds the extensions' wheels only if told, and must not heed the system's Python settings."""
    environment = {name: value for name, value in os.environ.items() if not name.startswith("PYTHON")}
    environment |= {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path)), "PYTHONUTF8": "1"}
    with (folder / _LOG).open("wb") as log:
        return subprocess.Popen(
            [sys.executable, "-P", "-s", "-m", worker.__name__, str(folder)],
            stdin=subprocess.DEVNULL,
            stdout=log,
            stderr=log,
            env=environment,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )


def _end(process: subprocess.Popen[bytes], folder: Path) -> None:
    process.kill()
    process.wait()
    shutil.rmtree(folder, ignore_errors=True)


def _model_hash(text: str) -> bytes:
    """Saving changes the header, and an undo may change the order of the lines."""
    lines = sorted(line for line in text.split("\n") if line.startswith("#"))
    return hashlib.sha256("\n".join(lines).encode(errors="replace")).digest()


def _file_hash(path: Path) -> bytes | None:
    """None for a file that cannot be read: the check itself says why."""
    try:
        with path.open("rb") as stream:
            return hashlib.file_digest(stream, "sha256").digest()
    except OSError:
        return None
