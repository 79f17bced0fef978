"""Outputs that appear together and whole, or not at all."""

import os
import shutil
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from types import TracebackType
from typing import Self

from anchorbim.core.errors import InputError
from anchorbim.core.messages import message


class Outputs:
    """Files are written to a scratch folder inside `folder`, and moved into place when the block ends well."""

    def __init__(self, folder: Path, inputs: Iterable[Path] = ()) -> None:
        self.folder = folder
        self.written: list[Path] = []
        self._inputs = tuple(inputs)

    def __enter__(self) -> Self:
        try:
            self.folder.mkdir(parents=True, exist_ok=True)
            # Not mkdtemp: on Windows its private access rights would follow the files out of it.
            self._scratch = self.folder / f".anchorbim-{os.urandom(4).hex()}"
            self._scratch.mkdir()
        except OSError as error:
            raise _unwritable(error, self.folder) from None
        return self

    def path(self, name: str) -> Path:
        """Where to write the file that will be `folder / name`."""
        target = self.folder / name
        if target.is_dir():
            raise InputError(message("file_is_folder"), target)
        if target.exists() and any(target.samefile(source) for source in self._inputs):
            raise InputError(message("output_is_input"), target)
        self.written.append(target)
        return self._scratch / name

    def __exit__(
        self, kind: type[BaseException] | None, error: BaseException | None, traceback: TracebackType | None
    ) -> None:
        try:
            if error is None:
                self._publish()
            elif isinstance(error, OSError):
                raise _unwritable(error, self.written[-1] if self.written else self.folder) from None
        finally:
            shutil.rmtree(self._scratch, ignore_errors=True)

    def _publish(self) -> None:
        """Earlier outputs are first moved aside: one that is open in another program then stops the whole swap."""
        aside = [(target, self._scratch / f"{n}.earlier") for n, target in enumerate(self.written) if target.exists()]
        moves = [*aside, *((self._scratch / target.name, target) for target in self.written)]
        done: list[tuple[Path, Path]] = []
        try:
            for source, destination in moves:
                done.append((source, destination))
                os.replace(source, destination)
        except BaseException as error:
            for source, destination in reversed(done):
                if not source.exists():
                    with suppress(OSError):
                        os.replace(destination, source)
            if isinstance(error, OSError):
                raise _unwritable(error, next(path for path in done[-1] if path in self.written)) from None
            raise


def _unwritable(error: OSError, path: Path) -> InputError:
    if isinstance(error, PermissionError):
        return InputError(message("output_locked"), path)
    return InputError(message("output_unwritable", cause=error.strerror or str(error)), path)
