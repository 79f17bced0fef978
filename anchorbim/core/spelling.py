"""Comparing names as people type them."""

import difflib
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

_LOOKALIKES = str.maketrans("авекмнорстухі×−–—‐‑", "abekmhopctyxix-----")


@lru_cache(maxsize=8192)
def fold(text: str) -> str:
    """One spelling for any letter case, spacing, dash, and Cyrillic letters that look Latin."""
    return " ".join(unicodedata.normalize("NFKC", text).casefold().translate(_LOOKALIKES).split())


def nearest(word: str, choices: Iterable[str], count: int = 1, cutoff: float = 0.0) -> tuple[str, ...]:
    folded = {fold(choice): choice for choice in choices}
    return tuple(folded[match] for match in difflib.get_close_matches(fold(word)[:200], folded, count, cutoff))
