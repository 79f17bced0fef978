import math
import operator

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from anchorbim.core.formula import Step, Term, cos, maximum, minimum, sqrt
from anchorbim.core.messages import translations
from anchorbim.report.graphics.equations import rows
from anchorbim.report.graphics.figure import Text
from anchorbim.report.graphics.fonts import letter_widths, text_width
from anchorbim.report.graphics.notation import equation, significant, utilisation_text
from tests.support.printed import assert_calculator_agrees, calculated, keyed_in

a, b, c = Term(7.0, "a"), Term(-2.0, "b"), Term(3.0, "c")


@pytest.mark.parametrize(
    ("term", "formula", "numbers"),
    [
        (a - (b + c), "a-(b+c)", "7.0-(-2.0+3.0)"),
        (a + b * c, "a+b*c", "7.0+(-2.0*3.0)"),
        ((a + c) * b, "(a+c)*b", "(7.0+3.0)*(-2.0)"),
        (b**2, "b**(2.0)", "(-2.0)**(2.0)"),
        (-(a - c), "-(a-c)", "-(7.0-3.0)"),
        (a ** (c / (a * c)), "a**(c/(a*c))", "7.0**(3.0/(7.0*3.0))"),
        (math.pi * a, "π*a", "π*7.0"),
    ],
)
def test_brackets_stand_only_where_they_are_needed(term, formula, numbers):
    written = equation(Step("x", term), "en")
    assert (keyed_in(written.formula), keyed_in(written.numbers)) == (formula, numbers)


@pytest.mark.parametrize(
    ("value", "english", "russian"),
    [
        (46.4312, "46.43", "46,43"),
        (108912.4, "108912", "108912"),
        (1200.0, "1200", "1200"),
        (0.5, "0.5", "0,5"),
        (-0.012345678, "−0.01235", "−0,01235"),
        (-1e-17, "0", "0"),
        (9.99996, "10", "10"),
        (math.inf, "∞", "∞"),
    ],
)
def test_numbers_have_four_digits_and_the_languages_separator(value, english, russian):
    assert (significant(value, "en"), significant(value, "ru")) == (english, russian)


def test_a_small_difference_gets_more_digits():
    written = equation(Step("x", Term(100.00312, "a") - Term(100.0, "b")), "en")
    assert (keyed_in(written.numbers), written.result.text) == ("100.00312-100.0", "0.00312")


def test_a_failing_ratio_never_reads_as_one():
    assert equation(Step("β", Term(10.0002, "a") / Term(10.0, "b")), "en").result.text == "1.001"
    assert [utilisation_text(value, "en") for value in (1.004, 1.0, 0.571, 999.0)] == ["1.01", "1.00", "0.58", "∞"]


def _terms():
    sizes = st.floats(0.01, 5000)
    leaves = st.builds(Term, sizes | sizes.map(operator.neg), st.sampled_from(["", "h_ef", "N^0_Rk,c", "ψ_α,V"]))
    pairs = st.sampled_from([operator.add, operator.sub, operator.mul, operator.truediv, minimum, maximum])
    singles = st.sampled_from([operator.neg, abs, cos, lambda x: sqrt(abs(x)), lambda x: x**2, lambda x: abs(x) ** 1.5])

    def grow(terms):
        return st.builds(lambda f, x, y: f(x, y), pairs, terms, terms) | st.builds(lambda f, x: f(x), singles, terms)

    return st.recursive(leaves, grow, max_leaves=8).filter(lambda term: term.op)


def _is_moderate(term):
    return abs(term.value) < 1e9 and all(map(_is_moderate, term.operands))


@settings(max_examples=150)
@given(_terms(), st.sampled_from(["en", "ru"]))
def test_a_calculator_agrees_with_any_formula(term, language):
    assume(_is_moderate(term))
    written = equation(Step("x", term, "kN"), language)
    assert_calculator_agrees(written)
    assert calculated((written.result,)) == pytest.approx(term.value, rel=6e-4, abs=1e-7)


def _letters(figure):
    return [item for item in figure.items if isinstance(item, Text)]


@pytest.mark.parametrize("wrap", [lambda x: x, sqrt, lambda x: x / a, lambda x: minimum(x, 1) ** 2])
def test_a_long_formula_wraps_and_loses_no_number(wrap):
    factors = [Term(101.0 + n, f"ψ_{n},long") for n in range(30)]
    [figure] = rows([Step("N_Rk,c", wrap(math.prod(factors)), "kN", "(7.9)")], "en", 400)
    printed = [text.text for text in _letters(figure)]
    assert all(printed.count(str(101 + n)) == 1 for n in range(30))
    inside = [t for t in _letters(figure) if len(t.text) < 20]  # the result has 60 digits
    assert all(0 <= t.x <= 400.01 - text_width(t.text, t.size, t.face) and 0 < t.y < figure.height for t in inside)


def test_inputs_share_lines_and_keep_their_order():
    steps = [Step(f"c_{n}", Term(100.0 + n), "mm", "А.3") for n in range(12)]
    figures = list(rows(steps, "ru", 400))
    values = [text.text for figure in figures for text in _letters(figure) if text.text.endswith("мм")]
    assert len(figures) == 2
    assert values == [f"{100 + n} мм" for n in range(12)]


def test_the_font_has_every_letter_of_the_translations():
    letters = {letter for wordings in translations().values() for text in wordings.values() for letter in text}
    assert letters - set(letter_widths("regular")) - {"\n"} == set()
