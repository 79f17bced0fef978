"""Places that the engine leaves open on a page.

A slot is a link to `slot:<number>`: both engines record where a link lands, and that is where the binder paints.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import count

from markupsafe import Markup

from anchorbim.core.formula import Step
from anchorbim.core.messages import Message
from anchorbim.report.document.wording import Wording
from anchorbim.report.graphics.equations import rows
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
        self._open: dict[int, Slot] = {}
        self._numbers = count()

    def take(self, number: int) -> Slot:
        """Each is taken once, and then forgotten."""
        return self._open.pop(number)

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
        """The lines of a trace: formulas as mathematics, each stretch after its inputs, and remarks as text."""
        html: list[Markup] = []
        for passage in _passages(lines):
            if isinstance(passage, Message):
                html.append(Markup('<p class="remark">{}</p>').format(self._wording.sentence(passage)))
            else:
                html += map(self.figure, rows(passage, self._wording.language, width))
        # The last line does not start a page by itself.
        body, end = Markup().join(html[:-2]), Markup().join(html[-2:])
        return Markup('<div class="calculation">{}<div class="keep">{}</div></div>').format(body, end)

    def _add(self, slot: Slot) -> str:
        number = next(self._numbers)
        self._open[number] = slot
        return f"{SCHEME}{number}"


def _passages(lines: Iterable[Step | Message]) -> Iterator[list[Step] | Message]:
    """Remarks, and stretches of steps in which each symbol has one meaning, so that their inputs can go first."""
    steps: list[Step] = []
    for line in lines:
        if steps and (isinstance(line, Message) or any(step.symbol == line.symbol for step in steps)):
            yield steps
            steps = []
        if isinstance(line, Message):
            yield line
        else:
            steps.append(line)
    if steps:
        yield steps
