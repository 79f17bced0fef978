"""Tells which connection of one revision is which of the other."""

import itertools
import math
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass

from anchorbim.jobs.revision import Point, Record

SAME_PLACE = 1.0
NEARBY = 300.0
Pair = tuple[Record, Record]


@dataclass(frozen=True, slots=True)
class _Rule:
    key: Callable[[Record], Hashable]
    """What a pair has in common; None where the rule does not apply."""
    reach: float | None = None
    """How far apart a pair may be, in mm. Without it, the key must be unique on both sides."""


def _own_mark(record: Record) -> str | None:
    """The number in `BP#2` only counts the plates of one mark, and shifts when an earlier one goes."""
    return None if "#" in record.mark else record.mark


# One element may hold several plates, so a GlobalId alone does not always tell.
_RULES = (
    _Rule(lambda record: record.plate, SAME_PLACE),
    _Rule(lambda record: record.plate and (record.plate, record.mark)),
    _Rule(lambda record: record.plate),
    _Rule(lambda record: record.mark, SAME_PLACE),
    _Rule(_own_mark),
    _Rule(lambda record: True, NEARBY),
    _Rule(lambda record: record.mark),
)


def pair_up(old: Sequence[Record], new: Sequence[Record]) -> dict[Record, Record]:
    """The earlier record of each new one that has one. The surest rule comes first."""
    earlier: dict[Record, Record] = {}
    taken: set[Record] = set()
    for rule in _RULES:
        olds = _grouped([record for record in old if record not in taken], rule)
        for key, news in _grouped([record for record in new if record not in earlier], rule).items():
            for before, after in _candidates(olds.get(key, []), news, rule.reach):
                if before not in taken and after not in earlier:
                    taken.add(before)
                    earlier[after] = before
    return earlier


def distance(old: Record, new: Record) -> float | None:
    return math.dist(old.position, new.position) if old.position and new.position else None


def _grouped(records: Sequence[Record], rule: _Rule) -> dict[Hashable, list[Record]]:
    groups = defaultdict(list)
    for record in records:
        if key := rule.key(record):
            groups[key].append(record)
    return groups


def _candidates(old: Sequence[Record], new: Sequence[Record], reach: float | None) -> list[Pair]:
    """The nearest first."""
    if reach is None:
        return [(old[0], new[0])] if len(old) == len(new) == 1 else []
    return sorted(_within(old, new, reach), key=lambda pair: distance(*pair) or 0.0)


def _within(old: Sequence[Record], new: Sequence[Record], reach: float) -> Iterator[Pair]:
    cells = defaultdict(list)
    for record in old:
        if record.position:
            cells[_cell(record.position, reach)].append(record)
    for after in new:
        if after.position:
            around = itertools.product(*((n - 1, n, n + 1) for n in _cell(after.position, reach)))
            near = (before for cell in around for before in cells.get(cell, ()))
            yield from ((before, after) for before in near if (distance(before, after) or 0.0) <= reach)


def _cell(position: Point, size: float) -> tuple[int, ...]:
    return tuple(math.floor(value / size) for value in position)
