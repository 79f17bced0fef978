"""What the parser dropped or could not make sense of. It says little of this itself, and never raises."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from os import PathLike

import ifcopenshell

from anchorbim.core.errors import InputError
from anchorbim.core.messages import Message, message
from anchorbim.core.notes import Note, note
from anchorbim.finding.parts import FAULTS
from anchorbim.ifc.properties import INPUT_SET, is_named

_SHOWN = 5
_DEFINITION = re.compile(r"'[^']*+'|/\*.*?\*/|#(\d+)\s*+=", re.DOTALL)
_TEXT = re.compile(r"'[^']*+'|/\*.*?\*/", re.DOTALL)
_LOG_LINE = re.compile(r"^\[(?:error|warning)\](?: ?\[[^\]]*\])* (.*?)(?: at offset (\d+).*)?$", re.I | re.M)
_BROKEN_REFERENCE = re.compile(r"reference #(\d+) used by instance #(\d+) at attribute index (\d+)")
_OVERWRITTEN = re.compile(r"Overwriting instance with name #(\d+)")
_VOIDED = re.compile(r"#(\d+)\s*=\s*IFCRELVOIDSELEMENT[^;]*#(\d+)\s*,\s*#\d+\s*\)", re.IGNORECASE)
_PLACE_OF_REPRESENTATION = 6
_SHAPE_PARTS = (
    "IfcFeatureElementSubtraction",
    "IfcObjectPlacement",
    "IfcProductRepresentation",
    "IfcProfileDef",
    "IfcRepresentationItem",
    "IfcRepresentationMap",
    "IfcShapeModel",
)


@dataclass(frozen=True, slots=True)
class Losses:
    notes: tuple[Note, ...] = ()
    damaged: frozenset[str] = frozenset()
    """GlobalIds of the elements that lost a part of their shape, an opening or an input."""
    numbers: frozenset[int] = frozenset()
    """Entity numbers that the text uses and the parsed file lacks."""


@contextmanager
def well_formed(file: str | PathLike[str], place: str | None = None) -> Iterator[None]:
    """For what the whole check rests on. The parser lets a value of any kind stand in any attribute."""
    try:
        yield
    except FAULTS as fault:
        raise InputError(message("ifc_malformed"), file, place) from fault


def find_losses(file: ifcopenshell.file, text: str, log: str, name: str) -> Losses:
    parsed = file.entity_names()
    dropped = []
    if text.count("=") != len(parsed):
        dropped = sorted({int(number) for number in _DEFINITION.findall(text) if number}.difference(parsed))
    complaints = parser_complaints(text, log)
    if not dropped and not complaints:
        return Losses()
    _refuse_unclosed(text, name)
    notes = []
    if dropped:
        shown = tuple(f"#{number}" for number in dropped[:_SHOWN])
        notes.append(note("warning", "ifc_entities_dropped", file=name, count=len(dropped), entities=shown))
    if complaints:
        count = len(_LOG_LINE.findall(log))
        notes.append(note("warning", "ifc_parser_complaints", file=name, count=count, complaints=complaints))
    present = set(parsed)
    broken = [tuple(map(int, found)) for found in _BROKEN_REFERENCE.findall(log)]
    hurt = {user for _, user, place in broken if user in present and _matters(file.by_id(user), place)}
    hurt |= set(map(int, _OVERWRITTEN.findall(log))) & present
    hurt |= {int(host) for relation, host in _VOIDED.findall(text) if int(relation) not in present} & present
    return Losses(tuple(notes), _elements_above(file, hurt), frozenset(dropped) | {lost for lost, _, _ in broken})


def _refuse_unclosed(text: str, name: str) -> None:
    """An open quote or bracket swallows what follows it, and nobody can tell what that was."""
    line = 1
    for statement in _TEXT.sub(lambda found: "\n" * found[0].count("\n"), text).split(";"):
        if statement.count("(") != statement.count(")") or statement.count("=") > 1 or "'" in statement:
            line += statement[: len(statement) - len(statement.lstrip())].count("\n")
            raise InputError(message("ifc_statement_unclosed", line=line), name)
        line += statement.count("\n")


def parser_complaints(text: str, log: str) -> tuple[Message, ...]:
    """The first few, each with its line."""
    complaints = []
    for cause, offset in list(dict.fromkeys(_LOG_LINE.findall(log)))[:_SHOWN]:
        if offset:
            line = text.count("\n", 0, int(offset)) + 1
            complaints.append(message("ifc_complaint_at_line", line=line, cause=cause[:120]))
        else:
            complaints.append(message("ifc_complaint", cause=cause[:120]))
    return tuple(complaints)


def _matters(entity: ifcopenshell.entity_instance, place: int) -> bool:
    """A lost owner history, say, changes no result."""
    if entity.is_a("IfcProduct"):
        return place in (_PLACE_OF_REPRESENTATION - 1, _PLACE_OF_REPRESENTATION)
    return place > 1 or not entity.is_a("IfcRoot")


def _elements_above(file: ifcopenshell.file, numbers: set[int]) -> frozenset[str]:
    found, seen = set(), set(numbers)
    waiting = [file.by_id(number) for number in numbers]
    while waiting:
        entity = waiting.pop()
        above = []
        if entity.is_a("IfcRelVoidsElement"):
            above = [entity.RelatingBuildingElement]
        elif entity.is_a("IfcPropertySet") and is_named(entity, INPUT_SET):
            relations = (user for user in file.get_inverse(entity) if user.is_a("IfcRelDefinesByProperties"))
            above = [element for relation in relations for element in relation.RelatedObjects or ()]
        elif any(map(entity.is_a, _SHAPE_PARTS)):
            above = list(file.get_inverse(entity))
        elif entity.is_a("IfcElement"):
            found.add(entity.GlobalId)
        above = [user for user in above if isinstance(user, ifcopenshell.entity_instance) and user.id() not in seen]
        seen.update(user.id() for user in above)
        waiting += above
    return frozenset(found)
