"""The text files that a qualification writes: the tables to fill in, and the product file."""

import csv
from collections.abc import Iterable, Sequence
from pathlib import Path

import tomli_w

from anchorbim.core.messages import message
from anchorbim.qualification.declaration import Declaration
from anchorbim.qualification.passport import Passport, product_table
from anchorbim.qualification.programme import programme
from anchorbim.qualification.specimens import CURVE_COLUMNS, RESULT_COLUMNS


def write_blank_results(declaration: Declaration, path: Path) -> None:
    """The apostrophe keeps a spreadsheet from turning series 1.10 into 1.1 or a date."""
    header = list(RESULT_COLUMNS)
    named = (
        [f"'{item.id}", item.condition, str(number)]
        for item in programme(declaration)
        for number in range(1, item.count + 1)
    )
    _write_csv(path, [header, *(row + [""] * (len(header) - len(row)) for row in named)])


def write_blank_curves(path: Path) -> None:
    _write_csv(path, [list(CURVE_COLUMNS)])


def _write_csv(path: Path, rows: Iterable[Sequence[str]]) -> None:
    with path.open("w", encoding="utf-8-sig", newline="") as stream:
        csv.writer(stream).writerows(rows)


def write_product(passport: Passport, path: Path, language: str) -> None:
    comment = message("product_file_comment").text(language)
    path.write_text(f"# {comment}\n\n{tomli_w.dumps({'products': [product_table(passport)]})}", encoding="utf-8")
