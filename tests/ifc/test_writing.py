from dataclasses import replace

import ifcopenshell.geom
import numpy as np
import pytest
from ifcopenshell.util.element import get_pset, get_psets

from anchorbim.core.notes import note
from anchorbim.ifc.colours import COLOURS
from anchorbim.ifc.definitions import CHECK_PROPERTIES
from anchorbim.ifc.model import open_model
from anchorbim.ifc.step import Typed
from anchorbim.ifc.stored import stored_results
from anchorbim.ifc.write import annotate, needs_copy
from sample_models.builder import UNITS, Built, frame
from tests.support.annotated import anchorage_of, checked, digests_of, floor, result_of, run_of
from tests.support.validity import schema_errors

SET = "AnchorBIM_Check"


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out.ifc"


def stored(model, element):
    return get_pset(model.file.by_guid(element.guid), SET)


def in_place(file, *results, colour=False):
    model, run = open_model(file), run_of(*results)
    annotate(model, 0, run, digests_of(model, run.survey.anchorages), colour)
    return model


@pytest.fixture(params=["copy", "in place"])
def write(request, out):
    if request.param == "copy":
        return lambda file, *results, **options: checked(file, out, *results, **options)
    return in_place


@pytest.mark.parametrize(("schema", "unit"), [("IFC2X3", "inch"), ("IFC4", "m"), ("IFC4X3", "mm")])
def test_results_stand_on_plate_and_anchors_in_the_models_units(write, schema, unit):
    b, slab, (made,) = floor(schema, unit)
    model = write(b.file(), result_of(anchorage_of(made, slab), 1.00004))
    values = stored(model, made.plate)
    expected = {
        "Mark": "P0",
        "Verdict": "fail",
        "Utilisation": 1.0001,
        "GoverningCheck": "concrete_cone",
        "GoverningCombination": "ULS 2",
        "Code": "sp513",
        "EdgeDistance": 300 / UNITS[unit],
        "Thickness": 250 / UNITS[unit],
        "UtilisationSteelTension": 0.25,
        "UtilisationConcreteCone": 1.0001,
    }
    assert {key: values[key] for key in expected} == pytest.approx(expected)
    assert all(stored(model, anchor) == values for anchor in made.anchors)
    assert stored(model, made.member) is stored(model, slab) is None
    types = {each.Name: each.NominalValue.is_a() for each in model.file.by_id(values["id"]).HasProperties}
    assert (types["EdgeDistance"], types["Utilisation"]) == ("IfcLengthMeasure", "IfcRatioMeasure")
    assert types.items() <= {(each.name, each.type) for each in CHECK_PROPERTIES}
    assert schema_errors(model.file) == []


def test_nothing_else_changes_not_even_the_callers_file(tmp_path, out):
    b, _, (made,) = floor()
    text = b.text().replace("DATA;\n", "DATA;\n/* kept; #5= */\n").replace("#20=", "#20 = ")
    (tmp_path / "in.ifc").write_text(text, newline="")
    copy = checked(tmp_path / "in.ifc", out, result_of(anchorage_of(made)))
    assert "".join(line for line in copy.text.splitlines(True) if "PROPERT" not in line) == text
    file = b.file()
    before = file.to_string()
    checked(file, out, result_of(anchorage_of(made)), colour=True)
    assert file.to_string() == before


@pytest.mark.parametrize("colour", [False, True])
def test_a_second_check_gives_the_file_that_a_first_would(tmp_path, colour):
    b, _, (first, second) = floor("IFC2X3", count=2)
    source = b.write(tmp_path / "in.ifc")
    both = result_of(anchorage_of(first), 1.2), result_of(anchorage_of(second, mark="P1"))
    checked(source, tmp_path / "once.ifc", *both, colour=True)
    again = checked(tmp_path / "once.ifc", tmp_path / "again.ifc", result_of(anchorage_of(first)), colour=colour)
    assert again.text == checked(source, tmp_path / "fresh.ifc", result_of(anchorage_of(first)), colour=colour).text
    assert (stored(again, first.plate)["Verdict"], stored(again, second.plate)) == ("pass", None)


def test_results_of_connections_that_are_gone_are_removed(write):
    b, _, (made,) = floor()
    assert not needs_copy(open_model(b.file()), 0, run_of())
    model = write(b.file(), result_of(anchorage_of(made)), colour=True)
    assert needs_copy(model, 0, run_of())
    assert list(map(str, write(model.file).file)) == list(map(str, b.file()))


def test_old_results_go_without_harm_to_what_they_share(write):
    b, slab, (made,) = floor()
    common = b.add("IfcPropertySingleValue", Name="Verdict", NominalValue=Typed("IfcLabel", "fail"))
    old, other = (b.root("IfcPropertySet", name, HasProperties=[common]) for name in (SET, "Review"))
    both = Typed("IfcPropertySetDefinitionSet", (old.id, other.id))
    b.root("IfcRelDefinesByProperties", RelatedObjects=[made.plate.id, slab.id], RelatingPropertyDefinition=both)
    b.assign_type(made.plate, b.root("IfcPlateType", "Plates", HasPropertySets=[old.id]))
    model = write(b.file(), result_of(anchorage_of(made)))
    assert stored(model, made.plate)["Verdict"] == "pass"
    assert {name: values["Verdict"] for name, values in get_psets(model.file.by_guid(slab.guid)).items()} == {
        "Review": "fail"
    }
    assert model.file.by_type("IfcPlateType")[0].HasPropertySets is None


def test_an_element_in_several_connections_shows_the_worst(out):
    b, _, (first, second, third) = floor(count=3)
    doubt = note("unverified", "ifc_input_loads_misplaced")
    results = [
        result_of(anchorage_of(first), 0.9),
        result_of(anchorage_of(replace(second, plate=first.plate), mark="P1"), 0.3, (doubt,)),
        result_of(anchorage_of(replace(third, plate=first.plate), mark="P2"), 0.6),
    ]
    model = checked(b.file(), out, *results, language="ru")
    plate = stored(model, first.plate)
    assert (plate["Mark"], plate["Verdict"]) == ("P1", "unverified")
    assert plate["Reason"] == doubt.message.text("ru").rstrip(".")
    assert stored(model, first.anchors[0])["Verdict"] == "pass"
    assert sorted(each.mark for each in stored_results(model)) == ["P0", "P1", "P2"]


def test_results_are_read_back(out):
    b, _, (made,) = floor(unit="foot")
    mark = "Б'1\\" + "x" * 300
    model = checked(b.file(), out, result_of(anchorage_of(made, mark=mark, at=frame((1234.5, -20, 3000))), 0.75))
    (found,) = stored_results(model)
    assert (found.mark, found.plate, found.verdict, found.utilisation) == (mark[:255], made.plate.guid, "pass", 0.75)
    assert (found.position, found.edge_distance, found.product) == ((1234.5, -20, 3000), 300, None)
    assert found.checks == {"steel_tension": 0.25, "concrete_cone": 0.75}


def looks(model, element):
    """The colours that a viewer shows, and the shape's size."""
    shape = ifcopenshell.geom.create_shape(ifcopenshell.geom.settings(), model.file.by_guid(element.guid))
    mesh = shape.geometry
    colours = {(each.diffuse.r(), each.diffuse.g(), each.diffuse.b()) for each in mesh.materials}
    return colours, tuple(np.ptp(np.reshape(mesh.verts, (-1, 3)), axis=0).round(6))


def plates_that_share(b, what):
    solid = b.box(300, 200, 0, 20)
    colour = b.add("IfcColourRgb", Red=0.0, Green=0.0, Blue=1.0)
    style = b.add("IfcSurfaceStyle", Side="BOTH", Styles=[b.add("IfcSurfaceStyleShading", SurfaceColour=colour)])
    b.add("IfcStyledItem", Item=solid.id, Styles=[b.add("IfcPresentationStyleAssignment", Styles=[style])])
    if what == "solid":
        return [b.element("IfcPlate", "Plate", [solid]) for _ in range(3)]
    if what == "map":
        block = b.block([solid])
        return [b.element("IfcPlate", "Plate", [b.mapped(block)]) for _ in range(3)]
    shape = b.add("IfcProductDefinitionShape", Representations=[b.body([solid])])
    return [b.root("IfcPlate", "Plate", ObjectPlacement=b.placement(frame()), Representation=shape) for _ in range(3)]


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4"])
@pytest.mark.parametrize("what", ["solid", "map", "shape"])
def test_colour_leaves_elements_that_share_the_shape_alone(write, schema, what):
    b, _, (made,) = floor(schema)
    plates = plates_that_share(b, what)

    def verdicts(*utilisations):
        anchorages = [anchorage_of(Built(plate, made.anchors, None), mark=plate.guid) for plate in plates]
        return map(result_of, anchorages, utilisations)

    size = (0.3, 0.2, 0.02)
    model = write(b.file(), *verdicts(0.5, 1.5), colour=True)
    assert [looks(model, plate) for plate in plates] == [
        ({c}, size) for c in (COLOURS["pass"], COLOURS["fail"], (0, 0, 1))
    ]
    assert schema_errors(model.file) == []
    model = write(model.file, *verdicts(1.5, 0.5, 0.5), colour=True)
    assert [looks(model, plate) for plate in plates] == [
        ({COLOURS[verdict]}, size) for verdict in ("fail", "pass", "pass")
    ]
    assert schema_errors(model.file) == []
