"""The sources of a setting, and which of them wins."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from anchorbim.core.messages import Message
from anchorbim.core.notes import Note, note
from anchorbim.project.entries import Given

Layer = Mapping[str, Given]


@dataclass(frozen=True, slots=True)
class Layers:
    """Highest first. What the model says in its own materials and names comes between `decisions` and `defaults`."""

    flags: Layer = field(default_factory=dict)
    decisions: Layer = field(default_factory=dict)
    """`[[connections]]` over `AnchorBIM_Input`."""
    defaults: Layer = field(default_factory=dict)

    def stated(self, key: str) -> Given | None:
        """What outranks the model. A flag that only repeats a decision is that decision."""
        flag, decision = self.flags.get(key), self.decisions.get(key)
        return decision if flag is None or (decision and decision.value == flag.value) else flag


def contradiction(given: Given, difference: Message) -> Note:
    """Only an engineer's decision may overrule the model and still pass."""
    origin = given.provenance.origin
    if origin in ("connection", "property"):
        return note("warning", "overrules_model", difference=difference)
    if origin == "flag":
        return note("unverified", "what_if", difference=difference)
    return note("unverified", "contradicts_model", difference=difference)
