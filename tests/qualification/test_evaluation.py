"""Expected values follow the standard's formulas. With v = 0.05 and k = 3.4, a fractile is 0.83 of its mean."""

import json
import random
from dataclasses import replace

import pytest

from anchorbim.qualification.declaration import Carried
from anchorbim.qualification.evaluation import evaluate, evaluation_json
from anchorbim.qualification.programme import programme
from anchorbim.qualification.rating import shear_safety_factor
from tests.support.qualification import (
    DECLARED,
    SPECIMENS,
    bare,
    declared,
    example,
    ids,
    made_for,
    named,
    scaled,
    series,
)

BRICK = {"kind": "solid-masonry", "scheme": 2}


@pytest.mark.parametrize(
    ("own", "N_n"),
    [
        ([], 5.5),  # 8.3 · 0.7
        ([series("2.4 wet", 6.4)], 4.5),  # 8.3 · 0.7 · 0.64/0.8
        ([series("2.4 wet", 6.4), series("2.1", 7.6)], 3.5),  # and · 0.76/0.95: the groups multiply
        ([series("2.6 normal", 7.2)], 5.5),  # 0.72/0.9 is in the group of the 0.7, which is lower
        ([series("2.6 normal", 5.4)], 4.5),  # 8.3 · 0.54/0.9
        ([series("2.5 short-heat", 8.0)], 5.5),
        ([series("2.5", 8.0)], 4.5),  # without its condition, [α] = 1
        ([series("2.4 dry", 10, 0.15)], 4.0),  # by fractiles: 8.3 · 0.7 · (4.9/8.3)/0.8
        ([series("2.4 dry", 10, 0.05, count=10)], 5.5),
        ([series("2.6 normal", 10, held_load=1.66)], 2.5),  # α_p = 1.66/(0.4 · 8.3)
        ([series("1.7", 20, 0.25)], 4.0),  # α_v = 1/1.3
        ([series("1.5", 8), series("2.3", 6), series("2.10", 7.2)], 6.5),  # 0.83 · 8, without the 0.7
        ([series("1.2", 10, mode="steel")], 5.8),
    ],
)
def test_characteristic_tension(own, N_n):
    assert bare(*own).N_n == N_n


def test_shear_takes_the_lower_series_and_rounds_by_its_mode():
    assert evaluate(series("1.7", 10, 0.2), None).V_n == 2.7  # 10 · (1 − 3.4 · 0.2) / 1.15
    assert evaluate(series("1.7", 10, mode="steel") + series("1.8", 7, mode="cone"), None).V_n == 5.5


@pytest.mark.parametrize(
    ("f_uk", "f_yk", "gamma"), [(400, 240, 400 / 240), (800, 640, 1.25), (1000, 900, 1.5), (520, 420, 1.5)]
)
def test_shear_safety_factor(f_uk, f_yk, gamma):
    assert shear_safety_factor(f_uk, f_yk) == gamma


@pytest.mark.parametrize(
    ("own", "why", "V_n"),
    [
        (series("2.4 dry", 10, 0.31), "variation_too_high", None),
        (series("1.2", 10, slip_load=3.9), "slip_unstable", None),
        (series("1.2", 10, slip_load=6.0), "too_few_specimens", 8.3),
        (series("1.2", 10, count=4), "too_few_specimens", 8.3),
        (series("1.2", 0.5), "resistance_too_low", 8.3),
        (series("2.9", 9.9), "residual_load_too_low", 8.3),
        (series("1.5", 8), "special_series_missing", 8.3),
        (series("2.10", 8), "reference_missing", 8.3),
    ],
)
def test_no_value_where_the_standard_allows_none(own, why, V_n):
    evaluation = bare(own, series("1.7", 10))
    assert (evaluation.N_n, evaluation.V_n) == (None, V_n)
    assert why in ids(evaluation)


@pytest.mark.parametrize(
    ("id", "slip", "corrected"), [("1.2", 6.0, 7.2), ("1.5", 6.0, 7.8), ("1.5", 7.5, 10), ("1.2", 8.5, 10)]
)
def test_slip_corrects_the_load(id, slip, corrected):
    (found,) = evaluate(series(id, 10, 0, slip_load=slip), None).series
    assert (found.statistics.mean, found.alpha_1) == pytest.approx((corrected, 0.6 if corrected < 10 else 1))


def test_slip_in_ten_specimens_lowers_the_rating():
    assert bare(series("1.2", 10, 0, count=10, slip_load=6.0)).N_n == 3.0  # 7.2 · 0.7 · 0.6


@pytest.mark.parametrize(
    ("base", "id", "measured", "factor"),
    [
        ({}, "1.2", {"base_strength": 36}, 5 / 6),
        ({}, "1.1", {"base_strength": 60}, 0.5),
        ({}, "1.2", {"base_strength": 16}, 1),
        ({}, "1.7", {"mode": "steel", "steel_strength": 625, "base_strength": 60}, 0.8),
        (BRICK, "1.1", {"base_strength": 12.5}, 0.8),
        ({"kind": "aerated"}, "1.1", {"base_strength": 2.5, "density": 400}, 0.8 * 0.875**0.75),
    ],
)
def test_normalising(base, id, measured, factor):
    (found,) = evaluate(series(id, 10, **measured), declared(base=base)).series
    assert found.statistics.mean == pytest.approx(10 * factor)


def with_sixth(load, **fields):
    five = series("1.2", 10, mode="pull-out")
    return bare([*five, replace(five[0], name="6", value=load, **fields)])


def test_what_may_leave_a_series():
    assert with_sixth(20).N_n == with_sixth(2, excluded="void in the slab").N_n == with_sixth(9, mode="cone").N_n == 5.5
    assert named(with_sixth(7), "1.2").statistics.n == 6
    assert with_sixth(7, mode="cone").N_n is None


def test_the_order_of_rows_does_not_matter_and_a_weaker_special_series_never_helps():
    shuffled = random.Random(1).sample(SPECIMENS, len(SPECIMENS))
    assert evaluate(shuffled, DECLARED).passport.uncracked.N_n == example().passport.uncracked.N_n
    ratings = [bare(series("2.4 wet", mean)).N_n for mean in range(2, 14)]
    assert ratings == sorted(ratings) and ratings[0] < ratings[-1] == 5.5


def test_the_example_by_hand():
    """α = (4.3/5.6)/0.8 · (4.2/5.6)/0.8 = 0.90, and each fractile is 1 − 3.4 · 0.06 = 0.796 of its mean."""
    passport = example().passport
    assert (passport.uncracked.N_n, passport.cracked.N_n) == (3.0, 2.5)  # from 4.6 and 3.5
    assert passport.psi_c == {"B15": 1.0, "B25": 1.2, "B60": 1.4}  # cracked: 3/2.5 and 3.5/2.5
    assert (passport.uncracked.V_n, passport.cracked.V_n) == (4.5, 3.1)  # from 6.1
    assert passport.h_ef == 20  # (4600 / (13.2 · √15))^(2/3)
    shear = passport.shear_displacement
    assert (shear.load, shear.long) == pytest.approx((4.5 / 1.8, 1.5 * shear.short))
    assert shear.short == pytest.approx(3 * (1 - (1 - 2.5 / (7.9 * 1.08)) ** 0.5), rel=0.1)
    assert passport.cracked.displacement.long == pytest.approx((0.7 + 0.22 * 3) / 1.5, rel=0.1)


def readings(axis, *pairs):
    return lambda specimen: replace(specimen, **{axis: pairs})


@pytest.mark.parametrize(
    ("name", "change", "why", "rated"),
    [
        ("2.4 wet", None, "series_missing", False),
        ("1.9", None, "series_missing", True),
        ("1.9", scaled(0.95), "corner_splits", True),
        ("1.10", scaled(0.7), "tightening_splits", True),
        ("2.8", scaled(0.8), "torque_margin_too_low", False),
        ("2.10", scaled(0.9), "residual_load_too_low", False),
        ("2.10", readings("by_cycles", (1, 2), (20, 2.1), (1000, 2.2)), "crack_cycling_failed", False),
        ("2.10", readings("by_cycles", (1, 1), (20, 1.9), (1000, 3.1)), "crack_cycling_failed", False),
        ("2.10", readings("by_cycles", (1, 0.5), (20, 0.6), (1000, 1.5)), "crack_cycling_failed", False),
        ("2.10", readings("by_cycles"), "crack_readings_missing", True),
        (
            "2.6 normal",
            readings("by_hours", (0, 0.4), (3000, 0.5), (4000, 0.52), (5000, 0.54)),
            "creep_too_large",
            False,
        ),
        (
            "2.6 normal",
            readings("by_hours", (0, 0.4), (2000, 0.4), (2500, 0.4), (3000, 0.4)),
            "sustained_too_short",
            False,
        ),
        ("2.6 normal", readings("by_hours"), "creep_readings_missing", True),
        ("2.9", lambda specimen: replace(specimen, held_load=None), "held_load_missing", True),
        ("1.1", readings("by_load"), "curves_missing", True),
        ("1.1", readings("by_load", (0, 0), (2, 1)), "curve_disagrees", False),
        ("1.1", lambda specimen: replace(specimen, mode=None), "failure_modes_missing", True),
    ],
)
def test_no_passport_from_a_spoiled_example(name, change, why, rated):
    evaluation = example(name, change)
    assert (evaluation.passport, why in ids(evaluation), evaluation.N_n is not None) == (None, True, rated)


@pytest.mark.parametrize("anchor", [{"c_min": 150}, {"s_min": 300}, {"d_nom": 5}])
def test_an_anchor_outside_the_standard_is_not_rated(anchor):
    evaluation = example(declaration=declared(anchor))
    assert (evaluation.N_n, evaluation.V_n) == (None, None)


def test_what_the_standard_lets_be_left_out():
    assert example("2.10").passport.cracked.N_n == 1.5  # 0.796 · 3.5 · 0.7 · 0.9375
    overtightened = declared(tests=replace(DECLARED.tests, overtightened=True))
    assert example("2.8", scaled(0.8), overtightened).N_n == 2.5
    carried = declared(carried=Carried("size 8", {"2.9": 0.5}, 1.0, 1.0, 1.0))
    assert example("2.9", None, carried).N_n == 1.2  # 0.796 · 3.5 · 0.5 · 0.9375


@pytest.mark.parametrize(("h_ef", "V_n"), [(40, None), (50, 3.0), (65, 6.0)])
def test_shear_may_be_calculated_for_a_deep_anchor(tmp_path, h_ef, V_n):
    """k·N_n governs, below 0.5 A_s R_m = 6.15."""
    declaration = declared({"h_ef": h_ef}, {"scheme": 5})
    specimens = [each for each in made_for(declaration, tmp_path) if each.key[0] not in ("1.7", "2.4")]
    carried = replace(declaration, carried=Carried("size 8", {"2.4": 1.0}, 1.0, 1.0, 1.0))
    assert evaluate(specimens, carried).V_n == V_n  # N_n from 0.796 · 5.6 · 0.7


def test_scattered_displacements_bar_groups_unless_they_are_small():
    def stretched(factor):
        return lambda each: replace(each, by_load=tuple((N, mm * factor * int(each.name)) for N, mm in each.by_load))

    assert [example("1.1", stretched(factor)).passport.groups for factor in (1, 0.05)] == [False, True]


@pytest.mark.parametrize(
    ("anchor", "base", "expected"),
    [
        ({}, {"scheme": 2}, "1.2 1.5 1.7 1.8 1.9 1.10 2.2 2.3 2.4 2.5 2.6 2.7 2.8 2.9 2.10"),
        ({"setting": "hammered"}, {"scheme": 3}, "1.1 1.2 1.7 1.8 1.9 1.10 2.1 2.2 2.4 2.5 2.6 2.7 2.9"),
        ({}, {"scheme": 5}, "1.2 1.7 1.9 1.10 2.2 2.4 2.5 2.6 2.7 2.8 2.9"),
        ({}, BRICK, "1.1 1.2 1.7 1.8 1.9 2.2 2.4 2.5 2.6 2.7 2.8 2.9"),
        ({}, {"kind": "aerated"}, "1.1 1.2 1.7 1.8 1.9 1.10 2.4 2.5 2.6 2.8 2.9"),
    ],
)
def test_programme(anchor, base, expected):
    counts = {item.id: item.count for item in programme(declared(anchor, base))}
    assert counts == {id: {"1.9": 4, "1.10": 10, "2.9": 3}.get(id, 5) for id in expected.split()}


@pytest.mark.parametrize("seed", range(20))
def test_ragged_results_give_valid_json_and_never_a_value_above_a_fractile(seed):
    chance = random.Random(seed)

    def spoiled(specimen):
        key = chance.choice(
            ["by_load", "by_hours", "by_cycles", "mode", "base_strength", "held_load", "setting_torque"]
        )
        kept = getattr(specimen, key)
        return replace(specimen, **{key: kept[:: chance.choice([2, 20, -1])] if isinstance(kept, tuple) else None})

    share = chance.choice([0.02, 0.5])
    specimens = [spoiled(each) if chance.random() < share else each for each in SPECIMENS if chance.random() > share]
    evaluation = evaluate(specimens, chance.choice([DECLARED, None]))
    found = json.loads(json.dumps(evaluation_json(evaluation, "ru"), allow_nan=False))
    fractiles = [each["fractile"] for each in found["series"] if each["id"] in ("1.1", "1.2", "1.4", "1.5")]
    if found["N_n"] is None:
        assert {"failure", "unverified"} & {note["kind"] for note in found["notes"]}
    else:
        assert found["N_n"] <= min(fractiles)
