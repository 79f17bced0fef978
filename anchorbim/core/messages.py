"""Everything said to a user is a key with values, worded late, in the language of the run."""

from __future__ import annotations

import string
import tomllib
from dataclasses import dataclass
from functools import cache
from typing import Any, Literal

from anchorbim.core.resources import TRANSLATIONS

Language = Literal["en", "ru"]
LANGUAGES: tuple[Language, ...] = ("en", "ru")


@dataclass(frozen=True, slots=True)
class Message:
    id: str
    values: tuple[tuple[str, Any], ...] = ()

    def text(self, language: str = "en") -> str:
        return _Wording(language).vformat(translations()[self.id][language], (), dict(self.values))


def message(id: str, /, **values: Any) -> Message:
    """Values are text, numbers, messages, or tuples of those, which print as a list."""
    return Message(id, tuple(values.items()))


def number_text(value: float, language: str, spec: str = "") -> str:
    text = format(value, spec or ".6g")
    return text.replace(".", ",") if language == "ru" else text


@cache
def translations() -> dict[str, dict[str, str]]:
    merged: dict[str, dict[str, str]] = {}
    for path in sorted(TRANSLATIONS.glob("*.toml")):
        merged |= tomllib.loads(path.read_text(encoding="utf-8"))
    return merged


class _Wording(string.Formatter):
    def __init__(self, language: str) -> None:
        self.language = language

    def format_field(self, value: Any, format_spec: str) -> str:
        if isinstance(value, Message):
            return value.text(self.language)
        if isinstance(value, tuple):
            decimal_commas = self.language == "ru" and any(isinstance(item, float) for item in value)
            return ("; " if decimal_commas else ", ").join(self.format_field(item, format_spec) for item in value)
        if isinstance(value, float):
            return number_text(value, self.language, format_spec)
        return format(value, format_spec)
