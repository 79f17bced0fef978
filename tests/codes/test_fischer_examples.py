"""The six worked examples of the fischer handbook, by the simplified method. Its factors are rounded to two places."""

from math import inf

import pytest

from tests.support.connections import check_of, checked, figures, grid

THICK = 2000


def example(product, concrete, cracked=False, **given):
    return checked("fischer-simplified", product, concrete, cracked=cracked, dense_rebar=False, **given)


def assert_printed(result, **printed):
    assert {id: check_of(result, id).resistance for id in printed} == pytest.approx(printed, rel=0.03)


def introduction(shear):
    place = {"anchors": grid(180, 190), "edges": (-inf, inf, -175, inf), "thickness": 250}
    return example("FH 15 gvz", "C20/25", N=1.35 * 3 + 1.5 * 5, Vy=-shear, **place)


def test_introduction_as_printed():
    result = introduction(shear=7 + 3)
    assert_printed(result, steel_tension=30.7, pull_out=18.0, concrete_cone=15.8, splitting=11.3)
    assert_printed(result, steel_shear=30.4, pry_out=31.7, concrete_edge=5.4)
    assert check_of(result, "concrete_edge").demand == pytest.approx(5.0)
    assert check_of(result, "interaction").demand == pytest.approx(1.18, rel=0.03)


def test_introduction_fails_with_the_load_factors_that_it_left_off_the_shear():
    result = introduction(shear=1.35 * 7 + 1.5 * 3)
    assert check_of(result, "concrete_edge").demand == pytest.approx(6.98, abs=0.01)
    assert check_of(result, "interaction").demand == pytest.approx(1.56, abs=0.01)
    assert result.verdict == "fail"


def test_example_1():
    result = example("FH 24 gvz", "C25/30", anchors=grid(300, 125), thickness=250, plate=(400, 250, 40), N=63, Vx=45)
    assert_printed(result, steel_tension=83.3, pull_out=56.4, concrete_cone=33.4, splitting=25.3)
    assert_printed(result, steel_shear=93.6, pry_out=66.7)
    assert check_of(result, "interaction").demand == pytest.approx(0.79, rel=0.03)
    assert result.verdict == "pass"


def test_example_2():
    place = {"anchors": grid(125, 0, rows=1), "edges": (-inf, inf, -80, 80), "thickness": THICK}
    result = example("FBN 12 A4", "C20/25", h_ef=70, N=12, **place)
    assert_printed(result, steel_tension=24.7, pull_out=16.7, concrete_cone=10.6, splitting=9.8)
    assert (result.verdict, result.governing.demand) == ("pass", pytest.approx(6.0))


def test_example_3():
    result = example("FHA 28 gvz", "C30/37", anchors=grid(200, 200, columns=3), thickness=300, Vx=225, Vy=150)
    assert_printed(result, steel_shear=113.6, pry_out=55.3)
    assert (result.verdict, result.governing.demand) == ("pass", pytest.approx(45.1, abs=0.05))


def test_example_4():
    place = {"anchors": grid(160, 250), "edges": (-255, 255, -inf, inf), "thickness": 500}
    result = example("RG M 20 A4 + R M 20", "C40/50", Vy=195, **place)
    assert_printed(result, steel_shear=55.0)
    # The example reads its table at c/c_min = 2.0 and s/c_min = 3.0, for 2.06 and 2.94.
    assert check_of(result, "concrete_edge").resistance == pytest.approx(74.6, rel=0.01)
    # It prints 135.3 with the class factor for shear, 1.41. The lower one for tension, 1.21, is used here.
    assert_printed(result, pry_out=135.3 * 1.21 / 1.41)
    assert (result.verdict, result.utilisation) == ("pass", pytest.approx(48.8 / 55.0, rel=0.01))


def test_example_5():
    anchors = [(x, y) for y in (-40, 40) for x in (-140, -60, 60, 140)]
    place = {"anchors": anchors, "edges": (-inf, inf, -160, inf), "thickness": 200}
    result = example("FZA 18x100 M 12 D A4", "C25/30", cracked=True, N=15.3, Vx=30, Vy=-6, **place)
    assert_printed(result, steel_tension=31.6, pull_out=18.9, concrete_cone=6.4, splitting=7.4)
    assert_printed(result, steel_shear=24.8, pry_out=12.7, concrete_edge=6.5)
    assert check_of(result, "concrete_edge").demand == pytest.approx(4.0, rel=0.03)
    assert figures(result, "concrete_edge")["α_V"] == pytest.approx(68, abs=0.5)
    assert check_of(result, "interaction").demand == pytest.approx(0.91, rel=0.03)
    assert result.verdict == "pass"
