"""The closing comparison: how rarely it raises a false alarm, and that it raises true ones."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy.stats import fisher_exact

from binperc.tables.formats import load
from binperc.tables.summary import mean_columns
from binperc.verify.committed import Pair, chance_of, other_means, other_rates

SWEEPS = [load(str(path)) for path in (Path(__file__).parents[1] / "results").glob("sweep_*.csv")]


@pytest.mark.parametrize(("old", "new"), [(0, 6), (2, 9), (5, 5)])
def test_one_cell_is_fishers_test(old, new):
    cell = pd.DataFrame([{"trials": 10, "trials'": 10, "solved": old, "solved'": new}])
    assert chance_of(cell) == pytest.approx(fisher_exact([[old, 10 - old], [new, 10 - new]]).pvalue)


def test_redrawing_every_committed_trial_raises_no_alarm_but_a_weaker_arm_does():
    rng = np.random.default_rng(0)
    table = pd.concat(SWEEPS, ignore_index=True)[
        ["sweep", "arm", "kappa", "N", "M", "trials", "rate"]
    ]

    def build(rate):
        return table.assign(solved=rng.binomial(table.trials, rate))

    for _ in range(10):
        assert not list(other_rates([Pair("all", build(table.rate), build(table.rate))]))
    weaker = table.rate.where(table.arm != "floor", 0.6 * table.rate)
    alarms = list(other_rates([Pair("all", build(table.rate), build(weaker))]))
    assert alarms and all("arm floor at" in line for line in alarms)


def test_means_of_six_trials_part_in_under_a_percent_of_builds_but_a_shift_shows():
    rng = np.random.default_rng(0)
    rows = [mean_columns("x", values) for values in rng.standard_normal((4000, 6))]
    pool = pd.DataFrame(rows).assign(trials=6)

    def build():
        return pool.sample(300, random_state=rng, ignore_index=True).assign(N=range(300))

    assert sum(any(other_means([Pair("t", build(), build())])) for _ in range(300)) <= 3
    shifted = build()
    shifted.loc[0, ["x", "x_low", "x_high"]] += 15
    assert "t, row 1, column x" in next(other_means([Pair("t", build(), shifted)]))
