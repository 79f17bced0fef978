"""What a result says beside its numbers, and where each input came from."""

from dataclasses import dataclass
from typing import Any, Literal

from anchorbim.core.messages import Message, message

NoteKind = Literal["failure", "unverified", "warning", "assumption", "condition", "info"]
"""`failure` and `unverified` decide the verdict. An `assumption` is a default that was used; a `condition` is
something that the report requires on site."""


@dataclass(frozen=True, slots=True)
class Note:
    kind: NoteKind
    message: Message

    @property
    def id(self) -> str:
        return self.message.id


def note(kind: NoteKind, id: str, /, **values: Any) -> Note:
    return Note(kind, message(id, **values))


Origin = Literal["measured", "model", "property", "flag", "connection", "defaults", "assumed"]


@dataclass(frozen=True, slots=True)
class Provenance:
    origin: Origin
    detail: str = ""
    """The property, material, flag or project entry that gave the value."""


ASSUMED = Provenance("assumed")
MEASURED = Provenance("measured")
