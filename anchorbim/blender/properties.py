# mypy: disable-error-code="valid-type"
"""The panel's fields. Blender takes its properties from annotations."""

from functools import cache
from typing import Any

import bpy
from bpy.props import BoolProperty, CollectionProperty, EnumProperty, FloatProperty, IntProperty, StringProperty

from anchorbim.core.messages import Language, message

AUTO = "auto"
Items = list[tuple[str, str, str]]
# Since 4.5 Blender warns of a path relative to the .blend file unless the property says that it expects one.
_PATH = {"options": {"PATH_SUPPORTS_BLEND_RELATIVE"}} if bpy.app.version >= (4, 5) else {}


def language() -> Language:
    chosen = bpy.context.scene.anchorbim.language
    if chosen == AUTO:
        chosen = bpy.app.translations.locale or ""
    return "ru" if chosen.startswith("ru") else "en"


def say(id: str, /, **values: Any) -> str:
    return message(id, **values).text(language())


# The lists are cached because Blender goes on using their strings without holding them.
@cache
def _codes(language: Language) -> Items:
    from anchorbim.codes import CODES

    named = [(name, code.title.text(language), name) for name, code in CODES.items()]
    return [(AUTO, message("blender_auto").text(language), ""), *named]


@cache
def _senses(language: Language) -> Items:
    named = [(sense, message(f"blender_loads_are_{sense}").text(language), "") for sense in ("reactions", "actions")]
    return [(AUTO, message("blender_auto").text(language), ""), *named]


@cache
def _keys(language: Language) -> Items:
    from anchorbim.blender.inputs import DEFINITIONS, title

    return [(key, title(key, language), key) for key in DEFINITIONS]


@cache
def _choices(key: str, language: Language) -> Items:
    from anchorbim.blender.inputs import DEFINITIONS, choices_of, value_text

    choices = choices_of(DEFINITIONS[key]).items()
    return [(name, value_text(key, value, language), name) for name, value in choices] or [(AUTO, "", "")]


def _first_choice(state: Any, context: Any) -> None:
    state.choice = _choices(state.key, language())[0][0]


class AnchorBIMOptions(bpy.types.PropertyGroup):
    """Saved with the scene."""

    loads: StringProperty(subtype="FILE_PATH", **_PATH)
    loads_are: EnumProperty(items=lambda self, context: _senses(language()))
    project: StringProperty(subtype="FILE_PATH", **_PATH)
    code: EnumProperty(items=lambda self, context: _codes(language()))
    links: BoolProperty(default=True)
    report: BoolProperty(default=True)
    keep_in: StringProperty(subtype="DIR_PATH", **_PATH)
    language: EnumProperty(items=[(AUTO, "Auto", ""), ("en", "English", ""), ("ru", "Русский", "")])


class AnchorBIMRow(bpy.types.PropertyGroup):
    """Its `name` is the mark, by which Blender's lists search."""


class AnchorBIMState(bpy.types.PropertyGroup):
    """Kept on the window manager, where neither undo nor saving reaches it."""

    rows: CollectionProperty(type=AnchorBIMRow)
    index: IntProperty()
    key: EnumProperty(items=lambda self, context: _keys(language()), update=_first_choice)
    choice: EnumProperty(items=lambda self, context: _choices(self.key, language()))
    number: FloatProperty()
    text: StringProperty()


CLASSES = (AnchorBIMOptions, AnchorBIMRow, AnchorBIMState)
