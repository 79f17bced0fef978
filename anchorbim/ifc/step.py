"""New IFC entities as plain records, and their spelling in a STEP file (ISO 10303-21)."""

import hashlib
import re
from collections.abc import Iterator, Mapping
from functools import cache, lru_cache
from typing import Any, NamedTuple

import ifcopenshell
import ifcopenshell.guid

_NOT_PRINTABLE_ASCII = re.compile(r"[^\x20-\x7e]+")


class Id(int):
    """A reference to the entity of this number."""

    __slots__ = ()


class Typed(NamedTuple):
    """A value that names its type: `IFCLABEL('pass')`."""

    type: str
    value: Any


class Record(NamedTuple):
    id: Id
    type: str
    attributes: Mapping[str, Any]


class Records:
    """Entities to be added to a file, numbered from `first`. An entity refers only to earlier ones."""

    def __init__(self, schema: str, first: int = 1) -> None:
        self.schema = schema
        self._first = first
        self._records: list[Record] = []
        self._shared: dict[tuple[Any, ...], Id] = {}

    @property
    def next_id(self) -> int:
        return self._first + len(self._records)

    def add(self, type: str, /, **attributes: Any) -> Id:
        id = Id(self.next_id)
        self._records.append(Record(id, type, attributes))
        return id

    def shared(self, type: str, /, **attributes: Any) -> Id:
        """One entity for all equal calls."""
        key = (type, *attributes.items())
        if key not in self._shared:
            self._shared[key] = self.add(type, **attributes)
        return self._shared[key]

    def __iter__(self) -> Iterator[Record]:
        return iter(self._records)

    def text(self) -> str:
        return "".join(f"{line(self.schema, record)}\n" for record in self._records)


def line(schema: str, record: Record) -> str:
    layout = _layout(schema, record.type)
    cells = list(layout.blank)
    for name, value in record.attributes.items():
        if value is not None:
            cells[layout.places[name]] = f".{value}." if name in layout.enumerations else spell(value)
    return f"#{int(record.id)}={record.type.upper()}({','.join(cells)});"


def whole_file(name: str, schema: str, lines: str) -> str:
    """Its date is fixed, so that the same entities always make the same file."""
    return (
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('ViewDefinition [DesignTransferView]'),'2;1');\n"
        f"FILE_NAME({spell(name)},'2026-01-01T00:00:00',(''),(''),'anchorbim','anchorbim','');\n"
        f"FILE_SCHEMA(('{schema}'));\nENDSEC;\nDATA;\n{lines}ENDSEC;\nEND-ISO-10303-21;\n"
    )


def guid_of(key: str) -> str:
    """The same GlobalId for the same key."""
    return ifcopenshell.guid.compress(hashlib.sha256(key.encode()).hexdigest()[:32])


def attribute_names(schema: str, type: str) -> tuple[str, ...]:
    return tuple(_layout(schema, type).places)


def spell(value: Any) -> str:
    if isinstance(value, Id):
        return f"#{int(value)}"
    if isinstance(value, str):
        return _quoted(value)
    if isinstance(value, Typed):
        return f"{value.type.upper()}({spell(value.value)})"
    if isinstance(value, float):
        digits, _, exponent = repr(float(value) + 0.0).partition("e")
        digits = digits.removesuffix("0") if "." in digits else f"{digits}."
        return f"{digits}E{exponent}" if exponent else digits
    if isinstance(value, bool):
        return ".T." if value else ".F."
    if isinstance(value, int):
        return str(value)
    return f"({','.join(map(spell, value))})"


def escaped(letters: str) -> str:
    """Letters outside printable ASCII, as the standard writes them."""
    if max(letters) <= "\uffff":
        return f"\\X2\\{letters.encode('utf-16-be', 'replace').hex().upper()}\\X0\\"
    return f"\\X4\\{letters.encode('utf-32-be', 'replace').hex().upper()}\\X0\\"


@lru_cache(maxsize=4096)
def _quoted(text: str) -> str:
    plain = text.replace("\\", "\\\\").replace("'", "''")
    return f"'{_NOT_PRINTABLE_ASCII.sub(lambda found: escaped(found[0]), plain)}'"


class _Layout(NamedTuple):
    places: dict[str, int]
    blank: tuple[str, ...]
    enumerations: frozenset[str]


@cache
def _layout(schema: str, type: str) -> _Layout:
    entity = ifcopenshell.schema_by_name(schema).declaration_by_name(type)
    attributes = entity.all_attributes()
    return _Layout(
        {attribute.name(): place for place, attribute in enumerate(attributes)},
        tuple("*" if derived else "$" for derived in entity.derived()),
        frozenset(attribute.name() for attribute in attributes if _is_enumeration(attribute)),
    )


def _is_enumeration(attribute: Any) -> bool:
    named = attribute.type_of_attribute().as_named_type()
    return bool(named and named.declared_type().as_enumeration_type())
