"""A PDF that is written part by part."""

from pathlib import Path

from markupsafe import Markup

from anchorbim.report.document.binder import PROGRAM, Binder
from anchorbim.report.document.resources import LOGO_URL, read_resources
from anchorbim.report.document.slots import Slots
from anchorbim.report.document.templates import Templates
from anchorbim.report.document.wording import Wording
from anchorbim.report.engines.press import Press
from anchorbim.report.options import DocumentOptions

_NEW_PART = "<!-- new part -->"
_CHUNK = 24_000
"""Characters of HTML that the engine gets at a time, which bounds its memory: one or two calculations."""


class Document:
    """`title` says what the document is and runs in its foot; `subject`, the project, runs in its head.

    A `long` document may start a second process: close it if it is not written.
    """

    def __init__(self, title: str, subject: str, language: str, options: DocumentOptions, long: bool = False) -> None:
        wording = Wording(language)
        slots = Slots(wording)
        self._templates = Templates(options.templates, wording, slots)
        self._binder = Binder(title, subject, language, slots)
        self._common = {
            "title": title,
            "program": PROGRAM,
            "logo": LOGO_URL if options.logo else None,
            "new_part": Markup(_NEW_PART),
        }
        self._parts: list[str] = []
        self._press = Press(options.engine, read_resources(options.logo), long, self._binder.add)

    def add(self, template: str, /, **values: object) -> None:
        """Adds a part, which starts on a new page. A template cuts a very long one with `new_part`."""
        for part in self._templates.render(template, self._common | values).split(_NEW_PART):
            self._parts.append(part)
            if sum(map(len, self._parts)) >= _CHUNK:
                self._lay_out()

    def write(self, path: Path) -> int:
        """Returns the number of pages."""
        if self._parts:
            self._lay_out()
        self._press.finish()
        return self._binder.write(path)

    def close(self) -> None:
        self._press.close()

    def _lay_out(self) -> None:
        html = self._templates.render("base.html", self._common | {"parts": list(map(Markup, self._parts))})
        self._parts = []
        self._press.submit(html)
