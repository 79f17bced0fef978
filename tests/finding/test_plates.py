"""Plates, holes, members, axes, and rods that differ."""

import math

import numpy as np
import pytest
import shapely

from anchorbim.core.anchorage import Hole
from sample_models.builder import WORLD, Builder, RodShape, Section, frame, moved, pattern
from tests.support import exporters as x
from tests.support.exporters import POINTS, TIP, TOP, add_rods, assert_standard, note_ids, on_slab, only, with_plate

I_AREA = 2 * 100 * 10 + 80 * 6


def with_rods(points=POINTS):
    b = on_slab()
    add_rods(b, lambda: [b.cylinder(16, TIP, TOP)], points)
    return b


def turned(degrees):
    return math.cos(math.radians(degrees)), math.sin(math.radians(degrees))


@pytest.mark.parametrize(
    ("z", "drawn_x", "local_x", "size"),
    [
        ((0, 0, 1), (*turned(30), 0), (*turned(30), 0), (300, 240)),
        ((0, 0, 1), (*turned(60), 0), (*turned(-30), 0), (240, 300)),
        ((0, 0, 1), (-1, 0, 0), (1, 0, 0), (300, 240)),
        ((0, 0, -1), (0, 1, 0), (1, 0, 0), (240, 300)),
        ((0, -1, 0), (-1, 0, 0), (1, 0, 0), (300, 240)),
        ((1, 0, 0), (0, 0, 1), (0, 1, 0), (240, 300)),
        ((0, -0.6, 0.8), (-1, 0, 0), (1, 0, 0), (300, 240)),
        ((0, 0.8, 0.6), (1, 0, 0), (-1, 0, 0), (300, 240)),
    ],
)
def test_local_axes_on_floors_soffits_walls_and_slopes(z, drawn_x, local_x, size):
    b, at = Builder(), frame((100, 200, 300), z, drawn_x)
    b.concrete(x.SLAB, 400, at)
    b.connection(at, plate=(300, 240, 20), anchors=POINTS, stand_off=25)
    anchorage = only(b)
    assert anchorage.frame.origin == pytest.approx((100, 200, 300), abs=1e-4)
    assert anchorage.frame.axes == pytest.approx(np.array([local_x, np.cross(z, local_x), z]), abs=1e-8)
    assert (anchorage.plate.size, anchorage.stand_off) == (size, 25)


@pytest.mark.parametrize("z", [(0, 0, 1), (0, 0, -1), (0, -1, 0), (0.6, 0.8, 0)])
@pytest.mark.parametrize(("size", "spacing"), [((660, 120), (500, 0, 2, 1)), ((120, 660), (0, 500, 1, 2))])
def test_the_short_edges_of_a_strip_count_for_its_axes(z, size, spacing):
    b, at = Builder(), frame(z=z)
    b.concrete(x.SLAB, 400, at)
    b.connection(at, plate=(*size, 20), anchors=pattern(*spacing))
    anchorage = only(b)
    assert anchorage.frame.axes == pytest.approx(at.axes, abs=1e-8)
    assert anchorage.plate.size == pytest.approx(size)


@pytest.mark.parametrize(
    "outline",
    [
        shapely.LineString([(0, -400), (0, 400)]).buffer(130),
        shapely.Polygon([(-130, -500), (130, -500), (170, 500), (-170, 500)]),
        shapely.Polygon([(-130, -500), (0, -630), (130, -500), (130, 500), (0, 630), (-130, 500)]),
    ],
    ids=["rounded", "tapered", "pointed"],
)
def test_a_strip_of_any_shape_has_x_across_it_where_it_runs_along_y(outline):
    b = with_rods()
    b.plate(outline, 20)
    assert only(b).frame.axes == pytest.approx(np.eye(3), abs=1e-8)


def test_a_round_plate_takes_the_models_axes():
    b = with_rods()
    b.element("IfcPlate", "Disc", [b.cylinder(400, 0, 20)], frame(x=(*turned(20), 0)))
    anchorage = only(b)
    assert anchorage.frame.axes == pytest.approx(np.eye(3))
    assert anchorage.plate.size == pytest.approx((400, 400), abs=0.5)


def test_a_notch_moves_the_origin_and_a_cut_out_stays():
    b = with_rods()
    plate = b.plate((300, 240), 20)
    b.opening(plate, [b.box(60, 40, -1, 21, moved(WORLD, 150))])
    b.opening(plate, [b.box(80, 80, -1, 21)])
    anchorage = only(b)
    area = 300 * 240 - 30 * 40 - 80 * 80
    shift = -30 * 40 * 135 / area
    assert anchorage.plate.outline.area == pytest.approx(area)
    assert anchorage.frame.origin == pytest.approx((shift, 0, 0), abs=1e-6)
    assert anchorage.points == pytest.approx(np.array(POINTS) - (shift, 0), abs=1e-3)


def test_round_holes_slots_and_a_slot_open_at_the_edge():
    b = with_rods()
    plate = b.plate((300, 240), 20, holes=[(-100, -70, 18)])
    for ends in ([(85, -70), (115, -70)], [(-100, 60), (-100, 80)], [(100, 70), (200, 70)]):
        b.opening(plate, [b.prism(shapely.LineString(ends).buffer(9), -1, 21)])
    first, second, third, fourth = (anchor.hole for anchor in only(b).anchors)
    assert (first, second, third) == (Hole(18), Hole(18, 48, 0), Hole(18, 38, 90))
    assert fourth.length > fourth.diameter == pytest.approx(18, abs=0.1)
    assert min(fourth.angle, 180 - fourth.angle) < 6


def test_stiffeners_join_the_footprint_but_do_not_move_the_load():
    b = with_rods()
    b.plate((300, 240), 20)
    column = b.member(Section(), 1000, moved(WORLD, 15, -10, 22))
    b.element("IfcPlate", "Rib", [b.box(10, 70, 20, 150)], moved(WORLD, 15, 75), "S235")
    b.element("IfcFastener", "Weld", [b.box(140, 6, 20, 60)], moved(WORLD, 15, -63))
    member = only(b).member
    assert (member.element.guid, member.centroid) == (column.guid, (15, -10))
    assert member.footprint.area == pytest.approx(I_AREA + 700)


def test_a_built_up_column_loads_the_plate_at_its_common_centroid():
    b = with_rods()
    b.plate((300, 240), 20)
    b.element("IfcPlate", "Flange", [b.box(100, 10, 20, 900)], moved(WORLD, y=50))
    b.element("IfcPlate", "Web", [b.box(10, 100, 20, 900)], moved(WORLD, y=-5))
    assert only(b).load_point == (0, 22.5)


def test_a_raking_strut_is_cut_where_it_meets_the_plate():
    b = with_rods()
    b.plate((300, 240), 20)
    b.member(Section("box", 60, 60, 5), 1500, moved(frame((0, 0, 20), (0, 0.6, 0.8)), z=-40))
    member = only(b).member
    assert member.centroid == pytest.approx((0, 0), abs=0.5)
    assert member.footprint.area == pytest.approx((60**2 - 50**2) / 0.8, rel=0.02)


def test_a_post_welded_to_the_plates_edge():
    b = with_rods()
    b.plate((300, 240), 20)
    b.element("IfcMember", "Post", [b.box(10, 70, 0, 900)], moved(WORLD, 155), "S235")
    assert only(b).load_point == (155, 0)


def test_one_leg_of_an_angle_is_the_plate_and_the_other_its_member():
    b = with_rods([(-100, 0), (100, 0)])
    angle = [(-50, 0), (50, 0), (50, 100), (40, 100), (40, 10), (-50, 10)]
    b.element("IfcMember", "Angle", [b.prism(angle, -150, 150, frame(z=(1, 0, 0)))], material="S235")
    anchorage = only(b)
    assert (*anchorage.plate.size, anchorage.plate.thickness, *anchorage.load_point) == (300, 100, 10, 0, 45)


def test_a_beam_anchored_through_its_flange_is_not_a_rigid_plate():
    b = with_rods([(-100, -60), (-100, 60)])
    b.beam(Section("I", 200, 200, 8, 20), (-300, 0, 100), (4000, 0, 100))
    assert "plate_too_long" in note_ids(only(b))


def test_a_bearing_plate_under_a_beam_is_the_plate():
    b = with_rods()
    plate = b.plate((300, 240), 20)
    beam = b.beam(Section("I", 200, 200, 8, 15), (-150, 0, 120), (4000, 0, 120))
    anchorage = only(b)
    assert (anchorage.plate.element.guid, anchorage.member.element.guid) == (plate.guid, beam.guid)


@pytest.mark.parametrize(
    ("kind", "solid"),
    [
        ("IfcBuildingElementProxy", (2000, 2000, -500, 2000)),
        ("IfcPlate", (3000, 2, 0, 2500)),
        ("IfcCovering", (900, 900, 20, 45)),
    ],
)
def test_zones_cladding_and_finishes_that_overlap_a_base_change_nothing(kind, solid):
    b = on_slab()
    b.connection(plate=(300, 240, 20), anchors=POINTS)
    b.element(kind, "Other", [b.box(*solid)], moved(WORLD, y=110))
    anchorage = only(b)
    assert_standard(anchorage)
    assert (anchorage.load_point, anchorage.member.footprint.area) == ((0, 0), pytest.approx(I_AREA))


def test_a_wall_over_some_of_the_anchors_does_not_deepen_them():
    b = on_slab()
    b.connection(plate=(300, 240, 20), anchors=POINTS)
    b.element("IfcWall", "Wall", [b.box(900, 100, 0, 2500)], moved(WORLD, y=70), "C30/37")
    anchorage = only(b)
    assert_standard(anchorage)
    assert anchorage.notes == ()


def test_a_plate_as_small_as_a_washer_that_carries_a_post():
    b = on_slab()
    b.connection(plate=(70, 70, 8), anchors=[(0, 0)], rod=RodShape(20, 200), section=Section("box", 66, 66, 3))
    assert only(b).plate.size == (70, 70)


def test_a_single_anchor():
    b = on_slab()
    b.connection(plate=(80, 80, 8), anchors=[(0, 0)], section=None)
    anchorage = only(b)
    assert (anchorage.spacing, anchorage.edge_distance) == (None, pytest.approx(400))


@pytest.mark.parametrize(("level", "on_concrete"), [(0, True), (27, False)])
def test_a_nut_on_the_concrete_is_not_a_levelling_nut(level, on_concrete):
    b = on_slab()
    b.connection(anchors=POINTS, stand_off=40)
    add_rods(b, lambda: [b.hexagon(24, level, level + 13)])
    rod = only(b).rod
    assert (rod.nut_on_concrete, rod.end) == (on_concrete, "straight")


def test_rods_that_differ_give_the_least_of_each_measure():
    b = with_plate()
    add_rods(b, lambda: b.rod_solids(RodShape(20, 150, "nut"), 20), POINTS[:2])
    add_rods(b, lambda: b.rod_solids(RodShape(16, 250), 20), POINTS[2:])
    anchorage = only(b)
    assert_standard(anchorage)
    assert anchorage.rod.head is None
    assert note_ids(anchorage) == ["rods_differ_in_diameter", "rods_differ_in_depth", "rods_differ_in_ends"]


def test_an_anchor_beside_the_concrete_stays_in_the_group_and_fails():
    b = Builder()
    b.concrete(shapely.box(-400, -400, 50, 400), 400)
    b.connection(anchors=POINTS)
    anchorage = only(b)
    assert (len(anchorage.anchors), note_ids(anchorage)) == (4, ["anchor_misses_concrete"])


def test_the_one_rod_that_breaks_out_fails_the_group():
    b = with_plate()
    add_rods(b, lambda: [b.cylinder(16, TIP, TOP)], POINTS[:3])
    add_rods(b, lambda: [b.cylinder(16, -420, TOP)], POINTS[3:])
    assert "anchor_breaks_out" in note_ids(only(b))


def test_through_bolts_with_a_back_plate_are_one_connection_that_fails():
    b = on_slab()
    made = b.connection(anchors=POINTS, rod=RodShape(16, 450))
    b.plate((320, 320), 10, moved(WORLD, z=-410))
    anchorage = only(b)
    assert (anchorage.plate.element.guid, note_ids(anchorage)) == (made.plate.guid, ["anchor_breaks_out"])


def test_a_short_bolt_in_the_plate_is_not_an_anchor():
    b = on_slab()
    b.connection(anchors=POINTS, stand_off=50)
    add_rods(b, lambda: [b.cylinder(12, 25, 90)], [(0, 110)])
    anchorage = only(b)
    assert (len(anchorage.anchors), anchorage.rod.diameter) == (4, 16)


def test_a_base_that_a_floor_covers():
    b = on_slab()
    b.connection(plate=(300, 240, 20), anchors=POINTS)
    b.concrete(x.SLAB.buffer(2000), 150, moved(WORLD, z=150))
    anchorage = only(b)
    assert (anchorage.rod.embedment, anchorage.stand_off, anchorage.edge_distance) == pytest.approx((150, 0, 300))
    assert (anchorage.thickness, note_ids(anchorage)) == (pytest.approx(400), ["plate_is_encased"])


SEVERAL_SOLIDS = {
    "halves": [(-150, -120, 0, 120), (0, -120, 150, 120)],
    "halves that overlap": [(-150, -120, 20, 120), (-20, -120, 150, 120)],
    "a seam through the anchors": [(-150, -120, 150, 70), (-150, 70, 150, 120)],
    "ends that meet only through the middle": [(-150, -120, -50, 120), (50, -120, 150, 120), (-50, -120, 50, 120)],
}


@pytest.mark.parametrize("case", SEVERAL_SOLIDS)
@pytest.mark.parametrize("is_mesh", [False, True])
def test_a_plate_drawn_as_several_solids_is_one(case, is_mesh):
    b = with_rods()
    items = [
        x.brep(b, x.block(x0, y0, 0, x1, y1, 20)) if is_mesh else b.prism(shapely.box(x0, y0, x1, y1), 0, 20)
        for x0, y0, x1, y1 in SEVERAL_SOLIDS[case]
    ]
    b.element("IfcPlate", "Plate", items)
    anchorage = only(b)
    assert_standard(anchorage)
    assert anchorage.plate.outline.area == pytest.approx(300 * 240)


@pytest.mark.parametrize("is_one_solid", [False, True])
def test_feet_that_lie_apart_are_each_a_plate(is_one_solid):
    b = with_rods()
    feet = [b.box(100, 240, 0, 20, moved(WORLD, side)) for side in (-100, 100)]
    saddle = x.less(b, b.box(300, 240, 0, 20), b.box(100, 300, -5, 25))
    b.element("IfcPlate", "Saddle", [saddle] if is_one_solid else feet)
    found = x.surveyed(b).anchorages
    assert [(each.plate.size, each.points.tolist()) for each in found] == [((100, 240), [[0, -70], [0, 70]])] * 2


def test_a_small_plate_on_one_thick_rod():
    b = on_slab()
    b.connection(plate=(100, 100, 20), anchors=[(0, 0)], rod=RodShape(30, 250), section=None)
    anchorage = only(b)
    assert (anchorage.plate.size, anchorage.rod.diameter, anchorage.spacing) == ((100, 100), 30, None)


def test_a_column_that_is_one_solid_with_its_plate_and_stands_on_studs():
    b = on_slab()
    levels = [(150, 120, 0), (150, 120, 20), (50, 50, 20), (50, 50, 4000)]
    rings = [np.array([(-u, -v, z), (u, -v, z), (u, v, z), (-u, v, z)], float) for u, v, z in levels]
    b.element("IfcColumn", "Column", [x.brep(b, x.skinned(rings))], material="S235")
    add_rods(b, lambda: [b.cylinder(16, TIP, 0)])
    assert_standard(only(b))


def test_a_hollow_section_bolted_through_both_walls_bears_at_the_one_on_the_concrete():
    b = on_slab()
    section = shapely.box(-150, 0, 150, 100).difference(shapely.box(-142, 8, 142, 92))
    b.element("IfcMember", "Tube", [b.prism(section, -120, 120)], frame(z=(0, -1, 0), x=(1, 0, 0)), "S235")
    add_rods(b, lambda: [b.cylinder(16, TIP, 140)])
    anchorage = only(b)
    assert (len(anchorage.anchors), anchorage.plate.thickness, anchorage.stand_off) == (4, 8, 0)
