"""Least distances, scope, missing data, displacements, and the rules by which a verdict follows."""

import math
from dataclasses import replace
from math import inf

import pytest
import shapely
from pytest import approx

from anchorbim import codes
from anchorbim.core.anchorage import Hole, Rod
from anchorbim.core.messages import message
from anchorbim.core.product import Datum
from anchorbim.geometry.bodies import prism_body
from tests.support.connections import ONE, check_of, checked, connection, grid, note_ids, own_product

CODES = ("sp513", "r172", "en1992-4")
NEAR_EDGE = (-inf, inf, -200, inf)


def statuses(result, *ids):
    return [check_of(result, id).status for id in ids]


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize("kind", ["mechanical", "bonded"])
def test_no_value_that_a_check_needs_can_be_left_out(code, kind):
    given = {"edges": NEAR_EDGE, "stand_off": 8, "gap": "grout", "N": 4, "Vy": -1}
    assert checked(code, own_product(kind), **given).verdict == "pass"
    for quantity in set(own_product(kind).values) - {"k7", "V_Rk_s", "N_Rk_p_uncracked"}:
        result = checked(code, own_product(kind, **{quantity: None}), **given)
        assert result.verdict == "unverified", quantity
        assert any(quantity in check.reason.text() for check in result.checks if check.status == "unverified")


def test_a_missing_value_blocks_nothing_that_has_no_demand():
    assert checked(product=own_product(k_pry_out=None, V_Rk_s=None), N=5).verdict == "pass"
    assert checked(product=own_product(N_Rk_p_cracked="not offered"), Vx=5).verdict == "pass"


def test_a_factor_that_the_source_lost_is_not_taken_as_one():
    assert statuses(checked(product=own_product(gamma_inst_cp="missing"), Vx=5), "pry_out") == ["unverified"]


def test_a_failure_outweighs_what_is_missing():
    result = checked(product=own_product(k_pry_out=None), anchors=ONE, N=12, Vx=18)
    assert statuses(result, "pry_out", "interaction") == ["unverified", "fail"]
    assert result.verdict == "fail"


def test_an_interaction_that_lacks_a_part_cannot_pass():
    assert statuses(checked(product=own_product(k_pry_out=None), N=1, Vx=1), "interaction") == ["unverified"]


def test_without_concrete_the_steel_is_still_checked():
    assert statuses(checked(concrete=None, N=8), "steel_tension", "pull_out") == ["pass", "unverified"]
    assert checked(concrete=None, N=200).verdict == "fail"


def test_without_loads_the_distances_are_still_checked():
    assert checked().verdict == "unverified"
    assert checked(thickness=120).verdict == "fail"


def test_without_a_product_nothing_is_checked():
    (result,) = codes.check_all([replace(connection(N=1), product=None)])
    assert (result.verdict, result.checks, codes.explain(result)) == ("unverified", (), ())


@pytest.mark.parametrize("code", CODES)
def test_an_anchor_outside_the_concrete_fails_with_finite_figures(code):
    result = checked(code, anchors=ONE, body=prism_body(shapely.box(20, -200, 400, 200), 300), N=5, Vx=5)
    assert result.verdict == "fail"
    assert all(math.isfinite(working.lines[-1].term.value) for working in codes.explain(result) if working.lines)


def test_loads_that_nothing_balances_never_pass():
    assert "shear_unbalanced" in note_ids(checked(anchors=ONE, T=0.1), "unverified")
    row = {"anchors": grid(150, 0, rows=1), "stand_off": 20, "Mx": 0.1}
    assert "moment_unbalanced" in note_ids(checked(gap="air", **row), "unverified")
    assert checked(gap="grout", **row).verdict == "pass"


PAIRS = {"c_min": 55, "s_for_c_min": 110, "s_min": 50, "c_for_s_min": 70}


@pytest.mark.parametrize(
    ("c", "s", "interpolate", "verdict"),
    [
        (55, 110, 0, "pass"),
        (70, 50, 0, "pass"),
        (69, 109, 0, "fail"),
        (54, 300, 0, "fail"),
        (300, 49, 0, "fail"),
        (63, 80, 1, "pass"),
        (62, 80, 1, "fail"),
        (54, 300, 1, "fail"),
    ],
)
def test_paired_least_distances(c, s, interpolate, verdict):
    product = own_product(pairs_interpolate=interpolate, **PAIRS)
    result = checked(product=product, anchors=grid(s, 0, rows=1), edges=(-inf, inf, -c, inf), N=1)
    assert result.verdict == verdict


@pytest.mark.parametrize(("s", "area"), [(100, (180 + 100) * 190), (200, 360 * 190)])
def test_area_rule(s, area):
    product = own_product(A_req=60_000)
    check = check_of(checked(product=product, anchors=grid(s, 0, rows=1), edges=(-inf, inf, -60, inf)), "min_edge")
    assert (check.resistance, check.unit, check.status) == (area, "mm²", "pass" if area > 60_000 else "fail")


def test_a_rod_must_reach_the_products_whole_length():
    product = own_product(h_nom=115)
    assert statuses(checked(product=product, rod=Rod(12, 114.98)), "min_embedment") == ["pass"]
    assert statuses(checked(product=product, rod=Rod(12, 110)), "min_embedment") == ["fail"]


def test_an_anchor_must_pass_through_its_hole_unless_the_engineer_chose_it():
    assert checked(hole=Hole(12), N=1).verdict == "pass"
    assert "holes_too_small" in note_ids(checked(hole=Hole(10), N=1), "unverified")
    assert "holes_too_small" in note_ids(checked(hole=Hole(10), anchor="Test M12", N=1), "condition")


def ring(count, start=0.0):
    angles = [start + 2 * math.pi * i / count for i in range(count)]
    return [(150 * math.cos(angle), 150 * math.sin(angle)) for angle in angles]


EIGHT = [point for point in grid(120, 120, 3, 3) if point != (0, 0)]


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ({"anchors": grid(120, 120, 3, 3), "Vx": 4}, set()),
        ({"anchors": EIGHT, "code": "en1992-4"}, set()),
        ({"anchors": ring(4, 0.3)}, set()),
        ({"anchors": ring(6)}, {"layout_not_a_grid"}),
        ({"anchors": ring(8)}, {"layout_not_a_grid"}),
        ({"anchors": grid(120, 120, 4)}, {"layout_long_row"}),
        ({"anchors": grid(120, 120, 3), "edges": NEAR_EDGE}, set()),
        ({"anchors": grid(120, 120, 3), "edges": NEAR_EDGE, "Vx": 4, "holes": "filled"}, {"layout_near_edge"}),
        ({"anchors": grid(120, 120, 3), "edges": NEAR_EDGE, "Vx": 4, "holes": "filled", "code": "en1992-4"}, set()),
        ({"anchors": grid(120, 120, 3, 3), "code": "en1992-4"}, {"layout_of_nine"}),
        ({"concrete": "B10"}, {"concrete_outside_code"}),
        ({"concrete": "B70"}, {"concrete_outside_code"}),
        ({"seismic_intensity": 7}, {"seismic_region"}),
        ({"seismic_intensity": 6}, set()),
        ({"product": own_product(h_ef=35), "code": "en1992-4"}, {"size_outside_code"}),
        ({"product": own_product("plastic")}, {"kind_not_covered"}),
    ],
)
def test_scope(given, expected):
    assert note_ids(checked(N=4, **given), "unverified") == expected


def test_a_layout_outside_the_scope_can_still_fail():
    assert checked(anchors=ring(6), N=400).verdict == "fail"


STIFF = own_product(C_N_short=20, C_N_long=10, C_V_short=5, C_V_long=2)
SERVICE = [{"N": 24, "Vx": 8, "kind": "short-term"}, {"N": 12, "Vx": 8, "kind": "long-term"}]


def test_displacement_takes_the_stiffness_of_each_duration():
    result = checked(product=STIFF, displacement_limit=1.0, rows=[{"N": 1}, *SERVICE])
    check = check_of(result, "displacement")
    assert (check.combination, check.demand, check.status) == ("LC3", approx(math.hypot(0.3, 1.0)), "fail")
    assert result.utilisation < 0.1


def test_displacement_without_a_limit_is_shown_but_decides_nothing():
    result = checked(product=STIFF, rows=[{"N": 1}, SERVICE[0]])
    assert (result.verdict, check_of(result, "displacement").demand) == ("pass", approx(0.5))


def test_a_limit_needs_service_loads_and_stiffnesses_and_a_pass_needs_ultimate_loads():
    assert "no_service_combination" in note_ids(checked(product=STIFF, displacement_limit=1.0, N=1), "unverified")
    assert statuses(checked(displacement_limit=1.0, rows=SERVICE), "displacement") == ["unverified"]
    assert checked(product=STIFF, displacement_limit=5.0, rows=SERVICE).verdict == "unverified"


@pytest.mark.parametrize(("code", "gamma", "worst"), [("en1992-4", 1.5, "LC1"), ("sp513", 1.5, "LC2")])
def test_only_en1992_eases_an_accidental_combination(code, gamma, worst):
    check = check_of(checked(code, rows=[{"N": 10}, {"N": 12, "kind": "accidental"}]), "concrete_cone")
    assert (check.combination, check.characteristic / check.resistance) == (worst, approx(gamma))


def test_an_accidental_combination_has_its_own_factor_on_concrete():
    check = check_of(checked("en1992-4", rows=[{"N": 10}, {"N": 13, "kind": "accidental"}]), "concrete_cone")
    assert (check.combination, check.characteristic / check.resistance) == ("LC2", approx(1.2))


def test_national_factors_do_not_leak_into_a_code_that_fixes_its_own():
    result = checked(factors={"gamma_c": 1.2}, N=10)
    check = check_of(result, "concrete_cone")
    assert check.resistance == approx(check.characteristic / 1.5)
    assert "factors_not_used" in note_ids(result, "warning")


def test_a_default_is_an_assumption_only_where_it_was_not_given():
    assert "assumed_cracked" in note_ids(checked(N=1), "assumption")
    assert "assumed_cracked" not in note_ids(checked(cracked=True, N=1))


def test_a_flagged_value_is_noted_only_where_the_result_rests_on_it():
    product = own_product()
    flagged = Datum("number", 2.0, "А.9", "3", message("no_edge"))
    product = replace(product, values={**product.values, "k_pry_out": flagged})
    assert "flagged_value" in note_ids(checked(product=product, Vx=1), "warning")
    assert "flagged_value" not in note_ids(checked(product=product, N=1))


def test_a_working_has_what_its_drawing_needs():
    result = checked(edges=NEAR_EDGE, rows=[{"N": 1}, {"N": 2, "Mx": -2, "Vy": -4}])
    cone, edge = (w for w in codes.explain(result) if w.check.id in ("concrete_cone", "concrete_edge"))
    assert cone.anchor_forces[:, 2] == approx([-1] * 4)
    assert cone.compressed_zone.bounds[3] == approx(115)
    assert (cone.plan_area.bounds[:3], cone.depth) == (approx((-225, -200, 225)), 100)
    assert edge.plan_area.bounds == approx((-262.5, -200, 262.5, -75))
