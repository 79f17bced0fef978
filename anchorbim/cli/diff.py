"""`anchorbim diff`."""

from __future__ import annotations

import argparse
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

from anchorbim.cli.console import coloured, plain
from anchorbim.cli.options import add_json, add_language, language_of, print_json
from anchorbim.core.messages import Message, message, number_text
from anchorbim.core.units import unit_text

if TYPE_CHECKING:
    from anchorbim.jobs.diff import Change, Changed, Difference
    from anchorbim.jobs.revision import Record

_UNKNOWN = "–"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("old", type=Path, metavar="OLD", help="the earlier results.json or checked model")
    parser.add_argument("new", type=Path, metavar="NEW", help="the later one")
    add_json(parser)
    add_language(parser)


def run(args: argparse.Namespace) -> int:
    from anchorbim.jobs.diff import diff_json, run_diff

    difference, language = run_diff(args.old, args.new), language_of(args)
    if args.json:
        print_json(diff_json(difference, language))
    else:
        print(*_lines(difference, language), sep="\n")
    return 0


def _lines(difference: Difference, language: str) -> Iterator[str]:
    turned = [each for each in difference.changed if each.old.verdict != each.new.verdict]
    others = [each for each in difference.changed if each.old.verdict == each.new.verdict]
    sections = {
        "diff_verdict_changed": [line for each in turned for line in _changed_lines(each, language)],
        "diff_added": [line for each in difference.added for line in _record_lines(each, language)],
        "diff_removed": [_heading(each, language) for each in difference.removed],
        "diff_verdict_kept": [line for each in others for line in _changed_lines(each, language)],
    }
    for title, lines in sections.items():
        if lines:
            yield from (message(title).text(language), *lines, "")
    yield message(
        "diff_counts",
        added=len(difference.added),
        removed=len(difference.removed),
        changed=len(difference.changed),
        turned=len(turned),
        moved=sum(bool(each.moved) for each in difference.changed),
        unchanged=difference.unchanged,
    ).text(language)


def _heading(record: Record, language: str, old: Record | None = None) -> str:
    outcomes = (_outcome(each, language) for each in (old, record) if each)
    return coloured(plain(f"  {record.mark}: {' -> '.join(dict.fromkeys(outcomes))}"), record.verdict)


def _outcome(record: Record, language: str) -> str:
    verdict = message(f"verdict_{record.verdict}").text(language)
    return verdict if record.utilisation is None else f"{verdict} {_text('utilisation', record.utilisation, language)}"


def _record_lines(record: Record, language: str) -> Iterator[str]:
    yield _heading(record, language)
    yield from _reason_lines(record, language)


def _changed_lines(changed: Changed, language: str) -> Iterator[str]:
    yield _heading(changed.new, language, changed.old)
    if changed.causes:
        causes = tuple(message(f"diff_cause_{cause}") for cause in changed.causes)
        yield _indented(message("diff_causes", causes=causes).text(language))
    if changed.moved:
        yield _indented(message("diff_moved", distance=changed.moved).text(language))
    in_heading = ("verdict", "utilisation")
    yield from (_indented(_change(each, language)) for each in changed.changes if each.key not in in_heading)
    if changed.old.verdict != changed.new.verdict and not any(each.key == "exceeded" for each in changed.changes):
        yield from _reason_lines(changed.new, language)


def _reason_lines(record: Record, language: str) -> Iterator[str]:
    from anchorbim.jobs.diff import reason_text

    if reason := reason_text(record, language):
        yield _indented(reason)


def _indented(text: str) -> str:
    return f"      {plain(text)}"


def _change(change: Change, language: str) -> str:
    from anchorbim.jobs.diff import UNITS

    title = message(f"diff_key_{change.key}").text(language)
    if change.key == "anchors":
        return title
    old, new = (_text(change.key, value, language) for value in (change.old, change.new))
    unit = unit_text(UNITS.get(change.key, ""), language)
    return f"{title}, {unit}: {old} -> {new}" if unit else f"{title}: {old} -> {new}"


def _text(key: str, value: Any, language: str) -> str:
    from anchorbim.core.result import round_up
    from anchorbim.jobs.revision import check_title

    if value is None or value == ():
        return _UNKNOWN
    if isinstance(value, tuple):
        return ("×" if key == "plate_size" else ", ").join(_text(key, item, language) for item in value)
    if key == "utilisation":
        return number_text(round_up(value), language, ".2f")
    if isinstance(value, float):
        return number_text(round(value, 2), language)
    if isinstance(value, bool):
        value = message("report_yes") if value else message("report_no")
    elif key in ("governing", "exceeded"):
        value = check_title(value)
    return value.text(language) if isinstance(value, Message) else str(value)
