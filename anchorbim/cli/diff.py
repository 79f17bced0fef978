"""`anchorbim diff`."""

from __future__ import annotations

import argparse
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from anchorbim.cli.console import coloured, plain
from anchorbim.cli.options import add_json, add_language, language_of, print_json
from anchorbim.core.messages import Message, message, number_text
from anchorbim.core.units import unit_text

if TYPE_CHECKING:
    from anchorbim.jobs.diff import Change, Changed, Difference
    from anchorbim.jobs.revision import Record

_UNKNOWN = "–"


class _Entry(NamedTuple):
    verdict: str
    outcome: str
    lines: tuple[str, ...]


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
        "diff_verdict_changed": [(each.new.mark, _changed_entry(each, language)) for each in turned],
        "diff_added": [(each.mark, _entry(each, language, _reason(each, language))) for each in difference.added],
        "diff_removed": [(each.mark, _entry(each, language, ())) for each in difference.removed],
        "diff_verdict_kept": [(each.new.mark, _changed_entry(each, language)) for each in others],
    }
    for title, entries in sections.items():
        if entries:
            yield from (message(title).text(language), *_grouped(entries), "")
    yield message(
        "diff_counts",
        added=len(difference.added),
        removed=len(difference.removed),
        changed=len(difference.changed),
        turned=len(turned),
        moved=sum(bool(each.moved) for each in difference.changed),
        unchanged=difference.unchanged,
    ).text(language)


def _grouped(entries: Iterable[tuple[str, _Entry]]) -> Iterator[str]:
    """Connections that changed alike are listed together."""
    marks: dict[_Entry, list[str]] = {}
    for mark, entry in entries:
        marks.setdefault(entry, []).append(mark)
    for entry, names in marks.items():
        yield coloured(plain(f"  {', '.join(names)}: {entry.outcome}"), entry.verdict)
        yield from (f"      {plain(line)}" for line in entry.lines)


def _entry(record: Record, language: str, lines: Iterable[str], old: Record | None = None) -> _Entry:
    outcomes = dict.fromkeys(_outcome(each, language) for each in (old, record) if each)
    return _Entry(record.verdict, " -> ".join(outcomes), tuple(lines))


def _outcome(record: Record, language: str) -> str:
    verdict = message(f"verdict_{record.verdict}").text(language)
    return verdict if record.utilisation is None else f"{verdict} {_text('utilisation', record.utilisation, language)}"


def _changed_entry(changed: Changed, language: str) -> _Entry:
    lines = []
    if changed.causes:
        causes = tuple(message(f"diff_cause_{cause}") for cause in changed.causes)
        lines.append(message("diff_causes", causes=causes).text(language))
    if changed.moved:
        lines.append(message("diff_moved", distance=changed.moved).text(language))
    turned = changed.old.verdict != changed.new.verdict
    said_elsewhere = ("verdict", "utilisation", "exceeded") if turned else ("utilisation",)
    lines += (_change(each, language) for each in changed.changes if each.key not in said_elsewhere)
    if turned:
        lines += _reason(changed.new, language)
    return _entry(changed.new, language, lines, changed.old)


def _reason(record: Record, language: str) -> list[str]:
    from anchorbim.jobs.diff import reason_text

    reason = reason_text(record, language)
    return [reason] if reason else []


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
