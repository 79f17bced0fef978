"""Which elements are concrete, and what the model says of products and grades."""

import math

import pytest
import shapely

from anchorbim.core.anchorage import Hint
from anchorbim.ifc.step import Typed
from anchorbim.materials.concrete import concrete_from_hints
from sample_models.builder import WORLD, Builder, frame, moved
from sample_models.scene import Item
from tests.support import exporters as x
from tests.support.exporters import POINTS, assert_standard, note_ids, on_slab, only, reasons, surveyed

DOWNWARD = {"LayerSetDirection": "AXIS3", "DirectionSense": "NEGATIVE", "OffsetFromReferenceLine": 0.0}


def connect(b, **details):
    return b.connection(**{"plate": (300, 240, 20), "anchors": POINTS, **details})


def bare(b, kind="IfcBeam", name="Element"):
    return b.concrete(x.SLAB, 400, material=None, kind=kind, name=name)


def class_of(anchorage):
    return concrete_from_hints(anchorage.hosts[0].hints)[0]


@pytest.mark.parametrize(
    "material", ["Бетон кл. В25 W6", "CONCRETE/C45/55", "Gewapend beton", "Stahlbeton", "B30", "C30"]
)
def test_concrete_by_its_material_in_any_class(material):
    b = on_slab(material=material, kind="IfcBeam")
    connect(b)
    anchorage = only(b)
    assert_standard(anchorage)
    assert anchorage.notes == ()


@pytest.mark.parametrize("kind", ["IfcFooting", "IfcSlab", "IfcWall", "IfcPile"])
@pytest.mark.parametrize("material", [None, "<Unnamed>"])
def test_concrete_by_its_class_is_an_assumption(kind, material):
    b = on_slab(material=material, kind=kind)
    connect(b)
    assert note_ids(only(b)) == ["assumed_concrete_element"]


@pytest.mark.parametrize(
    ("name", "material"), [("Стена кирпичная", None), ("Aerated block wall", "Concrete"), ("Wall", "Poroton")]
)
def test_a_wall_is_not_assumed_concrete_against_its_words(name, material):
    b = on_slab(material=material, kind="IfcWall", name=name)
    connect(b)
    found = surveyed(b)
    assert (found.anchorages, len(found.skipped)) == ((), 1)


def test_concrete_by_category_name_property_or_type():
    by_category, by_name, by_property, by_type = builders = [Builder() for _ in range(4)]
    x.associate(by_category, bare(by_category), by_category.add("IfcMaterial", Name="M-01", Category="concrete"))
    bare(by_name, "IfcColumn", "Колонна ж/б")
    by_property.properties(bare(by_property), "Structural", {"Material": "Beton C30/37"})
    kind = by_type.root("IfcBeamType", "Type", PredefinedType="BEAM")
    by_type.material(kind, "C30/37")
    by_type.assign_type(bare(by_type), kind)
    for b in builders:
        connect(b)
        assert_standard(only(b))


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4"])
@pytest.mark.parametrize("density", [2400.0, 1400.0])
def test_a_materials_strength_and_density(schema, density):
    b = Builder(schema)
    material = b.add("IfcMaterial", Name="Mix 4")
    if schema == "IFC2X3":
        b.add("IfcMechanicalConcreteMaterialProperties", Material=material, CompressiveStrength=30e6)
        b.add("IfcGeneralMaterialProperties", Material=material, MassDensity=density)
    else:
        values = {
            "CompressiveStrength": Typed("IfcPressureMeasure", 30e6),
            "MassDensity": Typed("IfcMassDensityMeasure", density),
        }
        items = [b.add("IfcPropertySingleValue", Name=name, NominalValue=value) for name, value in values.items()]
        b.add("IfcMaterialProperties", Name="Pset_MaterialConcrete", Properties=items, Material=material)
    x.associate(b, bare(b), material)
    connect(b)
    if density < 2000:
        assert reasons(surveyed(b)) == ["skipped_unsuitable_base"]
    else:
        assert class_of(only(b)).f_cube == 30


def test_only_the_concrete_layer_of_a_floor_is_the_body():
    b = Builder()
    layers = [("Screed", 50), ("Concrete C25/30", 250), ("Insulation", 100)]
    x.associate(b, bare(b, "IfcSlab"), x.layer_set(b, layers, **DOWNWARD))
    connect(b)
    anchorage = only(b)
    assert (anchorage.stand_off, anchorage.rod.embedment, anchorage.thickness) == pytest.approx((50, 100, 250))
    assert (anchorage.grouted, class_of(anchorage).name) == (True, "C25/30")


@pytest.mark.parametrize(("sense", "stand_off"), [("POSITIVE", 20), ("NEGATIVE", 80)])
def test_the_layers_of_a_wall_follow_their_sense(sense, stand_off):
    b = Builder("IFC2X3", "m")
    wall = b.element("IfcWallStandardCase", "Wall", [b.box(4000, 300, 0, 3000)])
    usage = {
        "LayerSetDirection": "AXIS2",
        "DirectionSense": sense,
        "OffsetFromReferenceLine": 0.15 if sense == "NEGATIVE" else -0.15,
    }
    x.associate(b, wall, x.layer_set(b, [("Минвата", 80), ("Бетон В25", 200), ("Штукатурка", 20)], **usage))
    connect(b, at=frame((0, 150, 1500), (0, 1, 0)))
    anchorage = only(b)
    assert (anchorage.stand_off, anchorage.thickness, anchorage.grouted) == (stand_off, pytest.approx(200), False)


@pytest.mark.parametrize(
    ("layers", "thickness"),
    [([("Plaster", 20), ("C25/30", 360), ("Plaster", 20)], 360), ([("C25/30", 300), ("Brick", 100)], None)],
)
def test_layers_without_a_usage_can_be_placed_only_if_symmetric(layers, thickness):
    b = Builder()
    x.associate(b, bare(b, "IfcSlab"), x.layer_set(b, layers))
    connect(b)
    found = surveyed(b)
    assert [round(each.thickness) for each in found.anchorages] == ([thickness] if thickness else [])
    assert reasons(found) == ([] if thickness else ["skipped_unsuitable_base"])


def test_a_floor_drawn_both_whole_and_in_layers():
    b = Builder()
    floor = bare(b, "IfcSlab")
    layers = [
        b.concrete(x.SLAB, 200, moved(WORLD, z=top), material=material, kind="IfcBuildingElementPart").id
        for top, material in ((0, "C30/37"), (-200, "EPS"))
    ]
    b.root("IfcRelAggregates", RelatingObject=floor.id, RelatedObjects=layers)
    b.opening(floor, [b.box(100, 900, -500, 9, moved(WORLD, 300))])
    connect(b)
    anchorage = only(b)
    assert (anchorage.thickness, anchorage.edge_distance) == pytest.approx((200, 150))


def test_solids_of_one_element_take_the_material_that_their_style_names():
    b = Builder()
    solids = {"Screed": b.prism(x.SLAB, -60, 0), "Concrete C30/37": b.prism(x.SLAB, -400, -60)}
    for name, item in solids.items():
        shading = b.add("IfcSurfaceStyleShading", SurfaceColour=b.add("IfcColourRgb", Red=0.5, Green=0.5, Blue=0.5))
        b.add(
            "IfcStyledItem", Item=item.id, Styles=[b.add("IfcSurfaceStyle", Name=name, Side="BOTH", Styles=[shading])]
        )
    listed = b.add("IfcMaterialList", Materials=[b.add("IfcMaterial", Name=name) for name in solids])
    x.associate(b, b.element("IfcSlab", "Floor", list(solids.values())), listed)
    connect(b)
    anchorage = only(b)
    assert (anchorage.stand_off, anchorage.thickness, anchorage.grouted) == (60, pytest.approx(340), True)


@pytest.mark.parametrize(
    ("name", "material"), [("Pad", "Non-shrink grout"), ("Подливка", None), ("Grout", "Concrete C40/50")]
)
def test_grout_is_part_of_the_stand_off(name, material):
    b = on_slab()
    connect(b, stand_off=30)
    b.concrete(shapely.box(-170, -140, 170, 140), 30, moved(WORLD, z=30), material=material, name=name)
    anchorage = only(b)
    assert (anchorage.stand_off, anchorage.grouted, anchorage.edge_distance) == (30, True, pytest.approx(300))


@pytest.mark.parametrize(
    ("name", "material"), [("Бетонная подготовка", "Бетон"), ("Layer", "B7.5"), ("Layer", "Lean concrete")]
)
def test_blinding_adds_no_thickness(name, material):
    b = on_slab()
    connect(b)
    b.concrete(x.SLAB.buffer(100), 100, moved(WORLD, z=-400), material=material, name=name)
    assert_standard(only(b))


@pytest.mark.parametrize(
    ("material", "assembly", "edge", "has_joint"),
    [
        ("C30/37", None, 1300, True),
        ("C30/37", "REINFORCEMENT_UNIT", 1300, False),
        ("Precast concrete C30/37", None, 300, False),
        ("Precast concrete C30/37", "SLAB_FIELD", 300, False),
        ("Precast concrete C30/37", "REINFORCEMENT_UNIT", 1300, False),
    ],
)
def test_a_side_joint(material, assembly, edge, has_joint):
    b = Builder()
    halves = [
        b.concrete(shapely.box(*box), 400, material=material)
        for box in ((-400, -3e3, 3e3, 3e3), (-1400, -3e3, -400, 3e3))
    ]
    if assembly:
        b.assembly(halves, "Unit", PredefinedType=assembly)
    connect(b)
    anchorage = only(b)
    assert anchorage.edge_distance == pytest.approx(edge, abs=0.1)
    assert (anchorage.jointed_body is not None) == has_joint


RADIUS = math.hypot(850, 70) + 150
SOLIDS = {
    "a boolean cut": lambda b: x.less(b, b.box(4000, 4000, -400, 0), b.box(100, 900, -500, 9, moved(WORLD, 300))),
    "a half-space": lambda b: x.less(b, b.box(4000, 4000, -400, 0), x.beyond(b, frame((250, 0, 0), (1, 0, 0)))),
    "a bounded half-space": lambda b: x.less(
        b, b.box(4000, 4000, -400, 0), x.beyond(b, frame((0, 0, -300), (0.1, 0, 1)), shapely.box(250, -500, 600, 500))
    ),
    "an arc in the outline": lambda b: x.extruded(
        b,
        x.indexed_curve(
            b, [(-750, RADIUS), (RADIUS - 750, 0), (-750, -RADIUS), (-750 - RADIUS, 0)], [(1, 2, 3), (3, 4, 1)]
        ),
        -400,
        0,
    ),
    "a mesh": lambda b: x.polygonal(b, x.block(-2000, -2000, -400, 250, 2000, 0)),
    "a moved profile": lambda b: b.extrusion(derived(b, square(b, 900), -200), -400, 0),
    "a scaled profile": lambda b: b.extrusion(derived(b, square(b, 450), -200, 2.0), -400, 0),
    "a mirrored profile": lambda b: b.extrusion(
        b.add("IfcMirroredProfileDef", ProfileType="AREA", ParentProfile=derived(b, square(b, 900), 200)), -400, 0
    ),
    "a composite profile": lambda b: b.extrusion(
        b.add(
            "IfcCompositeProfileDef",
            ProfileType="AREA",
            Profiles=[derived(b, square(b, 900), at) for at in (-1100, -200)],
        ),
        -400,
        0,
    ),
    "a taper that widens downward": lambda b: tapered(b, 1400, -200, 900 / 1400),
    # The edge leans in by 1 in 4, over the rods' 150 mm.
    "a taper that narrows downward": lambda b: tapered(b, 2 * 387.5, 0, 487.5 / 387.5, -200),
}


def square(b, side):
    return b.profile("IfcRectangleProfileDef", XDim=side, YDim=side)


def derived(b, parent, shift, scale=None):
    operator = b.add("IfcCartesianTransformationOperator2D", LocalOrigin=b.point((shift, 0)), Scale=scale)
    return b.add("IfcDerivedProfileDef", ProfileType="AREA", ParentProfile=parent, Operator=operator)


def tapered(b, side, shift, scale, centre=0, top=None):
    foot = square(b, side)
    sweep = {"Position": b.axes(frame((centre, 0, -400))), "ExtrudedDirection": b.direction((0, 0, 1)), "Depth": 400.0}
    top = derived(b, top or foot, shift, scale)
    return Item(b.add("IfcExtrudedAreaSolidTapered", SweptArea=foot, EndSweptArea=top, **sweep), "AdvancedSweptSolid")


def test_a_derived_profile_that_only_the_kernel_could_read_is_no_concrete():
    b = Builder()
    slab = b.element("IfcSlab", "Slab", [tapered(b, 900, 0, 2.0, top=square(b, 800))], material="C30/37")
    connect(b)
    found = x.surveyed(b)
    assert not found.anchorages
    assert slab.guid in [skipped.element.guid for skipped in found.skipped]


def test_every_body_of_an_opening_is_cut():
    b = Builder()
    slab = b.concrete(x.SLAB, 400)
    bodies = [b.body([b.box(100, 400, -500, 100, frame((at, 0, 0)))]) for at in (800, 300)]
    shape = b.add("IfcProductDefinitionShape", Representations=bodies)
    opening = b.root("IfcOpeningElement", ObjectPlacement=b.placement(WORLD), Representation=shape)
    b.root("IfcRelVoidsElement", RelatingBuildingElement=slab.id, RelatedOpeningElement=opening.id)
    connect(b)
    assert only(b).edge_distance == pytest.approx(150)


@pytest.mark.parametrize("encoding", SOLIDS)
def test_an_edge_however_it_is_written(encoding):
    b = Builder()
    b.element("IfcSlab", "Slab", [SOLIDS[encoding](b)], material="C30/37")
    connect(b)
    anchorage = only(b)
    assert (anchorage.edge_distance, anchorage.thickness) == pytest.approx((150, 400), abs=0.3)


def test_hints_say_where_they_come_from():
    b = Builder()
    slab = b.concrete(x.SLAB, 400, material="Concrete")
    made = connect(b, anchor_name="Anchor", steel="S355")
    kind = b.root("IfcMechanicalFastenerType", "HST3 M16")
    for rod in made.anchors:
        b.assign_type(rod, kind)
    b.properties(made.anchors, "Bolt", {"Grade": "8.8", "Count": 4})
    b.properties(made.anchors, "AnchorBIM_Input", {"anchor": "HSA M16"})
    b.properties(slab, "Pset_ConcreteElementGeneral", {"StrengthClass": "C35/45"})
    b.assembly(made.anchors, "Set 1")
    anchorage = only(b)
    expected = [("Anchor", "Name"), ("HST3 M16", "Type.Name"), ("8.8", "Bolt.Grade"), ("Set 1", "Assembly.Name")]
    assert anchorage.rod.hints == tuple(Hint(*hint) for hint in expected)
    assert Hint("S355", "Material") in anchorage.plate.hints
    assert class_of(anchorage).name == "C35/45"


@pytest.mark.parametrize(
    ("names", "depth", "thickness"),
    [
        ({"name": "Blinding"}, 200, 400),
        ({"name": "Бетонная подготовка"}, 250, 400),
        ({"name": "Item 7", "ObjectType": "Blinding"}, 100, 400),
        ({"name": "Slab on blinding"}, 200, 600),
    ],
)
def test_blinding_by_its_name_or_object_type(names, depth, thickness):
    b = on_slab()
    b.element("IfcSlab", items=[b.prism(x.SLAB, -400 - depth, -400)], material="C12/15", **names)
    connect(b)
    assert only(b).thickness == pytest.approx(thickness)


@pytest.mark.parametrize(("name", "edge"), [("Plank 3", 60), ("Плита ПК 60.12", 60), ("Pour 3", 300)])
def test_planks_are_precast(name, edge):
    b = Builder()
    for left, right in ((-400, 160), (160, 900)):
        b.concrete(shapely.box(left, -500, right, 700), 400, name=name)
    connect(b)
    assert only(b).edge_distance == pytest.approx(edge, abs=0.1)


def test_a_tapered_pedestal_is_read_without_a_word_on_standard_output(capfd):
    b = Builder()
    foot, top = (b.profile("IfcRectangleProfileDef", XDim=side, YDim=side) for side in (900, 500))
    sweep = {"Position": b.axes(moved(WORLD, z=-400)), "ExtrudedDirection": b.direction((0, 0, 1)), "Depth": 400.0}
    solid = b.add("IfcExtrudedAreaSolidTapered", SweptArea=foot, EndSweptArea=top, **sweep)
    b.element("IfcFooting", "Pedestal", [Item(solid, "AdvancedSweptSolid")], material="C25/30")
    connect(b)
    assert only(b).edge_distance == pytest.approx(150, abs=1)
    assert capfd.readouterr().out == ""
