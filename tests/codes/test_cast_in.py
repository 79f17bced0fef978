"""Cast-in rods and supplementary reinforcement under EN 1992-4, against hand calculations. M20 in C25/30."""

from math import inf, pi, sqrt

import pytest
from pytest import approx

from anchorbim.catalog.cast_in import cast_in_product
from anchorbim.core.anchorage import Head, Hint, Rod
from tests.support.connections import ONE, check_of, checked, figures, grid, note_ids

NUT = Rod(20, 318, "headed", Head(300, 30, 18, "hexagon"))
HOOK = Rod(20, 600, "hooked")
A_H = pi / 4 * (30**2 - 20**2)


def rod_checked(rod=NUT, grade="4.6", code="en1992-4", **given):
    given = {"anchors": ONE, "thickness": 800, "plate": (300, 300, 40)} | given
    return checked(code, cast_in_product(grade, 20, rod), "C25/30", rod=rod, **given)


def test_headed_rod_in_tension():
    result = rod_checked(N=40)
    steel, pull_out, cone = (check_of(result, id) for id in ("steel_tension", "pull_out", "concrete_cone"))
    assert (steel.characteristic, steel.resistance) == approx((98, 98 / 2))
    assert pull_out.characteristic == approx(7.5 * A_H * 25 / 1000)
    assert cone.characteristic == approx(8.9 * 5 * 300**1.5 / 1000)
    assert (result.verdict, check_of(result, "bond")) == ("pass", None)


def test_a_thin_washer_plate_counts_only_as_far_as_it_is_stiff():
    rod = Rod(20, 310, "headed", Head(300, 120, 10, "square"))
    pull_out = check_of(rod_checked(rod, cracked=False, N=40), "pull_out")
    assert pull_out.characteristic == approx(10.5 * (80**2 - pi * 100) * 25 / 1000)


def test_steel_is_held_to_the_lower_of_the_two_eurocodes():
    result = rod_checked(grade="8.8", cut_threads=True, N=10, Vx=10)
    assert check_of(result, "steel_tension").resistance == approx(0.85 * 0.9 * 196 / 1.25)
    shear = check_of(result, "steel_shear")
    assert (shear.characteristic, shear.resistance) == approx((98, 0.85 * 0.248 * 196 / 1.25))


@pytest.mark.parametrize(
    ("grade", "kind", "gamma_N", "gamma_V"),
    [("5.6", "ultimate", 2, 5 / 3), ("8.8", "accidental", 1.3125, 1.25), ("10.9", "ultimate", 1.4, 1.5)],
)
def test_partial_factors_follow_from_the_steel(grade, kind, gamma_N, gamma_V):
    result = rod_checked(grade=grade, rows=[{"N": 5, "Vx": 5, "kind": kind}])
    assert figures(result, "steel_tension")["γ_Ms,N"] == approx(gamma_N)
    assert figures(result, "steel_shear")["γ_Ms,V"] == approx(gamma_V)


def test_blow_out_of_a_row_near_a_corner():
    result = rod_checked(anchors=grid(200, 0, rows=1), edges=(-280, inf, -100, inf), N=40, My=0.8)
    basic, area = 8.7 * 100 * sqrt(A_H) * 5 / 1000, (180 + 200 + 200) * 400 / 400**2
    factors = (0.7 + 0.3 * 180 / 200) * (sqrt(2) + (1 - sqrt(2)) * 200 / 400) / (1 + 2 * 20 / 400)
    check = check_of(result, "blow_out")
    assert (check.demand, check.characteristic) == approx((40, basic * area * factors))
    assert check_of(rod_checked(edges=(-151, inf, -inf, inf), N=5), "blow_out").status == "waived"


def test_without_a_head_only_pull_out_and_blow_out_are_unverified():
    result = rod_checked(Rod(20, 300), edges=(-120, inf, -inf, inf), N=10)
    assert {check.id for check in result.checks if check.status == "unverified"} == {"pull_out", "blow_out"}


def test_hooked_rod_passes_with_a_bond_strength_and_enough_length():
    result = rod_checked(HOOK, bond_strength=1.2, N=40, Vx=5)
    assert check_of(result, "bond").resistance == approx(pi * 20 * 600 * 1.2 / 700)
    assert check_of(result, "min_embedment").demand == approx(0.7 * 245 * 240 / (pi * 20 * 1.2))
    assert check_of(result, "concrete_cone").characteristic == approx(7.7 * 5 * 580**1.5 / 1000)
    assert result.verdict == "pass"
    assert "hooked_rod_method" in note_ids(result, "warning")


def test_hooked_rod_must_yield_before_its_bond_fails():
    assert check_of(rod_checked(Rod(20, 400, "hooked"), bond_strength=1.2, N=1), "min_embedment").status == "fail"
    assert rod_checked(Rod(20, 400, "hooked"), N=-50).verdict == "pass"


@pytest.mark.parametrize(("rod", "reach"), [(NUT, 300), (HOOK, 580)])
def test_a_given_depth_may_not_pass_the_modelled_head_or_hook(rod, reach):
    product = cast_in_product("4.6", 20, rod, h_ef=reach + 10)
    check = check_of(checked("en1992-4", product, rod=rod, thickness=800, Vx=1), "min_embedment")
    assert (check.status, check.resistance) == ("fail", reach)


def test_hook_earns_nothing_under_thin_cover():
    result = rod_checked(HOOK, edges=(-70, inf, -inf, inf), bond_strength=1.2, N=5)
    assert check_of(result, "bond").resistance == approx(pi * 20 * 600 * 1.2 / 1000)


def test_hooked_rod_without_a_bond_strength_or_of_strong_steel_is_unverified():
    assert check_of(rod_checked(HOOK, N=5), "bond").reason.id == "needs_bond_strength"
    assert "hook_steel_too_strong" in note_ids(rod_checked(HOOK, "8.8", bond_strength=5, N=5), "unverified")


@pytest.mark.parametrize("code", ["sp513", "r172"])
def test_the_other_codes_name_the_one_that_covers_cast_in_rods(code):
    result = rod_checked(code=code, N=5)
    (refusal,) = (note for note in result.notes if note.kind == "unverified")
    assert (result.verdict, result.checks) == ("unverified", ())
    assert "en1992-4" in refusal.message.text()


HANGERS = {"tension_bars": 2, "tension_bar_diameter": 12, "bar_yield": 500, "bar_bond": "good"}
F_BD = 2.25 * 0.7 * 0.3 * 25 ** (2 / 3) / 1.5


@pytest.mark.parametrize(
    ("length", "expected"), [(200, 2 * 200 * pi * 12 * F_BD / 1000), (600, 2 * pi * 36 * 500 / 1150)]
)
def test_bars_in_tension_replace_the_cone(length, expected):
    check = check_of(rod_checked(tension_bar_length=length, N=30, **HANGERS), "concrete_cone")
    assert (check.clause, check.resistance) == ("7.2.1.9", approx(expected))


def test_bars_that_are_short_or_half_declared_do_not_count():
    assert check_of(rod_checked(tension_bar_length=100, N=5, **HANGERS), "concrete_cone").status == "unverified"
    assert "tension_bar_length" in check_of(rod_checked(N=5, **HANGERS), "concrete_cone").reason.text()


def test_bars_for_one_action_lower_pry_out_and_harden_the_interaction():
    plain, reinforced = rod_checked(N=20, Vx=10), rod_checked(tension_bar_length=200, N=20, Vx=10, **HANGERS)
    pry_out = check_of(reinforced, "pry_out")
    assert pry_out.resistance == approx(0.75 * check_of(plain, "pry_out").resistance)
    expected = check_of(reinforced, "concrete_cone").utilisation ** (2 / 3) + pry_out.utilisation ** (2 / 3)
    assert check_of(reinforced, "interaction").utilisation == approx(expected)


def test_bars_in_shear_replace_the_edge_and_take_the_moment_of_their_depth():
    bars = {"shear_bars": 2, "shear_bar_diameter": 10, "shear_bar_length": 100, "shear_bar_depth": 40}
    check = check_of(rod_checked(edges=(-150, inf, -inf, inf), bars_hooked=True, Vx=-10, **bars), "concrete_edge")
    assert (check.demand, check.resistance) == approx((10 * (1 + 60 / 255), 2 * 100 * pi * 10 * 0.7 * F_BD / 700))


def test_the_grade_comes_from_the_name_then_the_model_then_is_the_weakest():
    modelled = Rod(24, 400, hints=(Hint("ANKER", "Name"), Hint("STEEL/S355J2", "Material")))
    assert cast_in_product("8.8", 24, modelled).name == "cast-in 8.8 M24"
    assert cast_in_product(None, 24, modelled).number("f_yk") == 355
    assert "assumed_rod_grade" in note_ids(cast_in_product(None, 24, Rod(24, 400)), "assumption")
    assert "unknown_rod_grade" in note_ids(cast_in_product("9.9", 24, modelled), "unverified")


def test_a_stud_has_its_whole_shank_and_an_inch_rod_a_safe_share_of_it():
    assert cast_in_product("S235", 22, Rod(22, 150, welded=True)).number("A_s") == approx(pi * 121)
    assert 190 < cast_in_product("A36", 19.05, Rod(19.05, 300)).number("A_s") < 215  # 3/4-10 UNC has 215 mm²
