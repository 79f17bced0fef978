"""Fire against the ratings of the fischer handbook's 6.10, and corrosion against R 5.01.172 tables 4.1 and 4.2."""

from dataclasses import replace
from math import inf

import pytest

from anchorbim.catalog.cast_in import cast_in_product
from anchorbim.codes import CODES
from anchorbim.core.anchorage import Rod
from tests.support.connections import ONE, check_of, checked, figures, note_ids, own_product

FAZ = "FAZ II M12"  # F90: 3.2 kN in tension, 3.5 kN in shear


def in_fire(product=FAZ, rating="F90", code="en1992-4", N=0, Vx=0, **given):
    rows = [{"N": 1}, {"kind": "fire", "N": N, "Vx": Vx}]
    return checked(code, product, rows=rows, fire_rating=rating, **{"anchors": ONE} | given)


@pytest.mark.parametrize("code", CODES)
def test_the_rating_holds_under_every_code(code):
    within, over = (in_fire(code=code, N=load) for load in (3.2, 3.3))
    fire = check_of(within, "fire")
    assert (fire.combination, fire.demand, fire.resistance) == ("LC2", pytest.approx(3.2), pytest.approx(3.2))
    assert (within.verdict, over.verdict) == ("pass", "fail")


def test_a_fire_load_is_no_ultimate_load():
    assert check_of(in_fire(N=3), "steel_tension").demand == pytest.approx(1)


def test_tension_and_shear_add():
    result = in_fire(N=1.6, Vx=2.1)
    assert check_of(result, "fire").utilisation == pytest.approx(0.5 + 0.6)
    assert figures(result, "fire")["η"] == pytest.approx(1.1)


def test_the_cold_permissible_load_caps_a_rating():
    """The rating is 18 kN; the handbook recommends 4.3 kN without fire."""
    result = in_fire("FZA 14x40 M10 A4", "F30", "fischer-simplified", N=5, dense_rebar=False)
    assert check_of(result, "fire").resistance == pytest.approx(6.1 / 1.4)
    assert result.verdict == "fail"


def test_a_longer_rating_serves_for_a_shorter():
    assert check_of(in_fire("FZEA M10", "F30", N=0.5), "fire").resistance == pytest.approx(1.0)


@pytest.mark.parametrize(
    ("given", "reason"),
    [
        ({"rating": None}, "needs_fire_rating"),
        ({"product": "FH 15 gvz", "rating": "F120"}, "fire_not_rated"),
        ({"product": "FHB II 12x120"}, "fire_not_rated"),
        ({"product": "FIS V M12", "h_ef": 95, "cracked": False}, "fire_not_rated"),
        ({"product": "FAZ M12 A4", "Vx": 0.1}, "fire_shear_not_rated"),
        ({"Vx": 0.1, "stand_off": 30, "gap": "air"}, "fire_stand_off"),
        ({"edges": (-inf, 139, -inf, inf)}, "fire_near_edge"),
        ({"product": own_product(fire_F90=2, N_Rk_p_cracked=None)}, "needs_other_checks"),
    ],
)
def test_what_a_rating_does_not_cover_is_unverified(given, reason):
    fire = check_of(in_fire(N=0.1, **given), "fire")
    assert (fire.status, fire.reason.id) == ("unverified", reason)


def test_too_much_tension_fails_though_the_shear_is_not_rated():
    assert check_of(in_fire("FAZ M12 A4", N=4.6, Vx=0.1), "fire").status == "fail"


def test_a_rating_without_a_fire_combination_is_unverified():
    assert note_ids(checked("en1992-4", FAZ, N=1, fire_rating="F30"), "unverified") == {"no_fire_combination"}


def exposed(material, code="r172", **settings):
    return checked(code, replace(own_product(), material=material), N=1, **settings)


PLACES = [("C1", False), ("C2", False), ("C2", True), ("C3", False), ("C3", True), ("C4", True)]
YEARS = {"+": 50, "±": 25, "-": 0}


@pytest.mark.parametrize(
    ("material", "row"),
    [("zinc", "+-----"), ("hot-dip", "++±±±-"), ("A2", "+++++-"), ("A4", "++++++"), ("HCR", "++++++")],
)
def test_table_4_2(material, row):
    results = [exposed(material, corrosivity=category, outdoors=outdoors) for category, outdoors in PLACES]
    assert [check_of(result, "corrosion").resistance for result in results] == [YEARS[sign] for sign in row]
    assert [result.verdict for result in results] == ["pass" if sign == "+" else "fail" for sign in row]


@pytest.mark.parametrize(
    ("material", "settings", "verdict"),
    [
        ("hot-dip", {"corrosivity": "C2"}, "fail"),
        ("hot-dip", {"corrosivity": "C3", "service_life": 25}, "pass"),
        ("A4", {"corrosivity": "C5"}, "unverified"),
        ("A2", {"corrosivity": "C5"}, "fail"),
        ("plain", {"corrosivity": "C1"}, "unverified"),
        ("plain", {"corrosivity": "C2"}, "fail"),
        (None, {"corrosivity": "C1"}, "unverified"),
        ("zinc", {"corrosivity": "C1", "outdoors": True}, "unverified"),
        ("A4", {"outdoors": True}, "unverified"),
        ("zinc", {"plate_metal": "stainless"}, "fail"),
        ("hot-dip", {"corrosivity": "C1", "plate_metal": "copper"}, "fail"),
        ("A2", {"corrosivity": "C1", "plate_metal": "copper"}, "pass"),
        ("A4", {"corrosivity": "C4", "chlorides": True}, "fail"),
        ("HCR", {"corrosivity": "C4", "chlorides": True}, "pass"),
    ],
)
def test_contacts_chlorides_and_the_ends_of_the_table(material, settings, verdict):
    assert exposed(material, **settings).verdict == verdict


def test_aluminium_must_be_isolated():
    result = exposed("zinc", corrosivity="C1", plate_metal="aluminium")
    assert "corrosion_isolate_aluminium" in note_ids(result, "condition")


@pytest.mark.parametrize("code", CODES)
def test_corrosion_is_checked_under_every_code_but_only_when_asked(code):
    plated, stainless = (checked(code, name, N=1, corrosivity="C3") for name in (FAZ, "FAZ M12 A4"))
    assert (plated.verdict, stainless.verdict) == ("fail", "pass")
    assert plated.governing.id != "corrosion"
    assert check_of(checked(code, FAZ, N=1), "corrosion") is None


@pytest.mark.parametrize(
    ("grade", "material"), [("8.8 hot-dip", "hot-dip"), ("5.8 оцинкованная", "zinc"), ("A4-70", "A4"), ("8.8", None)]
)
def test_a_cast_in_rod_has_the_coating_that_is_named_with_its_grade(grade, material):
    assert cast_in_product(grade, 16, Rod(16, 200)).material == material
