import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.special import ndtri
from scipy.stats import binomtest, kstest, ttest_1samp

from binperc.experiments import statistics
from binperc.experiments.instances import GaussianRows, pack, unpack
from binperc.experiments.trials import trial
from binperc.experiments.vertices import wasserstein
from binperc.lab.rates import rates
from binperc.paper.tables.walks import norm_lemmas
from binperc.theory import controls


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
    row = rates(records, ["a"]).iloc[0]
    assert (row.trials, row.rate, row.lp_infeasible, row.walk_stalled) == (4, 0.25, 2, 1)


def test_a_lucky_rounding_is_solved_and_is_not_credited_to_the_walk():
    labels = {"sweep": "s", "unit": "tail", "load": 0.12, "arm": "a", "origin": "paper"}
    point = {"seed": 1, "M": 2500, "N": 250, "kappa": -3.0}
    walk = {"solver": "binperc.solvers.lp_walk", "options": {"policy": "proportional"}}
    row = rates([labels | point | trial(**point, trial=i, **walk) for i in range(6)], ["a"]).iloc[0]
    assert row.solved == row.lucky >= 4 and row.walk_rate == row.finished == 0 and row.unfixed > 0.4


@pytest.mark.parametrize(("kappa", "M", "N"), [(0.0, 600, 1000), (-2.5, 6000, 500)])
def test_the_controls_violate_their_predicted_share_of_rows(kappa, M, N):
    """The tolerance is 4 standard errors of a Poisson count."""
    for solver in ("lp_sign", "majority", "random_vector"):
        runs = [trial(1, M, N, i, kappa, f"binperc.solvers.{solver}", {}) for i in range(8)]
        share = {
            "lp_sign": lambda runs=runs: controls.sign_violations(
                M / N, kappa, np.mean([r["kappa0"] for r in runs])
            ),
            "majority": lambda: controls.majority_violations(M / N, kappa),
            "random_vector": lambda: controls.random_violations(kappa),
        }[solver]()
        expected = 8 * M * share
        assert (
            abs(sum(M * run["violated"] for run in runs) - expected) < 4 * expected**0.5 < expected
        )


def test_repeating_each_round_does_not_narrow_the_norms_interval():
    values = np.random.default_rng(0).normal(1, 0.1, 12)

    def table(repeats):
        run = {"sweep": "s", "arm": "a", "N": 99, "M": 9, "kappa": 0, "kappa0": 1}
        run |= {"round_free": [20] * repeats, "round_norm_ratio": [0.5] * repeats}
        return norm_lemmas(
            [
                run | {"trial": i, "round_norm_w2": [value] * repeats}
                for i, value in enumerate(values)
            ]
        ).iloc[0]

    for row in (table(1), table(7)):
        interval = ttest_1samp(values, 0).confidence_interval()
        assert (row.norm_w2_low, row.norm_w2_high) == pytest.approx(interval)
