"""Marks, levels, neighbouring groups and reinforcement."""

import pytest
import shapely

from anchorbim.finding.bars import BarSpacing, bar_spacing
from sample_models.builder import WORLD, Builder, Section, frame, moved
from tests.support import exporters as x
from tests.support.exporters import POINTS, note_ids, on_slab, only, surveyed

FLOOR = shapely.box(-2000, -2000, 14_000, 8000)


def marks_at(places, marks, grid=False):
    b = Builder()
    b.concrete(FLOOR, 400)
    if grid:
        b.grid({"1": 0, "2": 6000}, {"A": 0, "Б": 6000})
    for place, mark in zip(places, marks, strict=True):
        b.connection(moved(WORLD, *place), mark=mark)
    return {tuple(each.frame.origin[:2].round()): each.mark for each in surveyed(b).anchorages}


def test_a_shared_mark_takes_its_grid_position_or_a_number():
    places = [(0, 0), (6000, 6000), (3000, 3000), (9000, 3000), (6000, 0)]
    expected = ["BP@A/1", "BP@Б/2", "BP#1", "BP#2", "K1"]
    assert marks_at(places, ["BP"] * 4 + ["K1"], grid=True) == dict(zip(places, expected, strict=True))


def test_numbers_do_not_depend_on_the_order_of_the_file():
    places = [(0, 0), (3000, 0), (0, 3000)]
    assert marks_at(places, ["BP"] * 3) == marks_at(places[::-1], ["BP"] * 3)


def test_marks_that_read_alike_are_told_apart():
    assert list(marks_at([(0, 0), (3000, 0), (6000, 0)], ["BP", "ВР", "BP#1"]).values()) == ["BP#2", "ВР#3", "BP#1"]


@pytest.mark.parametrize(
    ("tag", "stated", "mark"),
    [
        ("P7", None, "P7"),
        ("P7", "ОП-1", "ОП-1"),
        ("482113", None, "Plate"),
        ("ID4b8e4b9e-0000-0a2f-3132-363736303035", None, "Plate"),
    ],
)
def test_the_mark_is_what_a_person_typed(tag, stated, mark):
    b = on_slab()
    b.storey("Ground floor", 0)
    made = b.connection(mark=tag)
    b.assembly([made.plate, made.member], "Column", Tag="C-12")
    if stated:
        b.properties(made.plate, "Identity Data", {"Марка": stated})
    anchorage = only(b)
    assert (anchorage.mark, anchorage.level) == (mark, "Ground floor")
    assert {tag, "Plate", "C-12"} <= set(anchorage.own_marks)


def test_grid_lines_are_in_millimetres():
    b = Builder(unit="foot")
    b.grid({"1": 0, "2": 6000}, {"A": 500}, overhang=1000)
    assert [(line.label, *line.start, *line.end) for line in surveyed(b).grid][1:] == [
        ("2", 6000, -500, 6000, 1500),
        ("A", -1000, 500, 7000, 500),
    ]


@pytest.mark.parametrize(("gap", "count"), [(0, 4), (40, 0)])
def test_neighbours_stand_in_the_same_concrete(gap, count):
    b = Builder()
    b.concrete(shapely.box(-900, -900, 200, 900), 400)
    b.concrete(shapely.box(200 + gap, -900, 9000, 900), 400)
    for mark, place in (("A", 0), ("B", 450), ("C", 6000)):
        b.connection(moved(WORLD, place), anchors=POINTS, mark=mark)
    first, _, last = surveyed(b).anchorages
    assert [(each.x, each.y, each.embedment, each.mark) for each in first.neighbours] == [
        (u + 450, v, 150, "B") for u, v in POINTS[:count]
    ]
    assert last.neighbours == ()


@pytest.mark.parametrize(("thickness", "notes"), [(250, ["cones_cross"]), (400, [])])
def test_groups_on_opposite_faces(thickness, notes):
    b = Builder()
    b.concrete(x.SLAB, thickness)
    b.connection()
    b.connection(frame((40, 0, -thickness), (0, 0, -1)))
    assert [(note_ids(each), each.neighbours) for each in surveyed(b).anchorages] == [(notes, ())] * 2


def test_rods_from_opposite_faces_on_one_axis_are_two_connections():
    b = Builder()
    b.concrete(x.SLAB, 300)
    b.connection()
    b.connection(frame((0, 0, -300), (0, 0, -1)))
    assert [each.rod.embedment for each in surveyed(b).anchorages] == [150, 150]


@pytest.mark.parametrize("up", [1, -1])
def test_the_rods_of_a_skipped_plate_are_neighbours(up):
    b = Builder()
    face = frame(z=(0, 0, up))
    b.concrete(x.SLAB, 400, face)
    b.connection(face, anchors=POINTS)
    b.connection(moved(face, 400), anchors=[(-100, 0), (100, 0)], steel="Aluminium")
    found = surveyed(b)
    (anchorage,) = found.anchorages
    assert len(found.skipped) == 1
    assert sorted((each.x, each.y, each.embedment) for each in anchorage.neighbours) == [(300, 0, 150), (500, 0, 150)]


@pytest.mark.parametrize(
    ("place", "is_cut", "notes"),
    [((230, 0), False, ["void_not_cut_out"]), ((230, 0), True, []), ((600, 0), False, []), (POINTS[0], False, [])],
)
def test_a_pipe_in_the_cones(place, is_cut, notes):
    b = Builder()
    b.concrete(x.SLAB, 400, openings=[shapely.Point(place).buffer(35)] if is_cut else ())
    b.connection(anchors=POINTS)
    b.member(Section("pipe", 70, web=3), 400, moved(WORLD, *place, -400), kind="IfcPipeSegment", material="PVC")
    assert note_ids(only(b)) == notes


VOIDS = {
    "duct": lambda b: ("IfcDuctSegment", "Duct", b.prism(hollow(200, 1), -400, 400), None),
    "meshed pipe": lambda b: ("IfcPipeSegment", "Drain", x.brep(b, x.turned([(-400, 110), (400, 110)])), "PVC"),
    "bent pipe": lambda b: ("IfcPipeSegment", "Drain", b.bar(60, [(0, 0, -400), (0, 0, 300), (200, 0, 300)]), None),
    "provision": lambda b: ("IfcBuildingElementProxy", "ProvisionForVoid", b.box(200, 200, -400, 400), None),
    "former": lambda b: ("IfcBuildingElementProxy", "Блок", b.box(200, 200, -400, 400), "Пенополистирол"),
}


def hollow(side, wall):
    outer = shapely.box(-side / 2, -side / 2, side / 2, side / 2)
    return outer.difference(outer.buffer(-wall))


@pytest.mark.parametrize("void", VOIDS)
@pytest.mark.parametrize(
    ("at", "notes"),
    [
        (frame((280, 0, 0)), ["void_not_cut_out"]),
        (frame((0, 0, -170), z=(0, 1, 0)), ["void_not_cut_out"]),
        (frame((700, 0, 0)), []),
        (frame((0, 0, -510), z=(0, 1, 0)), []),
    ],
    ids=["beside", "under", "far", "below the slab"],
)
def test_a_void_of_any_kind_that_is_not_cut_out(void, at, notes):
    b = on_slab()
    b.connection(anchors=POINTS)
    kind, name, solid, material = VOIDS[void](b)
    b.element(kind, name, [solid], at, material)
    assert note_ids(only(b)) == notes


@pytest.mark.parametrize(
    ("kind", "outline", "material"),
    [
        ("IfcBuildingElementProxy", shapely.box(-900, -900, 900, 900), "Earth"),
        ("IfcWall", shapely.box(170, -900, 400, 900), "Brick"),
        ("IfcBuildingElementProxy", hollow(800, 100), "XPS"),
        ("IfcPipeSegment", shapely.Point(0, 0).buffer(280).difference(shapely.Point(0, 0).buffer(270)), "Steel"),
    ],
    ids=["soil", "overlapping wall", "insulation round it", "casing"],
)
def test_what_surrounds_or_overlaps_a_pedestal_is_no_void(kind, outline, material):
    b = Builder()
    b.concrete(shapely.box(-300, -300, 300, 300), 600)
    b.connection(anchors=POINTS)
    b.element(kind, "Other", [b.prism(outline, -500, 0)], material=material)
    assert note_ids(only(b)) == []


@pytest.mark.parametrize(
    ("first", "second", "notes"),
    [((200, 400), None, ["opening_is_filled"]), ((200, 400), (200, 400), []), ((700, 900), None, [])],
)
def test_a_slab_drawn_twice_with_its_opening_in_one(first, second, notes):
    b = Builder()
    for ends in (first, second):
        b.concrete(x.SLAB, 400, openings=[shapely.box(ends[0], -200, ends[1], 200)] if ends else ())
    b.connection(anchors=POINTS)
    assert note_ids(only(b)) == notes


def reinforced(spacing, first, depth=40, encoding="bar"):
    b = on_slab()
    b.connection(anchors=POINTS)
    for place in range(first - 2 * spacing, 700, spacing):
        solid = (
            b.bar(12, [(0, 0, -450), (0, 0, 650)])
            if encoding == "bar"
            else x.brep(b, x.turned([(-450, 12), (650, 12)]))
        )
        b.element("IfcReinforcingBar", "Bar", [solid], frame((place, 0, -depth), (0, 1, 0)))
    return only(b)


@pytest.mark.parametrize("encoding", ["bar", "mesh"])
def test_bars_give_their_spacing_and_diameter(encoding):
    anchorage = reinforced(200, 0, encoding=encoding)
    assert (bar_spacing(anchorage), anchorage.notes) == (BarSpacing(200, 12), ())


def test_without_two_parallel_bars_the_spacing_is_unknown():
    assert bar_spacing(reinforced(2000, 0)) is None


@pytest.mark.parametrize(("first", "depth", "anchors"), [(114, 40, (2, 4)), (116, 40, None), (100, 160, None)])
def test_a_drilled_hole_that_hits_a_bar(first, depth, anchors):
    notes = reinforced(150, first, depth).notes
    assert [dict(note.message.values)["anchors"] for note in notes] == ([anchors] if anchors else [])
