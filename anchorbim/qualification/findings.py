"""The notes of an evaluation, and what they stand in the way of."""

from typing import Literal

from anchorbim.core.notes import Note

Bar = Literal["tension", "shear", "passport"]
"""A passport needs both resistances, so either of the first two bars it too."""

BOTH: tuple[Bar, ...] = ("tension", "shear")


class Findings:
    """A `failure` is a result that the standard rejects; `unverified` is one still to be supplied."""

    def __init__(self) -> None:
        self._notes: dict[Note, None] = {}
        self._barred: set[Bar] = set()

    def add(self, note: Note, *bars: Bar) -> None:
        self._notes[note] = None
        self._barred.update(bars)

    def allow(self, what: Bar) -> bool:
        return not self._barred if what == "passport" else what not in self._barred

    @property
    def notes(self) -> tuple[Note, ...]:
        return tuple(sorted(self._notes, key=lambda note: (note.kind != "failure", note.kind != "unverified")))
