"""An entry's values under all their conditions, for listings and for JSON."""

from collections.abc import Iterator, Mapping
from dataclasses import asdict, replace
from functools import lru_cache
from typing import Any

from anchorbim.catalog.choice import methods_offered
from anchorbim.catalog.conditions import When
from anchorbim.catalog.entry import Cell, Entry
from anchorbim.catalog.values import working_factor
from anchorbim.catalog.words import edition_note
from anchorbim.core.quantities import UNITS


def listed_values(entry: Entry) -> dict[str, tuple[Cell, ...]]:
    """In the order of the quantities, with every rule worked out that does not depend on the use."""
    known = {"d": entry.d} | ({"h_ef": entry.h_ef} if isinstance(entry.h_ef, float) else {})
    for quantity, (first, *others) in entry.values.items():
        if not others and first.datum.value is not None and not first.when.key:
            known[quantity] = first.datum.value
    values = {
        quantity: tuple(_worked_out(cells, entry, known)) if any(cell.rule for cell in cells) else cells
        for quantity, cells in entry.values.items()
    }
    values.setdefault("gamma_inst", tuple(map(_working_factor, values.get("gamma_Mc", ()))))
    return {quantity: values[quantity] for quantity in UNITS if values.get(quantity)}


@lru_cache(maxsize=256)
def _working_factor(cell: Cell) -> Cell:
    return Cell(cell.when, working_factor(cell.datum))


def _worked_out(cells: tuple[Cell, ...], entry: Entry, known: Mapping[str, float]) -> Iterator[Cell]:
    for cell in cells:
        if cell.rule is None:
            yield cell
        elif cell.rule.text in entry.values and not cell.when.key:
            yield from entry.values[cell.rule.text]
        else:
            yield replace(cell, datum=replace(cell.datum, value=cell.rule.value(known)))


def as_json(entry: Entry, language: str) -> dict[str, Any]:
    return {
        "name": entry.name,
        "maker": entry.maker,
        "family": entry.family,
        "variant": entry.variant,
        "size": entry.size,
        "h_ef": entry.h_ef,
        "kind": entry.kind,
        "material": entry.material,
        "cracked": entry.for_cracked,
        "edition": entry.edition or None,
        "temperature_ranges": {name: asdict(limits) for name, limits in entry.temperatures.items()},
        "drilling": methods_offered(entry),
        "grades": entry.grades,
        "notes": [edition_note(entry).message.text(language)]
        + [remark.text.text(language) for remark in entry.remarks],
        "values": {
            quantity: [_cell_json(cell, language) for cell in cells] for quantity, cells in listed_values(entry).items()
        },
    }


@lru_cache(maxsize=4096)
def _cell_json(cell: Cell, language: str) -> dict[str, Any]:
    datum = cell.datum
    item = {"value": datum.value, "when": _when_json(cell.when), "source": datum.source, "state": datum.state}
    if cell.rule:
        item["rule"] = cell.rule.text
    if datum.flag:
        item["flag"] = datum.flag.text(language)
        item["printed"] = datum.printed or None
    return item


def _when_json(when: When) -> dict[str, Any]:
    conditions: dict[str, Any] = dict(when.options)
    if when.from_class:
        conditions["from_class"] = when.from_class
    if when.limits:
        conditions["limits"] = [str(limit) for limit in when.limits]
    return conditions
