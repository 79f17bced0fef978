"""A passport holds in the base that it was tested in, and in no other."""

import json

import pytest
import tomli_w

import anchorbim
from anchorbim.cli import main
from anchorbim.qualification.evaluation import evaluate
from anchorbim.qualification.passport import product_table
from sample_models.qualification.build import brackets
from tests.support.qualification import declared, made_for

UNIT = {"scheme": 2, "unit": "250 × 120 × 65", "unit_material": "ceramic"}
BASES = {
    "concrete": {"scheme": 2},
    "uncracked": {"scheme": 4},
    "far": {"scheme": 5},
    "solid": {"kind": "solid-masonry", **UNIT},
    "hollow": {"kind": "hollow-masonry", **UNIT},
    "aerated": {"kind": "aerated", "strengths": (3.5, 5.0)},
    "lightweight": {"kind": "lightweight", "scheme": 2},
}


@pytest.fixture(scope="module")
def products(tmp_path_factory):
    folder = tmp_path_factory.mktemp("passports")
    declarations = {
        name: declared({"setting": "hammered" if name == "hollow" else "screwed"}, base) for name, base in BASES.items()
    }
    evaluations = {name: evaluate(made_for(each, folder), each) for name, each in declarations.items()}
    assert {name: [note.id for note in each.notes] for name, each in evaluations.items() if not each.passport} == {}
    return {name: product_table(each.passport) for name, each in evaluations.items()}


@pytest.fixture
def check(products, tmp_path):
    def run(base, material, project="", forces="N,Vy\n*,ULS,0.6,0.4", product=(), **flags):
        (tmp_path / "product.toml").write_text(tomli_w.dumps({"products": [products[base] | dict(product)]}), "utf-8")
        (tmp_path / "project.toml").write_text(project, "utf-8")
        (tmp_path / "loads.csv").write_text(f"connection,combination,{forces}\n")
        files = {"loads": tmp_path / "loads.csv", "project": tmp_path / "project.toml"}
        found = anchorbim.check(brackets(material).file(), catalog=[tmp_path / "product.toml"], **files, **flags)
        return next((each for each in found["connections"] if each["mark"] == "B-1"), {"verdict": "skipped"})

    return run


@pytest.mark.parametrize(
    ("base", "material", "verdict"),
    [
        ("concrete", "Concrete C25/30", "pass"),
        ("concrete", "Concrete B20", "unverified"),
        ("concrete", "Solid brick M300", "skipped"),
        ("uncracked", "Concrete B25", "unverified"),
        ("solid", "Solid clay brick M150", "pass"),
        ("solid", "Кирпич керамический полнотелый М100 на растворе М50", "pass"),
        ("solid", "Кирпич полнотелый М75 на растворе М100", "unverified"),
        ("solid", "Solid brick M150, mortar M10", "unverified"),
        ("solid", "Solid sand-lime brick M150", "unverified"),
        ("solid", "Solid concrete blocks 20 MPa", "unverified"),
        ("solid", "Hollow brick M150", "unverified"),
        ("solid", "Brick M150", "unverified"),
        ("solid", "Solid brick", "unverified"),
        ("solid", "Concrete B25", "unverified"),
        ("hollow", "Кирпич пустотелый М150", "pass"),
        ("hollow", "Solid brick M150", "unverified"),
        ("aerated", "Газобетон B3,5 D600", "pass"),
        ("aerated", "Aerated concrete B2.5 D600", "unverified"),
        ("aerated", "Aerated concrete B3.5 D400", "unverified"),
        ("aerated", "Пенобетон B5 D800", "unverified"),
        ("aerated", "Керамзитобетон B15", "unverified"),
        ("aerated", "Concrete B25", "unverified"),
        ("lightweight", "Керамзитобетон B15", "pass"),
        ("lightweight", "Газобетон B10", "unverified"),
    ],
)
def test_base(check, base, material, verdict):
    assert check(base, material)["verdict"] == verdict


def test_aerated_concrete_has_its_own_partial_factor(check, products):
    checks = {each["id"]: each for each in check("aerated", "Газобетон B3,5 D600", code="en1992-4")["checks"]}
    assert checks["pull_out"]["resistance"] == pytest.approx(products["aerated"]["N_Rk_p_uncracked"] / 1.73, abs=1e-3)


def test_who_may_say_what_the_base_is(check):
    said = 'concrete = "solid brick M150"'
    assert check("solid", "Brick", f"[defaults]\n{said}")["verdict"] == "pass"
    assert check("solid", "Hollow brick", f"[defaults]\n{said}")["verdict"] == "unverified"
    assert check("solid", "Solid brick M75", f"[defaults]\n{said}")["verdict"] == "unverified"
    assert check("solid", "Solid brick M75", f'[[connections]]\nmatch = "B-*"\n{said}')["verdict"] == "pass"
    assert check("solid", "Concrete B25", concrete="solid brick M150")["verdict"] == "unverified"
    assert check("solid", "Solid brick M150", "[defaults]\ncracked = true")["verdict"] == "unverified"
    assert check("uncracked", "Concrete B25", "[defaults]\ncracked = false")["verdict"] == "pass"


def test_an_ordinary_anchor_is_still_not_verified_in_masonry(check):
    project = '[[connections]]\nmatch = "B-*"\nanchor = "Hilti HST3 M10"\n[defaults]\nconcrete = "B25"'
    assert check("solid", "Solid brick M150", project)["verdict"] == "unverified"


def test_bearing_on_masonry_needs_its_design_strength(check):
    moment = "Mx\n*,ULS,0.1"
    verdicts = [
        check("solid", "Solid brick M150", project, moment)["verdict"]
        for project in ("", "[defaults]\nbearing_strength = 2", "[defaults]\nbearing_strength = 0.1")
    ]
    assert verdicts == ["unverified", "pass", "fail"]


def test_limits_of_a_passport(check, products):
    single = {"passport": products["concrete"]["passport"] | {"groups": False}}
    assert check("concrete", "Concrete B25", product=single)["verdict"] == "unverified"
    assert check("hollow", "Hollow brick M150", product={"h_nom": 60, "h_ef": 60})["verdict"] == "unverified"
    assert check("solid", "Solid brick M150", product={"h_nom": 60, "h_ef": 60})["verdict"] == "pass"
    assert check("solid", "Solid brick M150", product={"h_nom": 80, "h_ef": 80})["verdict"] == "fail"
    assert products["far"]["c_min"] == 10 * 70


@pytest.mark.parametrize(("base", "proposed"), [("concrete", True), ("solid", False), ("aerated", False)])
def test_select_proposes_a_passport_for_concrete_only_if_it_was_tested_there(check, tmp_path, capsys, base, proposed):
    check(base, "Concrete B25", "[defaults]\ncracked = false")
    brackets().write(tmp_path / "model.ifc")
    files = {"--catalog": "product.toml", "--loads": "loads.csv", "--project": "project.toml", "--out": "out"}
    flags = [word for flag, name in files.items() for word in (flag, str(tmp_path / name))]
    assert main(["select", str(tmp_path / "model.ifc"), *flags, "--maker", "Example", "--only", "B-1", "--json"]) == 0
    (connection,) = json.loads(capsys.readouterr().out)["connections"]
    assert bool(connection["candidates"]) == proposed
