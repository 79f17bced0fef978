"""One connection, written in every way that exporters write it: four M16 rods, 150 deep, in a 300 × 240 × 20 plate."""

import math

import numpy as np
import pytest
import shapely

from sample_models.builder import SCHEMAS, UNITS, WORLD, Builder, RodShape, Section, frame, moved
from sample_models.scene import Item
from tests.support import exporters as x
from tests.support.exporters import POINTS, TIP, TOP, add_rods, assert_standard, note_ids, on_slab, only, with_plate

PLAIN = x.turned([(TIP, 16), (TOP, 16)])
HEADED = x.turned([(TIP, 32), (TIP + 10, 32), (TIP + 10, 16), (TOP, 16)])
MESHERS = [x.brep, x.triangulated, x.triangle_soup, x.polygonal, x.surface_model]
UPRIGHT = frame((32, 0, TIP + 40), z=(0, -1, 0), x=(1, 0, 0))


def revolved(b):
    side = b.polyline([(0, TIP), (8, TIP), (8, TOP), (0, TOP), (0, TIP)])
    profile = b.add("IfcArbitraryClosedProfileDef", ProfileType="AREA", OuterCurve=side)
    axis = b.add("IfcAxis1Placement", Location=b.point((0, 0, 0)), Axis=b.direction((0, 1, 0)))
    upright = b.axes(frame(z=(0, -1, 0), x=(1, 0, 0)))
    return [Item(b.add("IfcRevolvedAreaSolid", SweptArea=profile, Position=upright, Axis=axis, Angle=2 * math.pi))]


def threaded(b):
    return [x.triangulated(b, x.turned([(z, 16 - 2 * (z % 2)) for z in range(TIP, TOP + 1)]))]


STRAIGHT = {
    "circle": lambda b: [b.cylinder(16, TIP, TOP)],
    "extruded downward": lambda b: [b.cylinder(16, -TOP, -TIP, frame(z=(0, 0, -1)))],
    "octagon": lambda b: [b.prism(shapely.Point(0, 0).buffer(8, quad_segs=2), TIP, TOP)],
    "two arcs": lambda b: [
        x.extruded(b, x.indexed_curve(b, [(8, 0), (0, 8), (-8, 0), (0, -8)], [(1, 2, 3), (3, 4, 1)]), TIP, TOP)
    ],
    "swept disk": lambda b: [b.bar(16, [(0, 0, TOP), (0, 0, 0), (0, 0, TIP)])],
    "revolved": revolved,
    "cylinder primitive": lambda b: [
        Item(b.add("IfcRightCircularCylinder", Position=b.axes(moved(WORLD, z=TIP)), Height=200.0, Radius=8.0), "CSG")
    ],
    "in two lengths": lambda b: [b.cylinder(16, TIP, -40), b.cylinder(16, -40, TOP)],
    "parted at the face": lambda b: [b.cylinder(16, TIP, 0), b.cylinder(16, 0, TOP)],
    "cut to length": lambda b: [x.less(b, b.cylinder(16, -300, TOP), x.beyond(b, frame((0, 0, TIP), (0, 0, -1))))],
    "unit cylinder stretched": lambda b: [
        x.copied(b, b.block([b.cylinder(1, 0, 1)]), (0, 0, TIP), scale=(16, 16, 200))
    ],
    "chamfered ends": lambda b: [x.brep(b, x.turned([(TIP, 12), (TIP + 2, 16), (TOP - 2, 16), (TOP, 12)]))],
    "expansion cone": lambda b: [
        x.brep(b, x.turned([(TIP, 16), (TIP + 15, 11), (TIP + 35, 11), (TIP + 35, 16), (TOP, 16)]))
    ],
    "expansion sleeve": lambda b: [b.cylinder(16, TIP, TOP), b.cylinder(18, TIP + 5, TIP + 30)],
    "with its drilled hole": lambda b: [b.cylinder(16, TIP, TOP), b.cylinder(18, TIP - 10, 0)],
    "with a hole through the plate too": lambda b: [b.cylinder(16, TIP, TOP), b.cylinder(18, TIP - 10, 20)],
    "a face an item": lambda b: [x.surface_model(b, (PLAIN[0], [face])) for face in PLAIN[1]],
    "six facets": lambda b: [x.brep(b, x.turned([(TIP, 16), (TOP, 16)], count=6))],
    "many facets": lambda b: [x.triangulated(b, x.turned([(TIP, 16), (TOP, 16)], count=96))],
} | {mesher.__name__: lambda b, mesher=mesher: [mesher(b, PLAIN)] for mesher in MESHERS}

HOOKED = {
    "polyline": lambda b: b.rod_solids(RodShape(16, 150, "hook"), 20),
    "sharp corner": lambda b: [b.bar(16, [(80, 0, TIP + 8), (0, 0, TIP + 8), (0, 0, TOP)])],
    "leg longer than shank": lambda b: [x.brep(b, x.bent(16, TOP, TIP, 32, 90, 300))],
    "indexed arc": lambda b: [
        x.swept(
            b,
            x.indexed_curve(
                b,
                [(0, 0, TOP), (0, 0, TIP + 40), (32, 0, TIP + 8), (64, 0, TIP + 40), (64, 0, TIP + 80)],
                [(1, 2), (2, 3, 4), (4, 5)],
            ),
            16,
        )
    ],
    "composite curve": lambda b: [
        x.swept(
            b,
            x.composite_curve(
                b,
                [
                    b.polyline([(0, 0, TOP), (0, 0, TIP + 40)]),
                    x.arc(b, UPRIGHT, 32, 180, 270),
                    b.polyline([(32, 0, TIP + 8), (90, 0, TIP + 8)]),
                ],
            ),
            16,
        )
    ],
    "meshed L": lambda b: [x.triangulated(b, x.bent(16, TOP, TIP, 32, 90, 50))],
    "meshed J": lambda b: [x.brep(b, x.bent(16, TOP, TIP, 32, 180, 50))],
    "two cylinders": lambda b: [b.cylinder(16, TIP + 8, TOP), b.cylinder(16, 0, 70, frame((0, 0, TIP + 8), (1, 0, 0)))],
}


@pytest.mark.parametrize("encoding", STRAIGHT)
def test_a_straight_rod(encoding):
    b = with_plate()
    add_rods(b, lambda: STRAIGHT[encoding](b))
    anchorage = only(b)
    assert_standard(anchorage)
    assert not anchorage.rod.welded


@pytest.mark.parametrize("encoding", HOOKED)
def test_a_hooked_rod_is_measured_to_its_underside(encoding):
    b = with_plate()
    add_rods(b, lambda: HOOKED[encoding](b))
    assert_standard(only(b), "hooked")


def test_a_modelled_thread():
    b = with_plate()
    source = b.block(threaded(b))
    add_rods(b, lambda: [b.mapped(source)], name="Rod M16")
    assert_standard(only(b))


@pytest.mark.parametrize(
    ("end", "size", "shape"), [("nut", 24, "hexagon"), ("head", 24, "round"), ("plate", 64, "square")]
)
def test_a_head_gives_its_size_and_bearing_face(end, size, shape):
    b = with_plate()
    add_rods(b, lambda: b.rod_solids(RodShape(16, 150, end), 20))
    anchorage = only(b)
    assert_standard(anchorage, "headed")
    head = anchorage.rod.head
    assert (head.depth, head.size, head.thickness) == pytest.approx((137.2, size, 12.8), abs=0.01)
    assert head.shape == shape


@pytest.mark.parametrize("mesher", MESHERS)
def test_a_forged_head(mesher):
    b = with_plate()
    add_rods(b, lambda: [mesher(b, HEADED)])
    anchorage = only(b)
    assert_standard(anchorage, "headed")
    assert (anchorage.rod.head.depth, anchorage.rod.head.size) == pytest.approx((140, 32), abs=0.01)


def test_an_anchor_plate_between_two_nuts_of_their_own():
    b = with_plate()
    add_rods(b, lambda: [b.cylinder(16, TIP, TOP)])
    add_rods(b, lambda: [b.box(70, 70, TIP + 20, TIP + 32)], kind="IfcPlate", material="S235")
    for bottom in (TIP + 7, TIP + 32):
        add_rods(b, lambda bottom=bottom: [b.hexagon(24, bottom, bottom + 13)])
    anchorage = only(b)
    assert_standard(anchorage, "headed")
    assert (anchorage.rod.head.depth, anchorage.rod.head.size) == pytest.approx((118, 70))


def test_one_anchor_plate_on_all_rods_is_their_head_and_no_connection():
    b = with_plate()
    add_rods(b, lambda: [b.cylinder(16, TIP, TOP)])
    b.plate((280, 220), 15, moved(WORLD, z=TIP + 10))
    anchorage = only(b)
    assert_standard(anchorage, "headed")
    assert (anchorage.rod.head.depth, anchorage.rod.head.size) == pytest.approx((125, 80))


@pytest.mark.parametrize(
    "kind",
    [
        "IfcBeam",
        "IfcColumn",
        "IfcMember",
        "IfcReinforcingBar",
        "IfcDiscreteAccessory",
        "IfcBuildingElementProxy",
        "IfcFastener",
        "IfcPile",
        "IfcFlowSegment",
    ],
)
@pytest.mark.parametrize("material", [None, "Anchor for concrete", "Injection mortar + rod 8.8"])
def test_a_rod_of_any_class_and_material(kind, material):
    b = with_plate()
    add_rods(b, lambda: [b.cylinder(16, TIP, TOP)], kind=kind, material=material)
    assert_standard(only(b))


@pytest.mark.parametrize("kind", ["IfcBeam", "IfcSlab", "IfcFooting", "IfcBuildingElementProxy"])
def test_a_plate_of_any_class_without_a_material(kind):
    b = on_slab()
    b.plate((300, 240), 20, kind=kind, material=None)
    add_rods(b, lambda: [b.cylinder(16, TIP, TOP)])
    assert_standard(only(b))


PLATES = {
    "extruded along its length": lambda b: b.box(240, 20, -150, 150, frame((0, 0, 10), (1, 0, 0))),
    "cut from a larger one": lambda b: x.less(
        b, b.box(400, 240, 0, 20, moved(WORLD, 50)), b.box(100, 300, -5, 25, moved(WORLD, 200))
    ),
    "clipped": lambda b: x.less(b, b.box(300, 240, 0, 60), x.beyond(b, moved(WORLD, z=20))),
    "block primitive": lambda b: Item(
        b.add("IfcBlock", Position=b.axes(moved(WORLD, -150, -120)), XLength=300.0, YLength=240.0, ZLength=20.0), "CSG"
    ),
} | {mesher.__name__: lambda b, mesher=mesher: mesher(b, x.block(-150, -120, 0, 150, 120, 20)) for mesher in MESHERS}


@pytest.mark.parametrize("encoding", PLATES)
def test_a_plate(encoding):
    b = on_slab()
    b.element("IfcPlate", "Plate", [PLATES[encoding](b)])
    add_rods(b, lambda: [b.cylinder(16, TIP, TOP)])
    assert_standard(only(b))


def test_one_element_for_the_whole_group():
    b = with_plate()
    bolt = b.block(b.rod_solids(RodShape(), 20))
    group = b.element("IfcMechanicalFastener", "Group", [b.mapped(bolt, (*point, 0)) for point in POINTS])
    anchorage = only(b)
    assert_standard(anchorage)
    assert {anchor.element.guid for anchor in anchorage.anchors} == {group.guid}


def test_nested_and_mirrored_mapped_items():
    b = with_plate()
    rod = b.block(b.rod_solids(RodShape(end="hook"), 20))
    corner = b.block([b.mapped(rod, (100, 70, 0))])
    pair = b.block([b.mapped(corner), x.copied(b, corner, x=(-1, 0, 0))])
    b.element("IfcMechanicalFastener", "Group", [b.mapped(pair), x.copied(b, pair, y=(0, -1, 0))])
    assert_standard(only(b), "hooked")


def test_u_bolts_are_two_anchors_each():
    b = with_plate()
    path = [(0, -70, TOP), (0, -70, TIP + 8), (0, 70, TIP + 8), (0, 70, TOP)]
    add_rods(b, lambda: [b.bar(16, path)], [(-100, 0), (100, 0)])
    assert_standard(only(b), "hooked")


def test_plate_rods_nuts_and_column_as_solids_of_one_element():
    b = on_slab()
    bolt = b.block(b.rod_solids(RodShape(), 20))
    solids = [b.box(300, 240, 0, 20), b.box(80, 80, 20, 900), *(b.mapped(bolt, (*point, 0)) for point in POINTS)]
    whole = b.element("IfcBuildingElementProxy", "Base", [b.mapped(b.block(solids))])
    anchorage = only(b)
    assert_standard(anchorage)
    assert anchorage.plate.element.guid == whole.guid
    assert anchorage.member.footprint.area == pytest.approx(6400)


@pytest.mark.parametrize("material", ["Anchor HIT-RE 500 mortar M16", "Anchors for cracked concrete"])
def test_a_family_whose_material_only_describes_its_anchors(material):
    b = on_slab()
    bolt = b.block(b.rod_solids(RodShape(), 20))
    solids = [b.box(300, 240, 0, 20), *(b.mapped(bolt, (*point, 0)) for point in POINTS)]
    b.element("IfcBuildingElementProxy", "Base", solids, material=material)
    anchorage = only(b)
    assert_standard(anchorage)
    assert material in [hint.text for hint in anchorage.rod.hints]


def test_plate_rods_and_nuts_in_one_mesh():
    b = on_slab()
    rods = [x.turned([(TIP, 16), (TOP, 16)], centre=point) for point in POINTS]
    nuts = [x.turned([(20, 28), (33, 28)], 6, point) for point in POINTS]
    b.element("IfcMember", "Base", [x.triangulated(b, x.together(x.block(-150, -120, 0, 150, 120, 20), *rods, *nuts))])
    anchorage = only(b)
    assert_standard(anchorage)
    assert anchorage.member is None


def test_studs_fused_with_their_plate():
    b = on_slab()
    studs = [x.turned([(0, 16), (TIP + 8, 16), (TIP + 8, 32), (TIP, 32)], centre=point) for point in POINTS]
    outline = [(-150, -120), (150, -120), (150, 120), (-150, 120)]
    b.element("IfcDiscreteAccessory", "Embed", [x.polygonal(b, x.fused(outline, 0, 20, studs))])
    anchorage = only(b)
    assert_standard(anchorage, "headed")
    assert anchorage.rod.welded


@pytest.mark.parametrize(("recess", "embedment"), [(False, 170), (True, 150)])
def test_welded_studs_on_a_flush_plate(recess, embedment):
    b = Builder()
    slab = b.concrete(x.SLAB, 400)
    if recess:
        b.opening(slab, [b.box(300, 240, -20, 0)])
    b.plate((300, 240), 20, moved(WORLD, z=-20))
    add_rods(b, lambda: [b.cylinder(16, -162, -20), b.cylinder(32, -170, -162)])
    anchorage = only(b)
    assert (anchorage.rod.embedment, anchorage.rod.head.depth) == pytest.approx((embedment, embedment - 8))
    assert (anchorage.rod.welded, anchorage.stand_off, anchorage.edge_distance) == (True, 0, pytest.approx(300))


def test_bolts_in_sockets_are_anchored_by_the_sockets():
    b = with_plate()
    bolts = add_rods(b, lambda: [b.cylinder(13.546, -22, 20), b.hexagon(24, 20, 30)], name="Bolt")
    socket = shapely.Point(2, 0).buffer(11).difference(shapely.Point(2, 0).buffer(8))
    add_rods(b, lambda: [b.prism(socket, -60, 0), b.cylinder(16, TIP, -55, moved(WORLD, 2))], name="Socket 16")
    anchorage = only(b)
    assert_standard(anchorage, "socket")
    assert anchorage.rod.hints[0].text == "Socket 16"
    assert [anchor.element.guid for anchor in anchorage.anchors] == [bolt.guid for bolt in bolts]


@pytest.mark.parametrize(
    ("drawn", "name", "nominal", "size"),
    [
        (13.546, "Rod", None, 16),
        (13.835, "Rod", None, 16),
        (9.853, "Шпилька М12х200", None, 12),
        (10.2, "Rod", 12, 12),
        (18, "Rod", 16, 16),
        (10, "Rod M12", None, 10),
        (20, "Rod", 16, 20),
        (19.05, "Rod", None, 19.05),
        (25.4, "Rod", None, 25.4),
        (25, "Bar", None, 25),
        (10.09, "Rod", None, 10),
        (8.11, "Rod", None, 8),
        (22.04, "Rod", None, 22),
        (10.11, "Rod M12", None, 12),
    ],
)
def test_a_rod_drawn_at_its_core_or_hole_takes_its_thread(drawn, name, nominal, size):
    b = with_plate()
    add_rods(b, lambda: [b.cylinder(drawn, TIP, TOP)], name=name, NominalDiameter=nominal and float(nominal))
    assert only(b).rod.diameter == size


def test_a_bolt_group_that_draws_only_holes_on_the_rods():
    b = with_plate()
    b.element("IfcMechanicalFastener", "Holes", [b.cylinder(22, 0, 20, moved(WORLD, *point)) for point in POINTS])
    rods = add_rods(b, lambda: [b.cylinder(16, TIP, TOP)], kind="IfcBeam")
    anchorage = only(b)
    assert_standard(anchorage)
    assert [(each.element.guid, each.hole.diameter) for each in anchorage.anchors] == [(rod.guid, 22) for rod in rods]


def test_rods_drawn_twice_count_once():
    b = with_plate()
    for _ in range(2):
        add_rods(b, lambda: [b.cylinder(16, TIP, TOP)])
    assert_standard(only(b))


def test_holes_cut_in_the_concrete_for_the_rods_are_no_edges():
    b = Builder()
    slab = b.concrete(x.SLAB, 400)
    for point in POINTS:
        b.opening(slab, [b.cylinder(18, TIP - 10, 1)], moved(WORLD, *point))
    b.connection(plate=(300, 240, 20), anchors=POINTS)
    assert_standard(only(b))


@pytest.mark.parametrize("schema", SCHEMAS)
@pytest.mark.parametrize("unit", UNITS)
def test_any_schema_and_unit_at_survey_coordinates(schema, unit):
    b = Builder(schema, unit)
    at = frame((4.5e8, 6.2e9, 1.4e5), x=(math.cos(0.5), math.sin(0.5), 0))
    b.concrete(x.SLAB, 400, at)
    b.connection(at, plate=(300, 240, 20), anchors=POINTS, hole=18)
    assert_standard(only(b))


@pytest.mark.parametrize("decimals", [6, 2])
def test_meshes_in_the_models_own_coordinates(decimals):
    at = frame((4.5e8, 6.2e9, 1.4e5), z=(0.3, 0.2, 1), x=(1, 0.2, 0))
    b = Builder()

    def add(kind, mesh, material=None):
        b.element(
            kind, kind, [x.triangulated(b, (np.round(at.to_model(mesh[0]), decimals), mesh[1]))], material=material
        )

    add("IfcBeam", x.block(-400, -500, -400, 900, 700, 0), "Beton C30/37")
    add("IfcBeam", x.block(-150, -120, 0, 150, 120, 20))
    add("IfcBeam", x.block(-40, -40, 20, 40, 40, 900))
    for point in POINTS:
        vertices, faces = x.bent(16, TOP, TIP, 32, 180, 40)
        add("IfcBeam", (vertices + np.array((*point, 0)), faces))
        add("IfcBeam", x.turned([(20, 28), (33, 28)], 6, point))
    anchorage = only(b)
    assert_standard(anchorage, "hooked")
    assert anchorage.member.footprint.area == pytest.approx(6400, rel=1e-3)


def test_a_placement_on_the_grid():
    b = on_slab()
    u, v = (
        b.add("IfcGridAxis", AxisTag=tag, AxisCurve=b.polyline(ends), SameSense=True)
        for tag, ends in (("A", [(-900, -50), (900, -50)]), ("1", [(0, -900), (0, 900)]))
    )
    b.root("IfcGrid", "Grid", ObjectPlacement=b.placement(WORLD), UAxes=[u], VAxes=[v])
    crossing = b.add("IfcVirtualGridIntersection", IntersectingAxes=[u, v], OffsetDistances=[50.0, 0.0])
    shape = b.add("IfcProductDefinitionShape", Representations=[b.body([b.box(300, 240, 0, 20)])])
    b.root("IfcPlate", ObjectPlacement=b.add("IfcGridPlacement", PlacementLocation=crossing), Representation=shape)
    add_rods(b, lambda: [b.cylinder(16, TIP, TOP)])
    assert_standard(only(b))


def test_steel_and_concrete_in_models_of_different_schemas_and_units():
    steel, concrete = Builder("IFC2X3", "inch", "Steel"), Builder("IFC4X3", "m", "Concrete")
    concrete.concrete(x.SLAB, 400)
    steel.connection(plate=(300, 240, 20), anchors=POINTS, section=Section("pipe"))
    found = x.surveyed(steel, concrete)
    (anchorage,) = found.anchorages
    assert_standard(anchorage)
    assert (anchorage.plate.element.model, anchorage.hosts[0].element.model, found.notes) == (0, 1, ())


@pytest.mark.parametrize(("shift", "warning"), [(250_000, "origins_differ"), (2000, "origins_in_doubt")])
def test_models_that_do_not_share_an_origin(shift, warning):
    steel, concrete = Builder(name="Steel"), Builder(name="Concrete")
    concrete.concrete(x.SLAB, 400, moved(WORLD, shift))
    steel.connection()
    found = x.surveyed(steel, concrete)
    assert (found.anchorages, x.reasons(found), note_ids(found)) == ((), ["skipped_no_concrete"], [warning])


@pytest.mark.parametrize(("east", "warnings"), [(500_000.0, []), (500_400.0, ["origins_on_map_differ"])])
def test_models_placed_differently_on_the_map(east, warnings):
    steel, concrete = Builder("IFC4", "m", "Steel"), Builder("IFC4", "m", "Concrete")
    concrete.concrete(x.SLAB, 400)
    steel.connection()
    for b, eastings in ((steel, 500_000.0), (concrete, east)):
        place = {"Eastings": eastings, "Northings": 6e6, "OrthogonalHeight": 0.0}
        b.add("IfcMapConversion", SourceCRS=b.context, TargetCRS=b.add("IfcProjectedCRS", Name="EPSG:32637"), **place)
    assert note_ids(x.surveyed(steel, concrete)) == warnings
