"""Measures whole processes, and prints a table of their time and memory beside the targets."""

import argparse
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from benchmarks.cases import CASES, HERE, SAMPLES, Case, Target, baseline
from benchmarks.processes import Runner

_REPORT = "report"
_ENOUGH = 60.0
"""In seconds: a case that has been timed for this long is not repeated."""


@dataclass(frozen=True, slots=True)
class Figures:
    seconds: float
    megabytes: float
    baseline: float | None

    @property
    def ratio(self) -> float | None:
        return self.baseline and self.seconds / self.baseline


def measure(case: Case, runner: Runner, runs: int) -> Figures:
    """The product and the baseline take turns, so that a busy spell slows both."""
    job = case.prepare(runner.folder)
    megabytes = runner.peak_megabytes(job.command)
    job.confirm()
    own: list[float] = []
    baselines: list[float] = []
    while not own or (len(own) < runs and sum(own + baselines) < _ENOUGH):
        own.append(runner.seconds(job.command))
        baselines += [runner.seconds(job.baseline)] if job.baseline else []
    return Figures(statistics.median(own), megabytes, statistics.median(baselines) if baselines else None)


def verdicts(target: Target, figures: Figures, of_1000: Figures | None) -> Iterator[str]:
    limits = (
        (figures.seconds, target.seconds, "{limit} s"),
        (figures.ratio, target.times_baseline, "{limit} × the baseline"),
        (of_1000 and figures.seconds / of_1000.seconds, target.times_1000, "{limit} × the 1,000 (is {value:.1f})"),
        (figures.megabytes, target.megabytes, "{limit} MB"),
    )
    for value, limit, wording in limits:
        if value and limit:
            yield f"{wording.format(value=value, limit=limit)}: {'met' if value <= limit else '**missed**'}"


def print_table(names: list[str], runner: Runner, runs: int) -> None:
    runner.seconds(baseline(SAMPLES / "warehouse.ifc", runner.folder))  # compiles its bytecode
    print("| Case | Seconds | Baseline | Ratio | Peak MB | Target |\n|---|--:|--:|--:|--:|---|", flush=True)
    measured: dict[str, Figures] = {}
    for name in names:
        case = CASES[name]
        figures = measured[name] = measure(case, runner, runs)
        numbers = (f"{value:.2f}" if value else "" for value in (figures.seconds, figures.baseline, figures.ratio))
        said = "; ".join(verdicts(case.target, figures, measured.get("1000")))
        print(f"| {case.title} | {' | '.join(numbers)} | {figures.megabytes:.0f} | {said} |", flush=True)


def main() -> None:
    known = [*CASES, _REPORT]
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("cases", nargs="*", metavar="CASE", help=f"{', '.join(known)}; all of them by default")
    parser.add_argument("--runs", type=int, default=3, help="the median of this many runs counts (default 3)")
    parser.add_argument("--one-core", action="store_true", help="keep every process on one core")
    args = parser.parse_args()
    if unknown := set(args.cases) - set(known):
        parser.error(f"no such case: {', '.join(sorted(unknown))}")
    chosen = args.cases or known
    if names := [name for name in CASES if name in chosen]:
        with tempfile.TemporaryDirectory() as folder:
            print_table(names, Runner(Path(folder), args.one_core), args.runs)
    if _REPORT in chosen:
        print(flush=True)
        subprocess.run([sys.executable, HERE / "report.py"], check=True)


if __name__ == "__main__":
    main()
