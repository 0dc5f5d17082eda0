"""Thresholds and limits, on made-up data. The benchmarks count their coverage in full."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.special import expit
from scipy.stats import linregress

import binperc
from binperc.lab.threshold import fit_threshold

LOADS = np.linspace(0.1, 1, 10)
# Each passes one half at the load 0.5.
CURVES = {
    "never above 90%": 0.9 * expit(np.log(1.25) - 30 * np.log(LOADS / 0.5)),
    "halving with each row": 0.5 ** (LOADS / 0.5),
    "heavy tails": 0.5 - np.arctan(25 * np.log(LOADS / 0.5)) / np.pi,
}
SIZES = np.array([100, 200, 400, 800, 1600, 3200])


@pytest.mark.parametrize("chances", CURVES.values(), ids=CURVES)
def test_the_interval_covers_where_the_curve_is_not_logistic(chances):
    """A coverage of 92% would miss this bound about once in a hundred times."""
    rng = np.random.default_rng(0)
    fits = [fit_threshold(LOADS, rng.binomial(1000, chances), [1000] * 10) for _ in range(25)]
    assert sum(fit.low < 0.5 < fit.high for fit in fits) >= 20


@given(st.floats(1.001, 1.5), st.floats(2, 1e6), st.integers(3, 10_000))
def test_a_step_has_an_interval_around_its_gap_in_any_bracket(gap, reach, trials):
    fit = fit_threshold([1 / reach, 1, gap, reach], [trials, trials, 0, 0], [trials] * 4)
    assert not fit.low >= fit.threshold and not fit.threshold >= fit.high
    assert fit.fit in ("bracketed", "open interval")


def series(thresholds, error=0.002):
    table = pd.DataFrame({"N": SIZES, "threshold": thresholds, "arm": "a", "kappa": 0.0})
    half = 1.959964 * error
    return table.assign(unit="alpha", low=table.threshold - half, high=table.threshold + half)


@pytest.mark.parametrize("falling", [2 / np.log(SIZES), SIZES**-0.1, SIZES**-0.5])
def test_a_fall_to_zero_is_allowed_its_limit(falling):
    (row,) = binperc.fit_trends(series(falling)).itertuples()
    assert row.low == 0 and row.trend == "falls, and may tend to 0" and row.assumes == "no rate"


@pytest.mark.parametrize("rate", [0.5, 1])
def test_sizes_that_plainly_level_off_exclude_zero(rate):
    (row,) = binperc.fit_trends(series(0.4 + 0.2 * (SIZES / 100) ** -rate)).itertuples()
    assert 0.3 < row.low < 0.4 < row.high and row.trend == "falls"


def test_with_an_exponent_it_is_the_textbooks_line_unless_the_sizes_reject_that():
    y = 0.4 + SIZES**-0.5 + np.random.default_rng(0).normal(0, 0.001, 6)
    line = linregress(SIZES**-0.5, y)
    (row,) = binperc.fit_trends(series(y), exponent=0.5).itertuples()
    assert (row.limit, row.slope) == pytest.approx((line.intercept, line.slope))
    assert row.assumes == "a line in N^-0.5" and row.low < 0.4 < row.high
    (row,) = binperc.fit_trends(series(SIZES**-0.1), exponent=0.5).itertuples()
    assert np.isnan(row.limit) and row.chi2 > 14 and "reject" in row.trend


def test_a_trend_follows_the_side_of_an_interval_on_which_it_passes():
    table = series([0.5] * 5 + [0.6])
    loose_below = table.assign(low=table.low.mask(table.N == 3200, 0.2))
    loose_above = table.assign(high=table.high.mask(table.N == 3200, 1.0))
    below, above = (binperc.fit_trends(one, 0.5).chi2[0] for one in (loose_below, loose_above))
    assert below < 1 < 10 < above


def test_the_trend_can_be_drawn():
    table = series(0.4 + SIZES**-0.5)
    plain, with_trend = (binperc.plot_thresholds(table, trend=one).axes[0] for one in (False, 0.5))
    assert len(with_trend.lines) > len(plain.lines)


@pytest.mark.parametrize(
    ("solved", "verdict"),
    [
        ([10, 10, 9], "above grid"),
        ([2, 0, 0], "below grid"),
        ([10, 10, 0], "bracketed"),
        ([10, 8, 4], "open interval"),
    ],
)
def test_the_fit_says_when_the_grid_does_not_bracket(solved, verdict):
    fit = fit_threshold([1, 2, 3], solved, [10] * 3)
    assert fit.fit == verdict and np.isnan(fit.threshold) == verdict.endswith("grid")


def test_trials_that_reject_every_shape_get_the_gap_between_two_loads():
    fit = fit_threshold(LOADS, [1000, 1000, 1000, 900, 300, 250, 250, 240, 20, 0], [1000] * 10)
    assert fit.low <= LOADS[3] < fit.threshold < LOADS[4] <= fit.high < LOADS[5]
