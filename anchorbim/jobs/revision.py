"""Reads the results of one revision, from results.json or from a checked model, into one form."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, fields
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from anchorbim.core.errors import InputError
from anchorbim.core.messages import Message, message, translations
from anchorbim.core.result import Verdict, exceeds
from anchorbim.exports.results import FORMAT
from anchorbim.files.fields import read_fields
from anchorbim.files.text import MEGABYTE, decode, read_bytes
from anchorbim.ifc.source import MODEL_LIMIT

if TYPE_CHECKING:
    from anchorbim.ifc.stored import Stored

RESULTS_LIMIT = 500 * MEGABYTE
T = TypeVar("T")
Point = tuple[float, float, float]

_IN_BOTH = (
    "product",
    "h_ef",
    "concrete",
    "cracked",
    "diameter",
    "embedment",
    "edge_distance",
    "spacing",
    "thickness",
    "stand_off",
)
_FORCES = {"tension": "steel_tension", "shear": "steel_shear"}


@dataclass(frozen=True, slots=True, eq=False)
class Record:
    """One connection of a revision."""

    mark: str
    plate: str | None
    position: Point | None
    verdict: Verdict
    utilisation: float | None
    governing: str | None
    reasons: tuple[Message | str, ...]
    """Why it does not pass. Text is in the language of its check."""
    facts: Mapping[str, Any]
    """By public key. A key is absent where this kind of file cannot tell, and None where there is no such thing."""


@dataclass(frozen=True, slots=True)
class _Check:
    id: str
    combination: str | None = None
    demand: float | None = None
    resistance: float | None = None
    utilisation: float | None = None
    unit: str = "kN"


@dataclass(frozen=True, slots=True)
class _Note:
    id: str = ""
    text: str = ""
    kind: str = ""


@dataclass(frozen=True, slots=True)
class _Anchor:
    x: float
    y: float


@dataclass(frozen=True, slots=True)
class _Connection:
    mark: str
    verdict: Verdict
    plate: str | None = None
    position: Point | None = None
    plate_size: tuple[float, float, float] | None = None
    utilisation: float | None = None
    governing: str | None = None
    product: str | None = None
    h_ef: float | None = None
    concrete: str | None = None
    cracked: bool | None = None
    diameter: float | None = None
    embedment: float | None = None
    edge_distance: float | None = None
    spacing: float | None = None
    thickness: float | None = None
    stand_off: float | None = None


@dataclass(frozen=True, slots=True)
class _Results:
    format: int
    code: str | None = None


def read_revision(path: Path) -> tuple[Record, ...]:
    """The content says which kind of file it is, whatever its name."""
    data = read_bytes(path, MODEL_LIMIT)
    start = data[:1000].lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n")
    if start.startswith((b"ISO", b"I\0", b"PK")) or (path.suffix.lower() == ".ifc" and start[:1] != b"{"):
        return _read_model(path)
    if len(data) > RESULTS_LIMIT:
        raise InputError(message("file_too_large", limit=RESULTS_LIMIT // MEGABYTE), path)
    return _read_results(decode(data, path), path)


def check_title(id: str) -> Message | str:
    """A later version may have checks that this one has no name for."""
    return message(f"check_{id}") if f"check_{id}" in translations() else id


def _read_model(path: Path) -> tuple[Record, ...]:
    from anchorbim.ifc.model import open_model
    from anchorbim.ifc.stored import stored_results

    if records := tuple(map(_stored_record, stored_results(open_model(path)))):
        return records
    raise InputError(message("diff_model_unchecked"), path)


def _stored_record(stored: "Stored") -> Record:
    facts = {key: getattr(stored, key) for key in (*_IN_BOTH, "code", "anchor_count", "combination")}
    facts["exceeded"] = _exceeded(stored.checks)
    reasons = (stored.reason,) if stored.reason else ()
    return Record(
        stored.mark, stored.plate, stored.position, stored.verdict, stored.utilisation, stored.governing, reasons, facts
    )


def _read_results(text: str, path: Path) -> tuple[Record, ...]:
    data = _parse(text, path)
    if not isinstance(data, dict) or not isinstance(data.get("format"), int):
        raise InputError(message("diff_not_results"), path)
    if data["format"] != FORMAT:
        raise InputError(message("diff_unknown_format", found=data["format"], known=FORMAT), path)
    if "code" not in data or not isinstance(data.get("connections"), list):
        raise InputError(message("diff_not_results"), path)
    code = _read(_Results, data, path, "").code
    return tuple(_record(each, code, path, f"connections[{n}]") for n, each in enumerate(data["connections"], 1))


def _parse(text: str, path: Path) -> Any:
    if not text.lstrip().startswith("{"):
        raise InputError(message("diff_not_results"), path)
    try:
        return json.loads(text)
    except json.JSONDecodeError as error:
        place = message("at_line_column", line=error.lineno, column=error.colno)
        raise InputError(message("diff_damaged"), path, place) from None
    except (RecursionError, ValueError):
        raise InputError(message("diff_damaged"), path) from None


def _record(table: Any, code: str | None, path: Path, place: str) -> Record:
    connection = _read(_Connection, table, path, place)
    checks = {check.id: check for check in _read_list(_Check, table, "checks", path, place)}
    anchors = _read_list(_Anchor, table, "anchors", path, place)
    notes = _read_list(_Note, table, "notes", path, place)
    facts = {key: getattr(connection, key) for key in (*_IN_BOTH, "plate_size") if key in table} | {"code": code}
    if anchors:
        facts |= {"anchor_count": len(anchors), "anchors": tuple(sorted((each.x, each.y) for each in anchors))}
    if "checks" in table:
        facts |= _check_facts(checks, connection.governing)
    if "notes" in table:
        facts["has_loads"] = all(note.id != "no_loads" for note in notes)
    reasons: list[Message | str] = [note.text for note in notes if note.kind in ("failure", "unverified")]
    if exceeded := facts.get("exceeded"):
        reasons.insert(0, message("summary_exceeded", checks=tuple(map(check_title, exceeded))))
    return Record(
        connection.mark,
        connection.plate,
        connection.position,
        connection.verdict,
        connection.utilisation,
        connection.governing,
        tuple(reasons),
        facts,
    )


def _check_facts(checks: Mapping[str, _Check], governing: str | None) -> dict[str, Any]:
    facts: dict[str, Any] = {key: checks[id].demand if id in checks else None for key, id in _FORCES.items()}
    facts["exceeded"] = _exceeded({id: check.utilisation or 0.0 for id, check in checks.items()})
    if check := checks.get(governing or ""):
        facts["combination"] = check.combination
        if check.unit == "kN":
            facts["resistance"] = check.resistance
    return facts


def _exceeded(utilisations: Mapping[str, float]) -> tuple[str, ...]:
    return tuple(sorted(id for id, value in utilisations.items() if exceeds(value)))


def _read_list(kind: type[T], table: Mapping[str, Any], key: str, path: Path, place: str) -> list[T]:
    items = table.get(key) or []
    if not isinstance(items, list):
        raise InputError(message("diff_damaged"), path, f"{place}.{key}")
    return [_read(kind, item, path, f"{place}.{key}[{n}]") for n, item in enumerate(items, 1)]


def _read(kind: Any, table: Any, path: Path, place: str) -> Any:
    """Keys that a later version adds to the same format are passed over."""
    if isinstance(table, dict):
        table = {field.name: table[field.name] for field in fields(kind) if table.get(field.name) is not None}
    return read_fields(kind, table, path, place)
