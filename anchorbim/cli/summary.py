"""What `check`, `scan` and `calc` print: the worst first, and each reason once."""

import shutil
import textwrap
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

from anchorbim import codes
from anchorbim.cli.console import coloured, plain, table
from anchorbim.core.anchorage import Anchorage, Survey
from anchorbim.core.messages import Message, message, number_text
from anchorbim.core.notes import Note
from anchorbim.core.result import VERDICTS, Check, Result, Run, round_up
from anchorbim.core.units import unit_text

_ROWS = 40
_REASONS = 15
_NAMES = 4
_UNKNOWN = "–"


def print_run(run: Run) -> None:
    language = run.language
    results = sorted(run.results, key=lambda result: result.severity)
    if results:
        _print_results(results, language)
    print_grouped("summary_attention", ((each.mark, why) for each in results for why in _reasons(each)), language)
    _print_remarks(run.survey, run.notes, language)
    counts = Counter(result.verdict for result in results)
    tally = ", ".join(
        coloured(f"{_say(f'verdict_{verdict}', language)} {counts[verdict]}", verdict) for verdict in VERDICTS
    )
    title = codes.CODES[run.code].title
    print(
        _say("summary_counts", language, code=title, count=len(results), tally=tally, skipped=len(run.survey.skipped))
    )


def print_checks(result: Result, language: str) -> None:
    header = [_say(f"summary_{name}", language) for name in ("check", "demand", "resistance")]
    header += ["", _say("summary_utilisation", language), _say("summary_verdict", language)]
    rows = [_check_row(check, language) for check in result.checks]
    print(table([header, *rows], right={1, 2, 4}), end="\n\n")


def print_survey(survey: Survey, language: str) -> None:
    columns = ("mark", "plate", "anchors", "embedment", "edge", "spacing", "thickness", "stand_off")
    if survey.anchorages:
        rows = [_measured_row(anchorage, language) for anchorage in survey.anchorages]
        print(table([[_say(f"summary_{name}", language) for name in columns], *rows], right=range(3, 8)), end="\n\n")
    said = ((each.mark, note.message) for each in survey.anchorages for note in each.notes if note.kind != "info")
    print_grouped("summary_attention", said, language)
    _print_remarks(survey, survey.notes, language)
    print(_say("summary_found", language, count=len(survey.anchorages), skipped=len(survey.skipped)))


def print_notes(notes: Iterable[Note], language: str) -> None:
    print_grouped("summary_notes", (("", note.message) for note in notes), language)


def print_written(paths: Iterable[Path], language: str) -> None:
    for path in paths:
        print(plain(_say("summary_written", language, path=str(path))))


def _say(id: str, language: str, /, **values: Any) -> str:
    return message(id, **values).text(language)


def _print_results(results: Sequence[Result], language: str) -> None:
    shown = results[:_ROWS]
    columns = ("mark", "verdict", "utilisation", "governing", "combination", "product")
    header = [_say(f"summary_{name}", language) for name in columns]
    first, *lines = table([header, *(_result_row(result, language) for result in shown)], right={2}).split("\n")
    print(first, *(coloured(line, result.verdict) for line, result in zip(lines, shown, strict=True)), sep="\n")
    _print_rest(len(results) - len(shown), language)
    print()


def _result_row(result: Result, language: str) -> list[str]:
    governing, product = result.governing, result.connection.product
    return [
        result.mark,
        _say(f"verdict_{result.verdict}", language),
        _utilisation(result.utilisation, language),
        _say(f"check_{governing.id}", language) if governing else _UNKNOWN,
        (governing and governing.combination) or _UNKNOWN,
        product.name if product else _UNKNOWN,
    ]


def _check_row(check: Check, language: str) -> list[str]:
    figures = (_number(value, language, ".2f") for value in (check.demand, check.resistance))
    unit = unit_text(check.unit, language) if check.utilisation is not None else ""
    verdict = _say(f"verdict_{check.status}", language)
    return [_say(f"check_{check.id}", language), *figures, unit, _utilisation(check.utilisation, language), verdict]


def _measured_row(anchorage: Anchorage, language: str) -> list[str]:
    plate, rod = anchorage.plate, anchorage.rod
    lengths = (rod.embedment, anchorage.edge_distance, anchorage.spacing, anchorage.thickness, anchorage.stand_off)
    return [
        anchorage.mark,
        "×".join(_number(length, language) for length in (*plate.size, plate.thickness)),
        f"{len(anchorage.anchors)} × Ø{_number(rod.diameter, language, '.3g')}",
        *(_number(length, language) for length in lengths),
    ]


def _number(value: float | None, language: str, spec: str = ".0f") -> str:
    return _UNKNOWN if value is None else number_text(value, language, spec)


def _utilisation(value: float | None, language: str) -> str:
    return _number(None if value is None else round_up(value), language, ".2f")


def _reasons(result: Result) -> Iterator[Message]:
    if failed := tuple(message(f"check_{check.id}") for check in result.checks if check.status == "fail"):
        yield message("summary_exceeded", checks=failed)
    yield from (note.message for note in result.notes if note.kind in ("failure", "unverified"))
    yield from (check.reason for check in result.checks if check.status == "unverified" and check.reason)


def _print_remarks(survey: Survey, notes: Sequence[Note], language: str) -> None:
    skipped = ((each.element.name or each.element.guid, each.reason) for each in survey.skipped)
    print_grouped("summary_skipped", skipped, language)
    print_notes(notes, language)


def print_grouped(heading: str, said: Iterable[tuple[str, Message]], language: str) -> None:
    """Each message once, with the names that it concerns."""
    groups: dict[Message, Counter[str]] = {}
    for name, reason in said:
        groups.setdefault(reason, Counter())[name] += 1
    if not groups:
        return
    print(_say(heading, language))
    width = shutil.get_terminal_size((120, 24)).columns - 1
    for reason, names in list(groups.items())[:_REASONS]:
        listed = ", ".join(list(names)[:_NAMES]) + (f" (+{len(names) - _NAMES})" if len(names) > _NAMES else "")
        text = plain(f"{listed}: {reason.text(language)}" if listed else reason.text(language))
        print(textwrap.fill(text, width, initial_indent="  ", subsequent_indent="      ", break_on_hyphens=False))
    _print_rest(len(groups) - _REASONS, language)
    print()


def _print_rest(count: int, language: str) -> None:
    if count > 0:
        print("  " + _say("summary_more", language, count=count))
