"""Whole checks of models that carry their own settings, loads and earlier results."""

import ifcopenshell
import pytest
from ifcopenshell.util.element import get_pset

import anchorbim
from sample_models.builder import SCHEMAS, Builder, RodShape, frame
from tests.support.analysis import Analysis
from tests.support.annotated import SLAB
from tests.support.validity import schema_errors


def post(b, diameter=12):
    b.concrete(SLAB, 250)
    return b.connection(
        frame((500, 0, 0)), rod=RodShape(diameter, 110), mark="P1", anchor_name="HIT-RE 500 V3 + HIT-V 8.8"
    )


def check(model, out=None, **options):
    (connection,) = anchorbim.check(model, out=out, pdf=False, **options)["connections"]
    return connection


def is_stale(model):
    (connection,) = anchorbim.scan(model)["connections"]
    return "stale_result" in [note["id"] for note in connection["notes"]]


@pytest.fixture
def table(tmp_path):
    path = tmp_path / "loads.csv"
    path.write_text("connection,combination,N,Vx,My\nP1,ULS,20,5,1.5\n")
    return path


def test_loads_in_the_model_give_what_the_table_gives(table):
    plain, with_input, analysis = Builder(), Builder(), Analysis()
    post(plain)
    with_input.properties(
        post(with_input).plate, "AnchorBIM_Input", {"Combination": "ULS", "N": 20, "Vx": 5, "My": 1.5}
    )
    post(analysis.b)
    analysis.reaction(analysis.group("ULS"), analysis.node("N1", (500, 0, 0)), (-5, 0, -20, 0, -1.5))
    expected = check(plain.file(), loads=table)
    assert expected["verdict"] == "pass"
    assert check(with_input.file())["checks"] == check(analysis.b.file())["checks"] == expected["checks"]


@pytest.mark.parametrize(("schema", "unit"), list(zip(SCHEMAS, ("foot", "m", "mm"), strict=True)))
def test_a_checked_model_is_current_and_checks_the_same(tmp_path, table, schema, unit):
    b = Builder(schema, unit)
    post(b)
    first = check(b.write(tmp_path / "a.ifc"), tmp_path, loads=table, colour=True)
    ifcopenshell.open(tmp_path / "a.checked.ifc").write(tmp_path / "saved.ifc")
    assert not is_stale(tmp_path / "saved.ifc")
    assert check(tmp_path / "saved.ifc", loads=table) == first


def test_a_new_size_and_class_are_followed_everywhere(tmp_path, table):
    b = Builder()
    plate = post(b).plate
    check(b.write(tmp_path / "a.ifc"), tmp_path, loads=table)
    file = ifcopenshell.open(tmp_path / "a.checked.ifc")
    file.by_type("IfcMaterial")[0].Name = "Concrete B40"
    assert is_stale(file)
    next(circle for circle in file.by_type("IfcCircleProfileDef") if circle.Radius == 6).Radius = 8.0

    found = check(file, loads=table, annotate=True)

    stored = get_pset(file.by_guid(plate.guid), "AnchorBIM_Check")
    assert (found["concrete"], found["diameter"], found["product"][-3:]) == ("B40", 16, "M16")
    assert [stored[key] for key in ("Concrete", "Diameter", "Product", "Utilisation")] == [
        found[key] for key in ("concrete", "diameter", "product", "utilisation")
    ]
    assert len(file.by_type("IfcPropertySet")) == 1
    assert not is_stale(file)
    assert schema_errors(file) == []


def test_a_real_export_gains_results_and_loses_nothing(shared_models, tmp_path):
    source = shared_models / "tekla-carwash.ifc"
    anchorbim.check(source, out=tmp_path, pdf=False, concrete="B25")
    before, after = source.read_bytes(), (tmp_path / "tekla-carwash.checked.ifc").read_bytes()
    end = before.rindex(b"ENDSEC")
    assert after.startswith(before[:end]) and after.endswith(before[end:])
    assert after.count(b"'AnchorBIM_Check'") >= 6
