"""Users' products and family files."""

import re
import tomllib
from pathlib import Path

import pytest

from anchorbim.catalog import Catalog
from anchorbim.core.errors import InputError
from anchorbim.core.resources import CATALOG
from tests.support.products import ACME, blocking, cube, product

DOCS = Path(__file__).parents[2] / "docs"
FAMILY = re.search(r"```toml\n(.*?)```", (DOCS / "catalog-format.md").read_text(encoding="utf-8"), re.DOTALL)[1]
PRODUCT = '[[products]]\nname = "Анкер ЖБ M12"\nkind = "mechanical"\nsize = "М12"\nh_ef = 70\nN_Rk_s = 45\n'


def acme(use=None, **changes):
    table = {key: value for key, value in {**ACME, **changes}.items() if value is not None}
    return product("Acme XA M12", Catalog(products=[table], project_file="p.toml"), **use or {})


def refusal(action):
    with pytest.raises(InputError) as caught:
        action()
    assert caught.value.text("ru") != caught.value.text("en")
    return str(caught.value)


def written(folder, text, name="own.toml", encoding="utf-8"):
    (folder / name).write_text(text, encoding=encoding)
    return folder / name


def test_what_is_typed_is_used_and_what_is_left_out_stays_missing():
    chosen = acme()
    assert (chosen.h_ef, chosen.number("N_Rk_s"), chosen.number("N_Rk_p_cracked"), blocking(chosen)) == (
        70,
        45,
        20,
        set(),
    )
    left_out = ("V_Rk_s", "gamma_Ns", "N_Rk_p_uncracked", "h_min", "l_f", "c_cr_sp", "k_pry_out")
    assert {chosen.datum(quantity).state for quantity in left_out} == {"missing"}


def test_states_tables_and_formulas():
    chosen = acme(
        {"concrete": cube(45)},
        N_Rk_p_cracked="Not required",
        psi_c={"C50/60": 1.55, "C20/25": 1.0, "C30/37": 1.22},
        c_min={"cracked": 55, "uncracked": 65},
        c_cr_sp="1.5 * h_ef",
    )
    assert chosen.datum("N_Rk_p_cracked").state == "not required"
    assert [chosen.number(key) for key in ("psi_c", "c_min", "c_cr_sp", "s_cr_sp")] == [1.22, 55, 105, 210]


def test_psi_c_is_one_in_the_reference_class_that_approvals_leave_out():
    by_class = [acme({"concrete": cube(f)}, psi_c={"C30/37": 1.22}).number("psi_c") for f in (20, 25, 30, 37)]
    assert by_class == [None, 1.0, 1.0, 1.22]


def test_a_product_cannot_pass_beyond_what_was_typed():
    assert blocking(acme(N_Rk_p_cracked=None)) == {"product_no_cracked_data"}
    assert blocking(acme({"concrete": cube(15)})) == {"product_class_outside"}
    assert not blocking(acme({"concrete": cube(15)}, psi_c={"B15": 0.7, "B25": 1.0}))
    assert blocking(acme(h_ef=None)) == {"product_depth_unknown"}
    assert blocking(acme({"drilling": "diamond"})) == {"product_drilling_not_offered"}


@pytest.mark.parametrize("rule", ["l_f", "h_ef / (d - 12)", "h_ef * 1000", "h_ef ** 999", "0 - h_ef", "h_nom"])
def test_a_formula_with_no_sound_result_is_missing(rule):
    assert acme(l_f=rule).datum("l_f").state == "missing"


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"N_Rk_s": 45000}, "N_Rk_s = 45000 is implausible"),
        ({"N_Rk_p_cracked": 2000}, "N_Rk_p_cracked = 2000 is implausible"),
        ({"M0_Rk_s": 105000}, "M0_Rk_s"),
        ({"M0_Rk_s": 0.105}, "M0_Rk_s"),
        ({"h_ef": 0.07}, "h_ef"),
        ({"h_ef": [240, 70]}, "lower end"),
        ({"tau_cracked": 8000}, "tau_cracked"),
        ({"gamma_inst": 0.8}, "gamma_inst"),
        ({"psi_c": {"C30/37": 122}}, "psi_c"),
        ({"psi_c": {"C30-37": 1.2}}, "unknown condition 'C30-37'"),
        ({"V_Rk_s": -1}, "V_Rk_s"),
        ({"V_Rk_s": float("nan")}, "V_Rk_s"),
        ({"V_Rk_s": True}, "V_Rk_s"),
        ({"V_Rk_s": "35,4"}, "V_Rk_s"),
        ({"V_Rk_s": "abs(h_ef)"}, "V_Rk_s"),
        ({"N_Rk_s": "not required"}, "N_Rk_s cannot be"),
        ({"NRk_s": 45}, "did you mean 'N_Rk_s'"),
        ({"kind": "glued"}, "mechanical"),
        ({"size": "half inch"}, "half inch"),
        ({"size": None}, "'size' is required"),
        ({"name": " "}, "name"),
        ({"concrete": ["C20/25", "strong"]}, "strong"),
    ],
)
def test_a_bad_value_is_refused_by_name(change, words):
    text = refusal(lambda: acme(**change))
    assert text.startswith("p.toml: products[1]")
    assert words in text


def test_one_name_may_have_several_depths_but_not_one_twice():
    catalog = Catalog(products=[ACME, {**ACME, "h_ef": 50, "N_Rk_p_cracked": 12}])
    assert product("Acme XA", catalog, embedment=60).number("N_Rk_p_cracked") == 12
    assert "twice" in refusal(lambda: Catalog(products=[ACME, ACME]))


def test_a_current_approval_takes_the_place_of_the_built_in_product():
    catalog = Catalog(products=[{**ACME, "name": "Hilti HST3 M12"}])
    assert product("HST3 M12x115", catalog).number("N_Rk_s") == 45
    assert product("HST3 M16x145", catalog).number("N_Rk_s") == 76
    assert [entry.h_ef for entry in catalog.entries() if entry.name == "Hilti HST3 M12"] == [70]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1251"])
def test_a_file_or_its_folder_as_windows_saves_it(tmp_path, encoding):
    file = written(tmp_path, PRODUCT.replace("\n", "\r\n"), encoding=encoding)
    for paths in ([file], [tmp_path], [tmp_path, file]):
        assert product("анкер жб м12", Catalog(paths)).number("N_Rk_s") == 45


def test_a_path_with_no_products_is_refused(tmp_path):
    assert "no .toml" in refusal(lambda: Catalog([tmp_path]))
    assert "no such file" in refusal(lambda: Catalog([tmp_path / "absent.toml"]))
    assert "[[products]]" in refusal(lambda: Catalog([written(tmp_path, "")]))


def test_the_template_loads_as_it_is_and_with_every_line_filled_in():
    text = (CATALOG / "templates" / "product.toml").read_text(encoding="utf-8")
    blank = Catalog(products=tomllib.loads(text)["products"])
    assert blocking(product("Maker Type M12", blank))
    filled = Catalog(products=tomllib.loads(re.sub(r"^# (\w+ = )", r"\1", text, flags=re.MULTILINE))["products"])
    chosen = product("Maker Type M12", filled, temperature_range="II")
    assert (blocking(chosen), chosen.number("tau_cracked"), chosen.number("torque")) == (set(), 6, 60)


def test_the_manuals_family_file(tmp_path):
    catalog = Catalog([written(tmp_path, FAMILY)])
    names = [entry.name for entry in catalog.entries() if entry.maker == "Acme"]
    assert names == ["Acme XB 5.8 M10", "Acme XB 5.8 M12", "Acme XB 5.8 M16", "Acme XB M10 A4", "Acme XB M12 A4"]
    chosen = product("Acme XB M12 A4", catalog, h_ef=100)
    assert (chosen.number("h_min"), chosen.number("N_Rk_s"), chosen.datum("N_Rk_s").printed) == (130, 59, "95")


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("29       42 ", "42 ", "2 cells under 3 columns"),
        ("29 ", "29000 ", "table 3: N_Rk_s XB 5.8: N_Rk_s = 29000 is implausible"),
        ("7.5 ", "7,5 ", "'7,5' is not a number"),
        ("XB A4   |", "XB A2   |", "did you mean 'XB A4'"),
        ("tau_cracked", "tau_craked", "did you mean 'tau_cracked'"),
        ("[swapped:95]", "[other:95]", "'other' has no reason"),
        ("60..200", "60-200", "'60-200' is not a number"),
        ('columns = ["M10", "M12"]', 'columns = ["M10", "M14"]', "unknown column 'M14'"),
        ("gamma_Mc  ", "psi_c C30/37 | 1.1\npsi_c C20/25 | 1.0\ngamma_Mc", "rising order"),
        ("gamma_Mc             |", "gamma_Mc", "needs a quantity, a bar"),
        ("h_ef                 |", "h_nom | 70 #", "has no h_ef"),
    ],
)
def test_a_fault_in_a_family_file_shows_on_loading(tmp_path, old, new, words):
    assert old in FAMILY
    assert words in refusal(lambda: Catalog([written(tmp_path, FAMILY.replace(old, new))]))
