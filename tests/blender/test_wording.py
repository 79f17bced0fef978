import pytest

from anchorbim.blender.inputs import DEFINITIONS, choices_of, title, typed_value, value_text
from anchorbim.blender.listing import listing_of
from anchorbim.ifc.edit import element_input, set_input
from tests.support.jobs import one_plate


def connection(mark, verdict, utilisation, **more):
    bare = dict.fromkeys(("plate", "product", "concrete", "governing")) | {"anchors": [], "checks": [], "notes": []}
    return bare | {"mark": mark, "verdict": verdict, "utilisation": utilisation} | more


def listing(*connections):
    skipped = [{"element": "1", "name": "Bracket", "reason": "no shape"}]
    return listing_of({"connections": connections, "skipped": skipped, "notes": []})


def test_the_worst_comes_first_and_is_never_rounded_down():
    listed = listing(
        connection("a", "pass", 0.2),
        connection("b", "unverified", None),
        connection("c", "pass", 0.9),
        connection("d", "fail", 1.0004),
    )
    shown = [(row.mark, row.utilisation_text("ru")) for row in listed.rows]
    assert shown == [("d", "1,01"), ("b", "–"), ("c", "0,90"), ("a", "0,20")]
    assert listed.summary.text() == "Fail: 1. Unverified: 1. Pass: 2. Skipped: 1."
    assert listed.remarks == ("Bracket: no shape",)


def test_the_details_say_what_to_do():
    checks = [{"id": "min_edge", "status": "fail", "reason": "Move it.", "combination": None}]
    said = [{"kind": "unverified", "text": "Give the loads."}, {"kind": "info", "text": "Static only."}]
    (row,) = listing(connection("a", "fail", None, checks=checks, notes=said, concrete="B25")).rows
    assert (row.details[0], *row.details[2:]) == ("B25", "Move it.", "Give the loads.")
    assert row.details[1].text().startswith("Not satisfied: ")


def test_every_choice_of_the_panel_can_be_stored_and_read_back():
    builder, built = one_plate()
    file = builder.file()
    plate = file.by_guid(built.plate.guid)
    for key, definition in DEFINITIONS.items():
        for choice, value in choices_of(definition).items():
            set_input(file, [plate], {key: typed_value(key, choice=choice, number=0, text="")})
            assert element_input(file, plate)[key] == value


@pytest.mark.parametrize(("key", "value"), [("sustained", 0.6), ("anchor", "HST3 M12"), ("cracked", False)])
def test_a_key_takes_its_own_field(key, value):
    assert typed_value(key, choice="false", number=0.6000000238, text=" HST3 M12 ") == value


def test_keys_and_values_are_worded():
    assert (title("N", "ru"), title("embedment", "en")) == ("N, кН", "Embedment, mm")
    assert [value_text(*each, "en") for each in (("holes", "slotted-x"), ("cracked", False), ("anchor", "fire"))] == [
        "slotted along x",
        "no",
        "fire",
    ]
