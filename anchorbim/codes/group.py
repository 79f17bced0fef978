"""The anchors that act together in each combination, and the concrete that they engage."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from anchorbim.core.arrays import Flags, Floats, Indices
from anchorbim.core.formula import Value

Members = tuple[int, ...]


@dataclass(frozen=True, slots=True, eq=False)
class Group:
    """Fifty combinations load only a few distinct sets of anchors, so geometry is worked out once for each set."""

    sets: Sequence[Members]
    which: Indices
    """The set of each combination."""
    eccentricity: Floats | None = None
    """(combinations, 2): the distances of the resultant from the set's centroid."""
    alone: bool = False
    """Each set is one anchor, with only its share of the concrete among the plate's other anchors."""

    def spread(self, value: Value) -> Value:
        """From one item for each set to one for each combination."""
        return value[self.which] if isinstance(value, np.ndarray) and value.ndim else value


def per_set(values: Iterable[float]) -> Any:
    """A plain number where there is only one set, since that is much quicker to calculate with."""
    items = list(values)
    return items[0] if len(items) == 1 else np.array(items)


def loaded_sets(loaded: Flags) -> tuple[list[Members], Indices]:
    """From (combinations, anchors). A combination that loads no anchor borrows the set of another."""
    found: dict[Members, int] = {}
    places: dict[bytes, int] = {}
    width, flags = loaded.shape[1], loaded.tobytes()
    rows = [flags[start : start + width] for start in range(0, len(flags), width)]
    for row in dict.fromkeys(rows):
        members = tuple(index for index, flag in enumerate(row) if flag)
        places[row] = found.setdefault(members, len(found)) if members else 0
    return list(found) or [tuple(range(width))], np.array([places[row] for row in rows])
