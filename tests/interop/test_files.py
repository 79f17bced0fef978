import dataclasses

import ifcopenshell
import ifcopenshell.api.pset
import pytest
from ifctester import ids

from anchorbim.core.notes import note
from anchorbim.core.settings import Settings
from anchorbim.ifc.edit import element_input
from anchorbim.interop import FOLDER
from anchorbim.interop.generate import files
from sample_models.build_warehouse import build
from sample_models.builder import SCHEMAS, Builder
from tests.support.annotated import SLAB, anchorage_of, checked, floor, result_of
from tests.support.validity import schema_errors


def failed(name, file):
    specification = ids.open(str(FOLDER / name), validate=True)
    specification.validate(file)
    return [each.name for each in specification.specifications if not each.status]


@pytest.mark.parametrize("name", files())
def test_the_shipped_files_follow_the_definitions(name):
    assert (FOLDER / name).read_text(encoding="utf-8") == files()[name], "run python -m anchorbim.interop.generate"


def test_the_sample_building_is_checkable_and_an_empty_model_is_not():
    assert failed("checkable-model.ids", build().file()) == []
    assert failed("checkable-model.ids", Builder().file()) == ["Concrete names its strength class"]


@pytest.mark.parametrize(
    ("flaw", "specification"),
    [
        (lambda b, _: b.concrete(SLAB, 100, material="Бетон"), "Concrete names its strength class"),
        (lambda b, _: b.concrete(SLAB, 100, material=None), "Structural elements have a material"),
        (lambda b, _: b.plate((100, 100), 10), "Plates have a mark"),
        (lambda b, _: b.element("IfcMechanicalFastener", None, []), "Fasteners have a name"),
        (
            lambda b, plate: b.properties(plate, "AnchorBIM_Input", {"gap": "foam"}),
            "AnchorBIM_Input holds known choices",
        ),
    ],
)
def test_each_flaw_fails_its_own_specification(flaw, specification):
    b, _, (made,) = floor("IFC2X3")
    flaw(b, made.plate)
    assert failed("checkable-model.ids", b.file()) == [specification]


@pytest.mark.parametrize("schema", SCHEMAS)
def test_only_a_checked_model_in_which_all_pass_passes(tmp_path, schema):
    b, _, (first, second) = floor(schema, count=2)

    def passes(*details):
        results = result_of(anchorage_of(first)), result_of(anchorage_of(second, mark="P1"), *details)
        return not failed("all-anchorages-pass.ids", checked(b.file(), tmp_path / "out.ifc", *results).file)

    assert passes(0.9)
    assert not passes(1.1)
    assert not passes(0.9, (note("unverified", "ifc_input_loads_misplaced"),))
    assert failed("all-anchorages-pass.ids", b.file())


def test_values_entered_through_the_template_are_read():
    library = ifcopenshell.open(FOLDER / "property-set-templates.ifc")
    assert schema_errors(library) == []
    template = next(each for each in library.by_type("IfcPropertySetTemplate") if each.Name == "AnchorBIM_Input")
    assert {each.Name for each in template.HasPropertyTemplates} > {each.name for each in dataclasses.fields(Settings)}
    b, _, (made,) = floor(unit="m")
    file = b.file()
    plate = file.by_guid(made.plate.guid)
    pset = ifcopenshell.api.pset.add_pset(file, plate, template.Name)
    entered = {"h_ef": 0.12, "gap": ["air"], "cracked": False, "N": 15}
    ifcopenshell.api.pset.edit_pset(file, pset, properties=entered, pset_template=template)
    assert element_input(file, plate) == {"h_ef": 120, "gap": "air", "cracked": False, "N": 15}
