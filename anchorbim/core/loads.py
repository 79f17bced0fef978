"""The load combinations of one connection."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal, get_args

import numpy as np

from anchorbim.core.arrays import Floats

LoadKind = Literal["ultimate", "accidental", "short-term", "long-term", "fire"]
KINDS: tuple[LoadKind, ...] = get_args(LoadKind)
COMPONENTS = ("N", "Vx", "Vy", "Mx", "My", "T")
MODEL_COMPONENTS = ("Fx", "Fy", "Fz", "Mx", "My", "Mz")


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


@dataclass(frozen=True, slots=True, eq=False)
class LoadRows:
    """Loads as a table or a model gives them, before they are shared out. Each sequence has one item for each row."""

    source: str
    """The file that gave them."""
    axes: Literal["local", "model"]
    values: Floats
    """Actions on the anchorage, not reactions, in kN and kN·m: `COMPONENTS` or `MODEL_COMPONENTS`."""
    combinations: Sequence[str]
    kinds: Sequence[LoadKind]
    targets: Sequence[str]
    """A mark, GlobalId, name, tag or `*`. In a row that has a position it only labels the support."""
    positions: Floats | None = None
    """X, Y and Z of the support in the model's axes, in mm. A row without one has NaN; Z alone may be NaN too."""
    lines: Sequence[int] | None = None
    """Where each row stands in the file, for messages."""
    sheet: str = ""

    def __len__(self) -> int:
        return len(self.combinations)
