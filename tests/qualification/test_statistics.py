import math

import numpy as np
import pytest
from scipy import stats

from anchorbim.qualification import statistics
from anchorbim.qualification.statistics import describe, grubbs_limit, high_outliers, round_down, tolerance_factor


def exact_k(n):
    return stats.nct.ppf(0.9, n - 1, stats.norm.ppf(0.95) * math.sqrt(n)) / math.sqrt(n)


@pytest.mark.parametrize("n", [3, 4, 5, 11, 13, 17, 33, 60, 400, 5000])
def test_tolerance_factor_agrees_with_scipy(n):
    assert tolerance_factor(n) == pytest.approx(exact_k(n), rel=1e-6)


def test_table_12_is_that_factor():
    assert {n: exact_k(n) for n in statistics.TABLE_12} == pytest.approx(statistics.TABLE_12, abs=0.0016)


@pytest.mark.parametrize(("n", "k"), [(5, 3.400), (6, 3.091), (10, 2.568), (12, exact_k(12))])
def test_a_series_agrees_with_scipy(n, k):
    loads = np.random.default_rng(n).normal(8, 0.9, n)
    found = describe(loads.tolist())
    assert (found.mean, found.variation) == pytest.approx((loads.mean(), stats.variation(loads, ddof=1)))
    assert found.fractile == pytest.approx(loads.mean() - k * stats.tstd(loads))


def test_too_few_values_give_no_fractile():
    assert (describe([]).mean, describe([4.0]).variation, describe([4.0, 5.0]).fractile) == (None, None, None)


@pytest.mark.parametrize("n", [4, 5, 10, 40, 1000])
def test_grubbs_limit_agrees_with_scipy(n):
    t = stats.t.isf(0.025 / n, n - 2)
    assert grubbs_limit(n) == pytest.approx((n - 1) * t / math.sqrt(n * (n - 2 + t**2)), rel=1e-6)


def test_only_high_results_are_outliers():
    usual = [5.0, 5.1, 4.9, 5.2, 4.8]
    assert high_outliers([*usual, 9.0]) == {5}
    assert high_outliers([*usual, 1.0]) == high_outliers(usual) == high_outliers([5.0] * 5) == set()


@pytest.mark.parametrize(
    ("variation", "free", "alpha"),
    [(0.15, 0.15, 1), (0.25, 0.15, 1 / 1.3), (0.30, 0.15, 1 / 1.45), (0.18, 0.2, 1), (0.25, 0.2, 1 / 1.15)],
)
def test_variation_factor(variation, free, alpha):
    assert statistics.variation_factor(variation, free) == pytest.approx(alpha)


@pytest.mark.parametrize(
    ("load", "contact", "steel"),
    [(0.29, None, 0.2), (0.74, 0.6, 0.7), (1.19, 0.9, 1.1), (1.2, 1.2, 1.2), (2.49, 2, 2.4), (14.36, 11.5, 14.3)],
)
def test_rounding_is_downward(load, contact, steel):
    assert (round_down(load, steel=False), round_down(load, steel=True)) == (contact, steel)
