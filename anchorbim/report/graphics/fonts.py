"""The report's typeface, Source Sans Pro, and the widths of its letters."""

from functools import cache
from pathlib import Path
from typing import Literal

import font_source_sans_pro

Face = Literal["regular", "bold", "italic"]
"""The italic has Latin letters only: Greek and Cyrillic stay upright, as the codes print them."""

_STYLES: dict[Face, str] = {"regular": "Regular", "bold": "Semibold", "italic": "It"}
FONT_FILES = {
    face: Path(font_source_sans_pro.font_directory, f"SourceSansPro-{style}.ttf") for face, style in _STYLES.items()
}
ASCENT, DESCENT = 0.72, 0.22
"""Of the letters, as shares of the font size."""
MISSING_WIDTH = 0.653
"""Of the box that stands for a letter that the font lacks."""


@cache
def letter_widths(face: Face) -> dict[str, float]:
    """As shares of the font size."""
    from fontTools.ttLib import TTFont

    with TTFont(FONT_FILES[face], lazy=True) as font:
        metrics, em = font["hmtx"].metrics, font["head"].unitsPerEm
        return {chr(code): metrics[glyph][0] / em for code, glyph in font.getBestCmap().items()}


def text_width(text: str, size: float, face: Face = "regular") -> float:
    widths = letter_widths(face)
    return size * sum(widths.get(letter, MISSING_WIDTH) for letter in text)


def shortened(text: str, width: float, size: float, face: Face = "regular") -> str:
    """The text on one line, ending in an ellipsis where it is too wide."""
    text = " ".join(text.split())
    if text_width(text, size, face) <= width:
        return text
    room = width - text_width("…", size, face)
    for count, letter in enumerate(text):
        room -= text_width(letter, size, face)
        if room < 0:
            return text[:count] + "…"
    return text
