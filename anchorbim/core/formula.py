"""Formulas that are written once and give both the number and the printed line.

A calculation is an ordinary function that takes a `Sheet`. On a plain sheet its values are floats or numpy arrays and
nothing is recorded. On a `Trace` they are `Term`s, which remember how they were made:

    h_ef = sheet.given("h_ef", 110.0, "mm")
    psi_re = sheet.let("ψ_re,N", minimum(0.5 + h_ef / 200, 1), clause="(7.13)")

A symbol is `base`, then optionally `^superscript`, then optionally `_subscript`: `N^0_Rk,c`. Values are in the units
that are printed, so a formula that turns newtons into kilonewtons shows its `/ 1000`.
"""

from __future__ import annotations

import operator
from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce
from typing import Any

import numpy as np

from anchorbim.core.messages import Message

Value = Any
"""A float, an array with one item for each combination, or a `Term`."""

OPERATIONS: dict[str, Callable[..., Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": operator.pow,
    "neg": operator.neg,
    "abs": abs,
    "sqrt": np.sqrt,
    "min": lambda *values: reduce(np.minimum, values),
    "max": lambda *values: reduce(np.maximum, values),
    "cos": lambda degrees: np.cos(np.radians(degrees)),
    "sin": lambda degrees: np.sin(np.radians(degrees)),
    "ln": np.log,
    "exp": np.exp,
}


def _infix(op: str, reflected: bool = False) -> Callable[[Term, Value], Term]:
    return lambda term, other: _apply(op, other, term) if reflected else _apply(op, term, other)


@dataclass(frozen=True, slots=True)
class Term:
    """A bare number, a named value (`symbol`), or one of `OPERATIONS` (`op`) on `operands`."""

    value: float
    symbol: str = ""
    op: str = ""
    operands: tuple[Term, ...] = ()

    __array_ufunc__ = None  # makes numpy scalars defer to the reflected operators
    __add__, __radd__ = _infix("+"), _infix("+", reflected=True)
    __sub__, __rsub__ = _infix("-"), _infix("-", reflected=True)
    __mul__, __rmul__ = _infix("*"), _infix("*", reflected=True)
    __truediv__, __rtruediv__ = _infix("/"), _infix("/", reflected=True)
    __pow__, __rpow__ = _infix("^"), _infix("^", reflected=True)

    def __neg__(self) -> Term:
        return _apply("neg", self)

    def __abs__(self) -> Term:
        return _apply("abs", self)


def _term(value: Value) -> Term:
    return value if isinstance(value, Term) else Term(float(value))


def _apply(op: str, *operands: Value) -> Value:
    if not any(isinstance(operand, Term) for operand in operands):
        return OPERATIONS[op](*operands)
    terms = tuple(map(_term, operands))
    with np.errstate(divide="ignore", invalid="ignore"):
        value = OPERATIONS[op](*(np.float64(term.value) for term in terms))
    return Term(float(value), op=op, operands=terms)


def value_of(value: Value) -> Any:
    """The bare number, for a branch or for geometry."""
    return value.value if isinstance(value, Term) else value


def sqrt(x: Value) -> Value:
    return _apply("sqrt", x)


def minimum(*values: Value) -> Value:
    return _apply("min", *values)


def maximum(*values: Value) -> Value:
    return _apply("max", *values)


def cos(degrees: Value) -> Value:
    return _apply("cos", degrees)


def sin(degrees: Value) -> Value:
    return _apply("sin", degrees)


def ln(x: Value) -> Value:
    return _apply("ln", x)


def exp(x: Value) -> Value:
    return _apply("exp", x)


@dataclass(frozen=True, slots=True)
class Step:
    """One printed line: symbol = formula = numbers = result. An input has a bare number for its `term`."""

    symbol: str
    term: Term
    unit: str = ""
    clause: str = ""
    """The clause or equation of a formula; the table or other source of an input."""


class Sheet:
    """Runs a calculation and records nothing."""

    def given(self, symbol: str, value: Value, unit: str = "", clause: str = "") -> Value:
        return value

    def let(self, symbol: str, value: Value, unit: str = "", clause: str = "") -> Value:
        return value

    def say(self, remark: Message) -> None:
        """Tells the reader which branch was taken, and why."""


class Trace(Sheet):
    """Runs a calculation for one combination and keeps its lines."""

    def __init__(self) -> None:
        self.lines: list[Step | Message] = []

    def given(self, symbol: str, value: Value, unit: str = "", clause: str = "") -> Value:
        step = Step(symbol, Term(float(value_of(value))), unit, clause)
        if step not in self.lines:
            self.lines.append(step)
        return Term(step.term.value, symbol)

    def let(self, symbol: str, value: Value, unit: str = "", clause: str = "") -> Value:
        step = Step(symbol, _term(value), unit, clause)
        self.lines.append(step)
        return Term(step.term.value, symbol)

    def say(self, remark: Message) -> None:
        self.lines.append(remark)
