"""The keys of AnchorBIM_Input as the panel offers them."""

from typing import Any, Literal

from anchorbim.core.messages import message, number_text, translations
from anchorbim.core.units import unit_text
from anchorbim.ifc.definitions import INPUT_PROPERTIES, Definition

DEFINITIONS = {definition.name: definition for definition in INPUT_PROPERTIES}
Field = Literal["choice", "number", "text"]
_TRUTH = {"true": True, "false": False}


def title(key: str, language: str) -> str:
    """Forces go by their symbols."""
    text = _worded((f"setting_{key}", f"blender_key_{key}"), key, language)
    unit = unit_text(DEFINITIONS[key].unit, language)
    return f"{text}, {unit}" if unit else text


def field_of(definition: Definition) -> Field:
    """The kind of field that takes its value."""
    if choices_of(definition):
        return "choice"
    return "text" if definition.type == "IfcLabel" else "number"


def choices_of(definition: Definition) -> dict[str, Any]:
    return _TRUTH if definition.type == "IfcBoolean" else {str(choice): choice for choice in definition.choices}


def typed_value(key: str, *, choice: str, number: float, text: str) -> Any:
    """From the field that this key uses. Blender keeps numbers in single precision: 0.6 comes back as 0.60000002."""
    definition = DEFINITIONS[key]
    field = field_of(definition)
    if field == "choice":
        choices = choices_of(definition)
        return choices.get(choice, next(iter(choices.values())))
    return float(f"{number:.6g}") if field == "number" else text.strip() or None


def value_text(key: str, value: Any, language: str) -> str:
    if isinstance(value, bool):
        return message("report_yes" if value else "report_no").text(language)
    if isinstance(value, float):
        return number_text(value, language)
    if not DEFINITIONS[key].choices:
        return str(value)
    word = str(value).replace("-", "_")
    return _worded((f"option_{key}_{word}", f"blender_{key}_{word}", f"combination_{word}"), str(value), language)


def _worded(ids: tuple[str, ...], otherwise: str, language: str) -> str:
    return next((message(id).text(language) for id in ids if id in translations()), otherwise)
