"""What must be left alone, and what must be listed as skipped."""

import pytest
import shapely

from sample_models.builder import WORLD, Builder, RodShape, Section, frame, moved, pattern
from tests.support import exporters as x
from tests.support.exporters import (
    POINTS,
    TIP,
    TOP,
    add_rods,
    assert_standard,
    note_ids,
    on_slab,
    only,
    reasons,
    surveyed,
    with_plate,
)


def assert_nothing(b):
    found = surveyed(b)
    assert (found.anchorages, reasons(found)) == ((), [])


def skipped_for(b, reason, element, **options):
    found = surveyed(b, **options)
    assert found.anchorages == ()
    assert [(each.element.guid, each.reason.id) for each in found.skipped] == [(element.guid, reason)]
    return found.skipped[0].reason


@pytest.mark.parametrize("height", [30, 3000])
@pytest.mark.parametrize("hole", [None, 18])
def test_a_bolted_splice(height, hole):
    b = on_slab()
    at = moved(WORLD, z=height + 60)
    b.connection(at, anchors=POINTS, rod=RodShape(16, 45, "nut"), hole=hole)
    b.plate((300, 300), 20, moved(at, z=-20), holes=[(*point, hole) for point in POINTS] if hole else ())
    assert_nothing(b)


def test_an_end_plate_bolted_to_a_column_that_stands_on_concrete():
    b = on_slab()
    b.member(Section("I", 300, 300, 10, 20), 3000)
    b.connection(frame((0, 150, 250), (0, 1, 0)), anchors=POINTS, rod=RodShape(16, 45, "nut"), hole=18)
    assert_nothing(b)


@pytest.mark.parametrize("back", [-300, 130])
def test_a_steel_joint_that_concrete_surrounds_or_fills(back):
    b = Builder()
    b.concrete(shapely.box(-500, back - 400, 500, 130 if back > 0 else 900), 900, moved(WORLD, z=900))
    b.member(Section("I", 300, 300, 10, 20), 3000)
    b.connection(frame((0, 150, 250), (0, 1, 0)), anchors=POINTS, rod=RodShape(16, 45, "nut"))
    assert_nothing(b)


def test_coach_screws_in_timber():
    b = on_slab(material="Glulam GL24h", kind="IfcBeam")
    b.connection(anchors=POINTS, hole=18)
    assert_nothing(b)


def test_rods_with_nuts_and_washers_but_no_plate():
    b = on_slab()
    add_rods(b, lambda: b.rod_solids(RodShape(end="plate"), 0))
    assert_nothing(b)


def test_a_lifting_insert_with_its_foot():
    b = on_slab()
    b.element("IfcDiscreteAccessory", "Insert", [b.cylinder(16, -200, 0), b.box(90, 90, -210, -200)], material="S235")
    assert_nothing(b)


def test_reinforcement_that_touches_a_plate_is_not_among_its_anchors():
    b = on_slab()
    b.connection(plate=(300, 240, 20), anchors=POINTS)
    add_rods(b, lambda: [b.bar(16, [(0, 0, 0), (0, 0, -350)])], [(0, 90)], kind="IfcReinforcingBar")
    anchorage = only(b)
    assert_standard(anchorage)
    assert note_ids(anchorage) == ["rods_not_counted"]


def test_a_slanting_rod_among_square_ones_is_noted():
    b = on_slab()
    b.connection(plate=(300, 240, 20), anchors=POINTS)
    b.element("IfcMember", "Rod", [b.cylinder(16, TIP, TOP)], frame((0, 90, 0), (0.2, 0, 1)))
    anchorage = only(b)
    assert_standard(anchorage)
    assert note_ids(anchorage) == ["rods_not_counted"]


def test_a_round_post_on_a_plate_is_its_member():
    b = on_slab()
    b.connection(plate=(300, 240, 20), anchors=POINTS, section=None)
    post = b.element("IfcColumn", "Post", [b.cylinder(40, 20, 900)], material="S235")
    anchorage = only(b)
    assert_standard(anchorage)
    assert anchorage.member.element.guid == post.guid


@pytest.mark.parametrize("section", [Section(), None])
@pytest.mark.parametrize("template", [-10, 0, 15, -100])
def test_a_template_and_plate_washers_are_not_the_plate(section, template):
    b = on_slab()
    b.plate((420, 360), 10, moved(WORLD, z=template), name="Template")
    made = b.connection(plate=(300, 240, 20), anchors=POINTS, stand_off=40, section=section, rod=RodShape(nut=False))
    add_rods(b, lambda: [b.cylinder(16, 60, 100)])
    add_rods(b, lambda: [b.box(70, 70, 60, 72)], kind="IfcPlate", material="S235")
    anchorage = only(b)
    assert (anchorage.plate.element.guid, anchorage.stand_off, anchorage.rod.embedment) == (made.plate.guid, 40, 150)


def test_washer_strips_over_two_rods_are_not_plates():
    b = on_slab()
    made = b.connection(plate=(300, 240, 20), anchors=POINTS, section=None)
    for side in (-100, 100):
        b.plate((60, 220), 10, moved(WORLD, side, z=20))
    assert only(b).plate.element.guid == made.plate.guid


@pytest.mark.parametrize(("size", "points"), [((300, 110), [(-95, 0), (95, 0)]), ((160, 160), [(0, 0)])])
def test_plate_washers_that_cover_much_of_a_bare_plate(size, points):
    b = on_slab()
    made = b.connection(plate=(*size, 20), anchors=points, section=None, rod=RodShape(nut=False))
    add_rods(b, lambda: [b.box(110, 110, 20, 30)], points, kind="IfcPlate")
    assert only(b).plate.element.guid == made.plate.guid


def test_a_plate_as_small_as_a_washer_is_listed():
    b = on_slab()
    made = b.connection(plate=(50, 50, 10), anchors=[(0, 0)], section=None)
    skipped_for(b, "skipped_may_be_washer", made.plate)


def test_a_plate_washer_that_waits_for_its_base_plate():
    b = on_slab()
    add_rods(b, lambda: [b.cylinder(30, -300, 150)])
    add_rods(b, lambda: [b.box(90, 90, 70, 86)], kind="IfcPlate")
    assert_nothing(b)


@pytest.mark.parametrize("width", [80, 130])
@pytest.mark.parametrize("filling", [None, "Grout"])
def test_rods_in_pockets(width, filling):
    b = Builder()
    slab = b.concrete(x.SLAB, 400)
    points = pattern(400, 400)
    for point in points:
        b.opening(slab, [b.box(width, width, -200, 0)], moved(WORLD, *point))
    if filling:
        add_rods(b, lambda: [b.box(width, width, -200, 0)], points, "IfcSlab", material=filling)
    skipped_for(b, "skipped_in_pockets", b.connection(plate=(500, 500, 20), anchors=points).plate)


def test_short_headed_rods_with_no_concrete():
    b = Builder()
    skipped_for(b, "skipped_no_concrete", b.connection(rod=RodShape(16, 75, "nut")).plate)


def test_bars_for_anchors_with_no_concrete():
    b = Builder()
    plate = b.connection(plate=(300, 240, 20), anchors=[]).plate
    add_rods(b, lambda: [b.cylinder(16, TIP, TOP)], kind="IfcReinforcingBar")
    skipped_for(b, "skipped_no_concrete", plate)


def test_the_top_plates_of_anchor_chairs_are_not_the_plate():
    b = on_slab()
    base = b.plate((300, 240), 20)
    b.member(Section(), 1000, moved(WORLD, z=20))
    add_rods(b, lambda: [b.cylinder(16, TIP, 300)])
    for side in (-100, 100):
        b.plate((100, 240), 25, moved(WORLD, side, z=220))
        b.element("IfcPlate", "Rib", [b.box(100, 10, 20, 220)], moved(WORLD, side), "S235")
    anchorage = only(b)
    assert_standard(anchorage)
    assert anchorage.plate.element.guid == base.guid


def test_rods_that_hold_only_the_chairs_beside_a_base_plate():
    b = with_plate()
    add_rods(b, lambda: [b.cylinder(24, -350, 260)], pattern(400, 140))
    for side in (-1, 1):
        b.plate((80, 300), 20, moved(WORLD, 200 * side, z=200))
        b.element("IfcPlate", "Rib", [b.box(520, 10, 20, 200)], moved(WORLD, y=110 * side), "S235")
    found = surveyed(b)
    assert (found.anchorages, reasons(found).count("skipped_anchor_chair")) == ((), 2)


def test_a_block_too_thick_to_be_a_plate():
    b = on_slab()
    skipped_for(b, "skipped_too_thick", b.connection(plate=(300, 300, 200)).plate)


def test_a_template_alone():
    b = on_slab()
    template = b.plate((300, 240), 10, moved(WORLD, z=-10))
    add_rods(b, lambda: [b.cylinder(16, TIP, 120)])
    skipped_for(b, "skipped_carries_nothing", template)


@pytest.mark.parametrize(
    "rod", [RodShape(12, 80), RodShape(20, 100), RodShape(24, 400, "hook"), RodShape(24, 400, "plate")]
)
@pytest.mark.parametrize("has_template", [False, True])
def test_a_plate_with_no_concrete_under_it(rod, has_template):
    b = on_slab()
    at = moved(WORLD, 5000)
    made = b.connection(at, rod=rod, stand_off=40)
    if has_template:
        b.plate((300, 300), 8, moved(at, z=22))
    skipped_for(b, "skipped_no_concrete", made.plate)


@pytest.mark.parametrize(
    "material", ["Газобетон D500", "Lightweight concrete LC25/28", "Brick", "Kalkzandsteen", "EPS"]
)
def test_a_base_that_is_not_normal_concrete(material):
    b = on_slab(material=material)
    assert material in skipped_for(b, "skipped_unsuitable_base", b.connection().plate).text()


@pytest.mark.parametrize("material", [None, "A36", "Type 7"])
def test_an_unknown_base_is_skipped_until_it_is_declared_concrete(material):
    b = Builder()
    base = b.concrete(x.SLAB, 400, material=material, kind="IfcBuildingElementProxy", name="Block 1")
    made = b.connection(plate=(300, 240, 20), anchors=POINTS)
    assert base.guid in skipped_for(b, "skipped_unknown_base", made.plate).text()
    for pattern_ in (base.guid, "block *"):
        anchorage = only(b, concrete=[pattern_])
        assert_standard(anchorage)
        assert note_ids(anchorage) == ["declared_concrete"]
    assert note_ids(surveyed(b, concrete=["Pier"])) == ["declared_concrete_unmatched"]


def test_a_pedestal_of_unknown_material_is_not_a_gap_above_the_footing():
    b = on_slab()
    b.concrete(shapely.box(-250, -250, 250, 250), 300, moved(WORLD, z=300), material=None, kind="IfcColumn")
    skipped_for(b, "skipped_unknown_base", b.connection(moved(WORLD, z=300), rod=RodShape(16, 500)).plate)


def test_masonry_is_measured_on_request_and_never_joined_with_concrete():
    b = on_slab(material="Газобетон D500")
    b.concrete(shapely.box(-2000, -500, -400, 700), 400)
    b.connection(plate=(300, 240, 20), anchors=POINTS)
    b.connection(moved(WORLD, -700), plate=(300, 240, 20), anchors=POINTS)
    in_masonry, in_concrete = surveyed(b, other_bases=True).anchorages
    assert_standard(in_masonry)
    assert in_concrete.edge_distance == pytest.approx(200)


def test_a_plate_that_is_not_steel():
    b = on_slab()
    skipped_for(b, "skipped_not_steel", b.connection(steel="Aluminium 6063").plate)


HOLES = {
    "openings": lambda b: b.plate((300, 240), 20, holes=[(*point, 18) for point in POINTS] + [(130, 0, 30)]),
    "voids in the profile": lambda b: b.plate(
        shapely.box(-150, -120, 150, 120).difference(shapely.MultiPoint(POINTS).buffer(9)), 20
    ),
    "boolean cuts": lambda b: b.element(
        "IfcPlate",
        "Plate",
        [x.less(b, b.box(300, 240, 0, 20), *(b.cylinder(18, -5, 25, moved(WORLD, *p)) for p in POINTS))],
    ),
    "a bolt group": lambda b: (b.plate((300, 240), 20), add_rods(b, lambda: [b.cylinder(18, -1, 21)]))[0],
}


@pytest.mark.parametrize("encoding", HOLES)
def test_holes_without_rods_are_skipped_until_they_are_taken_as_anchors(encoding):
    b = on_slab()
    plate = HOLES[encoding](b)
    b.member(Section(), 1000, moved(WORLD, z=20))
    skipped_for(b, "skipped_holes_without_rods", plate, holes_as_anchors=lambda names: False)
    anchorage = only(b, holes_as_anchors=lambda names: names[:2] == (plate.guid, "Plate"))
    assert [(each.x, each.y, each.element, each.hole.diameter) for each in anchorage.anchors] == [
        (*point, None, 18) for point in POINTS
    ]
    assert (anchorage.rod.diameter, anchorage.rod.embedment) == (None, None)
    assert (anchorage.edge_distance, anchorage.thickness) == pytest.approx((300, 400))


def test_bolts_that_stop_short_of_the_concrete_give_way_to_their_holes():
    b = on_slab()
    made = b.connection(plate=(300, 240, 20), anchors=POINTS, stand_off=50, rod=RodShape(16, -20), hole=18)
    skipped_for(b, "skipped_no_concrete", made.plate)
    anchorage = only(b, holes_as_anchors=lambda names: True)
    assert (len(anchorage.anchors), anchorage.stand_off, anchorage.rod.embedment) == (4, 50, None)


@pytest.mark.parametrize("has_member", [True, False])
def test_holes_and_no_concrete(has_member):
    b = Builder()
    plate = HOLES["openings"](b)
    if has_member:
        b.member(Section(), 1000, moved(WORLD, z=20))
    skipped_for(b, "skipped_holes_no_concrete", plate, holes_as_anchors=lambda names: True)


def test_a_column_base_with_neither_rods_nor_holes():
    b = on_slab()
    skipped_for(b, "skipped_no_anchors", b.connection(anchors=[]).plate)


@pytest.mark.parametrize("material", ["C30/37", "Insulated panel"])
def test_a_cast_in_plate_on_flat_bars(material):
    b = on_slab(material=material)
    plate = b.plate((300, 240), 15, moved(WORLD, z=-15))
    add_rods(b, lambda: [b.box(60, 6, -150, -15)], kind="IfcPlate", material="S235")
    skipped_for(b, "skipped_lugs", plate)


def test_studs_on_a_composite_beam():
    b = Builder()
    b.concrete(shapely.box(-3000, -900, 3000, 900), 150, moved(WORLD, z=150))
    beam = b.beam(Section("I", 200, 400, 10, 15), (-3000, 0, -200), (3000, 0, -200))
    add_rods(b, lambda: [b.cylinder(19, 0, 90), b.cylinder(32, 90, 100)], pattern(300, 0, 18, 1))
    skipped_for(b, "skipped_studs_on_member", beam)


def test_slanting_rods():
    b = on_slab()
    plate = b.plate((300, 240), 20)
    for u, v in POINTS:
        b.element("IfcMember", "Rod", [b.cylinder(16, TIP, TOP)], frame((u, v, 0), (0.3, 0, 1)))
    skipped_for(b, "skipped_slanting_rods", plate)


def test_a_plate_drawn_twice():
    b = on_slab()
    b.connection(plate=(300, 240, 20), anchors=POINTS)
    b.plate((300, 240), 20)
    found = surveyed(b)
    assert_standard(*found.anchorages)
    assert reasons(found) == ["skipped_duplicate"]


def test_too_many_anchors_in_a_group():
    b = on_slab()
    made = b.connection(
        plate=(700, 700, 20), anchors=pattern(45, 45, 15, 14), rod=RodShape(8, 80, nut=False), section=None
    )
    assert "200" in skipped_for(b, "skipped_too_many_anchors", made.plate).text()
