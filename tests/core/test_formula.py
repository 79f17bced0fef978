import numpy as np
import pytest

from anchorbim.core.formula import Sheet, Trace, cos, minimum, sqrt
from anchorbim.core.result import exceeds, round_up


def calculation(sheet, c):
    c = sheet.given("c", c, "mm")
    psi = sheet.let("ψ", minimum(np.float64(0.7) + 0.3 * c / 150, 1), clause="(7.12)")
    return sheet.let("N", sqrt(25) * psi * cos(sheet.given("α", 60)) ** 2, "kN")


def test_one_function_gives_arrays_and_printed_lines():
    assert calculation(Sheet(), np.array([75.0, 300.0])) == pytest.approx([1.0625, 1.25])
    trace = Trace()
    assert calculation(trace, 75).value == pytest.approx(1.0625)
    assert [(step.symbol, step.term.op) for step in trace.lines] == [("c", ""), ("ψ", "min"), ("α", ""), ("N", "*")]


@pytest.mark.parametrize(("exact", "printed"), [(1.004, 1.01), (1.0, 1.0), (0.1 + 0.2, 0.3), (0.0, 0.0), (0.001, 0.01)])
def test_utilisation_is_rounded_up(exact, printed):
    assert round_up(exact) == printed
    assert exceeds(exact) == (printed > 1)


def test_a_utilisation_that_is_no_number_never_passes():
    assert exceeds(float("nan"))
