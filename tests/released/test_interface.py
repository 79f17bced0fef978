"""What programs written against a release may use. These lists only grow."""

import inspect
import re
from dataclasses import fields

import pytest

import anchorbim
from anchorbim.cli import main
from anchorbim.core.settings import Settings

DESIGN = "--project --lang --loads --loads-are --code --anchor --concrete --catalog --out"
PDF = "--lang --out --no-pdf --pdf-engine"
FLAGS = {
    "check": f"{DESIGN} {PDF} --detail --only --also --colour --strict",
    "scan": "--project --lang --json --init",
    "calc": f"{PDF} --json --code --catalog --strict",
    "select": f"{DESIGN} --json --maker --kind --material --keep-size --any-depth --only",
    "catalog list": "--maker --kind --size --cracked --catalog --json --lang",
    "catalog show": "--catalog --json --lang",
    "qualify": f"{PDF} --project --curves --init --json",
    "rebar": f"{PDF} --json --strict",
    "diff": "--json --lang",
}
ARGUMENTS = {
    "check": "loads loads_are project code anchor concrete catalog lang out pdf pdf_engine detail only also colour"
    " annotate progress",
    "scan": "project lang progress",
}
SETTINGS = """
    anchor h_ef embedment temperature_range drilling concrete cracked dense_rebar edge_rebar splitting_rebar joints
    bearing_strength plate_steel gap grout_strength clamped nut_on_concrete holes holes_as_anchors friction
    solid_concrete shear_key head head_size head_thickness bond_strength cut_threads tension_bars
    tension_bar_diameter tension_bar_length shear_bars shear_bar_diameter shear_bar_length shear_bar_depth bar_yield
    bar_bond bars_hooked fire_rating corrosivity outdoors chlorides plate_metal service_life sustained
    displacement_limit seismic_intensity
"""


@pytest.mark.parametrize("command", FLAGS)
def test_no_flag_has_gone(command, capsys):
    with pytest.raises(SystemExit):
        main([*command.split(), "--help"])
    assert set(FLAGS[command].split()) - set(re.findall(r"--[\w-]+", capsys.readouterr().out)) == set()


@pytest.mark.parametrize("function", ARGUMENTS)
def test_no_argument_has_gone(function):
    assert set(ARGUMENTS[function].split()) - set(inspect.signature(getattr(anchorbim, function)).parameters) == set()


def test_no_setting_has_gone():
    assert set(SETTINGS.split()) - {field.name for field in fields(Settings)} == set()
