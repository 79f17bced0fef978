import copy
import json
import random

import ifcopenshell.guid
import pytest

import anchorbim
from sample_models.builder import Builder, RodShape, frame, pattern
from tests.support.jobs import SLAB, Job, command, command_json

NO_DIFFERENCE = {"format": 1, "added": [], "removed": [], "changed": []}
KINDS = ("results.json", "model.checked.ifc")


def checked(folder, plates, N=10, unit="mm", **flags):
    """The outputs for plates given as mark: x, each exported with new GlobalIds."""
    folder.mkdir()
    job, builder = Job(folder), Builder("IFC4", unit)
    builder.concrete(SLAB, 400, material="Concrete B25")
    for mark, x in plates.items():
        builder.connection(
            frame((x, 0, 0)), plate=(240, 240, 25), anchors=pattern(150, 150), rod=RodShape(12, 110), mark=mark
        )
    file = builder.file()
    for element in file.by_type("IfcElement"):
        element.GlobalId = ifcopenshell.guid.new()
    file.write(folder / "model.ifc")
    flags = {"anchor": "HST3 M12"} | flags
    anchorbim.check(folder / "model.ifc", loads=job.loads(N=N), out=folder, pdf=False, **flags)
    return folder


@pytest.fixture(scope="module")
def first(tmp_path_factory):
    return checked(tmp_path_factory.mktemp("diff") / "first", {"A": -800, "B": 0, "C": 800})


@pytest.fixture
def compare(tmp_path, capsys):
    def compare(old, new):
        for name, connections in (("old.json", old), ("new.json", new)):
            (tmp_path / name).write_text(json.dumps({"format": 1, "code": "sp513", "connections": connections}))
        return command_json(capsys, "diff", tmp_path / "old.json", tmp_path / "new.json")

    return compare


def connection(mark, plate, x=0.0, **more):
    return {"mark": mark, "plate": plate, "position": [x, 0, 0], "verdict": "pass", "utilisation": 0.5} | more


def changes(entry):
    return {change["key"]: (change["old"], change["new"]) for change in entry["changes"]}


def marks(difference):
    return [sorted(entry["mark"] for entry in difference[key]) for key in ("added", "removed", "changed")]


def test_a_new_export_in_other_units_changes_nothing(first, tmp_path, capsys):
    second = checked(tmp_path / "second", {"C": 800, "A": -800, "B": 0}, unit="foot")
    for old in KINDS:
        for new in KINDS:
            assert command_json(capsys, "diff", first / old, second / new) == NO_DIFFERENCE | {"unchanged": 3}


@pytest.mark.parametrize("kind", KINDS)
def test_what_appeared_went_and_moved(first, tmp_path, capsys, kind):
    second = checked(tmp_path / "second", {"D": -1200, "B": 0, "C": 1385})
    difference = command_json(capsys, "diff", first / kind, second / kind)
    assert marks(difference) == [["D"], ["A"], ["C"]]
    (moved,) = difference["changed"]
    assert (moved["moved"], moved["causes"], difference["unchanged"]) == (585, ["geometry"], 1)
    assert changes(moved)["edge_distance"] == (1500 - 800 - 75, 1500 - 1385 - 75)
    assert changes(moved)["verdict"] == ("pass", "fail")
    assert "min_edge" in changes(moved)["exceeded"][1]


def test_loads_are_told_from_results_but_not_from_models(first, tmp_path, capsys):
    second = checked(tmp_path / "second", {"A": -800, "B": 0, "C": 800}, N=200)
    from_results, from_models = (command_json(capsys, "diff", first / kind, second / kind) for kind in KINDS)
    assert [entry["causes"] for entry in from_results["changed"]] == [["loads"]] * 3
    assert changes(from_results["changed"][0])["tension"] == (10 / 4, 200 / 4)
    assert [entry["causes"] for entry in from_models["changed"]] == [["other"]] * 3


def test_loads_that_went_missing_are_named_whatever_else_changed(first, tmp_path, capsys):
    anchorbim.check(first / "model.ifc", anchor="HSA M12", out=tmp_path, pdf=False)
    entry = command_json(capsys, "diff", first / "results.json", tmp_path / "results.json")["changed"][0]
    assert (entry["causes"], changes(entry)["has_loads"]) == (["product", "loads"], (True, False))
    assert "No loads are given" in entry["reason"]
    assert "A, B, C: pass" in command(capsys, "diff", first / "results.json", tmp_path / "results.json")[1]


def test_another_force_is_not_blamed_on_the_loads_where_the_anchors_changed(compare):
    def pulled(demand, **more):
        return [connection("A", "1", checks=[{"id": "steel_tension", "demand": demand}], **more)]

    assert compare(pulled(10, diameter=12), pulled(11, diameter=16))["changed"][0]["causes"] == ["geometry"]
    assert compare(pulled(10, diameter=12), pulled(11, diameter=12))["changed"][0]["causes"] == ["loads"]


def test_the_terminal_says_why_in_both_languages(first, tmp_path, capsys):
    second = checked(tmp_path / "second", {"A": -800, "C": 1385, "E": 400}, concrete="B20", anchor="HSA M12")
    files = first / "results.json", second / "results.json"
    status, english, _ = command(capsys, "diff", *files)
    assert status == 0
    for line in ("Concrete: B25 -> B20", "Moved by 585 mm", "Edge distance, mm: 625 -> 40", "Added: 1. Removed: 1."):
        assert line in english
    assert "Product: Hilti HST3 M12 -> Hilti HSA M12" in english
    assert "Расстояние до края, мм: 625 -> 40" in command(capsys, "diff", *files, "--lang", "ru")[1]


def test_the_global_id_outweighs_mark_and_place(compare):
    difference = compare(
        [connection("A", "1", 0), connection("B", "2", 5000)], [connection("B", "1", 5000), connection("A", "2", 0)]
    )
    assert [(entry["plate"], entry["moved"], changes(entry)) for entry in difference["changed"]] == [
        ("2", 5000, {"mark": ("B", "A")}),
        ("1", 5000, {"mark": ("A", "B")}),
    ]


def test_counted_marks_that_shift_are_matched_by_place(compare):
    old = [connection(f"P#{n}", f"old{n}", 1000 * n) for n in (1, 2, 3)]
    new = [connection(f"P#{n - 1}", f"new{n}", 1000 * n) for n in (2, 3)]
    difference = compare(old, new)
    assert [entry["plate"] for entry in difference["removed"]] == ["old1"]
    assert [entry["moved"] for entry in difference["changed"]] == [None, None]


def test_plates_that_share_one_element_are_told_apart(compare):
    old = [connection(f"P#{n}", "one", 1000 * n, utilisation=n / 10) for n in (1, 2, 3)]
    assert marks(compare(old, old[::-1][:2])) == [[], ["P#1"], []]


def test_with_new_marks_and_ids_only_a_plate_nearby_is_the_same(compare):
    old = [connection("101", "a", 0), connection("102", "b", 5000)]
    assert marks(compare(old, [connection("201", "c", 250), connection("202", "d", 5400)])) == [
        ["202"],
        ["102"],
        ["201"],
    ]


def test_noise_is_no_change_but_a_verdict_always_is(compare):
    anchors = [{"x": 75, "y": 0}, {"x": 75.1, "y": -90}]
    old = connection("A", "1", embedment=110, anchors=anchors, utilisation=0.999)
    noisy = connection("A", "1", 0.4, embedment=110.3, anchors=[{"x": 75.2, "y": 0}, anchors[1]], utilisation=0.9995)
    assert compare([old], [noisy])["changed"] == []
    (turned,) = compare([old], [noisy | {"verdict": "fail", "utilisation": 1.001}])["changed"]
    assert changes(turned) == {"verdict": ("pass", "fail")}


def test_every_connection_is_counted_once_whichever_way_round(compare):
    chance = random.Random(8)
    for _ in range(15):
        old, new = (
            [connection(f"P{n}", chance.choice("abcdefghijklmn"), chance.randrange(0, 3000, 7)) for n in numbers]
            for numbers in (chance.sample(range(12), 8), chance.sample(range(12), 6))
        )
        forward, back = compare(old, new), compare(new, old)
        paired = len(forward["changed"]) + forward["unchanged"]
        assert (paired + len(forward["removed"]), paired + len(forward["added"])) == (8, 6)
        assert (forward["added"], forward["removed"]) == (back["removed"], back["added"])


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1251"])
def test_results_saved_again_with_later_keys_read_the_same(first, tmp_path, capsys, encoding):
    results = json.loads((first / "results.json").read_text(encoding="utf-8"))
    results["connections"][0]["later"] = {"key": 1}
    (tmp_path / "saved.txt").write_bytes(json.dumps(results, indent=1).encode(encoding))
    assert command_json(capsys, "diff", first / "results.json", tmp_path / "saved.txt")["unchanged"] == 3


def with_first(results, **keys):
    results = copy.deepcopy(results)
    results["connections"][0] |= keys
    return json.dumps(results)


@pytest.mark.parametrize(
    ("spoil", "said"),
    [
        (lambda results: json.dumps(results)[:900], "line 1, column"),
        (lambda results: json.dumps(results | {"format": 2, "connections": {}}), "format 2"),
        (lambda results: json.dumps({"format": 1, "connections": []}), "neither the results.json"),
        (lambda results: "mark,verdict\n", "neither the results.json"),
        (lambda results: "", "neither the results.json"),
        (lambda results: '{"a":' * 100_000, "damaged"),
        (lambda results: with_first(results, verdict="fine"), "connections[1].verdict"),
        (lambda results: with_first(results, position=[0, float("nan"), 0]), "connections[1].position[2]"),
        (lambda results: with_first(results, checks="none"), "connections[1].checks"),
        (lambda results: with_first(results, anchors=[{"x": 0}]), "connections[1].anchors[1]"),
    ],
)
def test_a_bad_file_gets_one_message(first, tmp_path, capsys, spoil, said):
    (tmp_path / "bad.json").write_text(spoil(json.loads((first / "results.json").read_text(encoding="utf-8"))))
    status, out, error = command(capsys, "diff", first / "results.json", tmp_path / "bad.json", "--json")
    assert (status, out, error.count("\n")) == (2, "", 1)
    assert "bad.json" in error
    assert said in error


def test_a_model_that_was_never_checked_is_refused(first, capsys):
    status, _, error = command(capsys, "diff", first / "model.ifc", first / "model.checked.ifc")
    assert status == 2
    assert "model.ifc: the model holds no results" in error
