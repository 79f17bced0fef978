"""Load combinations from the statements of AnchorBIM_Input."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import numpy as np

from anchorbim.core.anchorage import Frame
from anchorbim.core.arrays import Floats
from anchorbim.core.errors import InputError
from anchorbim.core.loads import COMPONENTS, MODEL_COMPONENTS, Loads
from anchorbim.core.messages import message
from anchorbim.ifc.definitions import FORCES, LOAD_PROPERTIES
from anchorbim.ifc.properties import INPUT_SET
from anchorbim.ifc.statements import Statement

LOAD_KEYS = frozenset(definition.name for definition in LOAD_PROPERTIES)
Row = dict[str, Any]


def combinations(sets: Iterable[Sequence[Statement]]) -> dict[str, Row]:
    """The values of each combination by key. Raises `InputError` where the sets contradict one another."""
    found: dict[str, Row] = {}
    for statements in sets:
        for name, key, value in _cells([statement for statement in statements if statement.key in LOAD_KEYS]):
            if found.setdefault(name, {}).setdefault(key, value) != value:
                raise InputError(message("ifc_input_loads_conflict", key=key, combination=name))
    return {name: row for name, row in found.items() if not row.keys().isdisjoint(FORCES)}


def as_loads(rows: dict[str, Row], frame: Frame) -> Loads:
    if not rows:
        return Loads()
    values = np.array([_local(name, row, frame) for name, row in rows.items()])
    return Loads(tuple(rows), tuple(row.get("kind", "ultimate") for row in rows.values()), values, (INPUT_SET,))


def _cells(statements: Sequence[Statement]) -> Iterator[tuple[str, str, Any]]:
    """Combination, key and value."""
    whole_set = {each.key: each.values for each in statements if not each.group and each.key == "loads_are"}
    for group in dict.fromkeys(statement.group for statement in statements):
        columns = [*whole_set.items(), *((each.key, each.values) for each in statements if each.group == group)]
        count = max(len(values) for _, values in columns)
        names = dict(columns).get("combination") or _numbered(group or INPUT_SET, count)
        for key, values in columns:
            if key in ("kind", "loads_are") and len(values) == 1:
                values *= count
            if len(values) != len(names) or len(values) != count:
                raise InputError(message("ifc_input_lists_differ"))
            yield from ((name, key, value) for name, value in zip(names, values, strict=True))


def _numbered(name: str, count: int) -> tuple[str, ...]:
    return (name,) if count == 1 else tuple(f"{name} {number}" for number in range(1, count + 1))


def _local(name: str, row: Row, frame: Frame) -> Floats:
    in_local = any(key in row for key in COMPONENTS if key not in MODEL_COMPONENTS)
    in_model = any(key in row for key in MODEL_COMPONENTS if key not in COMPONENTS)
    are = row.get("loads_are")
    if (in_model and (in_local or are is None)) or (are == "reactions" and not in_model):
        raise InputError(message("ifc_input_axes_unclear", combination=name))
    if not in_model:
        return np.array([row.get(key, 0.0) for key in COMPONENTS])
    vectors = np.array([row.get(key, 0.0) for key in MODEL_COMPONENTS]).reshape(2, 3)
    (Vx, Vy, N), moments = (-vectors if are == "reactions" else vectors) @ frame.axes.T
    return np.array([N, Vx, Vy, *moments]) + 0.0
