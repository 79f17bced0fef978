"""Every way of saving one table gives the same loads, or an error that says where and why."""

import datetime
import re
import zipfile

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from anchorbim.core.errors import InputError
from anchorbim.loads import LoadOptions, assign, read_loads
from tests.support.loads import anchorage, ids, write_text, write_workbook

HEADER = ["connection", "combination", "N", "Vx", "Vy", "Mx", "My", "T"]
ROWS = [["BP-1", "1", -1250.5, 12, 0, 3.25, 0, 0], ["BP-1", "2", 40, 0, -7.5, 0, 1.5, 0.125]]
CLEAN = "connection,combination,N,Vx,Vy,Mx,My,T\nBP-1,1,-1250.5,12,0,3.25,0,0\nBP-1,2,40,0,-7.5,0,1.5,0.125\n"
BODY = CLEAN.partition("\n")[2]
RUSSIAN_BODY = "ВР-1;1;-1 250,5;12;0;3,25;0;0\r\nВР-1;2;40;0;-7,5;0;1,5;0,125\r\n"
RUSSIAN = "Узел;Сочетание;N, кН;Vх, кН;Vу, кН;Мх, кН·м;Му, кН*м;Т, кНм\r\n" + RUSSIAN_BODY


def assert_clean(path, notes=(), **options):
    table = read_loads(path, LoadOptions(**options))
    (loads,) = assign(table.rows, [anchorage("BP-1")]).loads
    assert loads.names == ("1", "2")
    assert loads.values == pytest.approx(np.array([row[2:] for row in ROWS]))
    assert ids(table.notes) == list(notes)


def refusal(path, **options):
    with pytest.raises(InputError) as caught:
        read_loads(path, LoadOptions(**options))
    assert path.name in caught.value.text("ru")
    return caught.value


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1251"])
@pytest.mark.parametrize("separator", ";\t")
def test_encodings(tmp_path, encoding, separator):
    assert_clean(write_text(tmp_path, RUSSIAN.replace(";", separator), encoding))


FORMS = {
    "clean": CLEAN,
    "semicolons": CLEAN.replace(",", ";"),
    "declared separator": "sep=;\n" + CLEAN.replace(",", ";"),
    "carriage returns": CLEAN.replace("\n", "\r"),
    "end-of-file mark": CLEAN + "\x1a",
    "capitals": CLEAN.upper(),
    "small letters": CLEAN.lower(),
    "padding": CLEAN.replace(",", " , "),
    "quotes": re.sub(r"[^,\n]+", r'"\g<0>"', CLEAN),
    "padded quotes": re.sub(r"[^,\n]+", r' "\g<0>" ', CLEAN),
    "quoted decimal commas": re.sub(r"(-?\d+)\.(\d+)", r'"\1,\2"', CLEAN),
    "English thousands": CLEAN.replace("-1250.5", '"-1,250.5"'),
    "German thousands": RUSSIAN.replace("1 250", "1.250"),
    "no-break space": RUSSIAN.replace("1 250", "1\xa0250"),
    "narrow space": RUSSIAN.replace("1 250", "1\u202f250"),
    "Unicode minus": CLEAN.replace(",-", ",−"),
    "exponents": RUSSIAN.replace("-1 250,5", "-1,2505E+03"),
    "invisible characters": CLEAN.replace("BP-1", "\u200bBP-1\xa0"),
    "titles": "Warehouse 4, block B, rev. 2\nAuthor: Dan\nForces in kN, N > 0 pulls\n\n" + CLEAN,
    "titles with commas": "Нагрузки, корпус 1, оси А, Б\r\n;;;;;;;\r\n" + RUSSIAN,
    "title in two cells": "Project;Warehouse\n" + RUSSIAN,
    "title with a capacity": "Склад с краном 5 тонн\n" + RUSSIAN,
    "title block": "Job,17,Drawn by (JS)\n" + CLEAN,
    "empty rows": CLEAN.replace("\n", "\n,,,,,,,\n\n"),
    "empty columns": CLEAN.replace("\n", ",,\n"),
    "separator after each row": ",".join(HEADER) + "\n" + BODY.replace("\n", ",\n"),
    "row of units": ",".join(HEADER) + "\n,,kN,[kN],(kN),kNm,kN-m,kN.m\n" + BODY,
    "row of dashes": ",".join(HEADER) + "\n-,-,-,-,-,-,-,-\n" + BODY,
    "units in headers": "Mark,Load case,N [kN],V_x (kN),Vy kN,Mx_kNm,My/kNm,T_Ed [kN m]\n" + BODY,
    "headers on two lines": '"№\nузла";"Номер\nзагружения";"N\n(кН)";Vx;Vy;Mx;My;T\n' + RUSSIAN_BODY,
    "described forces": "Марка;РСН;Продольная сила N, кН;Vx;Vy;Момент Mx;My;Крутящий момент T\n" + RUSSIAN_BODY,
    "other order": "T,N,combination,My,Mx,Vy,Vx,connection\n0,-1250.5,1,0,3.25,0,12,BP-1\n.125,40,2,1.5,0,-7.5,0,BP-1",
    "header on each page": CLEAN.replace("BP-1,2", ",".join(HEADER) + "\nBP-1,2"),
    "row given twice": CLEAN + BODY,
}


@pytest.mark.parametrize("form", FORMS)
def test_forms_of_text(tmp_path, form):
    assert_clean(write_text(tmp_path, FORMS[form]))


@pytest.mark.parametrize(
    ("text", "note"),
    [
        (CLEAN.replace("BP-1,2", ",2"), "load_names_filled_down"),
        (re.sub(r",0(?=[,\n])", ",", CLEAN), "load_cells_empty"),
        (CLEAN + "Checked on site\n", "load_rows_without_forces"),
        (CLEAN + "BP-1,3,,,,,,\n", "load_rows_without_forces"),
        (CLEAN.replace("\n", ",remark\n"), "load_column_unused"),
        (CLEAN.replace("\n", ",0\n").replace("T,0", "T,Vz"), "load_column_unused"),
        ("N п/п," + CLEAN.replace("\nBP", "\n7,BP"), "load_column_unused"),
        ("," + CLEAN.replace("\nBP", "\n7,BP"), "load_column_without_header"),
        ("BP-1,0,5,5,5,5,5,5\n\n" + CLEAN, "load_numbers_above_header"),
    ],
)
def test_what_is_not_plain_is_reported(tmp_path, text, note):
    assert_clean(write_text(tmp_path, text), [note])


@pytest.mark.parametrize(
    ("force", "moment", "kN", "kNm"),
    [
        ("N, тс", "My, тс·м", 9.80665, 9.80665),
        ("N (т)", "My (т*м)", 9.80665, 9.80665),
        ("N, кгс", "My, кгс·см", 0.00980665, 0.0000980665),
        ("N [kip]", "My [kip-ft]", 4.448222, 1.355818),
        ("N [lbf]", "My [in-lb]", 0.004448222, 0.000112985),
        ("N [N]", "My [N·mm]", 0.001, 1e-6),
        ("N, Н", "My, Н·м", 0.001, 0.001),
        ("N [MN]", "My [kN·cm]", 1000, 0.01),
        ("N [daN]", "My [daNm]", 0.01, 0.01),
    ],
)
def test_units(tmp_path, force, moment, kN, kNm):
    (rows,) = read_loads(write_text(tmp_path, f"connection;combination;{force};{moment}\nA;1;2;3")).rows
    assert rows.values[0] == pytest.approx([2 * kN, 0, 0, 0, 3 * kNm, 0], rel=1e-5)


@pytest.mark.parametrize(
    ("text", "cause", "place"),
    [
        *((CLEAN.replace("40", bad), "cell_not_number", "row 3, column C (N)") for bad in ("nan", "inf", "1e999")),
        *((CLEAN.replace("40", bad), "cell_not_number", "row 3, column C (N)") for bad in ("4_0", "-", "4 0", "4 t")),
        *((CLEAN.replace("40", bad), "cell_not_number", "row 3, column C (N)") for bad in ("#REF!", "=2*A1", "1.2.24")),
        (CLEAN.replace("40", ""), "load_value_lost", "row 3, column C (N)"),
        (CLEAN.replace("40", "1e200"), "load_too_large", "row 3, column C (N)"),
        (CLEAN.replace("40", '"1,234"'), "load_number_ambiguous", "row 3, column C (N)"),
        (RUSSIAN.replace("40", "1.234"), "load_number_ambiguous", "row 3, column C (N, кН)"),
        ("connection;N\nA;1,234", "load_number_ambiguous", "row 2, column B (N)"),
        ("connection\tN\nA\t1.234", "load_number_ambiguous", "row 2, column B (N)"),
        (CLEAN.replace("1.5", "1,5"), "load_row_width", "row 3"),
        (CLEAN.replace("\n", ",\n").replace("T,", "T,remark").replace("1.5", "1,5"), "load_row_width", "row 3"),
        ("connection,N,Vx,Vy\nA,12,5,,", "load_row_width", "row 2"),
        (CLEAN.replace(",1.5,0.125", ""), "load_row_width", "row 3"),
        (CLEAN.replace("BP-1,1", '"BP-1,1'), "table_quote_open", "row 2"),
        (CLEAN.replace("BP-1,1", ",1"), "load_row_without_connection", "row 2, column A (connection)"),
        (CLEAN + ",,1,1,1,1,1,1", "load_row_without_connection", "row 4, column A (connection)"),
        *(
            (CLEAN.replace("Vx", name), "load_force_not_understood", "row 1, column D")
            for name in ("Nz", "Qx", "Vz", "V", "Vxx", "Shear", "Wind [kN]", "Отрыв", "Rx'", '"Vx, пуд"', "V_x_max")
        ),
        ("Joint,OutputCase,F1,F3\n1,D,2,3", "load_force_not_understood", "row 1, column C"),
        (CLEAN.replace("Vx", "Fx"), "load_axes_mixed", "row 1"),
        (CLEAN.replace("T\n", "Mz\n"), "load_axes_mixed", "row 1"),
        (CLEAN.replace("Vx", "n"), "load_column_twice", "row 1, column D (n)"),
        (CLEAN.replace("connection", "thing"), "load_no_connection_column", "row 1"),
        (CLEAN.replace("N,", "N [ton],"), "load_unit_unknown", "row 1, column C (N [ton])"),
        (CLEAN.replace("Mx,", "Mx [kN],"), "load_unit_unknown", "row 1, column F (Mx [kN])"),
        (CLEAN.replace("Mx,", "Mx [kN/m],"), "load_unit_unknown", "row 1, column F (Mx [kN/m])"),
        (CLEAN.replace("N,", "N [tf],"), "load_unit_missing", "row 1, column D (Vx)"),
        *(
            (f"{title}\n{CLEAN}", "load_unit_missing", "row 2, column C (N)")
            for title in (
                "Единицы измерения: Т",
                "Усилия в тс и тс·м",
                "Loads [kip]",
                "All forces in kips",
                "Units kip ft",
                "Нагрузки в тоннах",
                "Reactions (metric) in tonnes",
            )
        ),
        (f"{CLEAN}\nAll forces in tf", "load_unit_missing", "row 1, column C (N)"),
        ("connection,N,unit\nA,1,kN\nB,1,tf", "load_unit_missing", "row 1, column B (N)"),
        ("Узел;N;Ед. изм.\nA;1;тс", "load_unit_missing", "row 1, column B (N)"),
        ("connection,N [kN]\n,tf\nA,1", "load_units_differ", "row 1, column B (N [kN])"),
        ("connection,N [kN]\nA,1\nconnection,N [tf]\nB,1", "cell_not_number", "row 3, column B (N [kN])"),
        ("connection,N,kind\nA,1,seismic", "load_kind_unknown", "row 2, column C (kind)"),
        ("X,Y,Z,N\n1,,3,4", "load_coordinate_empty", "row 2, column B (Y)"),
        ("connection,Fz\nA,1", "load_sense_required", None),
        *((text, "load_no_header", None) for text in ("", BODY, "a letter\n")),
    ],
)
def test_refuses_text(tmp_path, text, cause, place):
    error = refusal(write_text(tmp_path, text))
    assert (error.cause.id, error.place and error.place.text()) == (cause, place)


@pytest.mark.parametrize(
    ("cells", "decimal", "expected"),
    [
        ("1,234;0,5", None, 1.234),
        ("1.234;2.5", None, 1.234),
        ("1,234;1,000.5", None, 1234),
        ("1.234;1.000,5", None, 1234),
        ("1,234;1 000,000", None, 1.234),
        ("1,234;0", ",", 1.234),
        ("1,234;0", ".", 1234),
    ],
)
def test_the_table_or_the_user_settles_a_doubtful_mark(tmp_path, cells, decimal, expected):
    table = read_loads(write_text(tmp_path, f"connection;N;Vx\nA;{cells}"), LoadOptions(decimal=decimal))
    assert table.rows[0].values[0, 0] == expected


@pytest.mark.parametrize("names", ["Total,", ",Итого"])
def test_a_row_of_totals_loads_nothing(tmp_path, names):
    path = write_text(tmp_path, f"{CLEAN}{names},1,1,1,1,1,1")
    assert_clean(path)
    assert ids(assign(read_loads(path).rows, [anchorage("BP-1")]).run_notes) == ["load_rows_unmatched"]


def test_kinds(tmp_path):
    words = ["", "ULS", "Особое", "short term", "кратковременное", "Long-term", "длительное", "пожар"]
    text = "Узел;Вид сочетания;N\n" + "".join(f"A;{word};1\n" for word in words)
    (rows,) = read_loads(write_text(tmp_path, text)).rows
    assert rows.kinds == [*["ultimate"] * 2, "accidental", *["short-term"] * 2, *["long-term"] * 2, "fire"]
    assert rows.combinations[:2] == ["#2", "#3"]


def test_workbook_with_numbers_as_text(tmp_path):
    rows = [HEADER, ["BP-1", 1, "−1 250,5", "12", 0, "'3.25", 0, 0], ROWS[1]]
    assert_clean(write_workbook(tmp_path, {"Loads": rows}))


def test_workbook_with_merged_cells(tmp_path):
    rows = [
        ["Reactions"],
        [],
        [None, "connection", "combination", "Forces [kN]", None, None, "Moments [kN·m]"],
        [None, None, None, *HEADER[2:]],
        [None, *ROWS[0]],
        [None, None, *ROWS[1][1:]],
    ]

    def merge(book):
        for cells in ("A1:I1", "B3:B4", "C3:C4", "D3:F3", "G3:I3", "B5:B6"):
            book["Loads"].merge_cells(cells)

    assert_clean(write_workbook(tmp_path, {"Loads": rows}, merge))


def test_sheets_are_all_read_or_reported(tmp_path):
    sheets = {"Cover": [["Warehouse"]], "A": [HEADER, ROWS[0]], "Empty": [], "B": [HEADER, ROWS[1]]}

    def hide(book):
        book["Old"].sheet_state = "hidden"
        book["B"].row_dimensions[2].hidden = True

    path = write_workbook(tmp_path, sheets | {"Old": [HEADER, ["BP-1", 1, 9]]}, hide)
    assert_clean(path, ["load_sheet_hidden", "load_sheet_without_table", "load_rows_hidden"])
    assert_clean(path, ["load_rows_hidden"], sheets=("a", "B"))
    assert read_loads(path, LoadOptions(sheets=("Old",))).rows[0].values[0, 0] == 9
    assert refusal(path, sheets=("C",)).cause.id == "load_sheet_absent"


@pytest.mark.parametrize(
    ("cell", "cause"),
    [("=1+1", "cell_formula_without_value"), ("#DIV/0!", "cell_is_error"), (datetime.date(2024, 5, 1), "cell_is_date")],
)
@pytest.mark.parametrize(("column", "letter"), [(1, "B"), (3, "D")])
def test_unreadable_cells(tmp_path, cell, cause, column, letter):
    row = [*ROWS[1][:column], cell, *ROWS[1][column + 1 :]]
    error = refusal(write_workbook(tmp_path, {"Loads": [HEADER, ROWS[0], row]}))
    assert (error.cause.id, error.place.text()) == (cause, f"sheet 'Loads', row 3, column {letter} ({HEADER[column]})")
    remarks = [[*HEADER, "remark"], [*ROWS[0], cell], ROWS[1]]
    assert_clean(write_workbook(tmp_path, {"Loads": remarks}), ["load_column_unused"])


def rewritten(path, change):
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    with zipfile.ZipFile(path, "w") as archive:
        for name, data in parts.items():
            archive.writestr(name, change(data))
    return path


def test_formulas_give_their_stored_value_unless_it_is_a_placeholder(tmp_path):
    def stored(value):
        path = write_workbook(tmp_path, {"Loads": [HEADER, ROWS[0], ["BP-1", 2, "=8*5", *ROWS[1][3:]]]})
        return rewritten(path, lambda data: re.sub(rb"</f><v ?(/>|></v>)", b"</f><v>%d</v>" % value, data))

    assert_clean(stored(40))
    assert refusal(stored(0)).cause.id == "cell_formula_without_value"


def test_other_files(tmp_path):
    path = write_workbook(tmp_path, {"Loads": [HEADER, *ROWS]})
    assert_clean(path.rename(tmp_path / "workbook.csv"))
    path.write_bytes((tmp_path / "workbook.csv").read_bytes()[:2000])
    assert refusal(path).cause.id == "table_not_workbook"
    path.write_bytes(b"\xd0\xcf\x11\xe0" + bytes(100))
    assert refusal(path).cause.id == "table_old_workbook"
    assert refusal(tmp_path / "absent.csv").cause.id == "file_not_found"


def test_limits(tmp_path):
    assert refusal(write_text(tmp_path, CLEAN + "\n" * 2_000_000)).cause.id == "table_too_large"
    assert refusal(write_text(tmp_path, CLEAN + "1," * 300)).cause.id == "table_too_large"
    far = write_workbook(tmp_path, {"Loads": [HEADER]}, lambda book: book["Loads"].cell(2, 16_000, 1))
    assert refusal(far).cause.id == "table_too_large"


def read_or_refuse(path):
    try:
        table = read_loads(path, loads_are="actions")
        assignment = assign(table.rows, [anchorage("BP-1")])
    except InputError as error:
        assert error.text("en") != error.text("ru")
    else:
        ids([*table.notes, *assignment.run_notes, *assignment.notes[0]])
        assert np.isfinite(assignment.loads[0].values).all()


FUZZ = settings(max_examples=300, suppress_health_check=[HealthCheck.function_scoped_fixture])
PIECES = [*',;\t\n\r" .-*/[]()019e\0', "X", "Y", "Fz", "kN", "kind", "nan", "BP-1", "connection", "²", "٣", "1,234"]


@FUZZ
@given(
    st.sampled_from([CLEAN, RUSSIAN, "Node/Case,X,Y,Z,Fx,Fz\n1/2,0,0,0,1,2\n"]),
    st.lists(st.tuples(st.integers(0, 150), st.integers(0, 6), st.sampled_from(PIECES)), max_size=5),
)
def test_damaged_text_gives_loads_or_a_clear_error(tmp_path, text, edits):
    for at, length, piece in edits:
        text = text[:at] + piece + text[at + length :]
    read_or_refuse(write_text(tmp_path, text))


@settings(FUZZ, max_examples=60)
@given(st.integers(0, 1200), st.sampled_from([b"", b"0", b"9999999", b"-", b"A", b"<", b"e"]))
def test_damaged_workbook_gives_loads_or_a_clear_error(tmp_path, at, piece):
    def damage(data):
        return data[:at] + piece + data[at + 1 :] if b"<sheetData" in data else data

    read_or_refuse(rewritten(write_workbook(tmp_path, {"Loads": [HEADER, *ROWS]}), damage))
