"""Places that the engine leaves open on a page.

A slot is a link to `slot:<number>`: both engines record where a link lands, and that is where the binder paints.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import groupby

from markupsafe import Markup

from anchorbim.core.formula import Step
from anchorbim.core.messages import Message
from anchorbim.report.document.wording import Wording
from anchorbim.report.graphics.equations import formula_figure, input_figures, is_input
from anchorbim.report.graphics.figure import Figure

SCHEME = "slot:"
TEXT_WIDTH = 496.0
"""Between the margins of the page, in points."""
_INDENT = 8.0


@dataclass(frozen=True, slots=True)
class Bookmark:
    level: int
    title: str
    key: str


@dataclass(frozen=True, slots=True)
class PageReference:
    key: str


Slot = Figure | Bookmark | PageReference


class Slots:
    """The functions that templates call to leave a slot."""

    def __init__(self, wording: Wording) -> None:
        self._wording = wording
        self._slots: list[Slot] = []

    def take(self) -> list[Slot]:
        """Those left since the last time, by number."""
        slots, self._slots = self._slots, []
        return slots

    def figure(self, figure: Figure) -> Markup:
        size = f"width:{figure.width:.1f}pt;height:{figure.height:.1f}pt"
        return Markup(f'<a class="figure" href="{self._add(figure)}" style="{size}"></a>')

    def heading(self, level: int, title: str, key: str = "", aside: str = "") -> Markup:
        """A bookmarked heading, with `aside` at its right. The first level also gives the running head."""
        url = self._add(Bookmark(level, Markup.escape(title).striptags(), key))
        side = Markup('<span class="aside">{}</span>').format(aside) if aside else ""
        return Markup('<h{0}><a href="{1}">{2}{3}</a></h{0}>').format(level, url, side, title)

    def page_of(self, key: str, text: str = "\N{NO-BREAK SPACE}") -> Markup:
        """A link to the heading with this key: the text, and the page's number at the right."""
        return Markup('<a class="page" href="{}">{}</a>').format(self._add(PageReference(key)), text)

    def calculation(self, lines: Iterable[Step | Message], width: float = TEXT_WIDTH - _INDENT) -> Markup:
        """The lines of a trace: inputs side by side, each formula on its own line, remarks as text."""
        language = self._wording.language
        html: list[Markup] = []
        for inputs, group in groupby(lines, key=lambda line: isinstance(line, Step) and is_input(line)):
            if inputs:
                steps = [line for line in group if isinstance(line, Step)]
                html += map(self.figure, input_figures(steps, language, width))
                continue
            for line in group:
                if isinstance(line, Step):
                    html.append(self.figure(formula_figure(line, language, width)))
                else:
                    html.append(Markup('<p class="remark">{}</p>').format(self._wording.say(line)))
        return Markup('<div class="calculation">{}</div>').format(Markup().join(html))

    def _add(self, slot: Slot) -> str:
        self._slots.append(slot)
        return f"{SCHEME}{len(self._slots) - 1}"
