"""A check as the engine sees it: when it applies, to which combinations, and the function that rates it."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from anchorbim.codes.actions import Actions
from anchorbim.codes.case import Case
from anchorbim.codes.worksheet import PLAIN, Rating, Unverified, Waived, Worksheet
from anchorbim.core.loads import LoadKind
from anchorbim.core.messages import Message, message

ULTIMATE: tuple[LoadKind, ...] = ("ultimate", "accidental")
SERVICE: tuple[LoadKind, ...] = ("short-term", "long-term")

NO_TENSION, NO_SHEAR = message("no_tension"), message("no_shear")


def _always(case: Case) -> bool:
    return True


@dataclass(frozen=True, slots=True)
class Mode:
    id: str
    rate: Callable[[Worksheet, Case, Actions], Rating]
    """May raise `Unverified` or `Waived`."""
    remedy: Message
    """What would help where it fails."""
    needs: tuple[Literal["tension", "shear"], ...] = ()
    """Without these forces it is waived, whatever data are missing."""
    applies: Callable[[Case], bool] = _always
    kinds: tuple[LoadKind, ...] = ULTIMATE
    """The combinations that it is made for; none for a check of the geometry, which is given them all."""
    clause: str = ""
    """Its key in the code's clauses, where that is not its id."""

    def outcome(self, case: Case, actions: Actions) -> Rating | Unverified | Waived:
        if self.id not in actions.outcomes:
            actions.outcomes[self.id] = self._outcome(case, actions)
        return actions.outcomes[self.id]

    def _outcome(self, case: Case, actions: Actions) -> Rating | Unverified | Waived:
        if "tension" in self.needs and not actions.has_tension:
            return Waived(NO_TENSION)
        if "shear" in self.needs and not actions.has_shear:
            return Waived(NO_SHEAR)
        try:
            return self.rate(PLAIN, case, actions)
        except (Unverified, Waived) as outcome:
            return outcome.with_traceback(None)
