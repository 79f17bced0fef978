from dataclasses import replace
from math import inf

import numpy as np
import pytest

from anchorbim import codes
from anchorbim.catalog.cast_in import cast_in_product
from anchorbim.core.anchorage import Frame, Head, Hole, Ref, Rod, Skipped, Survey
from anchorbim.core.errors import InputError
from anchorbim.core.formula import Step
from anchorbim.core.messages import message
from anchorbim.core.notes import note
from anchorbim.core.result import Heading, InputFile, Run
from anchorbim.report import ReportOptions, write_report
from anchorbim.report.calculation import calculate
from anchorbim.report.graphics.fonts import letter_widths
from anchorbim.report.graphics.notation import equation
from anchorbim.report.overview import overview
from anchorbim.report.remarks import problems, remarks
from anchorbim.report.repeats import Repeats
from anchorbim.report.types import like_types, single_types
from tests.support.connections import checked, connection, own_product
from tests.support.printed import FAST_ENGINE, assert_calculator_agrees, bookmarks, page_texts

CORNER = (-160, inf, -190, inf)
HEADED = Rod(20, 260, "headed", Head(240, 30, 16, "hexagon"))


def run_of(connections, language="en", **more):
    results = tuple(codes.check_all(connections))
    return Run(connections[0].code, results, Survey(()), language, **more)


def printed(run, tmp_path, **options):
    write_report(run, tmp_path / "report.pdf", ReportOptions(engine=FAST_ENGINE, **options))
    return page_texts(tmp_path / "report.pdf")


def varied(code):
    """Every kind of anchor, near edges, on a gap and under all kinds of load."""
    rng = np.random.default_rng(6)
    shapes = [
        {"product": "Hilti HST3 M12", "edges": CORNER, "thickness": 160, "hole": Hole(14)},
        {"product": "fischer FAZ II 12", "edges": (-170, 170, -150, 400), "cracked": False},
        {"product": "HIT-RE 500 V3 + HIT-V 8.8 M16", "h_ef": 180, "edges": (-200, 200, -200, 200), "stand_off": 30},
        {"product": own_product("bonded"), "edges": CORNER, "stand_off": 25, "gap": "air"},
        {"product": cast_in_product("8.8", 20, HEADED), "rod": HEADED, "edges": CORNER, "thickness": 500},
    ]
    for shape in shapes * 2:
        loads = rng.uniform(-1, 1, (4, 6)) * (30, 12, 12, 3, 3, 0.5)
        kinds = ("ultimate", "ultimate", "short-term", "fire")
        rows = [
            dict(zip(("N", "Vx", "Vy", "Mx", "My", "T"), row, strict=True), kind=k)
            for row, k in zip(loads, kinds, strict=True)
        ]
        yield connection(code, rows=rows, **({"gap": "grout"} if "stand_off" in shape else {}) | shape)


@pytest.mark.parametrize("code", codes.CODES)
def test_every_printed_formula_can_be_redone_from_its_printed_numbers(code):
    pages = [calculate(type, "ru") for type in single_types(codes.check_all(list(varied(code))))]
    steps = [line for page in pages for check in page.checks for line in check.lines if isinstance(line, Step)]
    formulas = [step for step in steps if step.term.op]
    assert len(formulas) > 40
    for step in formulas:
        assert_calculator_agrees(equation(step, "ru"))
    letters = {letter for step in steps for letter in step.symbol + step.clause + step.unit}
    assert letters <= set(letter_widths("regular"))


def test_a_repeated_formula_is_quoted_and_every_operand_is_still_printed():
    workings = codes.explain(checked(N=10, Vx=5, edges=CORNER))
    repeats, dropped = Repeats(), 0
    for working in workings:
        lines = repeats.shortened(working.lines, working.check.id)
        known = {}
        for step in (line for line in lines if isinstance(line, Step)):
            assert all(known[leaf.symbol] == leaf.value for leaf in named_leaves(step.term))
            known[step.symbol] = step.term.value
        dropped += len(working.lines) - len(lines)
        if working.check.id == "pry_out":
            assert "concrete_cone" in {line.clause for line in lines if isinstance(line, Step)}
    assert dropped > 0


def named_leaves(term):
    return [term] if term.symbol else [leaf for operand in term.operands for leaf in named_leaves(operand)]


def placed(each, x, y):
    return replace(each, anchorage=replace(each.anchorage, frame=Frame(np.array([x, y, 0.0]))))


def test_120_like_connections_fit_in_25_pages_and_are_all_named(tmp_path):
    like = [connection(mark=f"BP-{n}", N=5 + n / 10, Vx=9 - n / 20, Mx=0.4, edges=CORNER) for n in range(1, 121)]
    pages = printed(run_of([placed(each, n % 12 * 6000, n // 12 * 6000) for n, each in enumerate(like)]), tmp_path)
    assert len(pages) <= 25
    assert {f"BP-{n}" for n in range(1, 121)} <= set(" ".join(pages).split())


def test_each_check_of_a_type_is_taken_at_its_own_worst_member():
    pulled, pushed = checked(mark="A", N=30, Vx=1), checked(mark="B", N=2, Vx=20)
    [type] = like_types([pulled, pushed])
    members = {check.id: member.mark for member, check in type.worst_checks()}
    assert (members["steel_tension"], members["steel_shear"]) == ("A", "B")


@pytest.mark.parametrize(
    ("change", "types"),
    [
        ({"N": 20}, 1),
        ({"edges": (-inf, 160, -190, inf)}, 1),
        ({"edges": (-160, 1500, -190, inf)}, 1),
        ({"edges": (-150, inf, -190, inf)}, 2),
        ({"edges": (-160, inf, -250, inf)}, 2),
        ({"thickness": 250}, 2),
        ({"cracked": False}, 2),
        ({"concrete": "C30/37"}, 2),
        ({"plate": (230, 230, 20)}, 2),
        ({"product": own_product(h_ef=80)}, 2),
    ],
)
def test_what_makes_a_new_type(change, types):
    usual = {"N": 10, "edges": CORNER}
    assert len(like_types([checked(**usual), checked(**usual | change)])) == types


def troubled(language):
    unknown = replace(connection(mark="X-1", N=5), product=None, notes=(note("unverified", "no_loads"),))
    connections = [connection(mark="OK-1", N=5), connection(mark="<i>Bad</i>_1", N=5, Vx=60, edges=CORNER), unknown]
    heading = Heading("Склад & Co", "B", "2026-03-01", "An Author", "A Checker")
    run = run_of(connections, language, heading=heading, inputs=(InputFile("a.ifc", "0123abcd" * 8),))
    return replace(run, survey=Survey((), (Skipped(Ref("3cUkl32yn9qRSPvBJVyWYp", "Lug"), message("file_not_found")),)))


@pytest.mark.parametrize("language", ["en", "ru"])
def test_the_front_tells_the_problems_and_the_bookmarks_lead_to_them(tmp_path, language):
    run = troubled(language)
    pages = printed(run, tmp_path)

    def words(id):
        return message(id).text(language)

    wanted = ("Склад & Co", "A Checker", "0123abcd" * 8, "<i>Bad</i>_1", "X-1", words("check_concrete_edge").lower())
    assert [text for text in wanted if text.lower() not in pages[0].lower()] == []
    marks = bookmarks(tmp_path / "report.pdf")
    assert list(marks)[-4:] == ["1. <i>Bad</i>_1", "2. X-1", "3. OK-1", words("report_schedule")]
    assert all(title in pages[page - 1] for title, page in marks.items())
    whole = " ".join(pages)
    assert "3cUkl32yn9qRSPvBJVyWYp" in whole
    assert whole.count(words("assumed_cracked")[1:30]) == 1


def test_the_pdf_shows_every_formula_of_a_calculation(tmp_path):
    run = run_of([connection(N=10, Vx=5, Mx=1, edges=CORNER)], "ru")
    text = "".join("".join(printed(run, tmp_path)).split())
    [type] = like_types(run.results)
    steps = [line for check in calculate(type, "ru").checks for line in check.lines if isinstance(line, Step)]
    missing = [step.symbol for step in steps if f"={equation(step, 'ru').result.text}" not in text]
    assert len(steps) > 80
    assert missing == []


def test_detail_and_only_choose_the_calculations_but_hide_no_connection():
    run = run_of([connection(mark=mark, N=5) for mark in ("A-1", "A-2", "B-1")])

    def marks(**options):
        building = overview(run, ReportOptions(**options))
        assert len(building.rows) == 3
        return [[member.mark for member in type.members] for type in building.types]

    assert marks() == [["A-1", "A-2", "B-1"]]
    assert marks(detail="summary") == []
    assert marks(detail="all", only=("a-*",)) == [["A-1"], ["A-2"]]
    with pytest.raises(InputError, match="'C-1' matches no connection"):
        marks(only=("B-1", "C-1"))


def test_the_problems_of_a_large_building_fit_on_two_pages(tmp_path):
    failing = [checked(N=90, Vx=90, edges=CORNER), checked(N=5, thickness=110)]
    results = []
    for n in range(500):
        each = failing[n % 2]
        own = replace(each.connection, anchorage=replace(each.connection.anchorage, mark=f"BP-{n}"))
        results.append(replace(each, connection=own, notes=(note("unverified", "gap_undeclared", gap=n),)))
    assert len(problems(results)[-1].results) == 500
    printed(Run("sp513", tuple(results), Survey(())), tmp_path, detail="summary")
    assert bookmarks(tmp_path / "report.pdf")["Key plans"] <= 3


def test_notes_that_read_alike_are_one_remark():
    result = checked(N=5)
    notes = (note("info", "drawing_passes_up_to", limit=limit) for limit in (0.5, 0.5 + 1e-12, 0.8))
    found = remarks([replace(result, notes=(each,)) for each in notes], ("info",))
    assert [len(remark.results) for remark in found] == [2, 1]


def test_an_undecided_connection_is_not_listed_as_failing():
    result = replace(checked(N=200), undecided=True, notes=(note("unverified", "joints_undeclared"),))
    assert [problem.worst.verdict for problem in problems([result])] == ["unverified"]


def test_a_building_without_anchorages_says_so(tmp_path):
    [page] = printed(Run("sp513", (), Survey(())), tmp_path)
    assert "nothing was checked" in page
