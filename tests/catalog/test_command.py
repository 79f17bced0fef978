import json
import subprocess
import sys
import tomllib

import pytest

from anchorbim.cli import main
from anchorbim.core.messages import translations
from anchorbim.core.quantities import UNITS
from tests.support.products import BUILT_IN


@pytest.fixture
def run(capsys):
    def command(*words, status=0):
        assert main(["catalog", *map(str, words)]) == status
        printed = capsys.readouterr()
        return printed.err if status else printed.out

    return command


def test_the_json_has_an_item_an_entry_and_a_source_for_every_value(run):
    items = json.loads(run("list", "--json"))
    assert len(items) == len(BUILT_IN.entries())
    values = [value for item in items for listed in item["values"].values() for value in listed]
    assert all(value["source"] and isinstance(value["when"], dict) for value in values)
    assert all((value["value"] is None) == (value["state"] != "number") for value in values if "rule" not in value)
    rod = next(item for item in items if item["name"] == "Hilti HIT-RE 500 V3 + HIT-V 5.8 M12")
    assert (rod["maker"], rod["size"], rod["h_ef"]) == ("Hilti", "M12", [70, 240])
    assert [value["value"] for value in rod["values"]["tau_cracked"]] == [8, 6, None]
    assert rod["values"]["tau_cracked"][1]["when"]["temperature_range"] == ["III"]
    assert rod["values"]["h_min"][0]["rule"] == "max(h_ef + 30, 100)"


def test_a_rule_that_needs_no_connection_is_listed_as_its_number(run):
    (bar,) = json.loads(run("show", "HIT-HY 100 + rebar Ø12", "--json"))
    assert bar["values"]["N_Rk_s"][0]["value"] == pytest.approx(56.5, abs=0.1)
    assert bar["values"]["V_Rk_s"][0]["state"] == "missing"


def test_filters(run):
    words = ("--maker", "HILTI", "--kind", "mechanical", "--size", "м24", "--cracked")
    names = {item["name"] for item in json.loads(run("list", "--json", *words))}
    assert names == {f"Hilti {variant} M24" for variant in ("HST3", "HST3-R", "HSL-3", "HSL-3-B", "HSL-3-G")}
    listing = run("list", *words)
    assert all(text in listing for text in (*names, "R 5.01.172-2018", "current approval governs"))
    assert "Products: 0" in run("list", "--size", "M99")
    assert "Hilti" in run("list", "--maker", "Hilty", status=2)
    assert "--size" in run("list", "--size", "big", status=2)


def test_a_data_sheet_shows_values_tables_flags_and_the_edition(run):
    sheet = run("show", "HKD-S", "M16x65")
    assert ["c_min", "mm", "230[1]", "А.15"] in [line.split()[-4:] for line in sheet.splitlines()]
    assert "[1] Printed: 203. Two digits are swapped" in sheet
    assert "Напечатано: 203" in run("show", "HKD-S M16", "--lang", "ru")


def test_every_variant_has_a_data_sheet_and_every_quantity_a_title(run):
    for entry in {entry.family: entry for entry in BUILT_IN.entries()}.values():
        assert entry.edition in run("show", f"{entry.maker} {entry.patterns[0].replace('{label}', '')}")
    assert [quantity for quantity in UNITS if f"quantity_{quantity.lower()}" not in translations()] == []


def test_show_names_the_candidates(run):
    assert "Hilti HST3 M12" in run("show", "HST4 M12", status=2)
    assert "Hilti HDA-T M12" in run("show", "HDA M12", status=2)


def test_the_template_is_a_catalogue_file(run, tmp_path):
    file = tmp_path / "own.toml"
    file.write_text(run("template"), encoding="utf-8")
    name = tomllib.loads(file.read_text(encoding="utf-8"))["products"][0]["name"]
    assert name in run("list", "--catalog", file)
    assert "entered by the user" in run("show", name, "--catalog", file)


def test_the_command_imports_no_heavy_library():
    script = "import sys; from anchorbim.cli import main; main(['catalog', 'show', 'HST3']); print(*sys.modules)"
    modules = subprocess.run([sys.executable, "-c", script], capture_output=True, check=True).stdout.split()
    assert not {b"numpy", b"shapely", b"ifcopenshell", b"jinja2"} & set(modules)
