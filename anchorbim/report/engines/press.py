"""Lays out chunks, here or in a second process, and hands them on in their order."""

from collections import deque
from collections.abc import Callable
from concurrent.futures import Future
from typing import NamedTuple

from anchorbim.report.engines.load import Resources, load_engine
from anchorbim.report.engines.worker import Worker
from anchorbim.report.options import EngineName


class _Job(NamedTuple):
    html: str
    pdf: Future[bytes | None]


class Press:
    def __init__(
        self, engine: EngineName | None, resources: Resources, long: bool, deliver: Callable[[bytes], None]
    ) -> None:
        """A `long` document repays a second process. It starts first, so that both load WeasyPrint at once."""
        self._deliver = deliver
        self._jobs: deque[_Job] = deque()
        self._worker = Worker.start(resources) if long and engine != "plutoprint" else None
        try:
            self._engine = load_engine(engine, resources)
        except BaseException:
            self.close()
            raise
        if self._engine.name != "weasyprint":
            self.close()

    def submit(self, html: str) -> None:
        """The worker is kept one chunk ahead; what it has no room for is done here."""
        if self._worker and sum(not job.pdf.done() for job in self._jobs) < 2:
            self._jobs.append(_Job(html, self._worker.submit(html)))
        else:
            self._jobs.append(self._done_here(html))
        while self._jobs and self._jobs[0].pdf.done():
            self._deliver_next()

    def finish(self) -> None:
        """Takes back what the worker has not begun, and waits for the rest."""
        for index, job in reversed(list(enumerate(self._jobs))):
            if job.pdf.cancel():
                self._jobs[index] = self._done_here(job.html)
        while self._jobs:
            self._deliver_next()
        self.close()

    def close(self) -> None:
        if self._worker:
            self._worker.stop()
            self._worker = None

    def _done_here(self, html: str) -> _Job:
        pdf: Future[bytes | None] = Future()
        pdf.set_result(self._engine.render(html))
        return _Job(html, pdf)

    def _deliver_next(self) -> None:
        job = self._jobs.popleft()
        self._deliver(job.pdf.result() or self._engine.render(job.html))
