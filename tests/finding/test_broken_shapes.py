"""One bad element never stops the building, and never vanishes."""

import pytest

from anchorbim.ifc.model import open_model
from anchorbim.ifc.shapes.limits import MAPPING_NESTING, PLACEMENT_NESTING
from anchorbim.ifc.survey import survey
from sample_models.builder import WORLD, Builder, moved
from sample_models.scene import Item
from tests.support import exporters as x
from tests.support.exporters import (
    POINTS,
    TIP,
    TOP,
    add_rods,
    assert_standard,
    note_ids,
    only,
    reasons,
    surveyed,
    with_plate,
)

FAR = moved(WORLD, 9000)


def sound_model():
    b = with_plate()
    add_rods(b, lambda: [b.cylinder(16, TIP, TOP)])
    return b


def nested(b, item, depth, copies=1):
    for _ in range(depth):
        block = b.block([item] if isinstance(item, Item) else item)
        item = [b.mapped(block, (copy, 0, 0)) for copy in range(copies)]
    return item


def cause(found, element):
    assert_standard(*found.anchorages)
    (skipped,) = found.skipped
    assert (skipped.element.guid, skipped.reason.id) == (element.guid, "skipped_no_shape")
    return dict(skipped.reason.values)["cause"].id


BROKEN = {
    "no body": (lambda b: [], "shape_is_absent"),
    "a line": (lambda b: [Item(b.polyline([(0, 0, 0), (0, 0, 9)]))], "shape_is_absent"),
    "no depth": (lambda b: [b.box(100, 100, 0, 0)], "shape_has_no_volume"),
    "no width": (lambda b: [b.box(0, 100, 0, 10)], "shape_has_no_volume"),
    "no profile": (lambda b: [b.extrusion(None, 0, 10)], "shape_is_broken"),
    "a flat outline": (lambda b: [b.prism([(0, 0), (5, 0), (9, 0)], 0, 10)], "shape_has_no_volume"),
    "a bar of no length": (lambda b: [b.bar(16, [(0, 0, 0), (0, 0, 0)])], "shape_has_no_volume"),
    "a vertex that is not there": (lambda b: [x.triangulated(b, ([(0, 0, 0)], [(0, 7, 9)]))], "shape_is_broken"),
    "scaled to nothing": (
        lambda b: [x.copied(b, b.block([b.box(9, 9, 0, 9)]), scale=(0, 0, 0))],
        "shape_has_no_volume",
    ),
    "beyond any grid": (lambda b: [b.box(9, 9, 0, 9, moved(WORLD, 1e200))], "shape_is_broken"),
    "no direction": (lambda b: [x.copied(b, b.block([b.box(9, 9, 0, 9)]), z=(0, 0, 0))], "shape_is_broken"),
    "not meshable": (lambda b: [Item(b.add("IfcSphere", Radius=5.0))], "shape_not_meshed"),
    "nested too deep": (lambda b: nested(b, b.box(9, 9, 0, 9), MAPPING_NESTING + 1), "shape_nested_too_deep"),
    "doubling without end": (lambda b: nested(b, b.box(9, 9, 0, 9), 40, 2), "shape_has_too_many_solids"),
}


@pytest.mark.parametrize("case", BROKEN)
def test_a_broken_shape_is_listed_with_its_cause(case):
    items, expected = BROKEN[case]
    b = sound_model()
    broken = b.element("IfcPlate", "Broken", items(b), FAR)
    assert cause(surveyed(b), broken) == expected


def loop_placement(element):
    element.ObjectPlacement.PlacementRelTo = element.ObjectPlacement


def loop_mapping(element):
    item = element.Representation.Representations[0].Items[0]
    item.MappingSource.MappedRepresentation.Items = [item]


def loop_operand(name, operator):
    def loop(element):
        result = element.Representation.Representations[0].Items[0].MappingSource.MappedRepresentation.Items[0]
        setattr(result, name, result)
        result.Operator = operator

    return loop


@pytest.mark.parametrize(
    "loop",
    [loop_placement, loop_mapping]
    + [
        loop_operand(name, op)
        for name in ("FirstOperand", "SecondOperand")
        for op in ("DIFFERENCE", "UNION", "INTERSECTION")
    ],
)
def test_a_cycle(loop):
    b = sound_model()
    looped = b.element("IfcPlate", "Looped", nested(b, x.less(b, b.box(90, 90, 0, 9), b.box(9, 9, 0, 9)), 1), FAR)
    file = b.file()
    loop(file.by_guid(looped.guid))
    assert cause(survey([open_model(file)]), looped).endswith("nested_too_deep")


@pytest.mark.parametrize(("depth", "count"), [(PLACEMENT_NESTING, 0), (PLACEMENT_NESTING + 1, 1)])
def test_the_limit_on_nested_placements(depth, count):
    b = sound_model()
    placement = b.placement(FAR)
    for _ in range(depth - 1):
        placement = b.add("IfcLocalPlacement", PlacementRelTo=placement, RelativePlacement=b.axes(WORLD))
    shape = b.add("IfcProductDefinitionShape", Representations=[b.body([b.box(9, 9, 0, 9)])])
    b.root("IfcPlate", ObjectPlacement=placement, Representation=shape)
    assert reasons(surveyed(b)) == ["skipped_no_shape"] * count


def test_mapped_items_nested_up_to_the_limit_are_read():
    b = with_plate()
    add_rods(b, lambda: nested(b, b.cylinder(16, TIP, TOP), MAPPING_NESTING))
    assert_standard(only(b))


def test_an_anchor_without_a_shape_makes_its_connection_unverified():
    b = with_plate()
    add_rods(b, lambda: [b.cylinder(16, TIP, TOP)], POINTS[:3])
    add_rods(b, list, POINTS[3:])
    (anchorage,) = surveyed(b).anchorages
    assert [(note.kind, note.id) for note in anchorage.notes] == [("unverified", "unreadable_element_at_plate")]


def test_an_opening_that_cannot_be_read_makes_its_connections_unverified():
    b = Builder()
    b.opening(b.concrete(x.SLAB, 400), [b.extrusion(None, -400, 0)])
    b.connection()
    assert [(note.kind, note.id) for note in only(b).notes] == [("unverified", "opening_unreadable")]


def test_unreadable_concrete_beside_the_anchors_only_makes_an_edge():
    b = sound_model()
    beside = b.element("IfcSlab", "Beside", [b.extrusion(None, -400, 0)], moved(WORLD, -900), "C30/37")
    assert cause(surveyed(b), beside) == "shape_is_broken"


def test_welds_drawn_as_lines_are_counted_once():
    b = sound_model()
    add_rods(b, lambda: [Item(b.polyline([(0, 0, 20), (9, 0, 20)]))], kind="IfcFastener")
    found = surveyed(b)
    assert (reasons(found), note_ids(found)) == ([], ["welds_drawn_as_lines"])


def test_an_empty_model():
    found = surveyed(Builder(), Builder(name="Other"))
    assert (found.anchorages, found.skipped, found.notes) == ((), (), ())
