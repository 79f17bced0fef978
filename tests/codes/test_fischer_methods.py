"""Annex A against the handbook's printed single anchors and calculations by hand, and the limits of both methods."""

import math
import random
from math import inf

import pytest
import shapely

from anchorbim import codes
from anchorbim.catalog import Catalog, Use, choose
from anchorbim.core.anchorage import Neighbour
from anchorbim.core.formula import Step
from anchorbim.geometry.bodies import prism_body
from anchorbim.materials.concrete import read_concrete
from tests.support.connections import ONE, check_of, checked, connection, figures, grid, note_ids, own_product

CC, SIMPLIFIED = "fischer-cc", "fischer-simplified"
FAZ = "FAZ II M12"  # h_ef 70, s_cr,N 210, cone 21.1 kN in cracked C20/25
CONE = 7.2 * 5 * 70**1.5 / 1000


def annex(product=FAZ, **given):
    return checked(CC, product, **{"dense_rebar": False} | given)


@pytest.mark.parametrize(
    ("product", "cracked", "c_min", "cone", "pry_out", "edge"),
    [
        ("FZA 18x80 M12", True, 70, 25.8, 51.5, 7.5),
        ("FZA 18x80 M12", False, 70, 39.7, 79.3, 10.5),
        ("FAZ II M12", True, 55, 21.1, 50.6, 4.5),
        ("FH 15 gvz", False, 80, 32.5, 64.9, 9.2),
        ("TA M10", False, 70, 20.6, 37.0, 9.3),
        ("FHB II 16x160", True, 70, 72.9, 145.7, 8.5),
        ("R M16", False, 65, 65.8, 131.6, 10.3),
    ],
)
def test_one_anchor_has_its_printed_resistances(product, cracked, c_min, cone, pry_out, edge):
    far = annex(product, anchors=ONE, cracked=cracked, N=1, Vx=1)
    near = annex(product, anchors=ONE, cracked=cracked, edges=(-inf, c_min, -inf, inf), Vx=1)
    assert check_of(far, "concrete_cone").characteristic == pytest.approx(cone, rel=0.005)
    assert check_of(far, "pry_out").characteristic == pytest.approx(pry_out, rel=0.005)
    assert check_of(near, "concrete_edge").characteristic == pytest.approx(edge, rel=0.02)
    assert check_of(far, "bond") is None


def test_a_bond_stronger_than_the_cone_is_cut_to_it():
    result = annex("R M24", anchors=ONE, thickness=600, cracked=False, N=1)  # the handbook prints 165.8
    assert check_of(result, "concrete_cone").characteristic == pytest.approx(7.2 * 5 * 210**1.5 * 1.4 / 1000)


def test_the_group_of_the_introduction():
    place = {"anchors": grid(180, 190), "edges": (-inf, inf, -175, inf), "thickness": 250}
    result = annex("FH 15 gvz", cracked=False, N=11.55, Vy=-10, **place)
    N0 = 1.54 * CONE
    cone = N0 * (390 * 375 / 210**2) * (0.7 + 0.3 * 80 / 105)
    splitting = N0 * (530 * 445 / 350**2) * (0.7 + 0.3 * 80 / 175) * (250 / 140) ** (2 / 3)
    edge = 0.45 * 15**0.5 * (20 / 15) ** 0.2 * 5 * 80**1.5 / 1000 * (420 / 240) * 1.4
    found = [check_of(result, id).characteristic for id in ("concrete_cone", "splitting", "pry_out", "concrete_edge")]
    assert found == pytest.approx([cone, splitting, 2 * cone, edge])
    assert check_of(result, "steel_shear").resistance == pytest.approx(0.8 * 30.4)


def test_example_4_fails_when_the_edge_pair_takes_all_the_shear():
    place = {"anchors": grid(160, 250), "edges": (-255, 255, -inf, inf), "thickness": 500}
    edge = check_of(annex("R M20 A4", concrete="C40/50", cracked=False, Vy=195, **place), "concrete_edge")
    assert (edge.demand, edge.resistance) == pytest.approx((195, 2 * 74.6), rel=0.01)


@pytest.mark.parametrize("code", [CC, SIMPLIFIED])
@pytest.mark.parametrize(
    ("angle", "factor"), [(54, 1), (60, 1.07), (70, 1.23), (80, 1.5), (85, 1.71), (130, 2), (180, 2)]
)
def test_the_angle_factors_are_those_of_table_5_3_2(code, angle, factor):
    Vx, Vy = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    edge = check_of(checked(code, FAZ, anchors=ONE, edges=(-inf, 55, -inf, inf), Vx=Vx, Vy=Vy), "concrete_edge")
    assert (edge.demand, edge.resistance) == pytest.approx((1, 3.0 * factor), rel=0.01)


def test_a_thin_member_and_edge_bars():
    result = annex(anchors=ONE, edges=(-inf, 200, -inf, inf), thickness=150, edge_rebar="bars", Vx=1)
    V0 = 0.45 * 12**0.5 * (70 / 12) ** 0.2 * 5 * 200**1.5 / 1000
    assert check_of(result, "concrete_edge").characteristic == pytest.approx(V0 * 0.5 * 2 ** (1 / 3) * 1.2)


def test_edge_bars_add_nothing_in_uncracked_concrete():
    place = {"anchors": ONE, "edges": (-inf, 100, -inf, inf), "cracked": False, "Vx": 1}
    plain, reinforced = (check_of(annex(edge_rebar=bars, **place), "concrete_edge") for bars in ("none", "stirrups"))
    assert plain.resistance == reinforced.resistance


def test_a_narrow_member_takes_the_depth_of_equation_6():
    result = annex(anchors=ONE, edges=(-70, 70, -70, 70), N=1)
    assert check_of(result, "concrete_cone").characteristic == pytest.approx(CONE * (70 / 105) ** 1.5)


@pytest.mark.parametrize(("anchors", "c", "status"), [(ONE, 105, "waived"), (None, 150, "pass"), (None, 158, "waived")])
def test_splitting_is_checked_within_c_cr_sp_or_for_a_group_one_and_a_half(anchors, c, status):
    result = annex(anchors=anchors, edges=(-inf, c + (0 if anchors else 75), -inf, inf), N=1)
    assert check_of(result, "splitting").status == status


def test_the_squares_are_added_only_where_steel_governs_both():
    steel = annex("FZA 22x125 M16 A4", anchors=ONE, concrete="C50/60", cracked=False, N=0.7 * 58.8, Vx=0.7 * 35.26)
    concrete = annex(anchors=ONE, N=0.7 * 20 / 1.5, Vx=0.7 * 29 / 1.25)
    assert check_of(steel, "interaction").utilisation == pytest.approx(0.98, rel=0.001)
    assert check_of(concrete, "interaction").utilisation == pytest.approx(1.4 / 1.2)


@pytest.mark.parametrize("code", [CC, SIMPLIFIED])
def test_a_bed_of_over_3_mm_gives_a_lever_arm(code):
    place = {"anchors": ONE, "plate": (100, 100, 12), "gap": "grout", "nut_on_concrete": True, "Vx": 1}
    thin, thick = (check_of(checked(code, FAZ, stand_off=bed, **place), "steel_shear") for bed in (3, 4))
    assert thin.resistance == pytest.approx(29 / 1.25)
    assert thick.resistance == pytest.approx(1.2 * 58.2 * 0.75 / (6 + 4 + 6) / 1.25, rel=0.001)


@pytest.mark.parametrize(
    ("code", "columns", "rows", "edge", "reason"),
    [
        (CC, 3, 2, inf, None),
        (CC, 3, 2, 699, "fischer_group_near_edge"),
        (CC, 3, 3, inf, "fischer_too_many_anchors"),
        (SIMPLIFIED, 4, 2, 200, None),
        (SIMPLIFIED, 5, 1, inf, "layout_long_row"),
    ],
)
def test_layouts(code, columns, rows, edge, reason):
    result = checked(code, FAZ, anchors=grid(100, 100, columns, rows), edges=(-inf, inf, -inf, edge + 50), N=1)
    assert note_ids(result, "unverified") == ({reason} if reason else set())


def test_another_makers_anchor_needs_annex_a():
    bonded = own_product("bonded")
    by_annex, simplified = (checked(code, bonded, anchors=ONE, N=5) for code in (CC, SIMPLIFIED))
    assert check_of(by_annex, "bond").characteristic == pytest.approx(math.pi * 12 * 100 * 8 / 1000)
    assert (by_annex.verdict, simplified.verdict) == ("pass", "unverified")
    assert "fischer_needs_base_values" in note_ids(simplified)


def test_the_plastic_plug_is_pulled_out_by_shear():
    result = checked(SIMPLIFIED, "SXS 10", anchors=ONE, Vx=5.5)
    assert (result.verdict, result.governing.resistance) == ("fail", 5.0)
    assert checked(CC, "SXS 10", anchors=ONE, Vx=1).verdict == "unverified"


def test_dense_bars_count_in_the_simplified_method():
    cone = check_of(checked(SIMPLIFIED, FAZ, anchors=ONE, N=1), "concrete_cone")
    assert (cone.characteristic, cone.resistance) == pytest.approx((0.85 * 21.1, 0.85 * 14.1))


def test_a_corner_takes_the_terms_of_annex_a():
    place = {"anchors": ONE, "edges": (-inf, 100, -inf, 80), "Vx": 1}
    by_annex, simplified = (check_of(checked(code, FAZ, **place), "concrete_edge") for code in (CC, SIMPLIFIED))
    expected = 3.0 * (100 / 55) ** 1.5 * (230 / 300) * (0.7 + 0.3 * 80 / 150)
    assert (by_annex.resistance, simplified.resistance) == pytest.approx((expected, expected), rel=0.01)


def test_the_factors_never_credit_a_neighbours_concrete():
    beside = (Neighbour(70, 0, 70, "BP-2"),)
    result = checked(SIMPLIFIED, FAZ, anchors=ONE, neighbours=beside, dense_rebar=False, N=1)
    assert check_of(result, "concrete_cone").resistance == pytest.approx(14.1 * (105 + 35) / 210)


def test_a_grid_turned_on_its_plate_keeps_its_spacings():
    turned = [((x - y) / 2**0.5, (x + y) / 2**0.5) for x, y in grid(100, 100)]
    printed = figures(checked(SIMPLIFIED, FAZ, anchors=turned, N=1), "concrete_cone")
    assert (printed["s_1"], printed["s_2"]) == pytest.approx((100, 100))


def random_place(rng):
    columns, rows = rng.choice([(1, 1), (2, 1), (2, 2)])
    s_x, s_y = rng.uniform(90, 300), rng.uniform(90, 300)
    halves = [(columns - 1) * s_x / 2] * 2 + [(rows - 1) * s_y / 2] * 2
    left, right, low, high = (half + rng.choice([3000, rng.uniform(70, 300)]) for half in halves)
    outline = shapely.box(-left, -low, right, high)
    if rng.random() < 0.3:
        outline = outline.difference(shapely.Point(halves[0] + 90, halves[2] + 90).buffer(40, 2))
    return {"anchors": grid(s_x, s_y, columns, rows), "body": prism_body(outline, rng.uniform(170, 400))}


@pytest.mark.parametrize("seed", range(40))
def test_the_simplified_method_is_no_bolder_than_annex_a(seed):
    """Edge failure is left out: along an edge, the two share the shear differently."""
    rng = random.Random(seed)
    given = random_place(rng) | {"N": 10, "Mx": rng.uniform(0, 0.2), "Vx": 5, "cracked": False}
    product = rng.choice([FAZ, "FH 15 gvz", "FZA 18x80 M12", "R M12", "FHB II 12x120"])
    by_annex, simplified = (checked(code, product, **given) for code in (CC, SIMPLIFIED))
    for id in ("pull_out", "concrete_cone", "splitting", "pry_out"):
        strict, quick = (getattr(check_of(result, id), "utilisation", 0) or 0 for result in (by_annex, simplified))
        assert quick >= 0.97 * strict, id


@pytest.mark.parametrize("code", [CC, SIMPLIFIED])
@pytest.mark.parametrize("seed", range(12))
def test_the_printed_lines_end_in_the_figure_of_the_check(code, seed):
    rng = random.Random(seed)
    rows = [
        {name: rng.uniform(-1, 1) * size for name, size in [("N", 20), ("Vx", 9), ("Vy", 9), ("Mx", 1), ("T", 0.3)]}
        for _ in range(4)
    ]
    product = rng.choice([FAZ, "FZA 22x125 M16 A4", "R M12", "Hilti HST3 M12"])
    result = checked(code, product, rows=rows, cracked=False, **random_place(rng))
    for working in codes.explain(result):
        if working.check.utilisation is not None:
            last = [line for line in working.lines if isinstance(line, Step)][-1]
            assert last.term.value == pytest.approx(working.check.utilisation, abs=1e-6), working.check.id


@pytest.mark.parametrize(("code", "not_covered"), [(CC, {"SXS"}), (SIMPLIFIED, set())])
def test_every_anchor_of_the_handbook_passes_a_small_load(code, not_covered):
    concrete, place = read_concrete("C25/30"), {"anchors": ONE, "edges": (-inf, 400, -inf, inf), "thickness": 600}
    entries = [entry for entry in Catalog().entries() if "fischer" in entry.edition]
    products = [choose([entry], Use(concrete, cracked=False, h_ef=entry.h_ef)) for entry in entries]
    results = codes.check_all(
        [connection(code, product, cracked=False, N=0.3, Vx=0.3, **place) for product in products]
    )
    not_passed = {result.connection.product.family for result in results if result.verdict != "pass"}
    assert not_passed == not_covered
