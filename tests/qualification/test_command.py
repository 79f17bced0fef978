import json

import pytest
from openpyxl import Workbook

from anchorbim.cli import main
from sample_models.qualification import build
from tests.support.printed import page_texts
from tests.support.qualification import EXAMPLE

LOADS = (4.8, 5.1, 5.0, 5.3, 4.8)
PROJECT = ("--project", str(EXAMPLE / "anchor.toml"))


@pytest.fixture
def qualify(tmp_path, capsys):
    def run(text, *flags):
        if text is not None:
            (tmp_path / "results.csv").write_bytes(text if isinstance(text, bytes) else text.encode())
        status = main(["qualify", str(tmp_path / "results.csv"), "--out", str(tmp_path), "--json", *flags])
        printed = capsys.readouterr()
        return printed.err if status else json.loads(printed.out)

    return run


def table(*ids):
    return "series,specimen,load\n" + "".join(f"{id},{n},{load}\n" for id in ids for n, load in enumerate(LOADS))


def test_bare_columns_give_statistics_and_say_what_is_lacking(qualify):
    found = qualify(table("1.1", "1.10", "1.7", "trial"), "--no-pdf")
    assert [series["id"] for series in found["series"]] == ["1.1", "1.10", "1.7", "trial"]
    expected = {"n": 5, "mean": 5.0, "variation": 0.045**0.5 / 5, "fractile": 5 - 3.4 * 0.045**0.5, "alpha_v": 1}
    assert all({key: series[key] for key in expected} == pytest.approx(expected) for series in found["series"])
    assert (found["N_n"], found["V_n"]) == (None, 4.2)
    assert {"special_series_missing", "series_unknown"} <= {note["id"] for note in found["notes"]}


def test_a_russian_spreadsheet_in_newtons_reads_the_same(qualify, tmp_path):
    clean = qualify(table("1.1"), "--no-pdf")["series"][0]
    rows = "".join(f"1,1;{n};{1000 * load:.1f}\r\n".replace(".", ",") for n, load in enumerate(LOADS))
    text = f"Журнал испытаний\r\n\r\nСерия;№ образца;Нагрузка, Н\r\n{rows};;\r\n"
    assert qualify(text.encode("cp1251"), "--no-pdf")["series"] == [pytest.approx(clean)]
    book = Workbook()
    for row in [("Series", "Specimen", "Load [kN]"), *((1.1, n, load) for n, load in enumerate(LOADS))]:
        book.active.append(row)
    book.save(tmp_path / "results.csv")
    assert qualify(None, "--no-pdf")["series"] == [clean]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("series,load\n1.1,5\n", "series, specimen, load"),
        (table(), "no results"),
        (table("1.1", "1.1"), "row 7, column A (series): specimen 0 of series 1.1 occurs twice"),
        (table() + "1.1,1,-5\n", "row 2, column C (load)"),
        (table() + "1.1,1,5200\n", "check the unit"),
        (table() + "1.1,1,5,2\n", "more cells"),
        (table() + ",1,5\n", "empty"),
        ("series,specimen,load [bar]\n1.1,1,5\n", "'bar'"),
        ("series,specimen,load,condition\n2.4,1,5,damp\n", "dry, wet"),
        ("series,specimen,load,mode\n1.1,1,5,bent\n", "pull-out"),
    ],
)
def test_bad_results_are_refused_with_their_place(qualify, tmp_path, text, said):
    error = qualify(text)
    assert "results.csv" in error and said in error
    assert [path.name for path in tmp_path.iterdir()] == ["results.csv"]


def test_the_blank_table_holds_the_programme_and_is_never_overwritten(qualify, tmp_path):
    planned = qualify(None, "--init", *PROJECT)["programme"]
    header, *rows = (tmp_path / "results.csv").read_text(encoding="utf-8-sig").splitlines()
    assert len(rows) == sum(item["n"] for item in planned) == 23 * 5 + 4 + 10 + 3
    assert "exists" in qualify(None, "--init", *PROJECT)
    rows[:5] = [row.replace(",,,", f",{load},,", 1) for row, load in zip(rows, LOADS, strict=False)]
    found = qualify("\n".join([header, *rows]), "--no-pdf", *PROJECT)
    assert [(series["id"], series["n"]) for series in found["series"]] == [("1.1", 5)]
    assert sum(note["id"] == "series_missing" for note in found["notes"]) == len(planned) - 2  # 2.10 is optional


def test_an_incomplete_set_gets_a_record_but_no_passport(qualify, tmp_path):
    (tmp_path / "results.product.toml").write_text("")
    qualify(table("1.1", "<b>x&y</b>") + "1.7,1,5\n")
    text = " ".join(page_texts(tmp_path / "results.record.pdf"))
    assert "No passport is issued" in text and "<b>x&y</b>" in text and "earlier evaluation" in text
    assert not (tmp_path / "results.passport.pdf").exists()


def test_the_example_goes_from_results_to_a_passport_to_a_checked_model(tmp_path):
    out = ("--out", str(tmp_path))
    curves = ("--curves", str(EXAMPLE / "curves.csv"))
    assert main(["qualify", str(EXAMPLE / "results.csv"), *curves, *PROJECT, *out, "--lang", "ru"]) == 0
    passport = " ".join(page_texts(tmp_path / "results.passport.pdf"))
    assert "Синтетические данные" in passport and all(f"Таблица Б.{n}" in passport for n in range(1, 7))

    files = {"--loads": "brackets-loads.csv", "--project": "brackets.toml"}
    flags = [word for flag, name in files.items() for word in (flag, str(EXAMPLE / name))]
    assert (
        main(
            ["check", str(EXAMPLE / "brackets.ifc"), *flags, "--catalog", str(tmp_path / "results.product.toml"), *out]
        )
        == 0
    )
    connections = {each["mark"]: each for each in json.loads((tmp_path / "results.json").read_bytes())["connections"]}
    assert [connections[f"B-{n}"]["verdict"] for n in range(1, 5)] == ["pass", "fail", "fail", "fail"]
    checks = {check["id"]: check for check in connections["B-1"]["checks"]}
    N_ult, V_ult = 2.5 * 1.2 / 1.5, 3.1 / 1.5
    assert (checks["pull_out"]["resistance"], checks["pry_out"]["resistance"]) == pytest.approx(
        (N_ult, V_ult), abs=1e-3
    )
    assert checks["interaction"]["utilisation"] == pytest.approx(0.6 / N_ult + 0.25 / V_ult, abs=1e-3)
    assert "SP 513 excludes plastic anchors" in " ".join(page_texts(tmp_path / "brackets.report.pdf"))


def test_the_example_is_what_its_script_makes(tmp_path):
    build.main(tmp_path)
    for name in ("results.csv", "curves.csv"):
        assert (tmp_path / name).read_text() == (EXAMPLE / name).read_text()
