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


@pytest.mark.parametrize(
    ("place", "is_cut", "notes"),
    [((230, 0), False, ["pipe_not_cut_out"]), ((230, 0), True, []), ((600, 0), False, []), (POINTS[0], False, [])],
)
def test_a_pipe_in_the_cones(place, is_cut, notes):
    b = Builder()
    b.concrete(x.SLAB, 400, openings=[shapely.Point(place).buffer(35)] if is_cut else ())
    b.connection(anchors=POINTS)
    b.member(Section("pipe", 70, web=3), 400, moved(WORLD, *place, -400), kind="IfcPipeSegment", material="PVC")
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
