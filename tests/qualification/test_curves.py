import math

import numpy as np
import pytest

from anchorbim.qualification.curves import after_cycles, displacement_at, fit_creep, slip_load


@pytest.mark.parametrize("hammered", [False, True])
@pytest.mark.parametrize("readings", [8, 2000])
def test_a_smooth_curve_with_the_instruments_noise_does_not_slip(hammered, readings):
    displacements = np.linspace(0, 5, readings)
    noise = np.random.default_rng(1).uniform(-0.05, 0.05, readings)
    assert (
        slip_load(tuple(zip(10 * (1 - np.exp(-displacements)) + noise, displacements, strict=True)), hammered) is None
    )


@pytest.mark.parametrize("level", [1.0, 3.9, 4.1, 6.0, 7.9])
@pytest.mark.parametrize("drop", [0.0, 0.5])
def test_a_plateau_or_a_local_maximum_is_found_at_its_load(level, drop):
    curve = ((0, 0), (level, level / 10), (level - drop, level / 10 + 0.6), (10, 2.2), (8, 4))
    assert slip_load(curve, hammered=False) == pytest.approx(level, abs=0.01)


def test_only_a_nail_slips_by_sagging_below_its_chord():
    curve = ((0, 0), (4.5, 1), (5.5, 2.5), (10, 3.5))
    assert (slip_load(curve, hammered=False), slip_load(curve, hammered=True)) == (None, 5.5)


def test_displacement_is_read_where_the_load_is_first_reached():
    curve = ((2, 0.2), (4, 1.0), (3, 1.5), (6, 3.0), (1, 9.0))
    assert [displacement_at(curve, load) for load in (1, 3, 5, 7)] == pytest.approx([0.1, 0.6, 2.5, None])


def test_creep_recovers_its_power_law():
    fit = fit_creep(tuple((hours, 0.3 + 0.02 * hours**0.25) for hours in (0, 1, 100, 2600, 3500, 5000)))
    assert (fit.delta_0, fit.a, fit.b) == pytest.approx((0.3, 0.02, 0.25))


def test_creep_needs_its_first_reading_and_never_recovers():
    late = ((3000, 0.6), (4000, 0.55), (5000, 0.5))
    assert fit_creep(late) is None
    assert fit_creep(((0, 0.3), *late)).after(1e6) == pytest.approx(0.6)


def test_cycles_are_interpolated_in_logarithms_and_not_extrapolated():
    curve = ((1, 1.0), (100, 2.0))
    assert (after_cycles(curve, 20), after_cycles(curve, 1000)) == (pytest.approx(1 + math.log10(20) / 2), None)
