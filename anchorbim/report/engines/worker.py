"""A second process that lays out chunks with WeasyPrint.

It is started as a module and fed through pipes, not by `multiprocessing`, which on Windows would run the caller's
script again.
"""

import os
import pickle
import subprocess
import sys
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path

from anchorbim.report.engines.load import Resources, load_engine


class Worker:
    def __init__(self, resources: Resources) -> None:
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", __name__],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))},
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        self._thread = ThreadPoolExecutor(max_workers=1)
        self._thread.submit(self._ask, resources)

    @classmethod
    def start(cls, resources: Resources) -> "Worker | None":
        """None on one core, and inside a program that embeds Python without an interpreter to start."""
        if (os.cpu_count() or 1) < 2 or not Path(sys.executable or "").name.lower().startswith("python"):
            return None
        try:
            return cls(resources)
        except OSError:
            return None

    def submit(self, html: str) -> Future[bytes | None]:
        """The result is None where the process has failed."""
        return self._thread.submit(self._ask, html)

    def stop(self) -> None:
        self._process.kill()
        self._thread.shutdown(cancel_futures=True)
        self._process.communicate()

    def _ask(self, question: Resources | str) -> bytes | None:
        assert self._process.stdin and self._process.stdout
        try:
            pickle.dump(question, self._process.stdin)
            self._process.stdin.flush()
            return pickle.load(self._process.stdout)
        except (OSError, EOFError, pickle.UnpicklingError):
            return None


def _serve() -> None:
    questions, answers = sys.stdin.buffer, sys.stdout.buffer
    sys.stdout = sys.stderr
    engine = load_engine("weasyprint", pickle.load(questions))
    answer = b""
    while True:
        pickle.dump(answer, answers)
        answers.flush()
        answer = engine.render(pickle.load(questions))


if __name__ == "__main__":
    _serve()
