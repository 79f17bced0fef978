"""Relations that hold in any sound table, and that a shifted column or a slipped digit would break."""

import math
from collections import Counter, defaultdict
from functools import cache
from itertools import pairwise

import pytest

from anchorbim.catalog import Use, choose
from anchorbim.catalog.choice import methods_offered
from anchorbim.core.messages import LANGUAGES
from anchorbim.materials.bolts import thread_of
from tests.support.products import BUILT_IN, C20, blocking, cube

ENTRIES = BUILT_IN.entries()
HILTI = [entry for entry in ENTRIES if entry.maker == "Hilti"]
STRENGTHS = {"5.8": 500, "8.8": 800, "-R": 700}
REAL_FALLS = [
    ("-R", 27),  # stainless rods over M24 are of class 50
    ("HIS-N", 20),  # the sleeve is weaker than its bolt
    ("FHB II", 24),  # comes only in the short, lighter form
    ("UKA 3", 24),  # a smaller drill than M22, as printed
]


@cache
def chosen(entry, cracked=False, **use):
    return choose([entry], Use(**{"concrete": C20, "t_fix": 19.0, **use}, cracked=cracked, h_ef=entry.depths[0]))


def area(entry):
    if entry.family == "SXS":  # its size is that of the plug, not of the screw
        return chosen(entry).number("A_s")
    return math.pi * entry.d**2 / 4 if entry.size[0] != "M" else thread_of(entry.d).stress_area


def outside(low, high, ratios):
    assert ratios
    return {name: round(ratio, 2) for name, ratio in ratios.items() if not low <= ratio <= high}


def ratios(entries, above, below, **use):
    pairs = {(e.name, e.h_ef): (chosen(e, **use).number(above), chosen(e, **use).number(below)) for e in entries}
    return {key: a / b for key, (a, b) in pairs.items() if a and b}


def test_every_hilti_family_has_all_its_variants_sizes_and_depths():
    assert Counter(entry.family for entry in HILTI) == {
        "HST3": 18,
        "HSA": 72,
        "HSL-3": 24,
        "HKD": 42,
        "HDA": 14,
        "HSC": 18,
        "HUS3": 27,
        "HUS": 17,
        "HVU-HAS": 28,
        "HVU-HIS": 10,
        "HIT-rod": 120,
        "HIT-HIS": 30,
        "HIT-HZA": 18,
        "HIT-rebar": 24,
        "HIT-Z": 10,
    }


def test_no_entry_comes_twice_and_bars_say_rebar():
    assert len({(entry.name, entry.h_ef) for entry in ENTRIES}) == len(ENTRIES)
    assert all(("rebar" in entry.name) == entry.size.startswith("Ø") for entry in ENTRIES)


def test_every_value_cites_its_document_and_every_flag_has_both_languages():
    cells = [(entry, cell) for entry in ENTRIES for cells in entry.values.values() for cell in cells]
    assert all(cell.datum.source.startswith(entry.edition) for entry, cell in cells)
    assert all(cell.datum.flag for _, cell in cells if cell.datum.printed)
    reasons = {cell.datum.flag for _, cell in cells if cell.datum.flag}
    reasons |= {remark.text for entry in ENTRIES for remark in entry.remarks}
    assert all(len({reason.text(language) for language in LANGUAGES}) == 2 for reason in reasons)


def test_every_hilti_entry_has_what_the_checks_need_under_every_option():
    needed = {"d_nom", "h_min", "c_min", "s_min", "N_Rk_s", "gamma_Ns", "gamma_inst", "gamma_inst_sp", "c_cr_sp"}
    needed |= {"s_cr_sp", "k_pry_out", "l_f", "gamma_inst_edge", "k7", "V_Rk_s", "M0_Rk_s", "gamma_Vs", "gamma_inst_cp"}
    lacking = defaultdict(set)
    for entry in HILTI:
        holding = {"tau_uncracked"} if entry.kind == "bonded" else {"N_Rk_p_uncracked"}
        for temperature in entry.temperatures or [None]:
            for method in methods_offered(entry):
                t_fix = entry.d + 5
                product = chosen(entry, temperature_range=temperature, drilling=method, t_fix=t_fix)
                assert not blocking(product)
                states = {quantity: product.datum(quantity).state for quantity in needed | holding}
                lacking[entry.family] |= {key for key, state in states.items() if state in ("missing", "not offered")}
    assert {family: keys for family, keys in lacking.items() if keys} == {
        "HIT-rebar": {"V_Rk_s", "M0_Rk_s", "gamma_Vs", "gamma_inst_cp"}
    }


def test_steel_in_tension_is_a_bolt_steel_on_the_stress_area():
    stresses = {e.name: 1000 * chosen(e).number("N_Rk_s") / area(e) for e in ENTRIES}
    assert not outside(280, 1000, stresses)


@pytest.mark.parametrize("grade", STRENGTHS)
def test_threaded_rods_carry_their_grade(grade):
    rods = [e for e in HILTI if e.variant.endswith((f"HIT-V {grade}", f"HIT-V{grade}")) and e.d <= 24]
    f_uk = STRENGTHS[grade]
    assert not outside(0.97, 1.03, {e.name: 1000 * chosen(e).number("N_Rk_s") / (area(e) * f_uk) for e in rods})
    assert not outside(0.48, 0.53, ratios(rods, "V_Rk_s", "N_Rk_s"))
    moduli = {e: math.pi * (4 * area(e) / math.pi) ** 1.5 / 32 for e in rods}
    assert not outside(
        0.97, 1.03, {e.name: 1000 * chosen(e).number("M0_Rk_s") / (1.2 * moduli[e] * f_uk) for e in rods}
    )


def test_shear_and_bending_are_in_proportion_to_the_steel():
    assert not outside(0.3, 1.6, ratios(ENTRIES, "V_Rk_s", "N_Rk_s"))
    arms = {e.name: chosen(e).number("M0_Rk_s") / e.d**3 for e in HILTI if chosen(e).number("M0_Rk_s")}
    assert not outside(0.02, 0.1, arms)


@pytest.mark.parametrize("quantity", ["N_Rk_s", "V_Rk_s", "M0_Rk_s", "d_nom", "d_0"])
def test_values_grow_with_the_size(quantity):
    by_variant = defaultdict(lambda: defaultdict(list))
    for entry in ENTRIES:
        if value := chosen(entry).number(quantity):
            by_variant[entry.variant][entry.d].append(value)
    falls = {
        (variant, d)
        for variant, sizes in by_variant.items()
        for (_, smaller), (d, larger) in pairwise(sorted(sizes.items()))
        if max(larger) < max(smaller)
    }
    real = {(variant, d) for variant, d in falls if any(word in variant and d == size for word, size in REAL_FALLS)}
    assert len(by_variant) > 30
    assert falls == real


@pytest.mark.parametrize("quantity", ["N_Rk_p", "tau"])
def test_cracked_concrete_never_holds_more(quantity):
    for temperature in ("I", "III", "IV", "V"):
        entries = [entry for entry in ENTRIES if temperature in entry.temperatures or not entry.temperatures]
        found = ratios(entries, f"{quantity}_cracked", f"{quantity}_uncracked", temperature_range=temperature)
        assert not outside(0.3, 1.0, found)


def test_bond_weakens_with_heat():
    for entry in ENTRIES:
        for quantity in ("tau_cracked", "tau_uncracked"):
            series = [chosen(entry, temperature_range=name).number(quantity) for name in entry.temperatures]
            known = [value for value in series if value]
            assert known == sorted(known, reverse=True), entry.name


def test_psi_c_is_one_at_the_reference_class_and_rises_no_faster_than_the_root():
    for entry in ENTRIES:
        table = [(cell.when.f_cube, cell.datum.value) for cell in entry.values.get("psi_c", ()) if cell.when.from_class]
        if table:
            assert chosen(entry).number("psi_c") == 1.0, entry.name
            assert all(a[1] <= b[1] for a, b in pairwise(table) if a[0] < b[0] and a[1] and b[1]), entry.name
            assert all(psi <= math.sqrt(f / 25) + 0.01 for f, psi in table if psi and f > 25), entry.name


def test_distances_fit_the_depth():
    assert not outside(1.05, 4.6, {(e.name, e.h_ef): chosen(e).number("h_min") / e.depths[0] for e in ENTRIES})
    assert not outside(1.95, 2.05, ratios(ENTRIES, "s_cr_sp", "c_cr_sp"))
    assert not outside(0.4, 3.6, {(e.name, e.h_ef): chosen(e).number("c_cr_sp") / e.depths[0] for e in HILTI})
    assert not outside(0.4, 1.0, {(e.name, e.h_ef): chosen(e).number("l_f") / e.depths[0] for e in HILTI})
    assert not outside(1.0, 1.6, ratios(HILTI, "d_0", "d_nom"))


@pytest.mark.parametrize("cracked", [False, True])
def test_the_reference_load_is_the_permissible_load(cracked):
    """N_cont = N_Rk / (1.4·γ), with the cone of formula 6.10 where pull-out is not required."""
    found = {}
    for entry in HILTI:
        product = chosen(entry, cracked)
        if entry.family in ("HST3", "HSA", "HKD", "HUS") and product.number("N_cont") and not blocking(product):
            cone = (7.2 if cracked else 10.1) * 5 * entry.h_ef**1.5 / 1000
            pull_out = product.number("N_Rk_p_cracked" if cracked else "N_Rk_p_uncracked")
            permissible = (pull_out or cone) / (1.4 * product.number("gamma_Mc"))
            found[entry.family, entry.size, entry.h_ef] = product.number("N_cont") / permissible
    # As printed for HST3: its two tables come from different issues of the approval.
    known = {("HST3", "M8", 47), ("HST3", "M10", 60)} if cracked else {("HST3", "M10", 60)}
    assert set(outside(0.96, 1.04, found)) == known


def test_no_entry_is_allowed_in_concrete_beyond_the_codes():
    assert all("product_class_outside" in blocking(chosen(entry, concrete=cube(75))) for entry in ENTRIES)
