"""The fischer and Upat files against the handbook's own summaries and formulas, which would show a shifted column."""

import math
import tomllib
from collections import Counter
from pathlib import Path

import pytest

from anchorbim.catalog import Catalog, Use, choose
from anchorbim.core.notes import Note
from anchorbim.materials.concrete import read_concrete

CATALOG = Catalog()
ENTRIES = [entry for entry in CATALOG.entries() if entry.maker in ("fischer", "Upat")]
SUMMARIES = tomllib.loads(Path(__file__).with_name("fischer_summaries.toml").read_text(encoding="utf-8"))
MATERIALS = ["zinc", "hot-dip", "A4", "HCR", "plain"]


def product_of(entry, cracked=False, concrete="C20/25", temperature=None):
    return choose([entry], Use(read_concrete(concrete), cracked, entry.h_ef, temperature_range=temperature))


def named(name, h_ef=None, **use):
    return choose(CATALOG.find(name), Use(read_concrete("C20/25"), cracked=False, h_ef=h_ef, **use))


def at_nominal_depth(entry):
    """The extra depths of the injected anchors stand in no summary."""
    return product_of(entry).datum("V0_Rk_cp").flag is None


def every_state(family):
    for entry in ENTRIES:
        if entry.family == family:
            yield from (product_of(entry, cracked) for cracked in {False, entry.for_cracked})


def summary_row(family, direction, cracked, concrete):
    entries = [e for e in ENTRIES if e.family == family and at_nominal_depth(e) and (e.for_cracked or not cracked)]
    entries.sort(key=lambda entry: (column_order(entry), MATERIALS.index(entry.material)))
    for entry in entries:
        for temperature in entry.temperatures or [None]:
            product = product_of(entry, cracked, concrete, temperature)
            value = product.number
            if direction == "N":
                concrete_modes = [value(name) * value("psi_c") for name in ("N0_Rd_p", "N0_Rd_c") if value(name)]
                yield min(value("N_Rd_s"), *concrete_modes)
            else:
                f_b = math.sqrt(read_concrete(concrete).f_cube / 25)
                yield min(value("V_Rd_s"), value("V0_Rd_cp") * f_b, value("V_Rd_p") or math.inf)


def column_order(entry):
    if entry.family.startswith("FZ"):
        length = int(entry.label.split()[0].partition("x")[2])
        return entry.h_ef, entry.d, length
    return (entry.d,) if entry.family == "SXS" else (entry.d, entry.h_ef)


def merges_to(values, printed):
    """Whether the printed row is the values with some equal neighbours merged, to the rounding of the print."""
    places = {-1}
    for value in values:
        near = {n for n, cell in enumerate(printed) if math.isclose(value, cell, rel_tol=0.007, abs_tol=0.11)}
        places = near & (places | {n + 1 for n in places})
    return len(printed) - 1 in places


@pytest.mark.parametrize(("family", "row"), [(family, row) for family, rows in SUMMARIES.items() for row in rows])
def test_the_lowest_mode_is_that_of_the_summary(family, row):
    direction, state, concrete = row.split()
    values = [round(value, 1) for value in summary_row(family, direction, state == "cracked", concrete)]
    assert merges_to(values, [float(cell) for cell in SUMMARIES[family][row].split()]), values


def test_every_column_of_the_handbook_is_there():
    mechanical = {"FZA": 24, "FZA-D": 22, "FZA-I": 11, "FZEA": 6, "FAZ": 16, "FH": 14, "FBN": 26, "EXA": 5, "TA M": 8}
    fixed_depth = {"SXS": 3, "FHB II": 27, "R": 24, "UKA 3": 33, "UPM 44": 26}
    three_depths = {"FIS V": 3 * 24, "FIS EM": 3 * 21, "FIS V rebar": 3 * 8, "FIS EM rebar": 3 * 8}
    assert Counter(entry.family for entry in ENTRIES) == mechanical | fixed_depth | three_depths


@pytest.mark.parametrize("family", SUMMARIES)
def test_design_values_are_the_characteristic_ones_over_their_factors(family):
    for product in every_state(family):
        value = product.number
        for design, characteristic, gamma, rounding in [
            ("N_Rd_s", "N_Rk_s", "gamma_Ns", 0.6),
            ("V_Rd_s", "V_Rk_s", "gamma_Vs", 0.6),
            ("N0_Rd_c", "N0_Rk_c", "gamma_Mc", 0.25),
            ("V0_Rd_cp", "V0_Rk_cp", "gamma_Mcp", 0.25),
            ("V0_Rd_c", "V0_Rk_c", "gamma_Mc_V", 0.25),
        ]:
            expected = pytest.approx(value(characteristic), rel=0.004, abs=rounding)
            assert value(design) * value(gamma) == expected, (product.name, design)
        assert value("V0_Rk_cp") >= 0.99 * value("k_pry_out") * value("N0_Rk_c"), product.name


@pytest.mark.parametrize("entry", [entry for entry in ENTRIES if entry.kind != "bonded"][::3], ids=lambda e: e.name)
def test_pull_out_agrees_with_its_design_value_and_is_lower_in_cracks(entry):
    product = product_of(entry)
    uncracked = product.number("N_Rk_p_uncracked")
    assert uncracked / product.number("gamma_Mc") == pytest.approx(product.number("N0_Rd_p"), abs=0.11)
    assert (product.number("N_Rk_p_cracked") or 0) < uncracked


@pytest.mark.parametrize(
    "family", ["FZA", "FZA-D", "FZA-I", "FZEA", "FAZ", "FH", "FBN", "EXA", "TA M", "SXS", "FHB II"]
)
def test_equation_5a_gives_the_printed_cone(family):
    for entry in (entry for entry in ENTRIES if entry.family == family):
        product = product_of(entry)
        N0 = 7.2 * 5 * product.h_ef**1.5 * product.number("psi_ucr_N") / 1000
        assert product.number("N0_Rk_c") == pytest.approx(N0, rel=0.01), product.name
        assert product.number("s_cr_N") == pytest.approx(3 * product.h_ef, rel=0.04) or entry.name.endswith("10 fvz")


@pytest.mark.parametrize("family", SUMMARIES)
def test_equation_9a_gives_the_printed_edge_resistance(family):
    for entry in (entry for entry in ENTRIES if entry.family == family and at_nominal_depth(entry)):
        for cracked in {False, entry.for_cracked}:
            d, l_f, c, printed = map(product_of(entry, cracked).number, ("d_0", "l_f", "c_min", "V0_Rk_c"))
            if l_f:
                V0 = 0.45 * math.sqrt(d) * (l_f / d) ** 0.2 * 5 * c**1.5 * (1 if cracked else 1.4) / 1000
                assert printed == pytest.approx(V0, rel=0.035, abs=0.06), entry.name


@pytest.mark.parametrize("family", [family for family in SUMMARIES if family != "FHB II"])
def test_steel_is_the_governing_section_times_its_strength(family):
    for product in every_state(family):
        by_section = product.number("A_s") * product.number("f_uk") / 1000
        # The wedge bolts' figures come from tests, and lie up to 17 % from their section's.
        spread = 0.17 if family in ("FAZ", "FBN") else 0.04
        assert product.number("N_Rk_s") == pytest.approx(by_section, rel=spread, abs=0.6), product.name


@pytest.mark.parametrize(
    ("name", "h_ef", "tau"),
    [
        ("R M20", 170, 10.5),
        ("R M30", 280, 8.1),
        ("FIS V M12", 110, 9.0),
        ("FIS V M24", 210, 7.2),
        ("UPM 44 M30", 280, 5.4),
        ("FIS EM M24", 210, 9.5),
        ("FIS V + rebar Ø14", 125, 6.0),
        ("FIS EM + rebar Ø20", 170, 12.0),
    ],
)
def test_the_bond_strengths_are_the_round_numbers_behind_the_print(name, h_ef, tau):
    assert named(name, h_ef).number("tau_uncracked") == pytest.approx(tau, abs=0.05)


def test_an_extra_depth_never_carries_more_than_the_nominal_one():
    shallow, nominal, deep = (named("FIS V M12", h_ef).datum("N0_Rk_c") for h_ef in (95, 110, 120))
    assert shallow.value == pytest.approx(37.3 * (95 / 110) ** 1.5, abs=0.1)
    assert deep.value == nominal.value == 37.3
    assert shallow.flag and deep.flag and not nominal.flag


def test_a_misprint_keeps_what_was_printed():
    datum = named("FZA 14x100 M10 D").datum("V0_Rd_cp")
    assert (datum.value, datum.printed) == (34.4, "52.9")
    assert "FZA-D 5.2" in datum.source


def test_the_four_states_stay_apart():
    assert named("FHB II 12x120").datum("N_Rk_p_cracked").state == "not required"
    assert named("FH 15 A4").datum("N_Rk_p_cracked").state == "not offered"
    assert named("SXS 10 fvz").datum("l_f").state == "missing"
    assert named("FHB II 12x120").datum("fire_F30").state == "not offered"


def test_fire_ratings_fall_with_time():
    for entry in ENTRIES:
        loads = [load for minutes in (30, 60, 90, 120) if (load := product_of(entry).number(f"fire_F{minutes}"))]
        assert loads == sorted(loads, reverse=True), entry.name


@pytest.mark.parametrize(
    ("text", "name", "size"),
    [
        ("FAZ II M12", "fischer FAZ II M12", "M12"),
        ("FAZ II 12/10", "fischer FAZ II M12", "M12"),
        ("FBN 12 A4", "fischer FBN M12 A4", "M12"),
        ("FH 15 gvz", "fischer FH 15", "M10"),
        ("FH 15/25 S", "fischer FH 15", "M10"),
        ("FH 12", "fischer FH 12", "M8"),
        ("FH 18x100 A4", "fischer FH 18x100 A4", "M12"),
        ("FZA 14x60 M10", "fischer FZA 14x60 M10", "M10"),
        ("FZA 18x100 M 12 D A4", "fischer FZA 18x100 M12 D A4", "M12"),
        ("FZA-I M8", "fischer FZA 14x60 M8 I", "M8"),
        ("FIS V M16 5.8", "fischer FIS V M16 5.8", "M16"),
        ("FIS V 360 S + RG M16 A4", "fischer FIS V M16 A4", "M16"),
        ("FIS V + арматура Ø16", "fischer FIS V + rebar Ø16", "Ø16"),
        ("R M20 A4", "fischer R M20 A4", "M20"),
        ("RG M 20 A4 + R M 20", "fischer R M20 A4", "M20"),
        ("fischer EXA 12", "Upat EXA M12", "M12"),
        ("TA M 10", "fischer TA M10", "M10"),
    ],
)
def test_names_as_people_write_them(text, name, size):
    entry = CATALOG.find(text)[0]
    assert (entry.name, entry.size) == (name, size)


@pytest.mark.parametrize("text", ["FBN II 12/10", "FH II 15/10 S", "FIS V Plus M12", "FIS V M16 8.8", "FHB 12x100"])
def test_another_generation_or_steel_is_not_guessed(text):
    assert isinstance(CATALOG.find(text), Note)


def test_the_stainless_faz_stands_in_for_faz_ii_with_a_warning():
    product = named("fischer FAZ II 12/10 A4")
    assert product.name == "fischer FAZ M12 A4"
    assert [note.id for note in product.notes if note.kind == "warning"] == ["product_stands_in"]
