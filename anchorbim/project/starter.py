"""A project file and a loads table to fill in, for the connections found."""

import csv
import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from anchorbim.core.anchorage import Anchorage
from anchorbim.core.concrete import Concrete
from anchorbim.core.loads import COMPONENTS
from anchorbim.core.messages import Language, Message, message
from anchorbim.files.tables import as_text_cell
from anchorbim.materials.concrete import concrete_from_hints

_CONTROL = re.compile("[\0-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff]")


def write_project(path: Path, anchorages: Sequence[Anchorage], name: str, language: Language = "en") -> None:
    """Every setting is commented out, so that the file as written changes no result."""
    lines = (
        f"# {_CONTROL.sub(' ', line.text(language))}" if isinstance(line, Message) else line
        for line in _project_lines(anchorages, name, language)
    )
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")


def write_loads(path: Path, anchorages: Sequence[Anchorage], language: Language = "en") -> None:
    """The forces are left empty, not zero. The byte-order mark and the separator are those that Excel expects."""
    with path.open("w", encoding="utf-8-sig", errors="replace", newline="") as file:
        writer = csv.writer(file, delimiter=";" if language == "ru" else ",")
        writer.writerow(["connection", "combination", *COMPONENTS])
        writer.writerows([as_text_cell(anchorage.mark), "ULS 1", *[""] * len(COMPONENTS)] for anchorage in anchorages)


def _project_lines(anchorages: Sequence[Anchorage], name: str, language: Language) -> Iterator[str | Message]:
    def example(line: str, remark: Message) -> str:
        return f"# {line:<36} # {remark.text(language)}"

    yield from (message("starter_opening"), "", "[project]", f"name = {_quoted(name)}", f'language = "{language}"')
    yield example('code = "sp513"', message("starter_code"))
    yield from (f'# {key} = ""' for key in ("company", "author", "checker", "revision", "date"))
    yield from ("", message("starter_defaults"), "[defaults]")
    yield example('concrete = "B25"' if language == "ru" else 'concrete = "C25/30"', message("starter_concrete"))
    yield example('anchor = "Hilti HST3"', message("starter_anchor"))
    yield example("cracked = true", message("starter_cracked"))
    yield example("dense_rebar = true", message("starter_dense_rebar"))
    yield example('edge_rebar = "none"', message("starter_edge_rebar"))
    yield example('gap = "grout"', message("starter_gap"))
    yield from ("", message("starter_loads"), "[loads]")
    yield example('are = "reactions"', message("starter_loads_are"))
    yield from ("", message("starter_connections"))
    for anchorage in anchorages:
        yield from _entry_lines(anchorage)


def _entry_lines(anchorage: Anchorage) -> Iterator[str | Message]:
    rod = anchorage.rod
    yield from ("", "[[connections]]", f"match = {_quoted(anchorage.mark)}")
    yield message(
        "starter_measured",
        count=len(anchorage.anchors),
        diameter="?" if rod.diameter is None else round(float(rod.diameter), 1),
        embedment="?" if rod.embedment is None else round(rod.embedment),
    )
    yield '# anchor = ""'
    classes = [concrete_from_hints(host.hints) for host in anchorage.hosts]
    if not classes or not all(found and isinstance(found[0], Concrete) for found in classes):
        yield '# concrete = ""'
    if anchorage.stand_off > 0 and not anchorage.grouted:
        yield '# gap = "grout"'


def _quoted(text: str) -> str:
    """A TOML string."""
    escaped = text.encode(errors="replace").decode().replace("\\", "\\\\").replace('"', '\\"')
    return '"' + _CONTROL.sub(lambda found: f"\\u{ord(found[0]):04X}", escaped) + '"'
