"""The failure modes in tension, against hand calculations. Unless a test says otherwise: M12, h_ef = 100, B25."""

from math import inf, pi, sqrt

import pytest
from pytest import approx

from anchorbim.core.anchorage import Neighbour
from tests.support.connections import ONE, check_of, checked, figures, grid, note_ids, own_product

N0 = 7.9 * sqrt(18.5) * 100**1.5 / 1000
PAIR = grid(150, 0, rows=1)


def characteristic(id, *args, **given):
    return check_of(checked(*args, **given), id).characteristic


@pytest.mark.parametrize(
    ("code", "cracked", "k1", "strength"),
    [
        ("sp513", True, 7.9, 18.5),
        ("sp513", False, 11.3, 18.5),
        ("r172", True, 7.2, 25),
        ("r172", False, 10.1, 25),
        ("en1992-4", True, 7.7, 20),
        ("en1992-4", False, 11.0, 20),
    ],
)
def test_cone_of_one_anchor(code, cracked, k1, strength):
    cone = check_of(checked(code, own_product(gamma_inst=1.2), anchors=ONE, cracked=cracked, N=10), "concrete_cone")
    assert (cone.characteristic, cone.resistance) == approx((k1 * sqrt(strength), k1 * sqrt(strength) / 1.8))


def test_cone_of_a_group_in_a_corner_with_two_eccentricities():
    result = checked(edges=(-175, inf, -195, inf), N=40, Mx=0.4, My=0.8)
    area, psi_s, psi_ec = 400 * 420 / 300**2, 0.7 + 0.3 * 100 / 150, 1 / (1 + 40 / 300) / (1 + 20 / 300)
    assert check_of(result, "concrete_cone").characteristic == approx(N0 * area * psi_s * psi_ec, rel=1e-3)


def test_only_the_anchors_in_tension_count():
    result = checked(anchors=grid(150, 200), plate=(220, 230, 30), edges=(-inf, inf, -160, inf), N=-20, Mx=5)
    assert check_of(result, "concrete_cone").characteristic == approx(N0 * 450 / 300)


def test_dense_bars_weaken_a_shallow_anchor():
    dense, sparse = (checked(product=own_product(h_ef=60), anchors=ONE, N=5, **g) for g in ({}, {"dense_rebar": False}))
    assert check_of(dense, "concrete_cone").resistance == approx(0.8 * check_of(sparse, "concrete_cone").resistance)
    assert "assumed_dense_rebar" in note_ids(dense, "assumption")
    assert "bars_must_be_sparse" in note_ids(sparse, "condition")


def test_narrow_member_takes_the_reduced_depth_where_that_is_higher():
    pier = {"anchors": ONE, "edges": (-90, 90, -90, 90), "N": 5}
    reduced = 7.9 * sqrt(18.5) * 60**1.5 / 1000
    assert characteristic("concrete_cone", dense_rebar=False, **pier) == approx(reduced)
    assert characteristic("concrete_cone", **pier) == approx(reduced * 0.8)
    assert characteristic("concrete_cone", "en1992-4", **pier) == approx(7.7 * sqrt(20) * 60**1.5 / 1000)


def test_a_neighbour_takes_the_concrete_beyond_the_midline():
    result = checked(anchors=ONE, neighbours=(Neighbour(100, 0, 100, "BP-2"),), N=5)
    assert check_of(result, "concrete_cone").characteristic == approx(N0 * 200 / 300)
    assert check_of(result, "min_spacing").resistance == 100


def test_pull_out_takes_the_most_loaded_anchor_with_its_own_factors():
    product = own_product(psi_c=1.1, gamma_inst_p=1.4)
    check = check_of(checked(product=product, anchors=PAIR, N=10, My=0.15), "pull_out")
    assert (check.demand, check.characteristic, check.resistance) == approx((6, 22, 22 / 2.1))


def test_a_printed_design_value_limits_the_steel():
    steel = check_of(checked(product=own_product(N_Rd_s=29), N=10), "steel_tension")
    assert (steel.characteristic, steel.resistance) == (45, 29)


def test_bond_of_a_weak_mortar_spreads_less_than_a_cone():
    product = own_product("bonded", 200, tau_cracked=4, tau_uncracked=9)
    s_cr = 7.3 * 12 * 3
    psi0 = sqrt(2) - (sqrt(2) - 1) * (12 * 4 / (2.7 * sqrt(200 * 18.5))) ** 1.5
    expected = pi * 12 * 200 * 4 / 1000 * (1 + 150 / s_cr) * (psi0 - sqrt(150 / s_cr) * (psi0 - 1))
    assert characteristic("bond", product=product, anchors=PAIR, N=10) == approx(expected)


def test_bond_acts_only_over_the_bonded_length():
    product = own_product("bonded", 140, l_bond=60)
    assert characteristic("bond", product=product, anchors=ONE, dense_rebar=False, N=5) == approx(pi * 12 * 60 * 0.008)


@pytest.mark.parametrize(("given", "psi_sus"), [({}, 0.6), ({"sustained": 0.8}, 0.8), ({"sustained": 0.5}, 1.0)])
def test_sustained_load_weakens_bond_under_en1992_alone(given, psi_sus):
    product, full = own_product("bonded"), pi * 12 * 100 * 0.008
    assert characteristic("bond", "en1992-4", product, anchors=ONE, N=5, **given) == approx(psi_sus * full)
    assert characteristic("bond", "sp513", product, anchors=ONE, N=5, **given) == approx(full)


@pytest.mark.parametrize(
    ("code", "anchors", "c", "thickness", "status"),
    [
        ("sp513", ONE, 150, 200, "waived"),
        ("sp513", ONE, 149, 200, "pass"),
        ("sp513", ONE, 150, 199, "pass"),
        ("sp513", PAIR, 179, 200, "pass"),
        ("sp513", PAIR, 180, 200, "waived"),
        ("en1992-4", PAIR, 180, 150, "waived"),
    ],
)
def test_splitting_is_waived_far_from_edges_in_a_thick_member(code, anchors, c, thickness, status):
    result = checked(code, anchors=anchors, edges=(-inf, inf, -c, inf), thickness=thickness, N=5)
    assert check_of(result, "splitting").status == status


@pytest.mark.parametrize(
    ("code", "kind", "psi_h"),
    [
        ("sp513", "mechanical", (200 / 150) ** (2 / 3)),
        ("r172", "mechanical", 1.5),
        ("r172", "bonded", (200 / 150) ** (2 / 3)),
        ("en1992-4", "mechanical", (250 / 150) ** (2 / 3)),
    ],
)
def test_each_code_caps_the_gain_from_thickness_in_its_own_way(code, kind, psi_h):
    result = checked(code, own_product(kind), anchors=ONE, edges=(-100, inf, -inf, inf), thickness=400, N=5)
    assert figures(result, "splitting")["ψ_h,sp"] == approx(psi_h)


def test_en1992_splitting_starts_from_the_lesser_of_cone_and_pull_out():
    place = {"anchors": ONE, "edges": (-100, inf, -inf, inf), "thickness": 150}
    assert characteristic("splitting", "en1992-4", N=5, **place) == approx(20 * 250 / 300 * 0.9)


def test_declared_bars_waive_splitting_but_under_en1992_only_in_cracked_concrete():
    given = {"edges": (-150, inf, -inf, inf), "splitting_rebar": True, "cracked": False, "N": 5}
    assert check_of(checked(**given), "splitting").status == "waived"
    assert "splitting_bars_required" in note_ids(checked(**given), "condition")
    assert check_of(checked("en1992-4", **given), "splitting").status == "pass"


def test_compression_beside_the_cone_helps_only_away_from_edges():
    given = {"anchors": PAIR, "plate": (250, 220, 30), "Mx": 2}
    assert figures(checked("en1992-4", **given), "concrete_cone")["ψ_M,N"] > 1.3
    assert figures(checked("en1992-4", edges=(-inf, inf, -inf, 149), **given), "concrete_cone")["ψ_M,N"] == 1
    assert figures(checked("en1992-4", N=10, **given), "concrete_cone")["ψ_M,N"] == 1


def test_anchors_over_an_open_gap_take_compression_and_may_buckle():
    result = checked(stand_off=60, gap="air", plate=(230, 230, 20), N=-20, Mx=1.5)
    N_cr = pi**2 * 210_000 * (84.3**2 / (4 * pi)) / (2 * 76) ** 2 / 1000
    slenderness = sqrt(45 / N_cr)
    phi = 0.5 * (1 + 0.49 * (slenderness - 0.2) + slenderness**2)
    check = check_of(result, "steel_compression")
    assert (check.demand, check.resistance) == approx((10, 30 / (phi + sqrt(phi**2 - slenderness**2))))
    assert check_of(result, "bearing") is None
    assert check_of(checked(stand_off=60, gap="grout", N=-20), "steel_compression") is None


@pytest.mark.parametrize(("code", "limit"), [("sp513", 14.5), ("r172", 20 / 1.5), ("en1992-4", 20 / 1.5)])
def test_bearing_stress_under_a_centric_load(code, limit):
    check = check_of(checked(code, plate=(250, 200, 40), N=-500), "bearing")
    assert (check.demand, check.resistance) == approx((10, limit))


def test_weak_grout_limits_the_bearing_stress():
    assert check_of(checked(stand_off=30, gap="grout", grout_strength=15, N=-50), "bearing").resistance == 8.5


def test_plate_bends_as_a_cantilever_beyond_the_member():
    check = check_of(checked(plate=(300, 300, 20), member=(200, 200), plate_steel="С345", N=-450), "plate_bending")
    assert (check.demand, check.resistance) == approx((6 * (5 * 50**2 / 2) / 20**2, 325 / 1.05))


def test_an_overstressed_plate_fails_unless_no_member_is_modelled():
    given = {"plate": (400, 400, 6), "N": -200}
    assert checked(**given).verdict == "fail"
    result = checked(member=None, **given)
    assert (result.verdict, check_of(result, "plate_bending").reason.id) == ("unverified", "needs_member")
