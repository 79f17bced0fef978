import pytest
from shapely import box

import anchorbim
from sample_models.builder import RodShape, frame
from tests.support.jobs import check_named, notes, one_plate

BONDED = "Hilti HIT-RE 500 V3 + HIT-V 5.8"
ENTRY = '[[connections]]\nmatch = "BP-*"\n'


def test_each_source_outranks_the_next(job):
    builder, built = one_plate("Concrete B40", anchor_name="HST3 M12")
    defaults = '[defaults]\nconcrete = "B15"\n'
    assert job.check(builder, defaults)["concrete"] == "B40"
    builder.properties(built.plate, "AnchorBIM_Input", {"concrete": "B35"})
    assert job.check(builder, defaults)["concrete"] == "B35"
    project = f'{defaults}{ENTRY}concrete = "B20"\n{ENTRY}concrete = "B30"\n{ENTRY}cracked = false\n'
    assert job.check(builder, project)["concrete"] == "B30"
    flagged = job.check(builder, project, concrete="В25")
    assert (flagged["concrete"], flagged["cracked"], flagged["verdict"]) == ("B25", False, "pass")


def test_defaults_fill_gaps_only(job):
    defaults = f'[defaults]\nconcrete = "B30"\nanchor = "{BONDED}"\nh_ef = 80\n'
    found = job.check(one_plate("Concrete")[0], defaults)
    assert (found["product"], found["h_ef"], found["concrete"]) == (f"{BONDED} M12", 110, "B30")
    assert job.check(one_plate(anchor_name="HST3 M12")[0], defaults)["product"] == "Hilti HST3 M12"


@pytest.mark.parametrize(
    ("key", "value", "model"),
    [
        ("concrete", "B40", {"anchor_name": "HST3 M12"}),
        ("anchor", "HST3 M16", {}),
        ("anchor", BONDED, {"anchor_name": "HST3 M12"}),
        ("anchor", BONDED, {"rod": RodShape(12, 200, "hook")}),
    ],
)
def test_a_flag_against_the_model_is_a_what_if_and_an_entry_is_a_decision(job, key, value, model):
    builder, _ = one_plate(**model)
    flagged, decided = job.check(builder, **{key: value}), job.check(builder, f'{ENTRY}{key} = "{value}"')
    assert (flagged["verdict"], decided["verdict"]) == ("unverified", "pass")
    assert flagged["utilisation"] == decided["utilisation"] < 1
    assert "what_if" in notes(flagged)
    assert "overrules_model" in notes(decided)
    assert job.check(builder, forces={"N": 900}, **{key: value})["verdict"] == "fail"


def test_a_default_or_a_name_of_another_size_than_the_rod_cannot_pass(job):
    assert "contradicts_model" in notes(job.check(one_plate()[0], '[defaults]\nanchor = "HST3 M16"'))
    assert job.check(one_plate(anchor_name="HST3 M16")[0])["verdict"] == "unverified"


def test_an_unknown_product_in_the_model_is_not_replaced_by_the_default(job):
    found = job.check(one_plate(anchor_name="Hilti HST4 M12")[0], '[defaults]\nanchor = "HST3"')
    assert (found["verdict"], found["product"]) == ("unverified", None)


@pytest.mark.parametrize(
    ("material", "anchor", "missing"), [("Concrete", "HST3", "no_concrete_class"), ("Concrete B25", None, "no_product")]
)
def test_what_is_missing_is_named(job, material, anchor, missing):
    found = job.check(one_plate(material)[0], anchor=anchor)
    assert found["verdict"] == "unverified"
    assert missing in notes(found)


def test_without_loads_only_a_distance_can_decide():
    for slab, verdict in ((box(-900, -900, 900, 900), "unverified"), (box(-100, -900, 900, 900), "fail")):
        (found,) = anchorbim.check(one_plate(slabs=[slab])[0].file(), anchor="HST3")["connections"]
        assert (found["verdict"], found["utilisation"]) == (verdict, None)
        assert "no_loads" in notes(found)


def test_the_weakest_host_counts_and_one_without_a_class_is_not_guessed(job):
    for other, expected in (("Concrete B20", "B20"), ("Concrete", None)):
        builder, _ = one_plate("Concrete B40", slabs=[box(0, -900, 900, 900)])
        builder.concrete(box(-900, -900, 0, 900), 400, material=other)
        assert job.check(builder, anchor=BONDED)["concrete"] == expected


def test_aerated_concrete_never_passes_on_a_default_or_a_flag(job):
    model = one_plate("Газобетон D500 B3,5")[0].file()
    for given in ({"project": job.file("p.toml", '[defaults]\nconcrete = "B25"')}, {"concrete": "B25"}):
        results = anchorbim.check(model, loads=job.loads(N=1), anchor="HST3", **given)
        assert [found["verdict"] for found in results["connections"]] in ([], ["unverified"])
        assert results["connections"] or results["skipped"]


@pytest.mark.parametrize(
    ("material", "code"), [("Бетон В25", "sp513"), ("C30/37", "en1992-4"), ("Concrete", "en1992-4")]
)
def test_the_classes_imply_the_code(material, code):
    results = anchorbim.check(one_plate(material)[0].file())
    assert results["code"] == code
    assert "assumed_code" in notes(results)


def test_a_rod_shorter_than_its_product_fails_until_the_engineer_lengthens_it(job):
    builder, _ = one_plate(rod=RodShape(12, 80))
    entry = f'{ENTRY}anchor = "{BONDED}"\nh_ef = 150\n'
    assert check_named(job.check(builder, entry), "min_embedment")["status"] == "fail"
    lengthened = job.check(builder, entry + "embedment = 150")
    assert (lengthened["verdict"], lengthened["embedment"]) == ("pass", 150)
    assert "overrules_model" in notes(lengthened)


def test_a_headed_rod_is_cast_in_and_bears_at_its_head(job):
    builder, _ = one_plate("C25/30", rod=RodShape(20, 250, "plate"))
    found = job.check(builder, '[defaults]\nanchor = "HST3"')
    assert (found["product"], found["h_ef"], found["verdict"]) == ("cast-in S235 M20", 250 - 16, "pass")
    assert job.check(builder, '[defaults]\nanchor = "cast-in 8.8"')["product"] == "cast-in 8.8 M20"
    assert job.check(builder, f"{ENTRY}h_ef = 300")["verdict"] == "fail"
    assert job.check(builder, code="sp513")["verdict"] == "unverified"


def test_a_cast_in_rod_without_a_head_lacks_only_the_heads_checks(job):
    builder, _ = one_plate("C25/30", rod=RodShape(20, 250))
    found = job.check(builder, anchor="cast-in 8.8")
    assert {check["id"] for check in found["checks"] if check["status"] != "pass"} <= {
        "pull_out",
        "blow_out",
        "interaction",
    }
    assert found["verdict"] == "unverified"
    with_nut = job.check(builder, f'{ENTRY}head = "nut"', anchor="cast-in 8.8")
    assert (with_nut["verdict"], with_nut["h_ef"]) == ("pass", pytest.approx(250 - 18, abs=2))


def test_an_undeclared_gap_is_calculated_both_ways(job):
    builder, _ = one_plate(stand_off=20, anchor_name=BONDED)
    assert job.check(builder)["verdict"] == "pass"
    pressed = {"N": -300}
    grouted, open_gap = (job.check(builder, f'{ENTRY}gap = "{gap}"', pressed) for gap in ("grout", "air"))
    undeclared = job.check(builder, forces=pressed)
    assert (grouted["verdict"], open_gap["verdict"], undeclared["verdict"]) == ("pass", "fail", "unverified")
    assert undeclared["checks"] == grouted["checks"]
    assert "gap_undeclared" in notes(undeclared)
    assert job.check(one_plate(stand_off=20, grout=True, anchor_name=BONDED)[0], forces=pressed)["verdict"] == "pass"


def test_an_undeclared_joint_is_calculated_both_ways(job):
    builder, _ = one_plate(slabs=[box(-1500, -1500, 135, 1500), box(135, -1500, 1500, 1500)], anchor_name=BONDED)
    assert job.check(builder)["verdict"] == "pass"
    pushed = {"Vx": 30}
    joined, cut = (job.check(builder, f'{ENTRY}joints = "{way}"', pushed) for way in ("monolithic", "edge"))
    undeclared = job.check(builder, forces=pushed)
    assert (joined["verdict"], cut["verdict"], undeclared["verdict"]) == ("pass", "fail", "unverified")
    assert (cut["edge_distance"], undeclared["checks"]) == (60, joined["checks"])
    assert "joints_undeclared" in notes(undeclared)


@pytest.mark.parametrize(("spacing", "psi_re"), [(200, 1.0), (100, 0.5 + 70 / 200)])
def test_modelled_bars_decide_the_shell_spalling_factor(job, spacing, psi_re):
    builder, _ = one_plate(anchor_name="HST3 M12")
    for x in range(-400, 401, spacing):
        for path in ([(x, -900, -40), (x, 900, -40)], [(-900, x, -52), (900, x, -52)]):
            builder.element("IfcReinforcingBar", "Bar", [builder.bar(12, path)], frame((0, 0, 0)), "Steel")
    expected = 7.9 * 18.5**0.5 * 70**1.5 / 1000 * (360 / 210) ** 2 * psi_re
    assert check_named(job.check(builder), "concrete_cone")["characteristic"] == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize(
    ("modelled", "anchor", "verdict"),
    [
        ("Шпилька М12 кл. 4.6", BONDED, "unverified"),
        ("Threaded rod M12 8.8", BONDED, "pass"),
        ("Hilti HKD M12x50 4.6", "HKD M12x50 8.8", "unverified"),
        ("Hilti HKD M12x50 8.8", "HKD M12x50 4.6", "pass"),
        ("Cast-in bolt", "HST3", "unverified"),
    ],
)
def test_a_flag_may_not_raise_the_modelled_grade_nor_drill_in_what_is_called_cast_in(job, modelled, anchor, verdict):
    found = job.check(one_plate(anchor_name=modelled)[0], f"{ENTRY}cracked = false", anchor=anchor)
    assert (found["verdict"], "what_if" in notes(found)) == (verdict, verdict == "unverified")


def test_a_rod_that_is_called_cast_in_is_not_given_the_default_product(job):
    builder, _ = one_plate("C25/30", anchor_name="Cast-in bolt 8.8")
    found = job.check(builder, '[defaults]\nanchor = "HST3"')
    assert (found["product"], found["verdict"]) == ("cast-in 8.8 M12", "unverified")


@pytest.mark.parametrize(
    ("end", "settings", "noted"),
    [
        ("hook", 'head = "nut"', True),
        ("nut", 'head = "plate"\nhead_size = 60\nhead_thickness = 10', True),
        ("nut", 'head = "nut"', False),
        ("straight", 'head = "nut"\nanchor = "cast-in 8.8"', False),
    ],
)
def test_a_head_that_overrules_the_modelled_end_is_noted(job, end, settings, noted):
    found = job.check(one_plate("C25/30", rod=RodShape(12, 200, end))[0], ENTRY + settings)
    assert (found["verdict"], "overrules_model" in notes(found)) == ("pass", noted)


@pytest.mark.parametrize(("modelled", "given", "verdict"), [(80, 200, "fail"), (200, 80, "pass")])
def test_breaking_out_of_the_far_face_follows_the_given_embedment(job, modelled, given, verdict):
    builder, _ = one_plate(thickness=150, rod=RodShape(12, modelled))
    found = job.check(builder, f"{ENTRY}embedment = {given}", anchor="HST3")
    assert (found["verdict"], "anchor_breaks_out" in notes(found)) == (verdict, verdict == "fail")


@pytest.mark.parametrize(
    ("name", "said"),
    [
        ("Hilti HST3 M12x115", set()),
        ("Hilti HST3 М12х85", {"named_length_too_short"}),
        ("HIT-RE 500 V3 + HIT-V 5.8 M12x120", {"named_length_too_short"}),
        ("Hilti HKD M12x50 4.6", set()),
        ("Hilti HDA-P M12x125/30", set()),
        ("Hilti HDA-P M12x125", set()),
        ("fischer FAZ II 12/10", {"named_grip_too_short"}),
        ("fischer FAZ II 12/30", set()),
    ],
)
def test_a_named_length_must_span_the_depth_and_the_plate(job, name, said):
    found = job.check(one_plate()[0], anchor=name)
    assert found["product"]
    assert {id for id in notes(found) if id.startswith("named_")} == said
