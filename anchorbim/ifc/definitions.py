"""The properties of AnchorBIM_Check and AnchorBIM_Input. Writers, readers, templates and IDS files all use these."""

import dataclasses
import re
import types
from dataclasses import dataclass
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints

from anchorbim.core.loads import COMPONENTS, KINDS, MODEL_COMPONENTS
from anchorbim.core.result import OTHER_CHECKS, STRENGTH_CHECKS, VERDICTS
from anchorbim.core.settings import Settings
from anchorbim.core.spelling import fold

LENGTH, RATIO = "IfcLengthMeasure", "IfcRatioMeasure"
_PLAIN_TYPES = {bool: "IfcBoolean", int: "IfcInteger", float: "IfcReal", str: "IfcLabel"}


@dataclass(frozen=True, slots=True)
class Definition:
    name: str
    type: str
    unit: str = ""
    """What the product counts it in, and what a bare number is taken to be in."""
    choices: tuple[Any, ...] = ()


def mode_name(check: str) -> str:
    """`concrete_cone` is `UtilisationConcreteCone`."""
    return "Utilisation" + check.title().replace("_", "")


MODES = {check: mode_name(check) for check in (*STRENGTH_CHECKS, *OTHER_CHECKS)}
_CHECK_LENGTHS = ("EdgeDistance", "Thickness", "Spacing", "StandOff", "Diameter", "Embedment", "EffectiveDepth")
POSITION = ("PositionX", "PositionY", "PositionZ")

CHECK_PROPERTIES = (
    Definition("Mark", "IfcLabel"),
    Definition("Verdict", "IfcLabel", choices=VERDICTS),
    Definition("Utilisation", RATIO),
    Definition("GoverningCheck", "IfcLabel"),
    Definition("GoverningCombination", "IfcLabel"),
    Definition("Reason", "IfcText"),
    Definition("Code", "IfcLabel"),
    Definition("Product", "IfcLabel"),
    Definition("Concrete", "IfcLabel"),
    Definition("Cracked", "IfcBoolean"),
    Definition("AnchorCount", "IfcInteger"),
    *(Definition(name, LENGTH, "mm") for name in _CHECK_LENGTHS),
    *(Definition(name, RATIO) for name in MODES.values()),
    *(Definition(name, LENGTH, "mm") for name in POSITION),
    Definition("Plate", "IfcIdentifier"),
    Definition("Digest", "IfcIdentifier"),
)


def _setting(field: dataclasses.Field[Any], hint: Any) -> Definition:
    if get_origin(hint) in (Union, types.UnionType):
        hint = get_args(hint)[0]
    choices = get_args(hint) if get_origin(hint) is Literal else ()
    unit = field.metadata.get("unit", "")
    # Only lengths are measures: every model declares their unit, but few declare one for force or pressure.
    kind = LENGTH if unit == "mm" else _PLAIN_TYPES.get(type(choices[0]) if choices else hint, "IfcLabel")
    return Definition(field.name, kind, unit, choices)


_HINTS = get_type_hints(Settings)
SETTING_PROPERTIES = tuple(_setting(field, _HINTS[field.name]) for field in dataclasses.fields(Settings))
FORCES = tuple(dict.fromkeys((*COMPONENTS, *MODEL_COMPONENTS)))
LOAD_PROPERTIES = (
    Definition("combination", "IfcLabel"),
    Definition("kind", "IfcLabel", choices=KINDS),
    Definition("loads_are", "IfcLabel", choices=("reactions", "actions")),
    *(Definition(name, "IfcReal", "kN·m" if name[0] in "MT" else "kN") for name in FORCES),
)
INPUT_PROPERTIES = (*SETTING_PROPERTIES, *LOAD_PROPERTIES)


def _spelling(name: str) -> str:
    return re.sub(r"[\s_-]", "", fold(name))


_INPUTS_BY_SPELLING = {_spelling(definition.name): definition for definition in INPUT_PROPERTIES}


def input_definition(name: str) -> Definition | None:
    """`dense_rebar`, `DenseRebar` and `Dense rebar` are one property."""
    return _INPUTS_BY_SPELLING.get(_spelling(name))
