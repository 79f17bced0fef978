"""The Jinja environment: the built-in templates, a firm's own before them, and the functions that both can call."""

import traceback
from collections.abc import Mapping
from pathlib import Path

from jinja2 import FunctionLoader, StrictUndefined, TemplateSyntaxError
from jinja2.loaders import split_template_path
from jinja2.sandbox import SandboxedEnvironment

from anchorbim.core.errors import InputError
from anchorbim.core.messages import message
from anchorbim.core.resources import TEMPLATES
from anchorbim.files.text import MEGABYTE, read_text
from anchorbim.report.document.slots import Slots
from anchorbim.report.document.wording import Wording

_LIMIT = 2 * MEGABYTE
_BUILT_IN = "default/"
"""Before a name, means the built-in template even where the firm has its own."""


class Templates:
    def __init__(self, folder: Path | None, wording: Wording, slots: Slots) -> None:
        if folder and not folder.is_dir():
            raise InputError(message("templates_not_folder"), folder)
        self._folder = folder
        self._own_files: set[str] = set()
        # Sandboxed, since a project that came from someone else can name its templates.
        self._environment = SandboxedEnvironment(
            loader=FunctionLoader(self._load),
            autoescape=True,
            undefined=StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
        )
        self._environment.globals.update(
            language=wording.language,
            t=wording.translate,
            heading=slots.heading,
            page_of=slots.page_of,
            figure=slots.figure,
            calculation=slots.calculation,
        )
        self._environment.filters.update(
            say=wording.say,
            sentence=wording.sentence,
            number=wording.number,
            utilisation=wording.utilisation,
            unit=wording.unit,
            symbol=wording.symbol,
        )

    def render(self, name: str, values: Mapping[str, object]) -> str:
        try:
            return self._environment.get_template(name).render(values)
        except InputError:
            raise
        except Exception as error:
            # Jinja puts the templates' own lines into the traceback.
            frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename in self._own_files]
            if not frames:
                raise
            cause = error.message if isinstance(error, TemplateSyntaxError) else str(error)
            place = message("template_line", line=frames[-1].lineno)
            raise InputError(message("template_error", cause=cause), frames[-1].filename, place) from None

    def _load(self, name: str) -> tuple[str, str, None] | None:
        parts = split_template_path(name.removeprefix(_BUILT_IN))
        if self._folder and not name.startswith(_BUILT_IN) and (own := self._folder.joinpath(*parts)).is_file():
            self._own_files.add(str(own))
            return read_text(own, _LIMIT), str(own), None
        path = TEMPLATES.joinpath(*parts)
        return (path.read_text(encoding="utf-8"), str(path), None) if path.is_file() else None
