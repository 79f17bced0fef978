"""Finding connections by what users call them."""

import fnmatch
import re
from bisect import bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate

from anchorbim.core.anchorage import Anchorage
from anchorbim.core.spelling import fold, nearest


@dataclass(frozen=True, slots=True)
class Names:
    guid: str
    marks: tuple[str, ...]
    others: tuple[str, ...] = ()
    """Names and tags, which a pattern reaches only where it fits no mark at all."""


def plate_names(anchorage: Anchorage) -> Names:
    plate = anchorage.plate.element
    own = (plate.name, plate.tag) if plate else ()
    return Names(plate.guid if plate else "", (anchorage.mark,), (*anchorage.own_marks, *own))


def member_names(anchorage: Anchorage) -> Names:
    member = anchorage.member.element if anchorage.member else None
    return Names(member.guid, (member.name, member.tag)) if member else Names("", ())


def wildcard(pattern: str) -> re.Pattern[str]:
    """For folded text. Only `*` and `?` are special: marks may hold brackets."""
    return re.compile(fnmatch.translate(fold(pattern).replace("[", "[[]")))


class Directory:
    """Gives the places in `items` of those that a GlobalId, a name or a pattern means."""

    def __init__(self, items: Sequence[Names]) -> None:
        self._items = items
        self._guids = _index((item.guid,) for item in items)
        self._exact = _index((*item.marks, *item.others) for item in items)

    def find(self, text: str) -> Sequence[int]:
        return self.named(text) or self.fitting(text)

    def named(self, text: str) -> Sequence[int]:
        """A GlobalId keeps its letter case. A name need not."""
        if text in self._guids:
            return self._guids[text]
        return self._exact.get(text) or self._folded.get(fold(text), ())

    def fitting(self, pattern: str) -> Sequence[int]:
        if pattern == "*":
            return range(len(self._items))
        if "*" not in pattern and "?" not in pattern:
            return ()
        return self._marks.fitting(pattern) or self._others.fitting(pattern)

    def similar(self, text: str) -> tuple[str, ...]:
        return nearest(text, (mark for item in self._items for mark in item.marks), cutoff=0.6)

    @cached_property
    def _folded(self) -> dict[str, list[int]]:
        return _index(map(fold, (*item.marks, *item.others)) for item in self._items)

    @cached_property
    def _marks(self) -> "_Lines":
        return _Lines(_index(map(fold, item.marks) for item in self._items))

    @cached_property
    def _others(self) -> "_Lines":
        return _Lines(_index(map(fold, item.others) for item in self._items))


class _Lines:
    """All names as one text, so that a pattern is tried only on those that hold its longest plain piece."""

    def __init__(self, places: dict[str, list[int]]) -> None:
        self.places = places
        self.names = list(places)
        self.text = "".join(f"{name}\n" for name in places)
        self.ends = list(accumulate(len(name) + 1 for name in places))

    def fitting(self, pattern: str) -> list[int]:
        piece, fits = max(re.split(r"[*?]", fold(pattern)), key=len), wildcard(pattern).match
        found: set[int] = set()
        at = self.text.find(piece)
        while 0 <= at < len(self.text):
            line = bisect_right(self.ends, at)
            if fits(self.names[line]):
                found.update(self.places[self.names[line]])
            at = self.text.find(piece, self.ends[line])
        return sorted(found)


def _index(names_of_items: Iterable[Iterable[str]]) -> dict[str, list[int]]:
    places: dict[str, list[int]] = {}
    for place, names in enumerate(names_of_items):
        for name in dict.fromkeys(map(str.strip, names)):
            if name:
                places.setdefault(name, []).append(place)
    return places
