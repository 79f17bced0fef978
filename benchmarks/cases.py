"""What is measured, and the target of each."""

import json
import sys
from dataclasses import dataclass
from pathlib import Path

from benchmarks.buildings import Plan, build
from benchmarks.processes import Command

HERE = Path(__file__).resolve().parent
SAMPLES = HERE.parent / "sample_models"
_ANCHORBIM = (sys.executable, "-m", "anchorbim")


@dataclass(frozen=True, slots=True)
class Job:
    command: Command
    baseline: Command | None = None
    results: Path | None = None
    connections: int = 0
    """How many `results` must hold."""

    def confirm(self) -> None:
        """A run that misses connections would be quick for nothing."""
        if self.results and (found := _calculated(self.results)) != self.connections:
            raise SystemExit(f"{found} connections were calculated, not {self.connections}")


@dataclass(frozen=True, slots=True)
class Target:
    seconds: float | None = None
    times_baseline: float | None = None
    times_1000: float | None = None
    """Of the time of the case `1000`."""
    megabytes: float | None = None


@dataclass(frozen=True, slots=True)
class Case:
    title: str
    subject: Plan | str
    """A building to check, or the name of another job."""
    target: Target = Target()
    flags: tuple[str, ...] = ()

    def prepare(self, folder: Path) -> Job:
        match self.subject:
            case Plan() as plan:
                return _check(plan, folder, self.flags)
            case "select":
                return _select(folder, self.flags)
            case "sample":
                return _sample(folder)
            case _:
                return Job((*_ANCHORBIM, *self.subject.split()))


CASES = {
    "100": Case("100 connections", Plan(100)),
    "1000": Case("1,000 connections", Plan(1000), Target(times_baseline=3)),
    "10000": Case("10,000 connections", Plan(10_000), Target(times_1000=12, megabytes=2000)),
    "combinations": Case("1,000, with 500 combinations each", Plan(1000, combinations=500), Target(times_1000=12)),
    "holes": Case("1,000, with bolt holes", Plan(1000, holes=True), Target(times_baseline=1)),
    "slab": Case("1,000 on one slab with 1,000 openings", Plan(1000, one_slab=True)),
    "unrelated": Case("1,000 among 50,000 other elements", Plan(1000, unrelated=50_000), Target(times_baseline=1)),
    "faceted": Case("1,000 drawn face by face, with nothing shared", Plan(1000, faceted=True)),
    **{
        kind: Case(f"1,000, with `--also {kind}`", Plan(1000), flags=("--also", kind))
        for kind in ("xlsx", "bcf", "html")
    },
    "sample": Case("The sample building with its PDF", "sample", Target(seconds=10)),
    "select": Case("`select`, 1 connection, whole catalogue", "select", Target(seconds=2)),
    "any-depth": Case("The same with `--any-depth`", "select", Target(seconds=2), ("--any-depth",)),
    "help": Case("`--help`", "--help", Target(seconds=0.5)),
    "show": Case("`catalog show`", "catalog show HST3-M12", Target(seconds=0.5)),
}


def baseline(model: Path, folder: Path) -> Command:
    return sys.executable, HERE / "baseline.py", model, folder / "copy.ifc"


def _check(plan: Plan, folder: Path, flags: tuple[str, ...]) -> Job:
    model, loads = folder / "building.ifc", folder / "loads.csv"
    build(plan, model, loads)
    command = (*_ANCHORBIM, "check", model, "--loads", loads, "--no-pdf", "--out", folder, *flags)
    return Job(command, baseline(model, folder), folder / "results.json", plan.connections)


def _select(folder: Path, flags: tuple[str, ...]) -> Job:
    model, loads = folder / "building.ifc", folder / "loads.csv"
    build(Plan(1), model, loads)
    return Job((*_ANCHORBIM, "select", model, "--loads", loads, "--out", folder, *flags))


def _sample(folder: Path) -> Job:
    inputs = ("--loads", SAMPLES / "warehouse-loads.csv", "--project", SAMPLES / "warehouse.toml")
    return Job((*_ANCHORBIM, "check", SAMPLES / "warehouse.ifc", *inputs, "--out", folder))


def _calculated(results: Path) -> int:
    connections = json.loads(results.read_text(encoding="utf-8"))["connections"]
    return sum(connection["utilisation"] is not None for connection in connections)
