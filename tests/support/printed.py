"""Reading a report as a checker does: its text, and its formulas with a calculator."""

import math
from importlib.util import find_spec

from pypdf import PdfReader

from anchorbim.report.graphics.notation import Fence, Fraction, Number, Operator, Power, Root, Symbol, Word

FAST_ENGINE = "plutoprint" if find_spec("plutoprint") else None

_KEYS = {"−": "-", "·": "*", ";": ",", "°": ""}
_CALCULATOR = {
    "π": math.pi,
    "sqrt": math.sqrt,
    "ln": math.log,
    "exp": math.exp,
    "cos": lambda degrees: math.cos(math.radians(degrees)),
    "sin": lambda degrees: math.sin(math.radians(degrees)),
}


def keyed_in(row):
    """A printed row as one line of Python. Only a bar, a root or a raised exponent adds brackets."""
    return "".join(map(_keys, row))


def _keys(node):
    match node:
        case Number(text):
            return repr(float(text.replace(",", ".").replace("−", "-").replace("∞", "1e999")))
        case Operator(text) | Word(text) | Symbol(text):
            return _KEYS.get(text, text)
        case Fence(inside, marks):
            return f"{'abs' if marks == '||' else ''}({keyed_in(inside)})"
        case Fraction(above, below):
            return f"(({keyed_in(above)})/({keyed_in(below)}))"
        case Root(inside):
            return f"sqrt({keyed_in(inside)})"
        case Power(base, exponent):
            return f"{_keys(base)}**({keyed_in(exponent)})"


def calculated(row):
    return eval(keyed_in(row), {"inf": math.inf, **_CALCULATOR})


def assert_calculator_agrees(equation):
    """The printed numbers give the printed result, to a unit or so of its fourth digit."""
    row = equation.numbers or equation.formula
    printed = calculated((equation.result,))
    assert math.isclose(calculated(row), printed, rel_tol=1.5e-3, abs_tol=2e-7), (
        equation.symbol,
        keyed_in(row),
        printed,
    )


def page_texts(path):
    """Each page's text, with single spaces."""
    return [" ".join(page.extract_text().split()) for page in PdfReader(path).pages]


def bookmarks(path):
    """The top bookmarks' titles, with their pages counted from 1."""
    reader = PdfReader(path)
    items = (item for item in reader.outline if not isinstance(item, list))
    return {item.title: reader.get_destination_page_number(item) + 1 for item in items}
