import json
import os
import subprocess
import sys

import ifcopenshell
import ifcopenshell.util.element
import numpy as np
import pytest
from shapely import box

import anchorbim
from sample_models.builder import SCHEMAS, Builder, RodShape, Section, frame, pattern
from tests.support.jobs import SAMPLES, check_named, command, command_json, notes, one_plate

MEASURED = {"mark", "plate", "hosts", "anchors", "plate_size", "diameter", "embedment", "edge_distance", "spacing"}
MEASURED |= {"thickness", "stand_off", "notes"}
CALCULATED = {"product", "h_ef", "concrete", "cracked", "verdict", "utilisation", "governing", "checks"}


@pytest.fixture
def words(job):
    return ["check", job.model(one_plate(anchor_name="HST3 M12")[0]), "--out", job.folder / "out", "--no-pdf"]


def test_check_writes_its_outputs_and_leaves_the_input_alone(job, words, capsys):
    before = words[1].read_bytes()
    status, out, _ = command(capsys, *words[:-1], "--loads", job.loads(N=10), "--strict")
    assert (status, words[1].read_bytes()) == (0, before)
    assert sorted(os.listdir("out")) == ["model.checked.ifc", "model.report.pdf", "results.json"]
    assert "BP-1" in out
    results = json.loads((job.folder / "out/results.json").read_text(encoding="utf-8"))
    (found,) = results["connections"]
    assert (results["format"], results["code"], results["skipped"]) == (1, "sp513", [])
    assert set(found) >= MEASURED | CALCULATED
    checked = ifcopenshell.open("out/model.checked.ifc")
    assert ifcopenshell.util.element.get_pset(checked.by_guid(found["plate"]), "AnchorBIM_Check", "Verdict") == "pass"


def test_strict_fails_on_anything_but_a_pass(job, words, capsys):
    assert command(capsys, *words)[0] == 0
    assert command(capsys, *words, "--strict")[0] == 1
    assert command(capsys, *words, "--strict", "--loads", job.loads(N=500))[0] == 1
    assert command(capsys, "check", job.model(Builder(), "empty.ifc"), "--strict", "--no-pdf")[0] == 1


@pytest.mark.parametrize(
    ("flag", "name", "text", "said"),
    [
        ("--loads", "l.csv", "connection,combination,N\n*,1,ten\n", ["l.csv", "2", "ten"]),
        ("--loads", "l.csv", "connection,combination,Fz\n*,1,10\n", ["l.csv", "--loads-are"]),
        ("--project", "p.toml", "[defaults]\ncraked = false", ["p.toml", "craked", "cracked"]),
        ("--project", "p.toml", '[project]\ncode = "aci"', ["p.toml", "project.code", "sp513"]),
        ("--project", "p.toml", '[project]\nlanguage = "ru"\nnmae = "x"', ["p.toml", "неизвестный ключ"]),
        ("--project", "p.toml", "[factors]\ngamma_c = 0.6", ["p.toml", "factors.gamma_c"]),
        ("--catalog", "absent.toml", None, ["absent.toml", "no such file"]),
        ("--concrete", "strong", None, ["--concrete", "strong"]),
        ("--also", "docx", None, ["docx", "xlsx"]),
    ],
)
def test_bad_input_gets_one_message_and_no_output(job, words, capsys, flag, name, text, said):
    if text:
        job.file(name, text)
    status, out, error = command(capsys, *words, flag, name)
    assert (status, out, error.count("\n")) == (2, "", 1)
    assert [word for word in said if word not in error] == []
    assert not (job.folder / "out").exists()


def test_cyrillic_paths_work_on_a_console_that_has_no_cyrillic(job):
    model = job.model(one_plate(mark="Оп-1")[0], "моя модель.ifc")
    words = [sys.executable, "-m", "anchorbim", "check", model, "--out", "мой вывод", "--no-pdf", "--lang", "ru"]
    done = subprocess.run(words, capture_output=True, env=os.environ | {"PYTHONIOENCODING": "cp1252"}, check=False)
    assert (done.returncode, done.stderr) == (0, b"")
    assert (job.folder / "мой вывод" / "моя модель.checked.ifc").is_file()


def test_only_models_that_hold_steel_are_copied_and_namesakes_stay_apart(job, capsys):
    paths = []
    for n in range(3):
        builder = Builder(name=f"Part {n}")
        if n:
            builder.connection(frame((900 * n, 0, 0)), mark=f"P{n}")
        else:
            builder.concrete(box(0, -900, 3000, 900), 400)
        (job.folder / str(n)).mkdir()
        paths.append(job.model(builder, f"{n}/{'steel' if n else 'concrete'}.ifc"))
    assert command(capsys, "check", *paths, "--out", "out", "--no-pdf")[0] == 0
    assert sorted(os.listdir("out")) == ["results.json", "steel-2.checked.ifc", "steel.checked.ifc"]
    assert command(capsys, "check", *paths, paths[1])[0] == 2


def test_the_api_writes_nothing_and_changes_an_open_file_only_when_asked(job):
    model = one_plate(anchor_name="HST3 M12")[0].file()
    before = model.to_string()
    assert anchorbim.check([model])["connections"][0]["mark"] == anchorbim.scan(model)["connections"][0]["mark"]
    assert (model.to_string(), os.listdir()) == (before, [])
    anchorbim.check(model, annotate=True)
    assert "AnchorBIM_Check" in model.to_string()
    with pytest.raises(anchorbim.InputError, match="reactions, actions"):
        anchorbim.check(model, loads_are="both")


def test_scan_starts_a_project_that_check_takes_and_never_overwrites_it(job, words, capsys):
    (found,) = command_json(capsys, "scan", words[1], "--init", "start")["connections"]
    assert set(found) >= MEASURED
    assert not set(found) & CALCULATED
    status, out, _ = command(capsys, *words, "--project", "start/project.toml", "--loads", "start/loads.csv")
    assert (status, "unverified 1" in out) == (0, True)
    assert command(capsys, "scan", words[1], "--init", "start")[0] == 2


def test_scan_tells_when_stored_results_are_stale(job, words, capsys):
    command(capsys, *words)
    checked = job.folder / "out/model.checked.ifc"
    assert "stale_result" not in notes(anchorbim.scan(checked)["connections"][0])
    weaker = job.file("weaker.ifc", checked.read_text(encoding="utf-8").replace("Concrete B25", "Concrete B20"))
    assert "stale_result" in notes(anchorbim.scan(weaker)["connections"][0])
    assert anchorbim.check(weaker)["connections"][0]["concrete"] == "B20"


def wall_bracket(at, schema="IFC4", unit="mm"):
    """Example Б.3 of R 5.01.172."""
    builder = Builder(schema, unit)
    builder.concrete(box(-2000, -2500, 2000, 180), 200, at, material="C25/30", kind="IfcWall")
    plate = {"plate": (220, 300, 20), "anchors": pattern(150, 200), "section": Section("box", 100, 160)}
    builder.connection(at, rod=RodShape(12, 110), stand_off=10, anchor_name="HIT-RE 500 V3 + HIT-V 5.8", **plate)
    return builder


@pytest.mark.parametrize("seed", range(5))
def test_a_published_example_holds_anywhere_in_any_unit_with_reactions_in_the_models_axes(job, seed):
    random = np.random.default_rng(seed)
    angle = random.uniform(0, 2 * np.pi)
    outward, along = np.array([np.cos(angle), np.sin(angle), 0]), np.array([-np.sin(angle), np.cos(angle), 0])
    at = frame(random.uniform(-1e8, 1e8, 3) * (1, 1, 1e-4), z=outward, x=along)
    builder = wall_bracket(at, SCHEMAS[seed % 3], ("mm", "m", "inch", "foot", "cm")[seed])
    weight, arm = np.array([0, 0, -4.0]), 0.5 * outward
    reactions = dict(zip(("Fx", "Fy", "Fz", "Mx", "My", "Mz"), [*-weight, *-np.cross(arm, weight)], strict=True))
    project = '[defaults]\ndense_rebar = false\ngap = "grout"'
    found = job.check(builder, project, reactions, loads_are="reactions", code="r172")
    figures = [check_named(found, id)["characteristic"] for id in ("concrete_cone", "bond", "splitting")]
    assert figures == pytest.approx([49.40, 40.36, 69.02], rel=0.002)
    assert check_named(found, "steel_tension")["demand"] == pytest.approx(4.150, rel=0.002)
    assert (found["verdict"], found["edge_distance"]) == ("pass", pytest.approx(80, abs=0.1))


def test_the_sample_building_mostly_passes():
    given = {"loads": SAMPLES / "warehouse-loads.csv", "project": SAMPLES / "warehouse.toml"}
    verdicts = [found["verdict"] for found in anchorbim.check(SAMPLES / "warehouse.ifc", **given)["connections"]]
    assert verdicts.count("pass") > len(verdicts) / 2
    assert {"fail", "unverified"} <= set(verdicts)


def test_the_bases_of_a_real_export_are_a_what_if_when_drilled_and_reach_a_verdict_as_modelled(job, shared_models):
    model, loads = shared_models / "tekla-carwash.ifc", job.loads(N=20, Mx=3)
    drilled = anchorbim.check(model, loads=loads, code="sp513", concrete="B25", anchor="HIT-RE 500 V3 + HIT-V 8.8")
    said = [(found["verdict"], found["h_ef"], "what_if" in notes(found)) for found in drilled["connections"]]
    assert said == [("unverified", pytest.approx(362, abs=1), True)] * 6
    project = job.file("p.toml", '[defaults]\nconcrete = "C30/37"\ngap = "grout"\nbond_strength = 2.4')
    as_modelled = anchorbim.check(model, loads=loads, project=project)["connections"]
    assert [(found["product"], found["verdict"]) for found in as_modelled] == [("cast-in S235 M24", "pass")] * 6


@pytest.mark.parametrize(
    ("apart", "rows_of", "verdict"), [(400, "BP-1", "pass"), (400, "Column", "unverified"), (110, "Column", "pass")]
)
def test_twin_columns_need_their_resultant(job, apart, rows_of, verdict):
    builder, _ = one_plate(plate=(520, 240, 40), section=None, anchor_name="HST3 M12")
    for side in (-1, 1):
        builder.member(Section(), 1000, frame((side * apart / 2, 0, 40)))
    loads = job.file("loads.csv", f"connection,combination,N\n{rows_of},ULS,5\n")
    (connection,) = anchorbim.check(builder.file(), loads=loads)["connections"]
    assert (connection["verdict"], "several_members" in notes(connection)) == (verdict, apart == 400)
