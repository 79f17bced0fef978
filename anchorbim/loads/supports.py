"""Which connections each support of a table stands for: by name, or by position."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from anchorbim.core.anchorage import Anchorage
from anchorbim.core.arrays import Floats, Indices
from anchorbim.core.loads import LoadRows
from anchorbim.core.matching import Directory, member_names, plate_names
from anchorbim.core.messages import Message, message
from anchorbim.core.notes import Note, note
from anchorbim.core.spelling import fold
from anchorbim.loads.options import LoadOptions
from anchorbim.loads.rows import table_name

SAME_POINT = 10.0
"""mm."""
NOTABLE_OFFSET = 50.0
_MOST_SUGGESTIONS = 10  # each compares the text with every mark
_MOST_NOTES = 50


@dataclass(frozen=True, slots=True, eq=False)
class Support:
    """The rows of one table that have the same label and position."""

    label: str
    position: Floats | None
    rows: Indices

    @property
    def title(self) -> str:
        if self.position is None:
            return self.label
        return f"{self.label} ({'; '.join(f'{value:.0f}' for value in self.position if not np.isnan(value))})".lstrip()


def supports_of(rows: LoadRows) -> list[Support]:
    if not len(rows):
        return []
    labels = {label: number for number, label in enumerate(dict.fromkeys(rows.targets))}
    keys = [np.fromiter(map(labels.__getitem__, rows.targets), float, len(rows))]
    if rows.positions is not None:
        keys += list(np.nan_to_num(rows.positions, nan=-np.inf, neginf=-np.inf).T)
    order = np.lexsort(keys)
    starts = np.flatnonzero(np.any([key[order][1:] != key[order][:-1] for key in keys], axis=0)) + 1
    supports = []
    for group in sorted(np.split(order, starts), key=lambda group: group[0]):
        position = None if rows.positions is None or np.isnan(rows.positions[group[0], 0]) else rows.positions[group[0]]
        supports.append(Support(rows.targets[group[0]], position, group))
    return supports


class Locator:
    """Collects its remarks in `notes`, by anchorage, and in `run_notes`."""

    def __init__(self, anchorages: Sequence[Anchorage], options: LoadOptions) -> None:
        self.anchorages = anchorages
        self.tolerance = options.tolerance
        self.aliases = {fold(label): name for label, name in options.supports.items()}
        self.plates = Directory([plate_names(anchorage) for anchorage in anchorages])
        self.members = Directory([member_names(anchorage) for anchorage in anchorages])
        self.notes: list[list[Note]] = [[] for _ in anchorages]
        self.run_notes: list[Note] = []

    def locate(self, rows: LoadRows) -> Iterator[tuple[Support, Sequence[int]]]:
        """Each support that is found, with the places of its anchorages."""
        claims: dict[int, list[tuple[float, Support]]] = {}
        lost = []
        for support in supports_of(rows):
            alias = self.aliases.get(fold(support.label)) if self.aliases else None
            name = alias or support.label
            if support.position is None or alias or name == "*":
                near, named = [], self._by_name(name)
            else:  # Beside a position, a bare number is a node's, not a mark.
                near, named = self._near(support.position), () if name.isdigit() else self._by_name(name)
            chosen = [(distance, index) for distance, index in near if index in named] or near
            if len(chosen) == 1 and (not named or chosen[0][1] in named):
                claims.setdefault(chosen[0][1], []).append((chosen[0][0], support))
            elif chosen:
                self._doubt(support, sorted({*named, *(index for _, index in chosen)}))
            elif named:
                yield support, named
            else:
                lost.append(support)
        yield from self._settle(claims)
        self._report(lost, rows)

    def _by_name(self, name: str) -> Sequence[int]:
        plates, members = self.plates.named(name), self.members.named(name)
        if plates and not set(members) <= set(plates):
            for index in set(members) - set(plates):
                self.notes[index].append(note("warning", "load_name_taken_by_plate", name=name))
        if members and not plates:
            self._warn_of_shared_members(name, members)
        if found := plates or (() if members else self.plates.fitting(name)):
            return found
        found = members or self.members.fitting(name)
        for index in found:
            if (member := self.anchorages[index].member) and member.is_several:
                self.notes[index].append(note("unverified", "load_on_one_of_several_members", name=name))
        return found

    def _warn_of_shared_members(self, name: str, found: Sequence[int]) -> None:
        by_member: dict[str, list[int]] = {}
        for index in found:
            by_member.setdefault(member_names(self.anchorages[index]).guid, []).append(index)
        for index in (index for plates in by_member.values() if len(plates) > 1 for index in plates):
            self.notes[index].append(note("warning", "load_member_has_several_plates", name=name))

    @cached_property
    def _load_points(self) -> Floats:
        points = [a.frame.to_model(np.array([*a.load_point, a.stand_off])) for a in self.anchorages]
        return np.reshape(points, (-1, 3))

    @cached_property
    def _plan(self) -> shapely.STRtree:
        return shapely.STRtree(shapely.points(self._load_points[:, :2]))

    def _near(self, position: Floats) -> list[tuple[float, int]]:
        """The nearest anchorage within the tolerance, and those that are not at least twice as far."""
        reach = 2 * self.tolerance + SAME_POINT
        indices = self._plan.query(shapely.box(*(position[:2] - reach), *(position[:2] + reach)))
        distances = np.sqrt(np.nansum((self._load_points[indices] - position) ** 2, axis=1))
        if not len(indices) or distances.min() > self.tolerance:
            return []
        close = distances <= 2 * distances.min() + SAME_POINT
        return sorted(zip(distances[close].tolist(), indices[close].tolist(), strict=True))

    def _doubt(self, support: Support, candidates: Sequence[int]) -> None:
        marks = tuple(self.anchorages[index].mark for index in candidates[:6])
        for index in candidates:
            self.notes[index].append(note("unverified", "load_support_ambiguous", support=support.title, marks=marks))

    def _settle(self, claims: dict[int, list[tuple[float, Support]]]) -> Iterator[tuple[Support, Sequence[int]]]:
        """Two supports at one plate may both load it, or one may belong elsewhere: only the engineer knows."""
        for index, rivals in claims.items():
            distance, nearest = min(rivals, key=lambda rival: rival[0])
            others = [support for _, support in rivals if _apart(support, nearest)]
            if others:
                titles = tuple(support.title for support in (nearest, *others[:5]))
                self.notes[index].append(note("unverified", "load_several_supports", supports=titles))
            elif distance > NOTABLE_OFFSET:
                offset = note("warning", "load_support_offset", support=nearest.title, distance=round(distance))
                self.notes[index].append(offset)
            yield from ((support, (index,)) for _, support in rivals if not _apart(support, nearest))

    def _report(self, lost: Sequence[Support], rows: LoadRows) -> None:
        table = table_name(rows.source, rows.sheet)
        for number, support in enumerate(lost[:_MOST_NOTES]):
            hint = self._hint(support) if number < _MOST_SUGGESTIONS else ""
            first = support.rows[0] + 1 if rows.lines is None else rows.lines[support.rows[0]]
            values = {"support": support.title, "count": len(support.rows), "row": int(first), "hint": hint}
            self.run_notes.append(note("warning", "load_rows_unmatched", table=table, **values))
        if rest := tuple(support.title for support in lost[_MOST_NOTES:]):
            listed = rest if len(rest) <= 500 else (*rest[:500], "…")
            self.run_notes.append(note("warning", "load_more_unmatched", table=table, count=len(rest), supports=listed))

    def _hint(self, support: Support) -> Message | str:
        if support.position is None:
            similar = self.plates.similar(support.label)
            return message("similar_mark", mark=similar) if similar else ""
        if not self.anchorages:
            return ""
        if self._near(1000 * support.position):
            return message("load_hint_metres")
        distances = np.sqrt(np.nansum((self._load_points - support.position) ** 2, axis=1))
        mark = self.anchorages[int(distances.argmin())].mark
        return message("load_hint_nearest", mark=mark, distance=round(distances.min()), tolerance=self.tolerance)


def _apart(one: Support, other: Support) -> bool:
    if one is other or one.position is None or other.position is None:
        return False
    return bool(np.nansum((one.position - other.position) ** 2) > SAME_POINT**2)
