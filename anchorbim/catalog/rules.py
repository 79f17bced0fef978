"""The formulas that stand in a table's cell, such as `max(h_ef + 30, 100)`. They are parsed, never executed."""

import ast
import math
import operator
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import lru_cache

from anchorbim.core.quantities import UNITS

GEOMETRY = frozenset({"d", "h_ef", "h", "t_fix"})
LONGEST = 200

_OPERATORS: dict[type, Callable[[float, float], float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
}
_FUNCTIONS = {"min": min, "max": max}

_Term = Callable[[Mapping[str, float]], float]


@dataclass(frozen=True, slots=True)
class Rule:
    text: str
    names: tuple[str, ...]
    term: _Term

    def value(self, known: Mapping[str, float]) -> float | None:
        """None where it cannot be worked out."""
        try:
            result = self.term(known)
        except (KeyError, ArithmeticError, ValueError):
            return None
        return round(result, 9) if math.isfinite(result) else None


@lru_cache(maxsize=1024)
def read_rule(text: str) -> Rule | None:
    """None for text that is not a formula of the geometry and the quantities."""
    if len(text) > LONGEST:
        return None
    names: list[str] = []
    try:
        tree = ast.parse(text.strip(), mode="eval").body
        term = _term(tree, names)
    except (SyntaxError, ValueError, RecursionError):
        return None
    return Rule(ast.unparse(tree), tuple(dict.fromkeys(names)), term) if names else None


def _term(node: ast.expr, names: list[str]) -> _Term:
    match node:
        case ast.Constant(value=int() | float() as number):
            return lambda _: float(number)
        case ast.Name(id="pi"):
            return lambda _: math.pi
        case ast.Name(id=name) if name in GEOMETRY or name in UNITS:
            names.append(name)
            return operator.itemgetter(name)
        case ast.BinOp(op=sign) if type(sign) in _OPERATORS:
            apply, left, right = _OPERATORS[type(sign)], _term(node.left, names), _term(node.right, names)
            return lambda known: apply(left(known), right(known))
        case ast.Call(func=ast.Name(id=name), args=[_, _, *_], keywords=[]) if name in _FUNCTIONS:
            pick, terms = _FUNCTIONS[name], [_term(argument, names) for argument in node.args]
            return lambda known: pick(term(known) for term in terms)
    raise ValueError(node)
