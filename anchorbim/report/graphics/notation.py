"""How a formula is written: its brackets, and the digits that let a calculator give the same result."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from anchorbim.core.formula import OPERATIONS, Step, Term
from anchorbim.core.messages import number_text
from anchorbim.core.result import UTILISATION_CAP, exceeds, round_up

DIGITS = 4
"""Significant digits of a result. The numbers put into a formula get more where a difference would lose them."""
_MOST_DIGITS = 15


@dataclass(frozen=True, slots=True)
class Number:
    text: str


@dataclass(frozen=True, slots=True)
class Symbol:
    name: str


@dataclass(frozen=True, slots=True)
class Operator:
    """Stands between two operands; a line may break at it."""

    text: str


@dataclass(frozen=True, slots=True)
class Word:
    """A function's name, a sign or a degree mark: set close to its neighbour."""

    text: str


@dataclass(frozen=True, slots=True)
class Fence:
    inside: Row
    marks: str = "()"


@dataclass(frozen=True, slots=True)
class Fraction:
    above: Row
    below: Row


@dataclass(frozen=True, slots=True)
class Root:
    inside: Row


@dataclass(frozen=True, slots=True)
class Power:
    base: Node
    exponent: Row


Node = Number | Symbol | Operator | Word | Fence | Fraction | Root | Power
Row = tuple[Node, ...]


@dataclass(frozen=True, slots=True)
class Equation:
    """symbol = formula = numbers = result. A side that would only repeat its neighbour is empty."""

    symbol: Symbol
    formula: Row
    numbers: Row
    result: Number


def equation(step: Step, language: str) -> Equation:
    term = step.term
    digits = _digits_needed(term)
    formula = _Writer(language, digits, symbols=True).row(term) if term.op or term.symbol else ()
    numbers = _Writer(language, digits, symbols=False).row(term) if term.op else ()
    # A ratio just over 1 must not read as 1.
    just_over = not step.unit and exceeds(term.value) and term.value < 1.001
    result = Number(significant(1.001 if just_over else term.value, language))
    return Equation(Symbol(step.symbol), formula, () if numbers == formula else numbers, result)


def significant(value: float, language: str, digits: int = DIGITS) -> str:
    """Without an exponent or trailing zeros; a large number keeps all its whole digits."""
    if not math.isfinite(value):
        return "–" if math.isnan(value) else "∞" if value > 0 else "−∞"
    text = fixed(value, language, _decimals(value, digits))
    return text if text.lstrip("−").isdigit() else text.rstrip("0").rstrip(".,")


def fixed(value: float, language: str, decimals: int) -> str:
    return number_text(value, language, f"z.{decimals}f").replace("-", "−")


def utilisation_text(value: float, language: str) -> str:
    return "∞" if value >= UTILISATION_CAP else fixed(round_up(value), language, 2)


def _decimals(value: float, digits: int) -> int:
    """Capped, so that the noise left by a difference prints as 0."""
    magnitude = math.floor(math.log10(abs(value))) if value else -digits
    return max(0, min(digits - 1 - magnitude, digits + 3))


def _rounded(value: float, digits: int) -> float:
    return round(value, _decimals(value, digits)) if math.isfinite(value) else value


def _recomputed(term: Term, digits: int) -> float:
    if not term.op:
        return np.float64(_rounded(term.value, digits))
    return OPERATIONS[term.op](*(_recomputed(operand, digits) for operand in term.operands))


def _digits_needed(term: Term) -> int:
    """The fewest with which the printed numbers give the printed result to a unit of its fourth digit."""
    if not term.op or not math.isfinite(term.value):
        return DIGITS
    printed = _rounded(term.value, DIGITS)
    unit = 10.0 ** (math.floor(math.log10(max(abs(printed), 1e-4))) + 1 - DIGITS)
    with np.errstate(all="ignore"):
        enough = (n for n in range(DIGITS, _MOST_DIGITS) if abs(_recomputed(term, n) - printed) <= unit)
        return next(enough, _MOST_DIGITS)


_SIGNS = {"+": "+", "-": "−", "*": "·", "/": "/"}


@dataclass(frozen=True, slots=True)
class _Writer:
    language: str
    digits: int
    symbols: bool
    stacked: bool = True
    """False in an exponent, where a fraction is written with a slash."""

    def row(self, term: Term) -> Row:
        operands = term.operands
        match term.op:
            case "":
                return self._value(term)
            case "/" if self.stacked:
                return (Fraction(self.row(operands[0]), self.row(operands[1])),)
            case "+" | "-" | "*" | "/":
                return self._binary(term.op, *operands)
            case "^":
                exponent = _Writer(self.language, self.digits, self.symbols, stacked=False).row(operands[1])
                return (Power(self._base(operands[0]), exponent),)
            case "neg":
                return (Word("−"), *self._operand(operands[0], fenced=("+", "-")))
            case "abs":
                return (Fence(self.row(operands[0]), "||"),)
            case "sqrt":
                return (Root(self.row(operands[0])),)
            case _:
                return (Word(term.op), Fence(self._arguments(term)))

    def _value(self, term: Term) -> Row:
        if term.symbol and self.symbols:
            return (Symbol(term.symbol),)
        if term.value == math.pi:
            return (Symbol("π"),)
        text = significant(term.value, self.language, self.digits)
        return (Word("−"), Number(text[1:])) if text.startswith("−") else (Number(text),)

    def _binary(self, op: str, left: Term, right: Term) -> Row:
        sums = ("+", "-")
        first = (Fence(self.row(left)),) if op in "*/" and left.op in sums else self.row(left)
        fenced = {"+": (), "-": sums, "*": sums, "/": (*sums, "*", "/")}[op]
        return (*first, Operator(_SIGNS[op]), *self._operand(right, fenced))

    def _operand(self, term: Term, fenced: tuple[str, ...]) -> Row:
        """After a sign, a minus needs brackets too."""
        row = self.row(term)
        return (Fence(row),) if term.op in fenced or row[0] == Word("−") else row

    def _base(self, term: Term) -> Node:
        row = self.row(term)
        match row:
            case (Symbol(name) as symbol,) if "^" not in name:
                return symbol
            case (Number() | Fence() as node,):
                return node
        return Fence(row)

    def _arguments(self, term: Term) -> Row:
        row = tuple(node for operand in term.operands for node in (Operator(";"), *self.row(operand)))[1:]
        in_degrees = term.op in ("cos", "sin") and not term.operands[0].op and isinstance(row[-1], Number)
        return (*row, Word("°")) if in_degrees else row
