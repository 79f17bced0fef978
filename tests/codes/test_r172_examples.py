"""The three examples of R 5.01.172, appendix Б, with the catalogue's products; and the same under SP 513."""

from math import inf, pi, sqrt

import pytest

from tests.support.connections import ONE, check_of, checked, figures, grid


def near(printed):
    return pytest.approx(printed, rel=0.01)


def example_1(code="r172"):
    given = {"anchors": ONE, "edges": (-600, inf, -inf, inf), "thickness": 200, "dense_rebar": False}
    return checked(code, "Hilti HKD M12x50 4.6", "C25/30", cracked=False, N=10, **given)


def example_2(code="r172", edges=(-inf, 140, -110, inf)):
    given = {"anchors": grid(100, 80), "plate": (160, 140, 15), "edges": edges, "thickness": 300}
    return checked(code, "Hilti HSA M12", "C20/25", h_ef=65, cracked=False, Vx=8, **given)


def example_3(code="r172", anchors=None, Vy=-4):
    return checked(
        code,
        "Hilti HIT-RE 500 V3 + HIT-V 5.8 M12",
        "C25/30",
        h_ef=110,
        anchors=anchors or grid(150, 200),
        plate=(220, 300, 20),
        edges=(-inf, inf, -inf, 180),
        thickness=200,
        stand_off=10,
        gap="grout",
        dense_rebar=False,
        Mx=2,
        Vy=Vy,
    )


TOP_ROW = ((-75, 100), (75, 100))


def test_example_1_one_anchor_in_tension():
    result = example_1()
    steel, cone = check_of(result, "steel_tension"), check_of(result, "concrete_cone")
    assert (steel.characteristic, steel.resistance) == near((33.7, 16.85))
    assert (cone.characteristic, cone.resistance) == near((19.6, 13.0))
    assert check_of(result, "pull_out").status == check_of(result, "splitting").status == "waived"
    assert (result.verdict, result.governing.id) == ("pass", "concrete_cone")


def test_example_2_four_anchors_sheared_toward_a_corner():
    result = example_2()
    steel, pry_out, edge = (check_of(result, id) for id in ("steel_shear", "pry_out", "concrete_edge"))
    assert (steel.demand, steel.characteristic, steel.resistance) == near((2, 29.5, 23.6))
    assert (pry_out.demand, pry_out.characteristic, pry_out.resistance) == near((8, 74.74, 49.8))
    assert (edge.demand, edge.characteristic, edge.resistance) == near((8, 15.13, 10.08))
    printed = figures(result, "concrete_edge")
    assert [printed[s] for s in ("α", "β", "V^0_Rk,c", "A_c,V", "ψ_s,V")] == near([0.085, 0.067, 16.74, 38475, 0.856])
    assert result.verdict == "pass"


def test_example_2_side_edge_takes_half_the_shear():
    """With the corner behind the load the side edge governs. The example sets 8 kN against it; its own table says 4."""
    edge = check_of(example_2(edges=(-140, inf, -110, inf)), "concrete_edge")
    assert (edge.demand, edge.characteristic, edge.resistance) == near((4, 40.33, 26.89))


def test_example_3_as_printed_with_the_top_row_alone():
    result = example_3(anchors=TOP_ROW, Vy=-2)
    assert check_of(result, "steel_tension").demand == near(4.19)
    assert check_of(result, "bearing").demand == near(2.25)
    assert check_of(result, "concrete_cone").characteristic == near(41.54)
    assert check_of(result, "splitting").characteristic == near(58.52)
    assert check_of(result, "bond").characteristic == near(32.40)  # printed 34.51, with n = 4 for two anchors
    shear = check_of(result, "steel_shear")
    assert (shear.characteristic, shear.resistance, shear.utilisation) == near((2.16, 1.73, 0.58))


def test_example_3_with_the_lower_row_which_is_in_tension_too():
    result = example_3()
    assert check_of(result, "steel_tension").demand == near(4.150)
    assert check_of(result, "concrete_cone").demand == near(8.876)
    resistances = [check_of(result, id).characteristic for id in ("concrete_cone", "bond", "splitting", "pry_out")]
    assert resistances == near([49.40, 40.36, 69.02, 123.3])
    assert check_of(result, "concrete_edge").demand == 0
    assert result.verdict == "pass"


def test_sp513_differs_in_the_cone_only_by_its_factor_and_strength():
    cone = check_of(example_1("sp513"), "concrete_cone")
    assert cone.characteristic == pytest.approx(11.3 * sqrt(22) * 50**1.5 / 1000)
    assert cone.resistance == pytest.approx(cone.characteristic / 1.5)


def test_sp513_shares_the_formulas_of_example_2():
    result = example_2("sp513")
    strength = sqrt(18.5 / 25)
    assert check_of(result, "pry_out").characteristic == near(74.74 * strength * 11.3 / 10.1)
    assert check_of(result, "concrete_edge").characteristic == near(15.13 * strength * 2.5 / 2.4)


def test_sp513_shares_the_formulas_of_example_3():
    result = example_3("sp513", TOP_ROW, Vy=-2)
    scale = 7.9 / 7.2 * sqrt(22 / 30)
    assert check_of(result, "concrete_cone").characteristic == near(41.54 * scale)
    assert check_of(result, "splitting").characteristic == near(58.52 * scale)
    assert check_of(result, "steel_shear").characteristic == near(2.16)
    psi0 = sqrt(2) - (sqrt(2) - 1) * (12 * 8 * 1.02 / (2.7 * sqrt(110 * 22))) ** 1.5
    psi_g = psi0 - sqrt(150 / 330) * (psi0 - 1)
    bond = pi * 12 * 110 * 8 * 1.02 * 117600 / 108900 * (0.7 + 0.3 * 80 / 165) * psi_g / 1000
    assert check_of(result, "bond").characteristic == pytest.approx(bond)
