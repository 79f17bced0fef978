"""The kinds of combinations by their names, and load cases combined by the project's factors."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import compress

import numpy as np

from anchorbim.core.arrays import Floats
from anchorbim.core.errors import InputError
from anchorbim.core.loads import KINDS, LoadKind, LoadRows, Loads
from anchorbim.core.matching import wildcard
from anchorbim.core.messages import message
from anchorbim.core.notes import Note, note
from anchorbim.core.spelling import fold, nearest
from anchorbim.loads.options import LoadOptions

_folded = lru_cache(maxsize=4096)(fold)


def kind_by_name(name: str, options: LoadOptions) -> LoadKind:
    """Where patterns of several kinds fit, `ultimate` comes first."""
    patterns = ((kind, pattern) for kind in KINDS for pattern in options.kinds.get(kind, ()))
    return next((kind for kind, pattern in patterns if wildcard(pattern).match(fold(name))), "ultimate")


def with_kinds(rows: LoadRows, options: LoadOptions) -> LoadRows:
    """The patterns sort the rows that the table leaves as ultimate."""
    if not options.kinds:
        return rows
    by_name = {name: kind_by_name(name, options) for name in set(rows.combinations)}
    pairs = zip(rows.combinations, rows.kinds, strict=True)
    return replace(rows, kinds=[by_name[name] if kind == "ultimate" else kind for name, kind in pairs])


class Combiner:
    def __init__(self, options: LoadOptions) -> None:
        self.names = tuple(options.combinations)
        self.kinds = tuple(kind_by_name(name, options) for name in self.names)
        self.cases = {fold(case): case for factors in options.combinations.values() for case in factors}
        self.columns = {case: column for column, case in enumerate(self.cases)}
        self.factors: Floats = np.zeros((len(self.names), len(self.cases)))
        for row, factors in enumerate(options.combinations.values()):
            for case, factor in factors.items():
                self.factors[row, self.columns[fold(case)]] += factor

    def case_of(self, name: str) -> str | None:
        """The load case that a row's name means, as the factors spell it."""
        return self.cases.get(_folded(name))

    def review(self, tables: Sequence[LoadRows]) -> Iterator[Note]:
        """Every case of the factors must be in the tables; a name of the tables that no factor uses is reported."""
        if not self.cases:
            return
        present = {fold(name): name for rows in tables for name in dict.fromkeys(rows.combinations)}
        for key, case in self.cases.items():
            if present and key not in present:
                cause = message("load_case_absent", case=case, nearest=nearest(case, present.values()))
                raise InputError(cause, tables[0].source)
        if unused := tuple(name for key, name in present.items() if key not in self.cases):
            yield note("warning", "load_cases_not_combined", count=len(unused), names=unused[:20])

    def combine(self, loads: Loads) -> tuple[Loads, Iterable[Note]]:
        """Rows of one case are summed. The other rows stay combinations of their own."""
        columns = np.array([self.columns.get(_folded(name), -1) for name in loads.names] if self.cases else [], int)
        is_case = columns >= 0
        if not is_case.any():
            return loads, ()
        cases = np.zeros((len(self.cases), loads.values.shape[1]))
        np.add.at(cases, columns[is_case], loads.values[is_case])
        combined = Loads(
            names=(*self.names, *compress(loads.names, ~is_case)),
            kinds=(*self.kinds, *compress(loads.kinds, ~is_case)),
            values=np.vstack([self.factors @ cases, loads.values[~is_case]]),
            sources=loads.sources,
        )
        given = set(columns.tolist())
        missing = tuple(case for column, case in enumerate(self.cases.values()) if column not in given)
        return combined, [note("unverified", "load_cases_missing", cases=missing)] if missing else []
