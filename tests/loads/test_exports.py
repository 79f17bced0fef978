"""The examples of docs/loads.md."""

import re
from pathlib import Path

import pytest

from anchorbim.loads import assign, read_loads
from anchorbim.project import read_project
from tests.support.loads import anchorage, ids, write_text, write_workbook

PAGE = (Path(__file__).parents[2] / "docs" / "loads.md").read_text(encoding="utf-8")


def example(program):
    return re.search(rf"### {program}\n.*?```csv\n(.*?)```.*?```toml\n(.*?)```", PAGE, re.DOTALL).groups()


@pytest.mark.parametrize("as_workbook", [False, True])
@pytest.mark.parametrize("program", ["SAP2000", "Robot", "RFEM", "LIRA", "SCAD"])
def test_export_needs_no_editing(tmp_path, program, as_workbook):
    text, mapping = example(program)
    options = read_project(write_text(tmp_path, mapping, name="project.toml")).loads
    rows = [line.split(";" if ";" in text else ",") for line in text.splitlines()]
    path = write_workbook(tmp_path, {"CO1": rows}) if as_workbook else write_text(tmp_path, text, "cp1251")
    table = read_loads(path, options)
    assignment = assign(table.rows, [anchorage("BP-1")], options)
    assert assignment.loads[0].values.tolist() == [pytest.approx([-98.07, 9.81, 0, 0, 19.61, 0], abs=0.005)]
    assert set(ids([*table.notes, *assignment.run_notes, *assignment.notes[0]])) <= {"load_rows_skipped"}


def test_a_sheet_for_each_combination(tmp_path):
    sheets = {name: [["Node", "N"], ["A", force]] for name, force in (("CO1", 1), ("CO2", 2))}
    (loads,) = assign(read_loads(write_workbook(tmp_path, sheets)).rows, [anchorage("A")]).loads
    assert dict(zip(loads.names, loads.values[:, 0], strict=True)) == {"CO1": 1, "CO2": 2}


def test_envelopes_are_pointed_out(tmp_path):
    text, mapping = example("SAP2000")
    options = read_project(write_text(tmp_path, mapping, name="project.toml")).loads
    table = read_loads(write_text(tmp_path, text.replace("Combination,,", "Combination,Max,")), options)
    assert table.rows[0].combinations == ["ULS1 Max"]
    assert "load_envelopes" in ids(table.notes)
