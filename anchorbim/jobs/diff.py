"""What changed between two revisions, and why. The keys of the JSON are public."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from anchorbim.core.messages import Message
from anchorbim.core.result import VERDICTS
from anchorbim.exports.results import Json
from anchorbim.jobs.pairing import SAME_PLACE, distance, pair_up
from anchorbim.jobs.revision import Record, read_revision

FORMAT = 1

_CAUSES = {
    "code": ("code",),
    "product": ("product", "h_ef"),
    "concrete": ("concrete", "cracked"),
    "geometry": (
        "plate_size",
        "anchor_count",
        "anchors",
        "diameter",
        "embedment",
        "spacing",
        "stand_off",
        "edge_distance",
        "thickness",
    ),
}
_INPUTS = tuple(key for keys in _CAUSES.values() for key in keys)
_FORCES = ("tension", "shear")
_SHARE_FORCES = frozenset(_INPUTS) - {"edge_distance", "thickness"}
"""With any of these changed, the same loads may give other forces on the anchors."""
_OUTCOME = ("verdict", "utilisation", "exceeded")
_IMPLIED = {"anchor_count": ("anchors",), "has_loads": _FORCES}

UNITS = dict.fromkeys(("h_ef", *_CAUSES["geometry"]), "mm") | dict.fromkeys((*_FORCES, "resistance"), "kN")
UNITS |= {"anchor_count": ""}
_NOISE = {"mm": 0.5, "kN": 0.005, "": 0.005}
"""Two exports of one model differ by this much."""


@dataclass(frozen=True, slots=True)
class Change:
    key: str
    old: Any
    new: Any


@dataclass(frozen=True, slots=True)
class Changed:
    old: Record
    new: Record
    moved: float | None
    """In mm; None where it stayed."""
    changes: tuple[Change, ...]
    causes: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Difference:
    """Each list has the worst connection first."""

    added: tuple[Record, ...]
    removed: tuple[Record, ...]
    changed: tuple[Changed, ...]
    unchanged: int


def run_diff(old: Path, new: Path) -> Difference:
    return compare(read_revision(old), read_revision(new))


def compare(old: Sequence[Record], new: Sequence[Record]) -> Difference:
    old, new = sorted(old, key=_severity), sorted(new, key=_severity)
    earlier = pair_up(old, new)
    kept = set(earlier.values())
    pairs = [_compared(earlier[record], record) for record in new if record in earlier]
    changed = tuple(pair for pair in pairs if pair.changes or pair.moved)
    return Difference(
        added=tuple(record for record in new if record not in earlier),
        removed=tuple(record for record in old if record not in kept),
        changed=changed,
        unchanged=len(pairs) - len(changed),
    )


def diff_json(difference: Difference, language: str) -> Json:
    return {
        "format": FORMAT,
        "added": [_record_json(record, language) for record in difference.added],
        "removed": [_record_json(record, language) for record in difference.removed],
        "changed": [
            _record_json(each.new, language)
            | {
                "moved": each.moved,
                "causes": list(each.causes),
                "changes": [{"key": change.key, "old": change.old, "new": change.new} for change in each.changes],
            }
            for each in difference.changed
        ],
        "unchanged": difference.unchanged,
    }


def reason_text(record: Record, language: str) -> str | None:
    texts = (each.text(language) if isinstance(each, Message) else each for each in record.reasons)
    return " ".join(dict.fromkeys(texts)) or None


def _record_json(record: Record, language: str) -> Json:
    return {
        "mark": record.mark,
        "plate": record.plate,
        "verdict": record.verdict,
        "utilisation": record.utilisation,
        "reason": reason_text(record, language),
    }


def _severity(record: Record) -> tuple[int, float, str]:
    return VERDICTS.index(record.verdict), -(record.utilisation or 0.0), record.mark


def _compared(old: Record, new: Record) -> Changed:
    changes = list(_changes(old, new, ("mark", *_OUTCOME, *_INPUTS, "has_loads", *_FORCES)))
    keys = {change.key for change in changes}
    implied = {each for key in keys for each in _IMPLIED.get(key, ())}
    changes = [change for change in changes if change.key not in implied]
    # Of two checks that are used alike either may govern, so these count only beside another outcome.
    if keys.intersection(_OUTCOME):
        of_governing = "resistance" if old.governing == new.governing else "governing"
        changes += _changes(old, new, (of_governing, "combination"))
    moved = distance(old, new)
    return Changed(old, new, round(moved, 1) if moved and moved > SAME_PLACE else None, tuple(changes), _causes(keys))


def _changes(old: Record, new: Record, keys: Sequence[str]) -> Iterator[Change]:
    """Only what both files can tell is compared."""
    before, after = _facts(old), _facts(new)
    for key in keys:
        if key in before and key in after and not _same(key, before[key], after[key]):
            yield Change(key, before[key], after[key])


def _facts(record: Record) -> dict[str, Any]:
    return {key: getattr(record, key) for key in ("mark", "verdict", "utilisation", "governing")} | dict(record.facts)


def _same(key: str, old: Any, new: Any) -> bool:
    noise = _NOISE[UNITS.get(key, "")]
    if key == "anchors":  # noise may put them in another order
        return old == new or all(any(_close(point, other, noise) for other in new) for point in old)
    return _close(old, new, noise)


def _close(old: Any, new: Any, noise: float) -> bool:
    if isinstance(old, tuple) and isinstance(new, tuple):
        return len(old) == len(new) and all(_close(a, b, noise) for a, b in zip(old, new, strict=True))
    if isinstance(old, float) and isinstance(new, float):
        return abs(old - new) <= noise
    return bool(old == new)


def _causes(keys: set[str]) -> tuple[str, ...]:
    causes = [cause for cause, its_keys in _CAUSES.items() if keys.intersection(its_keys)]
    if "has_loads" in keys or (keys.intersection(_FORCES) and not keys & _SHARE_FORCES):
        causes.append("loads")
    if not causes and keys.intersection(_OUTCOME):
        causes.append("other")
    return tuple(causes)
