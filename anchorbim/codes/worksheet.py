"""The sheets that a failure mode is written on, and the figures that it ends in.

Formulas use the symbols of EN 1992-4. A transcript prints each in the code's own notation and adds its clause. Where
one symbol has two meanings, a word after a space tells them apart and is not printed: `N_Rk,p bond`.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from shapely.geometry.base import BaseGeometry

from anchorbim.core.formula import Sheet, Step, Term, Trace, Value, value_of
from anchorbim.core.messages import Message, message
from anchorbim.core.result import UTILISATION_CAP

_TIE = 1e-9
_NO_RESISTANCE = 1e-12


class Worksheet(Sheet):
    """Runs all combinations at once, as arrays."""

    tracing = False
    pi: Value = math.pi

    def fraction(self, numerator: int, denominator: int) -> Value:
        """Prints as written, such as the exponent 2/3."""
        return numerator / denominator

    def draw(
        self, plan_area: Callable[[], BaseGeometry], depth: float, toward: tuple[float, float] | None = None
    ) -> None:
        """Names the failure body, for the drawings."""


PLAIN = Worksheet()


class Transcript(Trace, Worksheet):
    """Runs one combination, as arrays of one item, and keeps its lines."""

    tracing = True
    pi = Term(math.pi, "π")

    def __init__(self, symbols: Mapping[str, str], clauses: Mapping[str, str]) -> None:
        super().__init__()
        self.symbols, self.clauses = symbols, clauses
        self.plan_area: BaseGeometry | None = None
        self.depth: float | None = None
        self.toward: tuple[float, float] | None = None

    def given(self, symbol: str, value: Value, unit: str = "", clause: str = "") -> Value:
        return self._step(symbol, Term(np.asarray(value_of(value), float).item()), unit, clause)

    def let(self, symbol: str, value: Value, unit: str = "", clause: str = "") -> Value:
        if not isinstance(value, Term):
            return self.given(symbol, value, unit, clause)
        return self._step(symbol, value, unit, clause)

    def say(self, remark: Message) -> None:
        if remark not in self.lines:
            self.lines.append(remark)

    def fraction(self, numerator: int, denominator: int) -> Value:
        return Term(float(numerator)) / denominator

    def draw(
        self, plan_area: Callable[[], BaseGeometry], depth: float, toward: tuple[float, float] | None = None
    ) -> None:
        self.plan_area, self.depth, self.toward = plan_area(), depth, toward

    def _step(self, key: str, term: Term, unit: str, clause: str) -> Term:
        symbol = self.symbols.get(key) or key.partition(" ")[0]
        step = Step(symbol, term, unit, clause or self.clauses.get(key, ""))
        earlier = (line for line in reversed(self.lines) if isinstance(line, Step) and line.symbol == symbol)
        if next(earlier, None) != step:
            self.lines.append(step)
        return Term(term.value, symbol)


class Unverified(Exception):
    """The check cannot be made; `reason` says what to supply."""

    def __init__(self, reason: Message) -> None:
        self.reason = reason


class Waived(Exception):
    """The check need not be made; `demand` is a figure worth showing all the same."""

    def __init__(self, reason: Message, demand: float | None = None, unit: str = "kN") -> None:
        self.reason, self.demand, self.unit = reason, demand, unit


@dataclass(frozen=True, slots=True, eq=False)
class Rating:
    """Each figure is a number, or an array with one item for each combination."""

    utilisation: Any
    demand: Any
    resistance: Any
    characteristic: Any = None
    unit: str = "kN"
    lacks: Message | None = None
    """What is missing from a figure that is only a lower bound: it can fail, but not pass."""
    refine: Message | None = None
    """What would sharpen a figure that is only an upper bound: it can pass, but not fail."""


def rate(sheet: Worksheet, demand: Value, resistance: Value, characteristic: Value = None, unit: str = "kN") -> Rating:
    """Ends a calculation with its utilisation."""
    ratio = value_of(demand) / np.maximum(value_of(resistance), _NO_RESISTANCE)
    if sheet.tracing:
        if ratio < UTILISATION_CAP and value_of(resistance) > 0:
            sheet.let("η", demand / resistance)
        else:
            sheet.say(message("no_resistance_left"))
            sheet.given("η", min(ratio, UTILISATION_CAP))
    utilisation = np.minimum(ratio, UTILISATION_CAP)
    return Rating(utilisation, value_of(demand), value_of(resistance), value_of(characteristic), unit)


def only_where(rows: Any, rating: Rating, otherwise: float) -> Rating:
    """Takes a way of failing out of `worst` (0) or `best` (infinity) in the combinations that it does not fit."""
    return replace(rating, utilisation=np.where(rows, rating.utilisation, otherwise))


def worst(sheet: Worksheet, ways: Sequence[Callable[[Worksheet], Rating]]) -> Rating:
    """In each combination, the most used of several ways to fail. Only that one is traced."""
    return _governing(sheet, ways, 1)


def best(sheet: Worksheet, ways: Sequence[Callable[[Worksheet], Rating]]) -> Rating:
    """In each combination, the least used of several permitted calculations."""
    return _governing(sheet, ways, -1)


def _governing(sheet: Worksheet, ways: Sequence[Callable[[Worksheet], Rating]], sign: int) -> Rating:
    if len(ways) == 1:
        return ways[0](sheet)
    leader, rating = ways[0], ways[0](PLAIN)
    for way in ways[1:]:
        other = way(PLAIN)
        takes_over = np.asarray(sign * (other.utilisation - rating.utilisation) > _TIE)
        if takes_over.all():
            leader, rating = way, other
        elif takes_over.any():
            rating = _merged(takes_over, other, rating)
    return leader(sheet) if sheet.tracing else rating


def _merged(rows: Any, chosen: Rating, rest: Rating) -> Rating:
    return Rating(
        np.where(rows, chosen.utilisation, rest.utilisation),
        np.where(rows, chosen.demand, rest.demand),
        np.where(rows, chosen.resistance, rest.resistance),
        None if rest.characteristic is None else np.where(rows, chosen.characteristic, rest.characteristic),
        rest.unit,
    )
