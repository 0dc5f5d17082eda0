import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.special import expit, ndtri
from scipy.stats import binomtest, kstest, ttest_1samp

from binperc.experiments import stability, statistics
from binperc.experiments.instances import GaussianRows, pack, unpack
from binperc.experiments.vertices import wasserstein
from binperc.tables.sweeps import sweep


@given(st.integers(1, 60), st.floats(0, 1))
def test_rate_interval_against_scipy(trials, share):
    solved = round(share * trials)
    assert statistics.rate_interval(solved, trials) == pytest.approx(
        binomtest(solved, trials).proportion_ci()
    )


def test_mean_interval_against_scipy():
    x = [1.0, 2.5, 2, 7]
    assert statistics.mean_interval([*x, np.nan])[1:] == pytest.approx(
        ttest_1samp(x, 0).confidence_interval()
    )


def test_threshold_interval_covers_the_truth():
    rng, loads = np.random.default_rng(0), np.linspace(0.2, 0.6, 7)
    chances = expit(-15 * np.log(loads / 0.37))
    fits = [statistics.fit_threshold(loads, rng.binomial(10, chances), [10] * 7) for _ in range(60)]
    assert sum(fit.low <= 0.37 <= fit.high for fit in fits) >= 52
    assert np.median([fit.high - fit.low for fit in fits]) < 0.06


@pytest.mark.parametrize(
    ("solved", "verdict"),
    [
        ([10, 10, 9], "above grid"),
        ([2, 0, 0], "below grid"),
        ([10, 10, 0], "bracketed"),
        ([10, 8, 4], "open interval"),
    ],
)
def test_fit_says_when_the_grid_does_not_bracket(solved, verdict):
    fit = statistics.fit_threshold([1, 2, 3], solved, [10] * 3)
    assert fit.fit == verdict and np.isnan(fit.threshold) == verdict.endswith("grid")


def test_instances_are_gaussian_and_distinct():
    first = GaussianRows(1, 3000, 700, 0)
    assert kstest(first.matrix()[::20].ravel(), "norm").pvalue > 0.001
    assert len(np.unique(first.matrix()[:, 0])) == 3000
    identities = [(1, 5, 7, 0), (1, 5, 7, 1), (2, 5, 7, 0), (1, 6, 7, 0)]
    assert len({GaussianRows(*identity).matrix()[0, 0] for identity in identities}) == 4


@given(st.lists(st.sampled_from([-1, 1]), min_size=1, max_size=40))
def test_signs_survive_packing(signs):
    assert unpack(pack(np.array(signs)), len(signs)).tolist() == signs


def test_wasserstein_against_quantiles():
    margins = np.random.default_rng(0).standard_normal(20)
    law = np.maximum(0.9 * ndtri((np.arange(2_000_000) + 0.5) / 2_000_000), 0.3)
    expected = np.sqrt(np.mean((np.repeat(np.sort(margins), 100_000) - law) ** 2))
    assert wasserstein(margins, 0.9, 0.3) == pytest.approx(expected, rel=1e-4)


def test_stability_fixes_the_randomness_and_rotates_the_instance():
    assert list(stability.overlaps(1, 20, 100, 0, 0.0, 0.0).values()) == pytest.approx([1] * 5)
    assert stability.overlaps(1, 30, 3000, 0, 0.0, 0.8)["majority"] == pytest.approx(
        1 - 1.6 / np.pi, abs=0.06
    )


def test_failed_and_infeasible_trials_stay_in_the_denominator():
    cell = {
        "sweep": "s",
        "unit": "alpha",
        "kappa": 0,
        "N": 10,
        "M": 5,
        "load": 0.5,
        "arm": "a",
        "origin": "paper",
    }
    records = [
        cell | {"status": status, "solved": status == "solved", "min_margin": 0, "lp_fallbacks": 0}
        for status in ("solved", "lp_infeasible", "lp_infeasible", "walk_stalled")
    ]
    row = sweep(records).iloc[0]
    assert (row.trials, row.rate, row.lp_infeasible, row.walk_stalled) == (4, 0.25, 2, 1)
