"""The catalogue against a sample of its second, independent transcription."""

from pathlib import Path

import pytest

from anchorbim.catalog import Catalog, Use, choose
from anchorbim.materials.concrete import read_concrete

CATALOG = Catalog()
LINES = Path(__file__).with_name("second_reading.txt").read_text(encoding="utf-8").splitlines()
ROWS = [[cell.strip() for cell in line.split("|")] for line in LINES if line and not line.startswith("#")]
STATES = {"nr": "not required", "?": "missing"}


def pairs(text):
    return dict(word.split("=") for word in text.split() if "=" in word)


def use_of(text, h_ef):
    options = pairs(text)
    return Use(
        read_concrete(next((word for word in text.split() if word.startswith("C")), "C20/25")),
        cracked="cracked" in text.split(),
        h_ef=float(h_ef),
        t_fix=float(options.get("t_fix", 10)),
        temperature_range=options.get("range"),
        drilling=options.get("drilling"),
    )


@pytest.mark.parametrize(("name", "h_ef", "use", "tables", "values"), ROWS, ids=[row[0] for row in ROWS])
def test_values_agree_with_the_second_reading(name, h_ef, use, tables, values):
    product = choose(CATALOG.find(name), use_of(use, h_ef))
    expected = {quantity: STATES.get(cell) or float(cell) for quantity, cell in pairs(values).items()}
    stored = {quantity: product.number(quantity) or product.datum(quantity).state for quantity in expected}
    assert product.h_ef == float(h_ef)
    assert stored == pytest.approx(expected), tables


def test_the_sample_reaches_every_family():
    assert {CATALOG.find(row[0])[0].family for row in ROWS} == {entry.family for entry in CATALOG.entries()}
