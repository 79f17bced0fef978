"""Words, numbers, units and symbols for the templates, in the document's language."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from markupsafe import Markup, escape

from anchorbim.core.messages import Message, message, translations
from anchorbim.core.units import unit_text
from anchorbim.report.graphics.boxes import base_runs, split_symbol
from anchorbim.report.graphics.notation import DIGITS, fixed, significant, utilisation_text

UNKNOWN = "–"
_SYMBOL = re.compile(r"(?<![\w'`«\"{^])[A-Za-zα-ωΔ][′']?(?:\^\w+?)?_[^\W_]+(?:,[^\W_]+)*(?![\w'`»\"}])")
"""One letter with an index, unless it is quoted as a key to type."""


@dataclass(frozen=True, slots=True)
class Wording:
    language: str

    def translate(self, id: str, /, **values: Any) -> Markup:
        return self.say(message(id, **values))

    def say(self, said: Message | str | None) -> Markup:
        """Symbols in the message's own words get their indices; a user's text within it stays as typed."""
        if not isinstance(said, Message):
            return escape(UNKNOWN if said is None else said)
        own = set(self._own_symbols(said))
        text = said.text(self.language)
        html, start = Markup(), 0
        for found in _SYMBOL.finditer(text) if own else ():
            if found[0] in own:
                html += escape(text[start : found.start()]) + self.symbol(found[0])
                start = found.end()
        return html + text[start:]

    def sentence(self, said: Message) -> Markup:
        """With a capital, unless it opens with a symbol or with a user's text, and with a full stop."""
        html = str(self.say(said))
        if re.match(r"[a-zа-яё]+[ ,:-]", self._own_words(said)):
            html = html[0].upper() + html[1:]
        return Markup(html if html.endswith((".", "?", "!")) else html + ".")

    def number(self, value: float | None, decimals: int | None = None, digits: int = DIGITS) -> str:
        """To `decimals` places, or else to significant `digits`."""
        if value is None:
            return UNKNOWN
        if decimals is None:
            return significant(value, self.language, digits)
        return fixed(value, self.language, decimals)

    def utilisation(self, value: float | None) -> str:
        return UNKNOWN if value is None else utilisation_text(value, self.language)

    def unit(self, unit: str) -> str:
        return unit_text(unit, self.language)

    @staticmethod
    def symbol(name: str) -> Markup:
        base, above, below = split_symbol(name)
        runs = (Markup("<i>{}</i>").format(run) if face == "italic" else run for run, face in base_runs(base))
        scripts = (Markup("<{0}>{1}</{0}>").format(tag, text) for tag, text in (("sup", above), ("sub", below)) if text)
        return Markup().join((*runs, *scripts))

    def _own_words(self, said: Message) -> str:
        """Without its values. A product's file brings its own wording."""
        return translations()[said.id][self.language] if said.id in translations() else said.text(self.language)

    def _own_symbols(self, value: Any) -> Iterator[str]:
        if isinstance(value, Message):
            yield from _SYMBOL.findall(self._own_words(value))
            yield from self._own_symbols(value.values)
        elif isinstance(value, tuple):
            for item in value:
                yield from self._own_symbols(item)
