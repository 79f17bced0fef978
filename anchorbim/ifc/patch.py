"""Changes to a model, gathered first and then made either to its text or to the open file.

Patching the text keeps all else as it was, even what the parser could not read, and never touches the open file.
"""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from functools import cached_property
from typing import Any

import ifcopenshell
from ifcopenshell import entity_instance as Entity

from anchorbim.ifc.source import end_of_data
from anchorbim.ifc.step import Id, Record, Records, Typed, attribute_names, guid_of, line

_STRING_OR_COMMENT = r"'[^']*+'|/\*.*?\*/"
_STATEMENT = re.compile(
    rf"{_STRING_OR_COMMENT}|#(\d+)\s*+=(?:[^;'/]++|{_STRING_OR_COMMENT}|/)*+;(\r?\n)?",
    re.DOTALL,
)


class Patch:
    def __init__(self, file: ifcopenshell.file, reserved: Collection[int] = ()) -> None:
        """No new entity takes a number in `reserved`."""
        self.file = file
        self._schema = file.schema_identifier
        self._reserved = reserved
        self._removed: set[int] = set()
        self._changed: dict[int, dict[str, Any]] = {}

    @cached_property
    def new(self) -> Records:
        """They reuse the numbers of entities removed beforehand, so that the same results give the same file."""
        kept = self.file.entity_names()
        if self._removed:
            kept = set(kept) - self._removed
        return Records(self._schema, max((0, *kept, *self._reserved)) + 1)

    def add_root(self, type: str, key: str, like: Entity, /, **attributes: Any) -> Id:
        """An entity whose GlobalId follows from `key`. IFC2X3 demands an owner history: it takes that of `like`."""
        history = None
        if self._schema == "IFC2X3":
            history = plain(like[1] or next(iter(self.file.by_type("IfcOwnerHistory")), None))
        return self.new.add(type, GlobalId=guid_of(f"{type} {key}"), OwnerHistory=history, **attributes)

    def attach_set(self, name: str, properties: Iterable[Id], elements: list[Entity], key: str) -> None:
        first = elements[0]
        definition = self.add_root("IfcPropertySet", key, first, Name=name, HasProperties=tuple(properties))
        related = plain(elements)
        self.add_root(
            "IfcRelDefinesByProperties", key, first, RelatedObjects=related, RelatingPropertyDefinition=definition
        )

    def attributes(self, entity: Entity) -> dict[str, Any]:
        """As they will be after the patch."""
        names = attribute_names(self._schema, entity.is_a())
        return dict(zip(names, map(plain, entity), strict=False)) | self._changed.get(entity.id(), {})

    def change(self, entity: Entity, **attributes: Any) -> None:
        self._changed.setdefault(entity.id(), {}).update(attributes)

    def copy(self, entity: Entity, **attributes: Any) -> Id:
        return self.new.add(entity.is_a(), **(self.attributes(entity) | attributes))

    def is_removed(self, entity: Entity) -> bool:
        return entity.id() in self._removed

    def remove(self, entities: Iterable[Entity], parts: tuple[str, ...] = ()) -> None:
        """With them go their `parts` that nothing else uses, every mention of them, and relations left empty."""
        level = list(entities)
        self._removed.update(entity.id() for entity in level)
        for entity in level:
            for user in self.file.get_inverse(entity):
                self.forget(user, self._removed)
        uses: Counter[int] = Counter()
        while level and parts:
            below = [part.id() for entity in level for part in self.file.traverse(entity, max_levels=1)[1:]]
            uses.update(below)
            candidates = (self.file.by_id(number) for number in set(below) - self._removed - {0})
            level = [
                part
                for part in candidates
                if any(map(part.is_a, parts)) and self.file.get_total_inverses(part) <= uses[part.id()]
            ]
            self._removed.update(part.id() for part in level)

    def forget(self, user: Entity, numbers: Collection[int]) -> None:
        """Takes the entities of these numbers out of the attributes of `user`."""
        if self.is_removed(user):
            return
        for name, value in self.attributes(user).items():
            rest = _without(value, numbers)
            if rest is None and value is not None and user.is_a("IfcRelationship"):
                self.remove([user])
                return
            if rest != value and isinstance(rest, Typed):
                # A relation that carries several sets is split: ifcopenshell crashes on making such a list.
                rest, *others = rest.value
                for other in others:
                    self.copy(user, GlobalId=guid_of(f"{user[0]} {other}"), **{name: other})
            if rest != value:
                self.change(user, **{name: rest})

    def applied_to_text(self, text: str) -> tuple[str, ...]:
        """The pieces of the patched file, given the text that the open file was read from."""
        newline = "\r\n" if "\r\n" in text[:1000] else "\n"
        if self._removed or self._changed:
            text = _STATEMENT.sub(self._patched_statement, text)
        end = end_of_data(text)
        return text[:end], self.new.text().replace("\n", newline), text[end:]

    def apply_to_file(self) -> None:
        records = list(self.new)
        # Removal comes first: new entities may take the GlobalIds of the old ones.
        for number in sorted(self._removed, reverse=True):
            self.file.remove(self.file.by_id(number))
        made: dict[int, Entity] = {}
        for record in records:
            attributes = {
                name: self._live(value, made) for name, value in record.attributes.items() if value is not None
            }
            made[record.id] = self.file.create_entity(record.type, **attributes)
        for number in self._changed.keys() - self._removed:
            for name, value in self._changed[number].items():
                setattr(self.file.by_id(number), name, self._live(value, made))

    def _patched_statement(self, found: re.Match[str]) -> str:
        number = int(found[1] or 0)
        if number in self._removed:
            return ""
        if number not in self._changed:
            return found[0]
        entity = self.file.by_id(number)
        return line(self._schema, Record(Id(number), entity.is_a(), self.attributes(entity))) + (found[2] or "")

    def _live(self, value: Any, made: Mapping[int, Entity]) -> Any:
        if isinstance(value, Id):
            return made[value] if value in made else self.file.by_id(int(value))
        if isinstance(value, Typed):
            return self.file.create_entity(value.type, self._live(value.value, made))
        return [self._live(item, made) for item in value] if isinstance(value, tuple | list) else value


def plain(value: Any) -> Any:
    """An attribute's value as records hold it."""
    if isinstance(value, Entity):
        return Id(value.id()) if value.id() else Typed(value.is_a(), plain(value[0]))
    return tuple(map(plain, value)) if isinstance(value, tuple | list) else value


def _without(value: Any, numbers: Collection[int]) -> Any:
    """None where nothing is left."""
    if isinstance(value, Id):
        return None if value in numbers else value
    if isinstance(value, Typed):
        rest = _without(value.value, numbers)
        return None if rest is None else Typed(value.type, rest)
    if isinstance(value, tuple) and value:
        return tuple(item for item in value if not (isinstance(item, Id) and item in numbers)) or None
    return value
