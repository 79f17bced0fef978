"""The results as a workbook: one table a sheet, with its header in the first row."""

from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import get_args

from anchorbim import __version__
from anchorbim.codes import CODES
from anchorbim.core.messages import Message, message
from anchorbim.core.notes import NoteKind
from anchorbim.core.result import VERDICTS, Check, Result, Run, round_up
from anchorbim.core.units import unit_text
from anchorbim.exports.spreadsheet import Column, Table, Value, write_tables
from anchorbim.exports.text import reasons
from anchorbim.report.overview import in_counting_order, worst_first
from anchorbim.report.remarks import remarks
from anchorbim.report.schedule import ScheduleRow, instructions, schedule

_MARK = Column(message("report_mark"), 18)
_VERDICT = Column(message("report_verdict"), 14, verdicts=True)
_UTILISATION = Column(message("report_utilisation"), 15, "0.00")
_COMBINATION = Column(message("report_combination"), 18)
_PRODUCT = Column(message("report_product"), 40)
_CONNECTIONS = Column(message("report_connections"), 60)


def write_workbook(run: Run, path: Path) -> None:
    results, language = worst_first(run.results), run.language
    by_mark = sorted(results, key=lambda result: in_counting_order(result.mark))
    tables = (
        _summary(results, language),
        _checks(results, language),
        _schedule(by_mark),
        _notes(run, by_mark),
        _skipped(run),
        _project(run),
    )
    write_tables(tables, path, language)


def _summary(results: Sequence[Result], language: str) -> Table:
    lengths = (
        "export_diameter",
        "setting_h_ef",
        "setting_embedment",
        "report_edge_distance",
        "report_spacing",
        "report_thickness",
        "report_stand_off",
        "export_plate_x",
        "export_plate_y",
        "export_plate_thickness",
    )
    columns = (
        _MARK,
        _VERDICT,
        _UTILISATION,
        Column(message("report_governing_check"), 30),
        _COMBINATION,
        Column(message("report_cause"), 50),
        Column(message("report_level"), 16),
        _PRODUCT,
        Column(message("setting_concrete"), 11),
        Column(message("setting_cracked")),
        Column(message("report_anchors"), 10),
        *(Column(message("export_in_mm", name=name)) for name in (*map(message, lengths), "X", "Y", "Z")),
        Column(message("export_plate_guid"), 27),
    )
    return Table(message("export_sheet_summary"), columns, (_summary_row(result, language) for result in results))


def _summary_row(result: Result, language: str) -> Sequence[Value]:
    connection, governing = result.connection, result.governing
    anchorage, product, plate = connection.anchorage, connection.product, connection.anchorage.plate
    lengths = (
        *(anchorage.rod.diameter, product.h_ef if product else None, anchorage.rod.embedment),
        *(anchorage.edge_distance, anchorage.spacing, anchorage.thickness, anchorage.stand_off),
        *(*plate.size, plate.thickness, *anchorage.frame.origin.tolist()),
    )
    return (
        result.mark,
        message(f"verdict_{result.verdict}"),
        _utilisation(result.utilisation),
        message(f"check_{governing.id}") if governing else None,
        governing.combination if governing else None,
        " ".join(reason.text(language) for reason in reasons(result, language)),
        anchorage.level,
        product.name if product else None,
        connection.concrete.name if connection.concrete else None,
        message("report_yes") if connection.settings.cracked else message("report_no"),
        len(anchorage.anchors),
        *(_rounded(length, 1) for length in lengths),
        plate.element.guid if plate.element else None,
    )


def _checks(results: Sequence[Result], language: str) -> Table:
    columns = (
        _MARK,
        Column(message("report_check"), 32),
        Column(message("export_clause"), 16),
        _COMBINATION,
        Column(message("report_demand")),
        Column(message("export_characteristic"), 15),
        Column(message("report_resistance")),
        Column(message("export_unit"), 8),
        _UTILISATION,
        _VERDICT,
        Column(message("export_id"), 18),
        Column(message("export_remark"), 80),
    )
    rows = ((result.mark, *_check_row(check, language)) for result in results for check in result.checks)
    return Table(message("export_sheet_checks"), columns, rows)


def _check_row(check: Check, language: str) -> Sequence[Value]:
    return (
        message(f"check_{check.id}"),
        check.clause,
        check.combination,
        *(_rounded(figure, 2) for figure in (check.demand, check.characteristic, check.resistance)),
        None if check.demand is None else unit_text(check.unit, language),
        _utilisation(check.utilisation),
        message(f"verdict_{check.status}"),
        check.id,
        check.reason,
    )


def _schedule(results: Sequence[Result]) -> Table:
    figures = (
        "report_pieces",
        "report_hole",
        "report_hole_depth",
        "report_h_ef",
        "report_h_nom",
        "report_fixture",
        "report_clearance_hole",
        "report_torque",
    )
    columns = (_PRODUCT, *(Column(message(id)) for id in figures), _CONNECTIONS)
    return Table(message("export_sheet_schedule"), columns, map(_schedule_row, schedule(results)))


def _schedule_row(row: ScheduleRow) -> Sequence[Value]:
    product = row.product
    if product is None:
        return (message("report_no_product"), row.quantity, *[None] * 7, _marks(row.results))
    hole, depth, clearance, torque = map(product.number, ("d_0", "h_0", "d_f", "torque"))
    figures = (hole, depth, product.h_ef, row.h_nom, row.fixture, clearance, torque)
    return (product.name, row.quantity, *(_rounded(figure, 1) for figure in figures), _marks(row.results))


def _notes(run: Run, results: Sequence[Result]) -> Table:
    columns = (
        Column(message("export_kind"), 20),
        Column(message("export_text"), 100, wrapped=True),
        Column(message("export_id"), 28),
        Column(message("export_applies_to"), 60),
    )
    rows: list[Sequence[Value]] = [
        (message(f"kind_{remark.note.kind}"), remark.note.message, remark.note.id, _marks(remark.results))
        for remark in remarks(results, get_args(NoteKind), run.notes)
    ]
    setting = message("report_installation")
    rows += [(setting, said, None, "; ".join(products)) for said, products in instructions(results).items()]
    return Table(message("export_sheet_notes"), columns, rows)


def _skipped(run: Run) -> Table:
    columns = (Column("GlobalId", 27), Column(message("export_name"), 30), Column(message("report_cause"), 100))
    rows = ((each.element.guid, each.element.name, each.reason) for each in run.survey.skipped)
    return Table(message("export_sheet_skipped"), columns, rows)


def _project(run: Run) -> Table:
    columns = (Column(message("export_name"), 36), Column(message("export_value"), 70))
    return Table(message("export_sheet_project"), columns, _facts(run))


def _facts(run: Run) -> Iterator[tuple[Message | str, Value]]:
    heading, counts = run.heading, Counter(result.verdict for result in run.results)
    title_block = (
        (message("export_sheet_project"), heading.name),
        (message("export_company"), heading.company),
        (message("report_revision"), heading.revision),
        (message("report_date"), heading.date),
        (message("report_author"), heading.author),
        (message("report_checker"), heading.checker),
    )
    yield from (fact for fact in title_block if fact[1])
    yield message("export_code"), CODES[run.code].title
    yield message("export_program"), f"anchorbim {__version__}"
    yield message("report_connections"), len(run.results)
    yield from ((message(f"verdict_{verdict}"), counts[verdict]) for verdict in VERDICTS)
    yield message("report_skipped"), len(run.survey.skipped)
    yield from ((f"SHA-256: {file.name}", file.sha256) for file in run.inputs)


def _marks(results: Sequence[Result]) -> str:
    return ", ".join(result.mark for result in results)


def _utilisation(value: float | None) -> float | None:
    return None if value is None else round_up(value)


def _rounded(value: float | None, digits: int) -> float | None:
    return None if value is None else round(float(value), digits) + 0.0
