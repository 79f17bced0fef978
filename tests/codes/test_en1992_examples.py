"""Seven published calculations to EN 1992-4; docs/validation.md names their sources."""

from math import inf, pi

import numpy as np
import pytest

from anchorbim import codes
from anchorbim.catalog.cast_in import cast_in_product
from anchorbim.core.anchorage import Head, Rod
from tests.support.connections import check_of, checked, figures, grid, own_product

DANISH = {"gamma_c": 1.45, "gamma_Ms_N": 1.5, "gamma_Ms_V": 1.35}


def near(printed):
    return pytest.approx(printed, rel=0.002)


def en(product, concrete, **given):
    return checked("en1992-4", product, concrete, dense_rebar=False, sustained=0.0, **given)


def bonded_rod(d, A_s, h_ef, f_ck, **values):
    steel = {"A_s": A_s, "N_Rk_s": 0.8 * A_s, "V_Rk_s": 0.4 * A_s}
    bond = {"tau_cracked": 9.5, "tau_uncracked": 18, "psi_c": (f_ck / 20) ** 0.1}
    return own_product("bonded", h_ef, d, **{"d_nom": d, "h_min": h_ef + 40} | steel | bond | values)


def resistances(result, *ids):
    return [check_of(result, id).resistance for id in ids]


def test_1_headed_studs_sheared_toward_an_edge():
    stud = own_product("cast-in", 120, 16, d_nom=16, V_Rk_s=None, A_s=pi * 8**2, f_uk=520, f_yk=400)
    place = {"anchors": grid(200, 125), "edges": (-250, inf, -262.5, 562.5), "thickness": 175}
    result = en(stud, "C20/25", rod=Rod(welded=True), Vx=-10, **place)
    assert check_of(result, "steel_shear").characteristic == near(52.276)
    pry_out, edge = figures(result, "pry_out"), figures(result, "concrete_edge")
    assert [pry_out[s] for s in ("N^0_Rk,c", "A_c,N", "ψ_s,N", "V_Rd,cp")] == near([52.321, 257_050, 0.950, 131.447])
    assert [edge[s] for s in ("V^0_Rk,c", "A_c,V", "ψ_s,V", "ψ_h,V")] == near([24.305, 96_250, 0.967, 1.134])
    assert edge["V_Rd,c"] == near(15.244 / 0.903)  # the report has the maker's own factor for grout


def test_2_lever_arm():
    rod = Rod(20, 320, "headed", Head(300, 30, 18))
    place = {"anchors": ((0, 0),), "plate": (100, 100, 16), "stand_off": 16, "gap": "air"}
    result = en(cast_in_product("8.8", 20, rod), "C30/37", rod=rod, thickness=500, clamped=True, Vx=10, **place)
    printed = figures(result, "steel_shear")
    assert [printed[s] for s in ("l_a", "M^0_Rk,s", "V_Rk,s,M", "V_Rd,s,M")] == near([34, 519, 30.529, 24.424])


def test_3_splitting():
    product = own_product("bonded", 200, 20, d_nom=20, h_min=244, c_cr_sp=200, N0_Rk_sp=111.234)
    place = {"anchors": grid(200, 0, rows=1), "edges": (-200, 250, -500, 500), "thickness": 400}
    printed = figures(en(product, "C30/37", N=50, My=0.105, **place), "splitting")
    symbols = ("A_c,N", "ψ_s,N", "ψ_ec,N", "ψ_h,sp", "N_Rd,sp")
    assert [printed[s] for s in symbols] == near([180_000, 0.850, 0.990, 1.272, 89.274])


def test_4_bonded_pair_at_an_edge():
    """The loads are not printed, and follow from the printed utilisations."""
    N, V = 0.779 * 28.994, 0.209 * 13.058
    product = bonded_rod(12, 84.3, 100, 20, tau_cracked=8.5, N_Rk_s=42, V_Rk_s=21, h_min=130, c_cr_sp=100)
    place = {"anchors": grid(100, 0, rows=1), "edges": (-210, 214, -160, inf), "thickness": 250}
    result = en(product, "C20/25", N=N, Vy=-V, **place)
    ids = ("concrete_cone", "bond", "pry_out", "concrete_edge")
    assert resistances(result, *ids) == near([30.609, 28.994, 57.988, 13.058])
    bond, edge, interaction = (figures(result, id) for id in ("bond", "concrete_edge", "interaction"))
    assert [bond["τ_Rk,c"], bond["ψ_g,Np"]] == near([9.13, 1.018])
    assert [edge[s] for s in ("V^0_Rk,c", "A_c,V", "ψ_s,V")] == near([24.637, 101_760, 0.900])
    assert [interaction["η_s"], interaction["η"]] == pytest.approx([0.170, 0.783], abs=0.001)


def test_5_moment_with_a_compressed_zone():
    place = {"anchors": grid(150, 0, rows=1), "plate": (250, 220, 30), "thickness": 270}
    result = en(bonded_rod(30, 561, 200, 25), "C25/30", factors=DANISH, Mx=5.5, Vy=-50.2, **place)
    assert [check_of(result, id).demand for id in ("steel_tension", "steel_shear")] == near([30.271, 25.1])
    assert figures(result, "bearing")["C"] == near(60.541)
    assert figures(result, "concrete_cone")["ψ_M,N"] == near(1.697)
    ids = ("steel_tension", "bond", "concrete_cone", "steel_shear", "pry_out")
    assert resistances(result, *ids) == near([299.2, 157.855, 159.321, 166.222, 187.749])


def test_6_eight_anchors_with_eccentric_tension_and_torsion():
    loads = {"N": 169, "Vx": 81, "Vy": -1, "Mx": 3.38, "My": 8.1, "T": -1.62}
    place = {"anchors": grid(170, 210, columns=4), "plate": (600, 300, 40), "thickness": 250}
    result = en(bonded_rod(20, 245, 205, 30), "C30/37", factors=DANISH, **loads, **place)
    forces = codes.explain(result)[0].anchor_forces
    assert forces[:, 0] == near([24.248, 19.484, 14.719, 9.954, 32.296, 27.531, 22.766, 18.002])
    assert np.hypot(*forces[:, 1:].T) == near([9.723, 9.677, 9.686, 9.751, 10.620, 10.579, 10.587, 10.646])
    ids = ("steel_tension", "bond", "concrete_cone", "steel_shear", "pry_out")
    assert resistances(result, *ids) == near([130.667, 175.178, 170.175, 72.593, 393.088])
    assert "layout_long_row" in {note.id for note in result.notes}


def test_7_reduced_depth_in_a_narrow_member():
    place = {"anchors": grid(210, 0, rows=1), "edges": (-215, 205, -120, 80), "thickness": 400}
    assert figures(en(own_product(h_ef=200), "C20/25", N=10, **place), "concrete_cone")["h′_ef"] == near(80)


def test_7_reduced_edge_distance_in_a_narrow_thin_member():
    place = {"anchors": grid(100, 0, rows=1), "edges": (-200, 150, -200, inf), "thickness": 120}
    assert figures(en(own_product(h_ef=80), "C20/25", Vy=-5, **place), "concrete_edge")["c′_1"] == near(100)
