import json
import os

import pytest

from anchorbim.cli import main
from benchmarks.__main__ import Figures, verdicts
from benchmarks.buildings import Plan, build
from benchmarks.cases import Job, Target


def checked(plan, folder, name="out"):
    model, loads = folder / "building.ifc", folder / "loads.csv"
    build(plan, model, loads)
    assert main(["check", str(model), "--loads", str(loads), "--no-pdf", "--out", str(folder / name)]) == 0
    return folder / name / "results.json"


@pytest.mark.parametrize(
    "variant", [{}, {"holes": True}, {"one_slab": True}, {"unrelated": 50}, {"faceted": True}], ids=str
)
def test_every_connection_is_found_and_differs_from_the_rest(variant, tmp_path):
    path = checked(Plan(12, combinations=3, **variant), tmp_path)
    results = json.loads(path.read_text(encoding="utf-8"))
    assert results["skipped"] == []
    assert len({(*each["plate_size"], each["utilisation"]) for each in results["connections"]}) == 12
    Job((), results=path, connections=12).confirm()
    with pytest.raises(SystemExit, match="12 connections were calculated, not 13"):
        Job((), results=path, connections=13).confirm()


@pytest.mark.skipif(not hasattr(os, "sched_getaffinity"), reason="one process does all")
def test_several_processes_write_the_same_files_as_one(tmp_path, monkeypatch):
    forks, fork, files = [], os.fork, []
    monkeypatch.setattr(os, "fork", lambda: forks.append(len(files)) or fork())
    for cores in (1, 2):
        monkeypatch.setattr(os, "sched_getaffinity", lambda pid, cores=cores: set(range(cores)))
        folder = checked(Plan(160, combinations=3), tmp_path, f"on {cores}").parent
        files.append({path.name: path.read_bytes() for path in folder.iterdir()})
    assert set(forks) == {1}
    assert files[0] == files[1]


def test_a_missed_target_is_said():
    target = Target(times_baseline=3, times_1000=12, megabytes=2000)
    assert list(verdicts(target, Figures(26, 900, 10), Figures(2, 100, 1))) == [
        "3 × the baseline: met",
        "12 × the 1,000 (is 13.0): **missed**",
        "2000 MB: met",
    ]
