"""The calculation report: front, overview, one calculation for each type, schedule."""

from __future__ import annotations

from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING

from anchorbim.core.progress import Progress, silent
from anchorbim.report.options import ReportOptions

if TYPE_CHECKING:
    from anchorbim.core.result import Run

_LONG = 4
"""So many calculations repay starting a second process."""


def write_report(run: Run, path: Path, options: ReportOptions | None = None, progress: Progress = silent) -> int:
    """Returns the number of pages."""
    # Imported late: the command line loads this package for its options alone.
    from anchorbim.report.calculation import calculate
    from anchorbim.report.document import Document
    from anchorbim.report.overview import overview

    options = options or ReportOptions()
    building = overview(run, options)
    steps = len(building.types) + 2
    progress("stage_report", 0, steps)
    long = len(building.types) >= _LONG
    with closing(Document(building.title, building.subject, run.language, options, long)) as document:
        document.add("report/overview.html", run=run, overview=building)
        for done, type in enumerate(building.types, 1):
            progress("stage_report", done, steps)
            document.add("report/connection.html", run=run, overview=building, page=calculate(type, run.language))
        if building.schedule:
            document.add("report/schedule.html", run=run, overview=building)
        pages = document.write(path)
    progress("stage_report", steps, steps)
    return pages
