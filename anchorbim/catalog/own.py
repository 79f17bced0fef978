"""A user's own product, typed from its passport or approval as a `[[products]]` table."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, fields
from typing import Any, get_args

from anchorbim.catalog.conditions import ALWAYS, REFERENCE_CUBE, Axis, Drilling, When, read_when, vocabulary_of
from anchorbim.catalog.entry import Cell, Entry, Remark, Row, Temperatures, wording
from anchorbim.catalog.plausible import check_number, check_waivable, read_classes, read_depths, read_size
from anchorbim.catalog.refusal import Refusal, reading
from anchorbim.catalog.rules import read_rule
from anchorbim.core.errors import InputError
from anchorbim.core.messages import message
from anchorbim.core.product import Datum, Kind, Material, State, TestedBase
from anchorbim.core.quantities import UNITS
from anchorbim.core.spelling import fold
from anchorbim.files.fields import File, read_fields, reject_unknown

USUAL_CLASSES = (25.0, 60.0)
"""C20/25 to C50/60, by cube strength: what an approval covers unless it says otherwise."""
BONDED_DEPTHS = (4.0, 20.0)
"""In diameters: where the method's uniform bond stress holds."""
LONGEST_NAME = 120

_STATES: dict[str, State] = {
    **{state: state for state in get_args(State) if state != "number"},
    fold("не требуется"): "not required",
    fold("не применяется"): "not offered",
}


@dataclass(frozen=True, slots=True)
class _Heading:
    name: str
    kind: Kind
    size: str
    h_ef: tuple[float, float] | float | None = None
    maker: str = ""
    family: str = ""
    variant: str = ""
    material: Material | None = None
    source: str = ""
    concrete: tuple[str, str] | None = None
    drilling: tuple[Drilling, ...] = ("hammer",)
    temperatures: Mapping[str, Temperatures] = field(default_factory=dict)
    curing: str = ""
    passport: TestedBase | None = None


_HEADING_KEYS = tuple(key.name for key in fields(_Heading))


def read_product(table: Any, file: File, number: int) -> Entry:
    place = f"products[{number}]"
    if not isinstance(table, Mapping):
        raise InputError(
            message("wrong_value", value=repr(table)[:80], expected=message("expected_table")), file, place
        )
    reject_unknown(table, (*_HEADING_KEYS, *UNITS), file, place)
    heading = read_fields(_Heading, {key: table[key] for key in _HEADING_KEYS if key in table}, file, place)
    name = " ".join(heading.name.split())
    with reading(file, place):
        if not 0 < len(name) <= LONGEST_NAME:
            raise Refusal(message("catalog_bad_name", limit=LONGEST_NAME))
    with reading(file, f"{place} ({name})"):
        if heading.passport and heading.kind != "plastic":
            raise Refusal(message("passport_not_plastic"))
        size, d = read_size(heading.size)
        rows = _rows(heading, {key: value for key, value in table.items() if key in UNITS}, d)
        h_ef = _depths(heading, d)
    return Entry(
        name=name,
        maker=heading.maker,
        family=heading.family or name,
        variant=heading.variant or name,
        kind=heading.kind,
        size=size,
        d=d,
        h_ef=h_ef,
        material=heading.material,
        edition="",
        patterns=(_pattern(name, heading.maker, size),),
        label=size,
        rows=lambda: rows,
        column="",
        temperatures=heading.temperatures,
        drilling=() if heading.kind == "cast-in" else heading.drilling,
        remarks=(Remark("curing", ALWAYS, wording(heading.curing, ""), heading.source),) if heading.curing else (),
        passport=heading.passport,
    )


def _pattern(name: str, maker: str, size: str) -> str:
    """The name without its maker and size, which people often leave out."""
    bare = fold(name).removeprefix(f"{fold(maker)} ")
    return re.sub(rf"(?<!\w){re.escape(fold(size))}(?![\w.,/])", "{label}", bare, count=1)


def _depths(heading: _Heading, d: float) -> float | tuple[float, float] | None:
    if isinstance(heading.h_ef, tuple):
        return read_depths(*heading.h_ef, d)
    if heading.h_ef is not None:
        return read_depths(heading.h_ef, heading.h_ef, d)
    return (BONDED_DEPTHS[0] * d, BONDED_DEPTHS[1] * d) if heading.kind == "bonded" else None


def _rows(heading: _Heading, given: Mapping[str, Any], d: float) -> tuple[Row, ...]:
    vocabulary = vocabulary_of((), heading.temperatures, heading.drilling, ())
    source = heading.source or heading.name
    cells = {quantity: list(_cells(quantity, value, d, source, vocabulary)) for quantity, value in given.items()}
    if heading.passport:
        low, high = heading.passport.strength, USUAL_CLASSES[1]
    elif heading.concrete:
        low, high = read_classes(heading.concrete)
    else:
        tabulated = [cell.when.f_cube for cell in cells.get("psi_c", ()) if cell.when.from_class]
        low, high = min([USUAL_CLASSES[0], *tabulated]), max([USUAL_CLASSES[1], *tabulated])
    for quantity, strength in (("f_cube_min", low), ("f_cube_max", high)):
        cells.setdefault(quantity, [Cell(ALWAYS, Datum("number", strength, source))])
    return tuple(Row(quantity, cell.when, {"": cell}) for quantity, found in cells.items() for cell in found)


def _cells(quantity: str, value: Any, d: float, source: str, vocabulary: Mapping[str, Axis]) -> Iterator[Cell]:
    by_condition = value if isinstance(value, Mapping) else {"": value}
    read = [(read_when(str(text), vocabulary), item) for text, item in by_condition.items()]
    if quantity == "psi_c" and read and all(when.f_cube > REFERENCE_CUBE for when, _ in read):
        read.append((read_when("C20/25", vocabulary), 1.0))  # approvals leave out the class that defines it
    # The narrower condition and the higher class come last, so that they win.
    for when, item in sorted(read, key=lambda pair: (len(pair[0].options) + len(pair[0].limits), pair[0].f_cube)):
        yield _cell(quantity, item, when, d, source)


def _cell(quantity: str, value: Any, when: When, d: float, source: str) -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < 1e300:
        check_number(quantity, float(value), d)
        return Cell(when, Datum("number", float(value), source))
    if isinstance(value, str):
        if state := _STATES.get(fold(value)):
            if state == "not required":
                check_waivable(quantity)
            return Cell(when, Datum(state, None, source))
        if rule := read_rule(value):
            return Cell(when, Datum("number", None, source), rule)
    raise Refusal(message("catalog_bad_value", quantity=quantity, value=repr(value)[:80]))
