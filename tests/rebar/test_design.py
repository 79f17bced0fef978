import random

import pytest
from pytest import approx

from anchorbim.core.formula import Step
from anchorbim.rebar.design import design
from anchorbim.rebar.joint import Joint
from anchorbim.report.graphics.notation import equation
from tests.support.printed import assert_calculator_agrees

SIZES = (8, 10, 12, 14, 16, 20, 25, 28, 32)
GUIDED = {"drilling": "hammer", "drilling_guide": True, "exposure": "1"}
L_B = 432.49  # 50 kN on Ø16 at 2.3 MPa: 50000 / (π · 16 · 2.3)


def designed(**keys):
    keys = {"diameter": 16, "concrete": "C20/25", "force": 50, "bond": "good"} | keys
    return design(Joint(**keys), frozenset(keys))


def figures(**keys):
    return designed(**keys).figures


def ids(result, *kinds):
    return {note.id for note in result.notes if note.kind in kinds}


class TestHandbookExamples:
    def test_mortar(self):
        found = figures(diameter=20, embedment=850)
        assert (found.hole, found.mortar_ml) == (25, approx(150.45, rel=0.002))

    def test_cantilever_slab(self):
        slab = designed(diameter=10, force=131.89 * 0.15, member="slab", **GUIDED)
        assert slab.verdict == "pass"
        assert slab.figures.lbd == approx(275, rel=0.005)
        assert slab.figures.cover == approx(36, abs=0.6)
        # The printed 176 ml a metre comes from a table that the source lacks; table 5.3 gives 0.75 ml/cm.
        assert slab.figures.mortar_ml / 0.15 == approx(0.75 * 27.5 / 0.15, rel=0.005)

    def test_anchorage_in_tension_and_compression(self):
        pulled, pushed = figures(diameter=10, force=15), figures(diameter=10, force=-15)
        assert (pulled.lbd, pulled.lb_min) == approx((208, 142), abs=0.5)
        assert (pushed.lb_rqd, pushed.lbd, pushed.lb_min) == approx((208, 284, 284), abs=0.5)

    def test_lap(self):
        found = figures(lapped=50)
        assert (found.lbd, found.l0, found.l0_min, found.embedment) == approx((433, 606, 317, 606), abs=0.6)

    def test_table_5_3(self):
        k = [figures(diameter=size, force=1, embedment=1000).mortar_ml / 100 for size in SIZES]
        assert k == approx([0.63, 0.75, 0.88, 1.01, 1.13, 1.77, 2.16, 3.46, 4.52], abs=0.005)

    @pytest.mark.parametrize(
        ("fyk", "row"),
        [
            (400, [17.5, 27.3, 39.3, 53.5, 69.9, 109.3, 170.7, 214.2, 279.7]),
            (550, [24.0, 37.6, 54.1, 73.6, 96.2, 150.3, 234.8, 294.5, 384.6]),
        ],
    )
    def test_table_5_5(self, fyk, row):
        assert [designed(diameter=size, fyk=fyk).checks[0].resistance for size in SIZES] == approx(row, abs=0.06)


@pytest.mark.parametrize(
    ("concrete", "f_bd"),
    [("C12/15", 1.6), ("B20", 2.0), ("В25", 2.3), ("C25/30", 2.7), ("B35", 2.7), ("C30/37", 3.0), ("C50/60", 3.0)],
)
def test_bond_strength_by_class(concrete, f_bd):
    assert figures(concrete=concrete).lbd == approx(L_B * 2.3 / f_bd, rel=1e-4)
    assert figures(concrete=concrete, bond="poor").lbd == approx(L_B * 2.3 / f_bd / 0.7, rel=1e-4)


@pytest.mark.parametrize(
    ("lapped", "alpha_6"), [(10, 1), (25, 1), (29, 1.075), (33, 1.15), (41.5, 1.275), (50, 1.4), (51, 1.5), (None, 1.5)]
)
def test_lap_grows_with_the_share_lapped(lapped, alpha_6):
    assert figures(lapped=lapped).l0 == approx(alpha_6 * L_B, rel=1e-4)


@pytest.mark.parametrize(
    ("keys", "alpha"),
    [
        ({"cover": 32, "spacing": 200}, 0.85),
        ({"cover": 200, "spacing": 64}, 0.925),  # half the clear spacing is 24
        ({"cover": 200, "spacing": 500}, 0.7),
        ({"cover": 10, "spacing": 500}, 1),
        ({"cover": 200}, 1),
        ({"transverse_area": 402.1, "transverse_k": 0.1}, 0.825),  # λ = 2 - 0.25
        ({"transverse_area": 402.1, "transverse_k": 0.05, "member": "slab"}, 0.9),
        ({"transverse_area": 402.1}, 1),
        ({"transverse_area": 10, "transverse_k": 0.1}, 1),
        ({"pressure": 5}, 0.8),
        ({"pressure": 2.5, "cover": 32, "spacing": 200}, 0.765),
        ({"pressure": 6, "cover": 32, "spacing": 200}, 0.7),
    ],
)
def test_alpha_factors_shorten_tension_only(keys, alpha):
    assert figures(**keys).lbd == approx(alpha * L_B, rel=1e-4)
    assert figures(**keys, force=-75).lbd == approx(1.5 * L_B, rel=1e-4)


def test_a_lap_has_less_clear_spacing_and_needs_more_transverse_steel():
    lap = {"lapped": 100, "force": 50}
    assert figures(**lap, cover=100, spacing=100, lap_distance=20).l0 == approx(0.925 * 1.5 * L_B, rel=1e-4)
    alpha_3 = 1 - 0.1 * (2 - 50 / 87.42)
    assert figures(**lap, transverse_area=402.1, transverse_k=0.1).l0 == approx(alpha_3 * 1.5 * L_B, rel=1e-4)


def test_a_distant_bar_and_its_end_cover_deepen_the_hole():
    assert figures(lapped=50, lap_distance=64).l0 == approx(605.5, abs=0.05)
    found = figures(lapped=50, lap_distance=100, end_cover=30)
    assert (found.l0, found.embedment) == (approx(641.5, abs=0.05), 672)


def test_minimum_lengths():
    thin, thick = (figures(diameter=size, force=0, concrete="C30/37", fyk=400, lapped=20) for size in (8, 32))
    assert (thin.lbd, thin.l0, thick.lbd, thick.l0) == (100, 200, 320, 480)
    assert figures(force=-5, lapped=20).embedment == 454  # 0.6 · 756, more than the lap's 240


@pytest.mark.parametrize(
    ("keys", "cover"),
    [
        ({}, 90),
        ({"drilling_guide": True}, 60),
        ({"drilling": "hammer"}, 60),
        (GUIDED, 40),
        (GUIDED | {"diameter": 25}, 50),
        (GUIDED | {"embedment": 200, "exposure": "3"}, 40),
        (GUIDED | {"embedment": 200, "exposure": None}, 40),
        (GUIDED | {"embedment": 200, "exposure": "3", "member": "slab"}, 35),
        (GUIDED | {"embedment": 200, "exposure": "3", "exposure_cover": 20}, 40),
        (GUIDED | {"embedment": 200, "exposure": None, "exposure_cover": 20}, 34),
        (GUIDED | {"exposure_cover": 55}, 55),
    ],
)
def test_cover(keys, cover):
    assert figures(**{"embedment": 500} | keys).cover == approx(cover)


@pytest.mark.parametrize(
    ("keys", "area"),
    [
        ({}, 50.3),
        ({"pressure": 1}, 0),
        ({"pressure": 1, "force": -50}, 50.3),
        ({"member": "slab"}, 0),
        ({"member": "slab", "lapped": 50}, 201.1),
        ({"member": "slab", "lapped": 50, "diameter": 14}, 0),
    ],
)
def test_transverse_steel(keys, area):
    assert figures(**keys).transverse_area == approx(area, abs=0.05)


@pytest.mark.parametrize(
    ("check", "key", "enough", "short"),
    [
        ("steel", "force", 87.4, 87.5),
        ("steel", "force", -87.4, -87.5),
        ("embedment", "embedment", 433, 432),
        ("cover", "cover", 85, 84),
        ("thickness", "thickness", 473, 472),
        ("spacing", "spacing", 36, 35),
        ("transverse", "transverse_area", 51, 50),
        ("transverse", "transverse_area", 51, 0),
    ],
)
def test_each_check_can_fail(check, key, enough, short):
    assert designed(**{key: enough}).verdict == "pass"
    failed = designed(**{key: short})
    assert (failed.verdict, ids(failed, "failure")) == ("fail", {f"rebar_fails_{check}"})


def test_links_past_a_compressed_bar_need_room():
    assert [figures(force=-50, embedment=500, member=member).thickness for member in ("beam", "slab")] == [564, 535]


def test_what_is_unknown_of_the_member_becomes_a_condition():
    needs = {f"rebar_needs_{name}" for name in ("cover", "thickness", "spacing", "transverse")}
    assert needs <= ids(designed(), "condition")
    assert not needs & ids(designed(cover=90, thickness=600, spacing=90, transverse_area=90), "condition")


def test_an_overloaded_bar_gets_no_length():
    assert (figures(force=100).lbd, figures(force=100).l0, figures(force=100).mortar_ml) == (None, None, None)
    as_tabulated = designed(diameter=8, force=21.9)
    assert (as_tabulated.verdict, as_tabulated.figures.lbd) == ("fail", approx(378.9, abs=0.05))


@pytest.mark.parametrize(
    ("keys", "reason", "withheld"),
    [
        ({"concrete": "C8/10"}, "rebar_concrete_too_weak", "lbd"),
        ({"concrete": "B12.5"}, "rebar_concrete_too_weak", "lbd"),
        ({"concrete": "LC25/28"}, "base_is_lightweight", "lbd"),
        ({"diameter": 18}, "rebar_diameter_not_covered", "hole"),
        ({"diameter": 40}, "rebar_diameter_not_covered", "mortar_ml"),
        ({"fyk": 600}, "rebar_steel_not_covered", None),
        ({"fyk": 240, "force": 20}, "rebar_steel_not_covered", None),
        ({"fire_rating": "R60"}, "rebar_fire_asked", None),
        ({"lapped": 50, "embedment": 700}, "rebar_end_cover_missing", None),
        ({"lapped": 50, "thickness": 700}, "rebar_end_cover_missing", None),
    ],
)
def test_what_the_handbook_does_not_cover_is_unverified(keys, reason, withheld):
    result = designed(**keys)
    assert (result.verdict, ids(result, "unverified")) == ("unverified", {reason})
    assert withheld is None or getattr(result.figures, withheld) is None


def test_a_thick_bar_bonds_less():
    assert figures(diameter=40, force=400).lbd == approx(L_B * 8 * 16 / 40 / 0.92, rel=1e-4)


def test_strong_concrete_and_deep_holes_are_warned_of():
    assert ids(designed(), "warning") == set()
    assert ids(designed(concrete="C35/45"), "warning") == {"rebar_concrete_capped"}
    assert ids(designed(diameter=32, force=340), "warning") == {"rebar_deep_hole"}


def test_random_joints_print_true_lines_and_defaults_never_flatter():
    chance = random.Random(5)
    for _ in range(40):
        size = chance.choice(SIZES)
        least = {
            "diameter": size,
            "concrete": chance.choice(["B15", "C20/25", "C40/50"]),
            "force": chance.uniform(-0.34, 0.34) * size**2,
        }
        known = {
            "bond": chance.choice(["good", "poor"]),
            "lapped": chance.uniform(2, 100),
            "drilling": chance.choice(["hammer", "pneumatic"]),
            "member": chance.choice(["beam", "slab"]),
            "cover": chance.uniform(20, 120),
            "spacing": chance.uniform(50, 300),
            "transverse_area": chance.uniform(0, 900),
            "transverse_k": chance.choice([0, 0.05, 0.1]),
            "pressure": chance.uniform(0, 8),
        }
        assumed, informed = figures(**least, bond="poor", lapped=100), designed(**least, **known)
        found = informed.figures
        assert found.lb_min <= found.lbd <= assumed.lbd and found.l0_min <= found.l0 <= assumed.l0
        assert max(found.lbd, found.l0) <= found.embedment and found.cover <= assumed.cover
        for line in (line for passage in informed.passages for line in passage.lines):
            if isinstance(line, Step) and line.term.op:
                assert_calculator_agrees(equation(line, "en"))
