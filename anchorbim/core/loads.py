"""The load combinations of one connection."""

from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from anchorbim.core.arrays import Floats

LoadKind = Literal["ultimate", "accidental", "short-term", "long-term", "fire"]
COMPONENTS = ("N", "Vx", "Vy", "Mx", "My", "T")


@dataclass(frozen=True, slots=True, eq=False)
class Loads:
    """Actions on the anchorage in its local axes, at its load point: kN and kN·m, right-handed, N > 0 pulls."""

    names: tuple[str, ...] = ()
    kinds: tuple[LoadKind, ...] = ()
    values: Floats = field(default_factory=lambda: np.zeros((0, len(COMPONENTS))))
    """One row for each combination, one column for each of `COMPONENTS`."""
    sources: tuple[str, ...] = ()
    """The files or property sets that gave them."""

    def __len__(self) -> int:
        return len(self.names)
