from pathlib import Path

import pytest

import anchorbim
from sample_models import build_warehouse
from tests.support.validity import schema_errors

FOLDER = Path(build_warehouse.__file__).parent


@pytest.fixture(scope="module")
def results():
    files = {"loads": FOLDER / "warehouse-loads.csv", "project": FOLDER / "warehouse.toml"}
    return anchorbim.check(FOLDER / "warehouse.ifc", **files)


def test_the_committed_files_are_what_the_script_writes():
    for name, content in build_warehouse.files().items():
        assert (FOLDER / name).read_text(encoding="utf-8") == content, "run python -m sample_models.build_warehouse"


def test_the_model_is_valid():
    assert schema_errors(build_warehouse.build().file()) == []


def test_most_pass_and_the_rest_do_not_for_different_reasons(results):
    others = {each["mark"]: each for each in results["connections"] if each["verdict"] != "pass"}
    assert (len(results["connections"]), results["skipped"]) == (20, [])
    assert {mark: each["verdict"] for mark, each in others.items()} == {
        "WB-2": "fail",
        "MP-1#4": "fail",
        "GP-1#1": "unverified",
        "GP-1#2": "unverified",
        "H-2": "unverified",
    }
    assert (others["MP-1#4"]["governing"], others["MP-1#4"]["edge_distance"]) == ("concrete_edge", 6160 - 6000 - 85)
    assert others["GP-1#1"]["product"] is None
    assert "no_loads" in [note["id"] for note in others["H-2"]["notes"]]
