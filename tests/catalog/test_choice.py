"""Expected values are read from R 5.01.172 appendix А, and from its worked examples in appendix Б."""

import math

import pytest

from anchorbim.catalog import Use, choose
from anchorbim.core.concrete import Concrete
from tests.support.products import BUILT_IN, blocking, cube, product

ROD = "HIT-RE 500 V3 + HIT-V 5.8 M12"


def numbers(chosen, *quantities):
    return tuple(chosen.number(quantity) for quantity in quantities)


def test_the_values_that_the_worked_examples_quote():
    hkd = product("Hilti HKD M12x50 4.6", cracked=False)
    assert (hkd.name, hkd.h_ef, *numbers(hkd, "N_Rk_s", "gamma_Ns")) == ("Hilti HKD M12x50 4.6", 50, 33.7, 2.0)
    hsa = product("Hilti HSA M12", cracked=False, h_ef=65)
    assert numbers(hsa, "V_Rk_s", "gamma_Vs", "k_pry_out", "l_f", "d_nom") == (29.5, 1.25, 2.0, 65, 12)
    rod = product(ROD, concrete=cube(30), h_ef=110, thickness=200)
    assert numbers(rod, "N_Rk_s", "tau_cracked", "tau_uncracked", "psi_c", "h_min") == (42, 8, 17, 1.02, 140)
    assert numbers(rod, "c_cr_sp", "s_cr_sp", "M0_Rk_s", "k7") == (146, 292, 66, 1)
    assert not blocking(hkd) | blocking(hsa) | blocking(rod)


@pytest.mark.parametrize(
    ("name", "embedment", "h_ef"),
    [
        ("HST3 M12", 69, 50),
        ("HST3 M12", 69.99, 70),
        ("HST3 M12", 300, 70),
        ("HST3 M12", 30, 50),
        ("HUS3-H 10", 74, 41.6),
        ("HUS3-H 10", 75, 58.6),
        ("HST3 M12 hef=50", 80, 50),
        (ROD, 123, 123),
        (ROD, 50, 70),
        (f"{ROD}, hef = 100", 123, 100),
        ("HVU + HAS 5.8 M12", 150, 110),
        ("HIT-RE 500 V3 + HZA-R M16", 250, 150),
    ],
)
def test_the_depth_is_the_deepest_that_the_rod_reaches(name, embedment, h_ef):
    chosen = product(name, cracked=False, embedment=embedment)
    assert (chosen.h_ef, blocking(chosen)) == (h_ef, set())


def test_a_given_depth_wins_over_the_model():
    assert product("HST3 M12", h_ef=50, embedment=90).h_ef == 50
    assert product("HUS3-H 8", h_ef=46, embedment=90).h_ef == 46.4


def test_with_no_depth_known_a_fixed_one_is_the_least_and_a_free_one_is_asked_for():
    fixed = product("HST3 M12")
    assert (fixed.h_ef, blocking(fixed)) == (50, set())
    assert "assumed_shallowest_depth" in {note.id for note in fixed.notes}
    free = product(ROD)
    assert (free.h_ef, free.number("h_min"), blocking(free)) == (None, None, {"product_depth_unknown"})


@pytest.mark.parametrize(
    ("name", "use", "reason"),
    [
        ("HSA M12", {}, "product_not_for_cracked"),
        ("HIT-HY 100 + HIT-V 8.8 M20", {"h_ef": 200}, "product_not_for_cracked"),
        ("HIT-HY 200-A + rebar Ø8", {"h_ef": 100}, "product_not_for_cracked"),
        (ROD, {"h_ef": 110, "drilling": "diamond"}, "product_not_for_cracked"),
        ("HIT-RE 500 V3 + rebar Ø32", {"h_ef": 300, "temperature_range": "III"}, "product_no_cracked_data"),
        (ROD, {"h_ef": 110, "drilling": "diamond-roughened"}, "product_drilling_not_offered"),
        ("HSL-3 M12", {"drilling": "diamond"}, "product_drilling_not_offered"),
        (ROD, {"h_ef": 110, "temperature_range": "II"}, "product_temperature_not_offered"),
        (ROD, {"h_ef": 60}, "product_depth_too_small"),
        (ROD, {"h_ef": 250}, "product_depth_not_offered"),
        (ROD, {"embedment": 250}, "product_rod_too_deep"),
        ("HST3 M12", {"h_ef": 60}, "product_depth_not_offered"),
        ("HSL-3 M12", {"concrete": cube(20)}, "product_class_outside"),
        ("HST3-R M12", {"concrete": cube(20), "h_ef": 70}, "product_class_outside"),
        ("HST3 M12", {"concrete": cube(20), "h_ef": 50}, "product_class_outside"),
        ("HST3 M12", {"concrete": cube(67)}, "product_class_outside"),
        ("HDA-P M10", {"t_fix": 25}, "product_plate_too_thick"),
    ],
)
def test_a_use_outside_the_data_cannot_pass(name, use, reason):
    chosen = product(name, **use)
    assert blocking(chosen) == {reason}
    assert all(note.message.text("en") != note.message.text("ru") for note in chosen.notes)


def test_a_depth_beyond_the_data_earns_nothing():
    assert product(ROD, h_ef=400).h_ef == product(ROD, embedment=400).h_ef == 240


def test_a_class_between_two_printed_ones_takes_the_lower():
    assert product("HST3 M12", concrete=Concrete("C30/37", 30, 37)).number("psi_c") == 1.18
    weak = product("HST3 M12", concrete=cube(20), h_ef=70)
    assert numbers(weak, "psi_c", "c_min", "s_for_c_min", "V_Rk_s", "c_cr_sp") == (0.83, 85, 175, 23.8, 140)
    assert not blocking(weak)


def test_drilling_and_temperature_pick_their_rows_and_become_conditions():
    use = {"cracked": False, "h_ef": 200, "concrete": cube(50)}
    name = "HIT-RE 500 V3 + HIT-V 8.8 M16"
    keys = ("tau_uncracked", "gamma_inst", "gamma_inst_p", "gamma_inst_sp", "psi_c")
    assert numbers(product(name, **use), *keys) == (16, 1, 1, 1, 1.07)
    assert numbers(product(name, drilling="Diamond", temperature_range="43/70", **use), *keys) == (
        9,
        1.4,
        1.4,
        1.4,
        1.07,
    )
    assert numbers(product(name, drilling="diamond roughened", **use), *keys) == (16, 1, 1, 1, 1.0)
    conditions = {note.id for note in product(name, **use).notes if note.kind == "condition"}
    assert conditions == {"product_drilling", "product_temperature", "product_edition"}


@pytest.mark.parametrize(
    ("name", "thickness", "c_cr_sp"),
    [
        (ROD, 130, 226),
        (ROD, 160, 172),
        (ROD, 500, 100),
        (ROD, None, 226),
        ("HIT-HY 200-A + HIT-Z M12", 130, 350),
        ("HIT-HY 200-A + HIT-Z M12", 200, 220),
        ("HIT-HY 200-A + HIT-Z M12", 300, 150),
    ],
)
def test_the_splitting_distance_follows_the_thickness(name, thickness, c_cr_sp):
    assert numbers(product(name, h_ef=100, thickness=thickness), "c_cr_sp", "s_cr_sp") == (c_cr_sp, 2 * c_cr_sp)


def test_rules_of_depth():
    assert numbers(product("HIT-RE 500 V3 + HIT-V 8.8 M20", h_ef=300), "h_min", "l_f") == (344, 160)
    assert numbers(product("HIT-RE 500 V3 + HIT-V 8.8 M8", h_ef=60), "h_min", "l_f") == (100, 60)
    assert numbers(product("HIT-RE 500 V3 + HZA-R M16", h_ef=150), "h_nom", "h_min") == (250, 290)
    assert product("HIT-RE 500 V3 + rebar Ø12", h_ef=100).number("N_Rk_s") == pytest.approx(56.5, abs=0.1)


def test_stiffness_from_either_form_of_data():
    assert numbers(product("HST3 M12", h_ef=70), "C_N_short", "C_V_long") == (9.5 / 0.8, 20.2 / 5.6)
    bonded = product(ROD, h_ef=110)
    assert numbers(bonded, "C_N_short", "C_V_short") == pytest.approx((math.pi * 12 * 110 / 0.05 / 1000, 20))
    assert product("HSA M16", cracked=False).datum("C_N_short").state == "missing"


@pytest.mark.parametrize(
    ("t_fix", "V_Rk_s", "h_min"), [(9, None, 221), (15, 80, 215), (20, 100, 210), (30, 100, 200), (40, 100, 210)]
)
def test_the_through_set_undercut_anchor_depends_on_the_plate(t_fix, V_Rk_s, h_min):
    assert numbers(product("HDA-T M12", t_fix=t_fix), "V_Rk_s", "h_min") == (V_Rk_s, h_min)


def test_the_four_states_stay_apart():
    assert product("HST3 M12", h_ef=70).datum("N_Rk_p_cracked").state == "number"
    assert product("HST3 M12", h_ef=50).datum("N_Rk_p_cracked").state == "not required"
    assert product("HSA M12").datum("N_Rk_p_cracked").state == "not offered"
    assert product("HIT-RE 500 V3 + rebar Ø12", h_ef=100).datum("V_Rk_s").state == "missing"


@pytest.mark.parametrize(
    ("name", "h_ef", "quantity", "value", "printed"),
    [
        ("HST3 M24", 125, "N_Rk_p_cracked", 40, ""),
        ("HKD-S M16x65", 65, "c_min", 230, "203"),
        ("HKD M8x40 5.8", 40, "N_Rk_s", 18.3, "19.4"),
        ("HSL-3 M8", 60, "gamma_inst", 1.2, "γM = 1.5"),
        ("HUS-H 10", 67, "N_Rk_p_cracked", 12, "16"),
        ("HVU + HIS-RN M20", 205, "N_Rk_s", 166, "179"),
        ("HIT-HY 200-A + HIT-V 8.8 M12", 100, "gamma_inst_p", 1.8, ""),
        ("HIT-HY 200-A + HIT-Z M16", 150, "l_bond", 96, ""),
    ],
)
def test_a_doubtful_value_carries_the_print_and_the_reason(name, h_ef, quantity, value, printed):
    datum = product(name, h_ef=h_ef).datum(quantity)
    assert (datum.value, datum.printed) == (value, printed)
    assert datum.flag.text("en") != datum.flag.text("ru")


def test_an_unnamed_bolt_is_the_weakest():
    """Grade 5.6 aside: its flagged factor of 2.0 is put on the sleeve too, which is safe but no measure of the bolt."""
    for entry in BUILT_IN.entries():
        if len(entry.grades) > 1:
            default = choose([entry], Use(cracked=False))
            assert "assumed_bolt_grade" in {note.id for note in default.notes}
            for grade in ("5.8", "8.8"):
                named = product(f"{entry.name} {grade}", cracked=False)
                for strength, factor in (("N_Rk_s", "gamma_Ns"), ("V_Rk_s", "gamma_Vs"), ("M0_Rk_s", "gamma_Vs_lever")):
                    design = [each.number(strength) / each.number(factor) for each in (default, named)]
                    assert design[0] <= design[1], (named.name, strength)
