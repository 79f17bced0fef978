import numpy as np
import pytest
from ifcopenshell.util.element import get_psets

from anchorbim.core.errors import InputError
from anchorbim.core.notes import Provenance
from anchorbim.ifc.definitions import INPUT_PROPERTIES, input_definition
from anchorbim.ifc.edit import element_input, set_input
from anchorbim.ifc.inputs import plates_with_holes_as_anchors, read_inputs
from anchorbim.ifc.model import open_model
from anchorbim.ifc.step import Typed
from sample_models.builder import SCHEMAS, WORLD, frame
from tests.support.annotated import SLAB, anchorage_of, floor
from tests.support.validity import schema_errors

SET = "AnchorBIM_Input"


class Site:
    def __init__(self, schema="IFC4", unit="mm"):
        self.b, self.slab, (self.made, self.other) = floor(schema, unit, count=2)
        self.plate, self.anchor, self.member = self.made.plate, self.made.anchors[0], self.made.member
        self.hosts = [self.slab]

    def say(self, element, **values):
        self.b.properties(element, SET, values)
        return self

    def attach(self, *items):
        definition = self.b.root("IfcPropertySet", SET, HasProperties=items)
        self.b.root(
            "IfcRelDefinesByProperties", RelatedObjects=[self.plate.id], RelatingPropertyDefinition=definition.id
        )

    def read(self, at=WORLD):
        anchorages = [anchorage_of(self.made, *self.hosts, at=at), anchorage_of(self.other)]
        given, unrelated = read_inputs([open_model(self.b.file())], anchorages)
        assert not unrelated.settings and not unrelated.loads
        assert all(note.message.text("en") != note.message.text("ru") for note in given.notes())
        return given


@pytest.fixture
def site():
    return Site()


def values(given):
    return {key: value for key, (value, _) in given.settings.items()}


def remarks(given):
    return [(note.kind, note.id) for note in given.notes()]


@pytest.mark.parametrize("schema", SCHEMAS)
def test_settings_come_from_every_element_of_the_connection(schema):
    site = Site(schema)
    site.say(site.plate, gap="air").say(site.anchor, Anchor="HST3 M12").say(site.member, sustained=0.6)
    site.say(site.slab, Concrete="B30").say(site.b.assembly([site.plate, site.member], "Column"), DenseRebar=False)
    given = site.read()
    assert values(given) == {
        "gap": "air",
        "anchor": "HST3 M12",
        "sustained": 0.6,
        "concrete": "B30",
        "dense_rebar": False,
    }
    assert given.settings["dense_rebar"][1] == Provenance("property", "AnchorBIM_Input.DenseRebar")
    assert given.notes() == ()


@pytest.mark.parametrize(
    ("name", "written", "key", "value"),
    [
        ("HEf", Typed("IfcPositiveLengthMeasure", 5.0), "h_ef", 127),
        ("h_ef", 127, "h_ef", 127),
        ("H_EF", "127,5", "h_ef", 127.5),
        ("h_ef", "127 мм", "h_ef", 127),
        ("Grout strength", Typed("IfcPressureMeasure", 3e7), "grout_strength", 30),
        ("Cracked", "Нет", "cracked", False),
        ("cracked", 0, "cracked", False),
        ("cracked", Typed("IfcLogical", False), "cracked", False),
        ("EdgeRebar", "Stirrups", "edge_rebar", "stirrups"),
        ("sustained", Typed("IfcNormalisedRatioMeasure", 0.5), "sustained", 0.5),
        ("TensionBars", Typed("IfcCountMeasure", 2.0), "tension_bars", 2),
    ],
)
def test_spellings_and_units(name, written, key, value):
    site = Site(unit="inch")
    given = site.say(site.plate, **{name: written, "anchor": " "}).read()
    assert (values(given), given.notes()) == ({key: value}, ())


def test_a_propertys_own_unit_and_enumerated_values(site):
    centimetre = site.b.add("IfcSIUnit", UnitType="LENGTHUNIT", Prefix="CENTI", Name="METRE")
    site.attach(
        site.b.add(
            "IfcPropertySingleValue", Name="h_ef", NominalValue=Typed("IfcLengthMeasure", 12.0), Unit=centimetre
        ),
        site.b.add("IfcPropertyEnumeratedValue", Name="gap", EnumerationValues=[Typed("IfcLabel", "air")]),
        site.b.add("IfcPropertySingleValue", Name="concrete"),
    )
    given = site.read()
    assert (values(given), given.notes()) == ({"h_ef": 120, "gap": "air"}, ())


@pytest.mark.parametrize(
    ("name", "written", "said"),
    [
        ("craked", True, "did you mean 'cracked'"),
        ("h_ef", 0.3, "3000"),
        ("h_ef", Typed("IfcForceMeasure", 100.0), "IfcForceMeasure"),
        ("gap", "foam", "grout"),
        ("cracked", "perhaps", "perhaps"),
        ("N", "1,234", "1,234"),
        ("N", True, "True"),
    ],
)
def test_what_cannot_be_read_leaves_the_connection_unverified(site, name, written, said):
    given = site.say(site.plate, **{name: written}).read()
    assert (values(given), len(given.loads), remarks(given)) == ({}, 0, [("unverified", "ifc_input_unreadable")])
    assert said in given.notes()[0].message.text()


def test_a_conflict_takes_the_safe_value_or_asks(site):
    site.say(site.plate, cracked=False, concrete="B40", anchor="HSA M12")
    given = site.say(site.slab, cracked=True, concrete="B20", anchor="hsa М12").read()
    assert values(given)["cracked"] is True
    assert remarks(given) == [("warning", "ifc_input_conflict_settled"), ("unverified", "ifc_input_conflict")]
    assert [note.kind for note in given.notes(overridden={"concrete"})] == ["warning"]


def test_a_default_that_is_not_the_safe_side_settles_nothing(site):
    given = site.say(site.plate, chlorides=False).say(site.slab, chlorides=True).read()
    assert remarks(given) == [("unverified", "ifc_input_conflict")]


def test_no_two_properties_are_spelled_alike():
    assert [input_definition(each.name) for each in INPUT_PROPERTIES] == list(INPUT_PROPERTIES)
    assert len({each.name for each in INPUT_PROPERTIES}) == len(INPUT_PROPERTIES)


def test_one_host_does_not_speak_for_another(site):
    site.hosts.append(site.b.concrete(SLAB, 100))
    assert remarks(site.say(site.slab, concrete="B40").read()) == [("unverified", "ifc_input_on_some_hosts")]


@pytest.mark.parametrize("schema", SCHEMAS)
def test_sets_of_the_type_and_repeated_sets_are_read_whole(schema):
    site = Site(schema)
    inherited = site.b.property_set(SET, {"h_ef": 100.0, "gap": "air"})
    site.b.assign_type(site.plate, site.b.root("IfcPlateType", "Plates", HasPropertySets=[inherited.id]))
    given = site.say(site.plate, h_ef=120.0).say(site.plate, cracked=False).read()
    expected = {"h_ef": 120, "gap": "air", "cracked": False}
    assert (values(given), given.notes()) == (expected, ())


def test_one_relation_with_several_sets(site):
    sets = Typed(
        "IfcPropertySetDefinitionSet", tuple(site.b.property_set(n, {"gap": "air"}).id for n in (SET, "Other"))
    )
    site.b.root("IfcRelDefinesByProperties", RelatedObjects=[site.plate.id], RelatingPropertyDefinition=sets)
    assert values(site.read()) == {"gap": "air"}
    file = site.b.file()
    set_input(file, [file.by_guid(site.plate.guid)], {"gap": "grout"})
    found = get_psets(file.by_guid(site.plate.guid))
    assert {name: values["gap"] for name, values in found.items()} == {SET: "grout", "Other": "air"}


def test_holes_as_anchors_is_known_before_the_survey(site):
    site.say(site.plate, HolesAsAnchors=True).say(site.other.plate, holes_as_anchors=False)
    assert plates_with_holes_as_anchors([open_model(site.b.file())]) == {site.plate.guid}


def rows(given):
    assert given.notes() == ()
    return dict(zip(given.loads.names, given.loads.values.tolist(), strict=True))


def test_loads_in_one_set_in_several_by_prefix_and_in_lists(site):
    site.say(site.plate, N=10.0, Vy=-2).say(site.plate, T="0,5").say(
        site.member, Combination="Wind", Mx=3.0, Kind="Accidental"
    )
    site.say(site.plate, **{"ULS 1.2.N": 7.0, "ULS 1.2.Vx": 1.0})
    site.attach(
        site.b.add("IfcPropertyListValue", Name="Combination", ListValues=[Typed("IfcLabel", name) for name in "AB"]),
        site.b.add("IfcPropertyListValue", Name="My", ListValues=[Typed("IfcReal", value) for value in (4.0, 5.0)]),
    )
    part = site.b.add("IfcPropertySingleValue", Name="N", NominalValue=Typed("IfcForceMeasure", 9000.0))
    site.attach(site.b.add("IfcComplexProperty", Name="Snow", UsageName="Loads", HasProperties=[part]))
    given = site.read()
    assert rows(given) == {
        SET: [10, 0, -2, 0, 0, 0.5],
        "Wind": [0, 0, 0, 3, 0, 0],
        "ULS 1.2": [7, 1, 0, 0, 0, 0],
        "A": [0, 0, 0, 0, 4, 0],
        "B": [0, 0, 0, 0, 5, 0],
        "Snow": [9, 0, 0, 0, 0, 0],
    }
    assert dict(zip(given.loads.names, given.loads.kinds, strict=True))["Wind"] == "accidental"


def test_reactions_in_the_models_axes_become_local_actions(site):
    """The wall faces +X, so local x is the model's Y and local y is up."""
    site.say(site.plate, Fx=-5.0, Fy=1.0, Fz=8.0, Mx=0.2, My=-3.0, LoadsAre="reactions")
    assert np.allclose(rows(site.read(frame(z=(1, 0, 0))))[SET], [5, -1, -8, 3, 0, -0.2])


@pytest.mark.parametrize(("unit", "moment"), [("m", [2.0]), ("mm", [])])
def test_a_moment_without_a_declared_unit_is_read_only_where_that_is_clear(unit, moment):
    site = Site(unit=unit)
    site.b.units.append(site.b.add("IfcSIUnit", UnitType="FORCEUNIT", Prefix="KILO", Name="NEWTON"))
    given = site.say(site.plate, N=Typed("IfcForceMeasure", 4.0), Mx=Typed("IfcTorqueMeasure", 2.0)).read()
    assert (given.loads.values[:, 3].tolist(), len(given.notes())) == (moment, 1 - len(moment))


@pytest.mark.parametrize(
    "sets",
    [
        [{"N": 1.0}, {"N": 2.0}],
        [{"Fz": 1.0}],
        [{"Fz": 1.0, "N": 1.0, "loads_are": "actions"}],
        [{"N": 1.0, "loads_are": "reactions"}],
    ],
)
def test_ambiguous_loads_are_not_used(site, sets):
    for each in sets:
        site.say(site.plate, **each)
    given = site.read()
    assert (len(given.loads), remarks(given)) == (0, [("unverified", "ifc_input_loads_unreadable")])


def test_a_load_on_anchors_alone_cannot_pass(site):
    assert remarks(site.say(site.made.anchors, N=5.0).read()) == [("unverified", "ifc_input_loads_misplaced")]
    assert rows(site.say(site.plate, N=5.0).read()) == {SET: [5, 0, 0, 0, 0, 0]}


@pytest.mark.parametrize("schema", SCHEMAS)
def test_editing_one_element_leaves_those_that_share_its_set(schema):
    site = Site(schema, "m")
    file = site.say([site.plate, site.other.plate], Cracked=True, gap="air", concrete="B25").b.file()
    plate, other, slab = (file.by_guid(each.guid) for each in (site.plate, site.other.plate, site.slab))
    set_input(file, [plate, slab], {"cracked": False, "h_ef": 150, "gap": None})
    assert element_input(file, plate) == {"concrete": "B25", "cracked": False, "h_ef": 150}
    assert element_input(file, other) == {"concrete": "B25", "cracked": True, "gap": "air"}
    assert get_psets(slab)[SET]["h_ef"] == 0.15
    assert schema_errors(file) == []
    set_input(file, [plate, other, slab], dict.fromkeys(("cracked", "h_ef", "gap", "concrete")))
    assert [
        *file.by_type("IfcProperty"),
        *file.by_type("IfcPropertySet"),
        *file.by_type("IfcRelDefinesByProperties"),
    ] == []


@pytest.mark.parametrize("bad", [{"craked": True}, {"h_ef": 5}, {"N": "much"}])
def test_a_bad_edit_changes_nothing(site, bad):
    file = site.b.file()
    before = file.to_string()
    with pytest.raises(InputError):
        set_input(file, [file.by_guid(site.plate.guid)], {"gap": "air", **bad})
    assert file.to_string() == before
