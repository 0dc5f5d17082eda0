"""The statistical comparison: how rarely it raises a false alarm, and that it raises true ones."""

import numpy as np
import pandas as pd
import pytest
from checkout import RESULTS
from scipy.stats import fisher_exact

from binperc.lab.columns import mean_columns
from binperc.paper.tables.formats import load
from binperc.pipeline.compare.statistics import (
    Pair,
    chance_of,
    other_means,
    other_rates,
    other_shape,
    other_verdicts,
)


def committed(name):
    return load(str(RESULTS / f"{name}.csv"))


@pytest.mark.parametrize(("old", "new"), [(0, 6), (2, 9), (5, 5), (9, 1)])
def test_one_cell_is_fishers_test(old, new):
    expected = fisher_exact([[old, 10 - old], [new, 10 - new]]).pvalue
    assert chance_of([old], [new], [10]) == pytest.approx(expected)


def test_redrawing_every_committed_trial_raises_no_alarm_but_a_weaker_arm_does():
    rng = np.random.default_rng(0)
    sweeps = [committed(path.stem) for path in sorted(RESULTS.glob("sweep_*.csv"))]
    columns = ["sweep", "arm", "kappa", "N", "M", "trials", "rate"]
    table = pd.concat(sweeps, ignore_index=True)[columns]

    def build(rate):
        return table.assign(solved=rng.binomial(table.trials, rate))

    for _ in range(10):
        assert not list(other_rates([Pair("all", build(table.rate), build(table.rate))]))
    weaker = table.rate.where(table.arm != "floor", 0.6 * table.rate)
    alarms = list(other_rates([Pair("all", build(table.rate), build(weaker))]))
    assert alarms and all("arm floor," in line for _, line in alarms)


def test_a_walk_that_never_finishes_shows_though_it_solves_as_many():
    table = committed("sweep_negative")
    assert "finished was" in next(other_rates([Pair("t", table, table.assign(finished=0))]))[1]


def test_means_of_six_trials_part_in_under_a_percent_of_builds_but_a_shift_shows():
    rng = np.random.default_rng(0)
    rows = [mean_columns("x", values) for values in rng.standard_normal((4000, 6))]
    pool = pd.DataFrame(rows).assign(trials=6)

    def build():
        return pool.sample(300, random_state=rng, ignore_index=True).assign(N=range(300))

    assert sum(any(other_means([Pair("t", build(), build())])) for _ in range(300)) <= 3
    for shift in (15, -15):
        shifted = build()
        shifted.loc[0, ["x", "x_low", "x_high"]] += shift
        assert "t, row 1, column x" in next(other_means([Pair("t", build(), shifted)]))[1]


def test_intervals_of_skewed_shares_that_are_cut_at_zero_raise_no_more_alarms():
    rng = np.random.default_rng(1)
    shares = rng.beta(0.5, 5, (4000, 6))
    pool = pd.DataFrame(mean_columns("x", one, least=0, most=1) for one in shares).assign(trials=6)
    assert (pool.x_low == 0).mean() > 0.5

    def build():
        return pool.sample(300, random_state=rng, ignore_index=True).assign(N=range(300))

    assert sum(any(other_means([Pair("t", build(), build())])) for _ in range(300)) <= 3


FAULTS = {
    "an empty table": ("sweep_zero", lambda t: t.iloc[:0], "rows are not"),
    "an empty table of rounds": ("measured_rounds", lambda t: t.iloc[:0], "has 0 rows"),
    "a column of NaN": ("lp_behaviour", lambda t: t.assign(w2=np.nan), "w2: has 0 values"),
    "mostly NaN": ("sweep_zero", lambda t: t.assign(rate=t.rate[:5]), "rate: has 5 values"),
    "a lost column": ("sweep_zero", lambda t: t.drop(columns="lucky"), "lucky are in only one"),
    "a vanished arm": ("sweep_zero", lambda t: t[t.arm != "floor"], "rows are not"),
    "a renamed arm": ("sweep_zero", lambda t: t.replace({"floor": "other"}), "rows are not"),
    "fewer trials": ("sweep_zero", lambda t: t.assign(trials=t.trials - 1), "column trials"),
    "a ledger cut short": ("claims", lambda t: t.iloc[:-1], "rows are not"),
    "back ends that part": ("lp_agreement", lambda t: t.assign(theta_gap=0.1), "has grown"),
}


@pytest.mark.parametrize(("name", "change", "message"), FAULTS.values(), ids=FAULTS)
def test_a_misshapen_table_is_refused(name, change, message):
    table = committed(name)
    assert not list(other_shape(Pair(f"results/{name}.csv", table, table)))
    assert message in next(other_shape(Pair(f"results/{name}.csv", table, change(table))))


def test_a_verdict_may_become_undecided_or_decided_but_not_turn():
    old = pd.DataFrame({"id": list("abcd"), "verdict": ["holds", "undecided", "holds", "holds"]})
    new = old.assign(verdict=["undecided", "holds", "differs", "holds"])
    assert list(other_verdicts(Pair("t", old, new))) == ["t, c: was 'holds', is 'differs'"]
