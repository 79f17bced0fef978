"""Files that a release read and wrote. They are never changed or written again: a new format gets a new folder."""

import json
from pathlib import Path

import pytest

import anchorbim
from tests.support.jobs import check_named, command_json

FORMAT_1 = Path(__file__).parent / "format-1"
MODEL, RESULTS = FORMAT_1 / "model.checked.ifc", FORMAT_1 / "results.json"


@pytest.fixture(scope="module")
def again():
    return anchorbim.check(
        MODEL, loads=FORMAT_1 / "loads.csv", project=FORMAT_1 / "project.toml", catalog=FORMAT_1 / "products.toml"
    )


def key_paths(value, path=()):
    if isinstance(value, list):
        return {each for item in value for each in key_paths(item, path)}
    if isinstance(value, dict):
        return {each for key, item in value.items() for each in {(*path, key), *key_paths(item, (*path, key))}}
    return set()


@pytest.mark.parametrize(
    ("mark", "read", "tension"),
    [
        ("BP-1", ("Hilti HIT-RE 500 V3 + HIT-V 8.8 M12", 100, "B25", False, "pass"), (1.5 * 16 - 4) / 4),
        ("BP-2", ("Acme XA M12", 70, "B25", True, "pass"), (1.5 * 12 - 2) / 4),
        ("BP-3", ("Hilti HST3 M12", 70, "B30", True, "fail"), 1.5 * 80 / 4),
    ],
)
def test_stored_inputs_mean_what_they_meant(again, mark, read, tension):
    (connection,) = (each for each in again["connections"] if each["mark"] == mark)
    assert tuple(connection[key] for key in ("product", "h_ef", "concrete", "cracked", "verdict")) == read
    assert check_named(connection, "steel_tension")["demand"] == pytest.approx(tension)


def test_no_key_of_stored_results_has_gone(again):
    stored = key_paths(json.loads(RESULTS.read_text(encoding="utf-8")))
    assert ("connections", "checks", "utilisation") in stored
    assert stored - key_paths(again) == set()


def test_stored_results_and_their_model_open_and_agree(capsys):
    assert command_json(capsys, "diff", RESULTS, MODEL)["unchanged"] == 3


def test_a_stored_model_is_stale_only_once_it_is_edited(tmp_path):
    def stale(model):
        found = anchorbim.scan(model)["connections"]
        return [each["mark"] for each in found if "stale_result" in {note["id"] for note in each["notes"]}]

    edited = tmp_path / "edited.ifc"
    edited.write_bytes(MODEL.read_bytes().replace(b"IFCLABEL('B30')", b"IFCLABEL('B20')", 1))
    assert (stale(MODEL), stale(edited)) == ([], ["BP-3"])
