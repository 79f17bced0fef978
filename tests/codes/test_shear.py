"""The failure modes in shear and their interaction with tension, against hand calculations."""

from math import hypot, inf, sqrt

import pytest
from pytest import approx

from anchorbim.core.anchorage import Hole
from anchorbim.core.result import UTILISATION_CAP
from tests.support.connections import ONE, check_of, checked, figures, grid, note_ids, own_product

N0 = 7.9 * sqrt(18.5)
PAIR = grid(150, 0, rows=1)
BELOW = (-inf, inf, -100, inf)


def V0(c1, k=1.8, strength=18.5):
    return k * 12 ** (0.1 * sqrt(100 / c1)) * 100 ** (0.1 * (12 / c1) ** 0.2) * sqrt(strength) * c1**1.5 / 1000


def steel(*args, **given):
    return check_of(checked(*args, **given), "steel_shear")


def edge(*args, **given):
    return check_of(checked(*args, **given), "concrete_edge")


@pytest.mark.parametrize(
    ("code", "anchors", "expected"),
    [("sp513", PAIR, 24), ("sp513", ONE, 30), ("r172", PAIR, 30), ("en1992-4", PAIR, 24)],
)
def test_a_group_of_unstated_ductility_is_taken_as_brittle(code, anchors, expected):
    assert steel(code, own_product(k7=None), anchors=anchors, Vx=5).characteristic == approx(expected)


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ({"stand_off": 6, "gap": "grout"}, 30),
        ({"stand_off": 6, "gap": "grout", "grout_strength": 25}, 100 / 22),
        ({"stand_off": 7, "gap": "grout"}, 100 / 23),
        ({"stand_off": 4, "gap": "air"}, 100 / 20),
        ({"stand_off": 30, "gap": "air", "clamped": True}, 2 * 100 / 46),
        ({"stand_off": 30, "gap": "air", "nut_on_concrete": True}, 100 / 40),
        ({"stand_off": 30, "grouted": True}, 100 / 46),
    ],
)
def test_lever_arm(given, expected):
    assert steel(plate=(230, 230, 20), Vx=4, **given).characteristic == approx(expected)


def test_a_short_lever_arm_never_gives_more_than_none():
    given = {"stand_off": 2, "gap": "air", "clamped": True, "nut_on_concrete": True, "plate": (230, 230, 4)}
    assert steel(Vx=4, **given).characteristic == 30


def test_bending_is_checked_on_the_anchor_with_the_least_left():
    check = steel(anchors=PAIR, plate=(230, 80, 20), stand_off=20, gap="air", N=18, My=0.9, Vx=2)
    assert (check.demand, check.characteristic) == approx((1, 100 * (1 - 15 / 30) / 36))


def test_an_anchor_that_tension_exhausts_has_no_resistance_to_bending():
    check = steel(anchors=ONE, stand_off=20, gap="air", N=31, Vx=1)
    assert (check.resistance, check.utilisation, check.status) == (0, UTILISATION_CAP, "fail")


@pytest.mark.parametrize(
    ("change", "expected"),
    [({}, 0.8 * 30), ({"cracked": True}, 100 / 36), ({"My": 0.01}, 100 / 36), ({"Vx": 0, "Vy": 4}, 100 / 36)],
)
def test_en1992_grout_rule_holds_only_under_all_its_conditions(change, expected):
    given = {"anchors": PAIR, "plate": (230, 80, 20), "stand_off": 20, "gap": "grout", "cracked": False}
    assert steel("en1992-4", **given | {"N": -10, "Vx": 4} | change).characteristic == approx(expected)


def test_torsion_adds_to_the_shear_of_the_worst_anchor():
    assert steel(Vx=8, T=0.6).demand == approx(hypot(2 + 1, 1))


def test_pry_out_under_torsion_gives_each_anchor_its_share():
    check = check_of(checked(T=1.2), "pry_out")
    assert (check.demand, check.characteristic) == approx((hypot(2, 2), 2 * N0 * 225**2 / 300**2))


def test_pry_out_leaves_out_the_factor_for_installation_in_tension():
    for code in ("sp513", "r172", "en1992-4"):
        check = check_of(checked(code, own_product(gamma_inst=1.4), Vx=5), "pry_out")
        assert check.resistance == approx(check.characteristic / 1.5)


def test_front_row_takes_all_the_shear_toward_the_edge_and_its_share_along_it():
    check = edge(edges=(-inf, inf, -175, inf), Vx=8, Vy=-3)
    psi_alpha = 1 / hypot(3 / 5, 0.4 * 4 / 5)
    assert (check.demand, check.characteristic) == approx((5, V0(100) * 450 / 300 * psi_alpha))


def test_shear_away_from_the_edge_is_dropped():
    assert edge(anchors=PAIR, edges=BELOW, Vx=3, Vy=40).demand == approx(3)


def test_torsion_on_a_pair_loads_the_edge_with_one_anchor():
    check = edge(anchors=PAIR, edges=BELOW, T=0.6)
    assert (check.demand, check.characteristic) == approx((4, V0(100) * 450 / 300 / (1 + 75 / 150)))
    check = edge("en1992-4", anchors=PAIR, edges=BELOW, T=0.6)
    assert check.characteristic == approx(0.8 * V0(100, 1.7, 20))


def test_thin_member():
    check = edge(anchors=ONE, edges=(-inf, inf, -200, inf), thickness=150, Vy=-5)
    assert check.characteristic == approx(V0(200) * 150 / 300 * sqrt(2))


def test_narrow_thin_member_takes_the_reduced_distance_in_every_term():
    check = edge(anchors=ONE, edges=(-120, 120, -300, inf), thickness=150, Vy=-5)
    assert check.characteristic == approx(V0(100) * 240 / 300 * (0.7 + 0.3 * 120 / 150))


@pytest.mark.parametrize(
    ("code", "bars", "cracked", "factor"),
    [
        ("sp513", "bars", True, 1.2),
        ("r172", "stirrups", True, 1.4),
        ("en1992-4", "bars", True, 1.0),
        ("en1992-4", "stirrups", True, 1.4),
        ("en1992-4", "stirrups", False, 1.0),
    ],
)
def test_edge_reinforcement(code, bars, cracked, factor):
    result = checked(code, anchors=ONE, edges=BELOW, edge_rebar=bars, cracked=cracked, Vy=-5)
    assert figures(result, "concrete_edge")["ψ_re,V"] == factor


def test_an_edge_is_near_up_to_ten_depths():
    assert edge(anchors=ONE, edges=(-999, inf, -inf, inf), Vx=-5).status == "pass"
    assert edge(anchors=ONE, edges=(-1000, inf, -inf, inf), Vx=-5).status == "waived"


def test_en1992_edge_has_its_own_angle_factor_length_limit_and_lever_arm():
    assert edge("en1992-4", anchors=ONE, edges=BELOW, Vx=5).characteristic == approx(2 * V0(100, 1.7, 20))
    deep = checked("en1992-4", own_product(h_ef=200), anchors=ONE, edges=BELOW, Vy=-5)
    assert figures(deep, "concrete_edge")["l_f"] == 144
    raised = edge("en1992-4", anchors=ONE, edges=BELOW, plate=(80, 80, 20), stand_off=20, gap="grout", Vy=-1)
    assert raised.characteristic == approx(V0(100, 1.7, 20) / (1 + 0.213 * 36 / 12**0.75))


def test_slots_in_the_front_row_hand_the_shear_to_the_row_behind():
    slot = Hole(14, 40, 90)
    result = checked(edges=(-inf, inf, -175, inf), thickness=400, hole=[slot, slot, Hole(14), Hole(14)], Vy=-8)
    assert check_of(result, "steel_shear").demand == approx(4)
    check = check_of(result, "concrete_edge")
    assert (check.demand, check.characteristic) == approx((8, V0(250) * 900 / 750))
    assert check_of(result, "pry_out").characteristic == approx(2 * N0 * 450 / 300)


def test_shear_along_every_slot_never_passes():
    assert checked(holes="slotted-x", Vy=4).verdict == "pass"
    assert "shear_unbalanced" in note_ids(checked(holes="slotted-x", Vx=4), "unverified")


@pytest.mark.parametrize(
    ("given", "status"),
    [
        ({"hole": Hole(14), "Vx": 4}, "pass"),
        ({"hole": Hole(18), "Vx": 4}, "fail"),
        ({"hole": Hole(18), "N": 4}, "waived"),
        ({"hole": Hole(18), "Vx": 4, "holes": "filled"}, "waived"),
        ({"hole": Hole(18), "Vx": 4, "holes": "conforming"}, "fail"),
        ({"hole": Hole(18), "Vx": 4, "shear_key": True}, "waived"),
        ({"holes": "oversized", "Vx": 4}, "unverified"),
    ],
)
def test_large_holes_matter_only_under_shear(given, status):
    assert check_of(checked(**given), "hole_clearance").status == status


@pytest.mark.parametrize(
    ("code", "d", "hole"),
    [("sp513", 8, 9), ("sp513", 10, 12), ("r172", 24, 26), ("r172", 27, 30), ("sp513", 36, 39.6), ("en1992-4", 36, 39)],
)
def test_largest_hole(code, d, hole):
    assert check_of(checked(code, own_product(d=d), hole=Hole(d), Vx=1), "hole_clearance").resistance == hole


def test_friction_takes_a_quarter_of_the_compression_where_it_is_allowed():
    given = {"friction": True, "N": -40, "Vx": 18}
    assert steel(**given).demand == approx(2)
    assert figures(checked(**given), "steel_shear")["V_fric"] == approx(10)
    for change in ({"code": "en1992-4"}, {"edges": (-900, inf, -inf, inf)}, {"stand_off": 20, "gap": "grout"}):
        result = checked(**given | change)
        assert check_of(result, "steel_shear").demand == approx(4.5)
        assert note_ids(result, "warning") & {"friction_not_in_code", "friction_not_allowed"}


def test_friction_is_not_counted_where_the_shear_reverses():
    assert steel(friction=True, rows=[{"N": -40, "Vx": 18}, {"N": -40, "Vx": -2}]).demand == approx(4.5)


def test_a_shear_key_leaves_the_anchors_the_torsion():
    result = checked(shear_key=True, Vx=200, T=0.6)
    assert check_of(result, "steel_shear").demand == approx(sqrt(2))
    assert "shear_key_required" in note_ids(result, "condition")


STEEL_GOVERNS = own_product(h_ef=200, N_Rk_p_cracked="not required")


@pytest.mark.parametrize(
    ("beta_N", "beta_V", "expected"), [(0.6, 0.6, 2 * 0.6**1.5), (0.98, 0.2, 1.18 / 1.2), (0.7, 0.7, 1.4 / 1.2)]
)
def test_interaction_takes_the_kinder_of_its_two_forms(beta_N, beta_V, expected):
    result = checked(product=STEEL_GOVERNS, anchors=ONE, thickness=500, N=30 * beta_N, Vx=24 * beta_V)
    assert check_of(result, "interaction").utilisation == approx(expected)
    assert result.verdict == ("pass" if expected < 1 else "fail")


def test_interaction_joins_only_forces_of_the_same_combination():
    rows = [{"N": 27}, {"Vx": 21.6}, {"N": 3, "Vx": 2.4}]
    result = checked(product=STEEL_GOVERNS, anchors=ONE, thickness=500, rows=rows)
    assert (result.verdict, result.utilisation) == ("pass", approx(0.9))
    assert check_of(result, "interaction").combination == "LC3"
    assert check_of(checked(rows=rows[:2]), "interaction").status == "waived"


def test_en1992_joins_steel_with_steel_by_squares():
    result = checked("en1992-4", STEEL_GOVERNS, anchors=ONE, thickness=500, N=21, Vx=16.8)
    assert (check_of(result, "interaction").utilisation, result.verdict) == (approx(0.98), "pass")
