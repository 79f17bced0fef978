"""Units as a language writes them."""

import re
from functools import cache

from anchorbim.core.messages import message

_WORDS = {
    "mm": message("unit_mm"),
    "m": message("unit_m"),
    "N": message("unit_n"),
    "kN": message("unit_kn"),
    "MPa": message("unit_mpa"),
    "kg": message("unit_kg"),
    "ml": message("unit_ml"),
    "min": message("unit_min"),
    "h": message("unit_h"),
    "yr": message("unit_yr"),
}


@cache
def unit_text(unit: str, language: str) -> str:
    """`kN·m` in Russian is `кН·м`."""
    return re.sub("[A-Za-z]+", lambda word: _WORDS[word[0]].text(language) if word[0] in _WORDS else word[0], unit)
