"""Text for a terminal, whatever its encoding."""

import codecs
import io
import os
import re
import sys
import unicodedata
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from anchorbim.core.messages import message
from anchorbim.core.progress import Progress, silent

_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]")
_SIGNS = {"≤": "<=", "≥": ">=", "·": "*", "×": "x", "−": "-", "–": "-", "—": "-", "«": '"', "»": '"', "…": "..."}
_COLOURS = {"fail": 31, "unverified": 33, "pass": 32}


def prepare() -> None:
    codecs.register_error("anchorbim", _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="anchorbim")


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    """Stands in for the letters that the console's code page lacks."""
    assert isinstance(error, UnicodeEncodeError)
    return "".join(map(_stand_in, error.object[error.start : error.end])), error.end


def _stand_in(letter: str) -> str:
    name = unicodedata.name(letter, "")
    if name.startswith("GREEK"):
        return name.split()[-1].lower()
    return _SIGNS.get(letter) or unicodedata.normalize("NFKD", letter).encode("ascii", "ignore").decode() or "?"


def plain(text: str) -> str:
    """A model's text must not move the cursor or recolour the terminal."""
    return _CONTROL.sub(" ", text)


def table(rows: Sequence[Sequence[str]], right: Collection[int] = ()) -> str:
    """Aligned columns; those in `right` are numbers."""
    cells = [[plain(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return "\n".join(
        "  ".join(
            cell.rjust(width) if n in right else cell.ljust(width)
            for n, (cell, width) in enumerate(zip(row, widths, strict=True))
        ).rstrip()
        for row in cells
    )


def coloured(text: str, verdict: str) -> str:
    understands = os.name != "nt" or "WT_SESSION" in os.environ
    if sys.stdout.isatty() and understands and "NO_COLOR" not in os.environ:
        return f"\x1b[{_COLOURS[verdict]}m{text}\x1b[0m"
    return text


@contextmanager
def progress_bar(language: str) -> Iterator[Progress]:
    """One bar a stage, on a terminal's standard error, once the stage has lasted a second."""
    if not sys.stderr.isatty():
        yield silent
        return
    from tqdm import tqdm

    bars: dict[str, Any] = {}

    def close() -> None:
        while bars:
            bars.popitem()[1].close()

    def show(stage: str, done: int, total: int) -> None:
        if stage not in bars:
            close()
            layout = "{l_bar}{bar}| {n_fmt}/{total_fmt} {remaining}"
            bars[stage] = tqdm(desc=message(stage).text(language), total=total, delay=1, leave=False, bar_format=layout)
        bars[stage].total = total
        bars[stage].update(done - bars[stage].n)

    try:
        yield show
    finally:
        close()
