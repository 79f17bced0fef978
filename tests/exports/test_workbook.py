import zipfile

import pytest
from openpyxl import load_workbook

from anchorbim.core.messages import message
from anchorbim.exports.spreadsheet import Column, Table, write_tables
from tests.support.exports import HOSTILE, exported
from tests.support.jobs import command


def records(sheet):
    header, *rows = sheet.iter_rows(values_only=True)
    return [dict(zip(header, row, strict=True)) for row in rows]


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    folder = tmp_path_factory.mktemp("workbook")
    return exported(folder, "xlsx"), load_workbook(folder / "model.xlsx")


def test_summary_agrees_with_the_results_and_puts_the_worst_first(made):
    results, book = made
    rows = records(book["Summary"])
    verdicts = [("BAD-2", "fail"), ("OPEN-10", "unverified"), ("OK-1", "pass")]
    assert [(row["Mark"], row["Verdict"]) for row in rows] == verdicts
    bad, unloaded, good = rows
    assert (bad["Edge distance, mm"], bad["Anchors"], bad["Plate thickness, mm"]) == (100, 4, 25)
    assert bad["Plate's GlobalId"] == results["BAD-2"]["plate"]
    assert "Concrete edge" in bad["Cause"]
    assert "No loads" in unloaded["Cause"]
    assert (unloaded["Utilisation"], good["Cause"]) == (None, None)


def test_every_check_is_there_in_numbers_with_its_utilisation_rounded_up(made):
    results, book = made
    rows = {(row["Mark"], row["Id"]): row for row in records(book["Checks"])}
    assert len(rows) == sum(len(each["checks"]) + len(each["waived"]) for each in results.values())
    for check in results["BAD-2"]["checks"]:
        row = rows["BAD-2", check["id"]]
        assert 0 <= round(row["Utilisation"] - check["utilisation"], 6) < 0.01
        assert [row["Demand"], row["Capacity"]] == pytest.approx([check["demand"], check["resistance"]], abs=0.0051)


def test_schedule_counts_the_anchors(made):
    (row,) = records(made[1]["Anchor schedule"])
    assert (row["Qty"], row["Plate and gap t_fix, mm"], row["Connections"]) == (12, 25, "BAD-2, OK-1, OPEN-10")
    assert "HST3" in row["Product"]


def test_every_note_is_there(made):
    results, book = made
    said = {note["text"] for each in results.values() for note in each["notes"] if note["kind"] != "unverified"}
    assert said and said <= {row["Text"] for row in records(book["Notes"])}


def test_every_sheet_has_a_filter_over_all_its_rows_and_a_frozen_header(made):
    assert len(made[1].sheetnames) == 6
    for sheet in made[1]:
        assert (sheet.auto_filter.ref, sheet.freeze_panes) == (sheet.dimensions, "B2")


def test_a_models_text_is_no_formula_in_russian_either(tmp_path):
    exported(tmp_path, "xlsx", marks=(HOSTILE,), lang="ru")
    (row,) = records(load_workbook(tmp_path / "model.xlsx")["Сводка"])
    assert (row["Марка"], row["Результат"], row["Сочетание"]) == (HOSTILE, "проходит", "=ULS")
    with zipfile.ZipFile(tmp_path / "model.xlsx") as archive:
        assert not any(b"<f>" in archive.read(name) for name in archive.namelist())


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        *((text, text) for text in ("=A1", "+1", "-1", "@SUM(1)", "#N/A", "007")),
        ("a\x00b\x1b\ud800\uffff", "a\ufffdb\ufffd\ufffd\ufffd"),
        pytest.param("x" * 40000, "x" * 32766 + "…", id="long"),
    ],
    ids=ascii,
)
def test_any_text_stays_text(tmp_path, text, expected):
    write_tables([Table(message("export_sheet_notes"), [Column("A")], [[text]])], tmp_path / "a.xlsx", "en")
    cell = load_workbook(tmp_path / "a.xlsx").active["A2"]
    assert (cell.value, cell.data_type) == (expected, "s")


def test_an_unknown_output_is_refused_before_the_model_is_read(capsys, tmp_path):
    status, _, error = command(capsys, "check", tmp_path / "absent.ifc", "--also", "xlsx,docx", "--out", tmp_path / "o")
    assert (status, "docx" in error, "xlsx, bcf, html" in error) == (2, True, True)
    assert not (tmp_path / "o").exists()
