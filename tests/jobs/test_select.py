from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st
from shapely import box

import anchorbim
from anchorbim.design.cover import smallest_cover
from sample_models.builder import RodShape, frame
from tests.support.jobs import command, command_json, one_plate

NEAR_AN_EDGE = [box(-1500, -1500, 220, 1500)]


def selected(job, capsys, builder, forces, *flags):
    return command_json(capsys, "select", job.model(builder), "--loads", job.loads(**forces), *flags)["connections"]


def entry(candidate, shallower=0):
    return f'[[connections]]\nmatch = "*"\nanchor = "{candidate["product"]}"\nh_ef = {candidate["h_ef"] - shallower}'


def test_candidates_come_leanest_first_and_pass_at_no_less_a_depth(job, capsys):
    builder, _ = one_plate(slabs=NEAR_AN_EDGE, rod=RodShape(12, 250))
    forces = {"N": 30, "Vx": 4}
    (found,) = selected(job, capsys, builder, forces)
    candidates = found["candidates"]
    assert {name["product"].split()[0] for name in candidates} >= {"Hilti", "fischer"}
    rods = [each for each in candidates if "HIT-V" in each["product"]]
    order = [(int(each["product"].rpartition(" M")[2]), each["h_ef"]) for each in rods]
    assert order == sorted(order)
    for candidate in candidates[::12]:
        checked = job.check(builder, entry(candidate), forces)
        assert (checked["verdict"], checked["utilisation"]) == ("pass", candidate["utilisation"])
    for candidate in rods[::5]:
        assert job.check(builder, entry(candidate, shallower=5), forces)["verdict"] != "pass"


def test_filters_narrow_the_choice(job, capsys):
    flags = ("--maker", "hilti", "--kind", "mechanical", "--material", "A4", "--keep-size")
    (found,) = selected(job, capsys, one_plate()[0], {"N": 10}, *flags)
    names = {each["product"] for each in found["candidates"]}
    assert "Hilti HST3-R M12" in names
    assert not names & {"Hilti HST3 M12", "Hilti HST3-R M10"}
    assert not any("HIT" in name or "fischer" in name for name in names)
    assert command(capsys, "select", "model.ifc", "--maker", "Acme")[0] == 2


def test_an_anchor_larger_than_the_modelled_holes_is_a_candidate(job, capsys):
    (found,) = selected(job, capsys, one_plate(hole=14)[0], {"N": 10}, "--anchor", "HST3")
    assert "Hilti HST3 M16" in {each["product"] for each in found["candidates"]}


def test_the_written_project_passes_with_one_product_and_longer_rods(job, capsys):
    builder, _ = one_plate("Concrete", rod=RodShape(12, 50))
    builder.connection(frame((900, 0, 0)), rod=RodShape(12, 50), mark="BP-2")
    project = job.file("p.toml", '[project]\nname = "Цех"\n[defaults]\nconcrete = "B30"')
    found = selected(job, capsys, builder, {"N": 50}, "--project", project, "--anchor", "HIT-RE 500 V3")
    assert all(each["proposed"]["embedment"] > 50 for each in found)
    results = anchorbim.check("model.ifc", loads="loads.csv", project="model.selected.toml")["connections"]
    assert [each["verdict"] for each in results] == ["pass", "pass"]
    assert len({each["product"] for each in results}) == 1


@pytest.mark.parametrize(
    ("model", "forces", "words"),
    [({"slabs": NEAR_AN_EDGE}, {"Vx": 200}, "edge"), ({"thickness": 60, "rod": RodShape(12, 40)}, {"N": 1}, "thick")],
)
def test_where_nothing_passes_it_says_what_would_help(job, capsys, model, forces, words):
    (found,) = selected(job, capsys, one_plate(**model)[0], forces, "--maker", "fischer")
    assert (found["candidates"], found["proposed"]) == ([], None)
    assert words in " ".join(found["advice"])
    assert not (job.folder / "model.selected.toml").exists()


@given(st.lists(st.frozensets(st.integers(0, 7), min_size=1), max_size=7, unique=True))
def test_no_fewer_sets_cover_everything(sets):
    everything, cover = frozenset().union(*sets), smallest_cover(sets)
    assert frozenset().union(*cover) == everything
    assert all(frozenset().union(*fewer) != everything for fewer in combinations(sets, max(len(cover) - 1, 0)) if sets)
