"""Which `[[connections]]` entries apply to which plate."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from anchorbim.core.anchorage import Anchorage
from anchorbim.core.matching import Directory, Names, plate_names
from anchorbim.core.messages import message
from anchorbim.core.notes import Note, Provenance, note
from anchorbim.project.file import Entry, Project

_MOST_SUGGESTIONS = 10  # each compares the text with every mark


class Given(NamedTuple):
    value: Any
    provenance: Provenance


@dataclass(frozen=True, slots=True)
class MatchedEntries:
    settings: tuple[Mapping[str, Given], ...]
    """For each anchorage, by key."""
    notes: tuple[Note, ...]
    """For the run: the entries that match nothing."""


def match_entries(project: Project, anchorages: Sequence[Anchorage]) -> MatchedEntries:
    """The later entry wins, key by key."""
    plates = Directory([plate_names(anchorage) for anchorage in anchorages])
    settings: list[dict[str, Given]] = [{} for _ in anchorages]
    notes: list[Note] = []
    for entry in project.entries:
        for text in entry.match:
            provenance = Provenance("connection", text)
            given = {key: Given(value, provenance) for key, value in entry.values.items()}
            found = plates.find(text)
            for index in found:
                settings[index].update(given)
            if not found:
                notes.append(_unmatched(entry, text, plates.similar(text) if len(notes) < _MOST_SUGGESTIONS else ()))
    return MatchedEntries(tuple(settings), tuple(notes))


def holes_as_anchors(project: Project) -> Callable[[tuple[str, ...]], bool] | None:
    """The setting for a plate that is no connection yet, from its GlobalId and marks; None where no plate has it."""
    default = project.defaults.get("holes_as_anchors", False)
    entries = [entry for entry in reversed(project.entries) if "holes_as_anchors" in entry.values]
    if not default and not entries:
        return None

    def decide(guid_and_marks: tuple[str, ...]) -> bool:
        plate = Directory([Names(guid_and_marks[0], guid_and_marks[1:])])
        matching = (entry for entry in entries if any(map(plate.find, entry.match)))
        return next((entry.values["holes_as_anchors"] for entry in matching), default)

    return decide


def _unmatched(entry: Entry, text: str, similar: tuple[str, ...]) -> Note:
    hint = message("similar_mark", mark=similar) if similar else ""
    return note("warning", "entry_unmatched", place=entry.place, match=text, hint=hint)
