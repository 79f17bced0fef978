"""Pages a second and peak memory of the report, for both engines.

    uv run python benchmarks/report.py [--connections 150]

The report prints every calculation of the sample building's connections, repeated under new marks. The baseline, in
the same run, is the same engine by itself on pages that hold one plain table of 60 rows and 6 columns.
"""

import argparse
import resource
import subprocess
import sys
import tempfile
import time
from dataclasses import replace
from itertools import cycle, islice
from pathlib import Path

from anchorbim.core.progress import silent
from anchorbim.core.result import Result, Run
from anchorbim.jobs.check import run_check
from anchorbim.jobs.request import Request
from anchorbim.report import ReportOptions, write_report
from anchorbim.report.engines.load import load_engine
from anchorbim.report.options import ENGINES, EngineName

SAMPLES = Path(__file__).resolve().parents[1] / "sample_models"
BASELINE_PAGES = 20


def building(count: int) -> Run:
    request = Request(
        models=(SAMPLES / "warehouse.ifc",),
        loads=SAMPLES / "warehouse-loads.csv",
        project_file=SAMPLES / "warehouse.toml",
    )
    _, run = run_check(request, silent)
    calculated = (result for result in run.results if result.governing)
    return replace(
        run, results=tuple(renamed(each, f"C-{n}") for n, each in enumerate(islice(cycle(calculated), count)))
    )


def renamed(result: Result, mark: str) -> Result:
    connection = result.connection
    return replace(result, connection=replace(connection, anchorage=replace(connection.anchorage, mark=mark)))


def baseline_rate(name: EngineName) -> float:
    rows = "".join(
        "<tr>" + "".join(f"<td>{row}.{column} kN</td>" for column in range(6)) + "</tr>" for row in range(60)
    )
    page = f'<table style="width: 100%; table-layout: fixed; font-size: 6pt; break-after: page">{rows}</table>'
    engine = load_engine(name, {})
    engine.render(page)
    start = time.perf_counter()
    for _ in range(BASELINE_PAGES // 5):
        engine.render(5 * page)
    return BASELINE_PAGES / (time.perf_counter() - start)


def measure(engine: EngineName, count: int) -> None:
    run, baseline = building(count), baseline_rate(engine)
    with tempfile.TemporaryDirectory() as folder:
        start = time.perf_counter()
        pages = write_report(run, Path(folder, "report.pdf"), ReportOptions(detail="all", engine=engine))
        rate = pages / (time.perf_counter() - start)
    peaks = (resource.getrusage(who).ru_maxrss for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    megabytes = sum(peaks) / (2**20 if sys.platform == "darwin" else 2**10)
    print(f"| {engine} | {pages} | {rate:.1f} | {baseline:.1f} | {baseline / rate:.2f} | {megabytes:.0f} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--connections", type=int, default=150)
    parser.add_argument("--engine", choices=ENGINES)
    args = parser.parse_args()
    if args.engine:
        measure(args.engine, args.connections)
        return
    print("| Engine | Pages | Pages a second | Baseline | Time a page, over the baseline's | Peak MB, all processes |")
    print("|---|---|---|---|---|---|", flush=True)
    for engine in ENGINES:  # each in its own process, so that the peaks are its own
        subprocess.run(
            [sys.executable, __file__, "--engine", engine, "--connections", str(args.connections)], check=True
        )


if __name__ == "__main__":
    main()
