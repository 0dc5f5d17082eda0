"""`search`, and the rule by which it places its trials."""

import math

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from researcher import VOTE, cell
from scipy.special import expit

import binperc
from binperc.lab import placing

SEARCH = {"kappa": 0, "sizes": [30, 120], "between": (0.03, 1)}
SAME = ["arm", "N", "M", "load", "trial", "bits"]


def searched(loads, budget, chance, rng, at_once=4):
    """Every (load, solved), and the side."""
    rounds = placing.rounds(loads, budget, at_once)
    outcomes = []
    try:
        chosen = next(rounds)
        while True:
            ended = [(load, rng.random() < chance(load)) for load, _ in chosen]
            outcomes += ended
            chosen = rounds.send(ended)
    except StopIteration as stop:
        return outcomes, stop.value


@pytest.mark.parametrize("slope", [10, 30, 120])
def test_most_trials_go_where_the_outcome_is_in_doubt(slope):
    """On an even grid over this bracket, at most a quarter would."""
    rng = np.random.default_rng(slope)
    loads = placing.lattice(1, 16, 1e6)
    logits = []
    for middle in np.geomspace(2, 8, 10):
        outcomes, side = searched(
            loads, 72, lambda x, m=middle: expit(slope * math.log(m / x)), rng
        )
        logits += [slope * math.log(middle / load) for load, _ in outcomes]
        assert len(outcomes) == 72 and not side
    assert np.mean(np.abs(logits) < 3) > 0.5


@given(st.floats(1e-3, 1), st.floats(1.1, 100), st.floats(3, 1e9))
def test_no_two_loads_of_the_lattice_have_the_same_rows(low, factor, rows_per_load):
    loads = placing.lattice(low, low * factor, rows_per_load)
    rows = [round(load * rows_per_load) for load in loads]
    assert rows == sorted(set(rows)) and 0 not in rows
    assert set(loads) <= set(placing.lattice(low / 2, 2 * low * factor, rows_per_load))


def test_it_repeats_on_any_cores_and_a_larger_budget_reuses_a_smaller_ones_trials(counting):
    arms = {"mine": cell(VOTE), "ours": "majority"}
    whole = binperc.search(arms, trials=40, cores=2, **SEARCH)
    assert (whole.groupby(["arm", "N"]).size() == 40).all() and not whole.duplicated(SAME[:5]).any()
    options = SEARCH | {"resume": "r.csv", "executor": counting}
    binperc.search(arms, trials=18, **options)
    assert counting.ran() == 4 * 18
    assert binperc.search(arms, trials=40, **options)[SAME].equals(whole[SAME])
    assert 4 * 22 < counting.ran() <= 4 * 22 + 3 and len(pd.read_csv("r.csv")) == 160

    found = binperc.fit_thresholds(whole).query("arm == 'ours' and N == 120").iloc[0]
    loads = np.arange(0.1, 0.4, 0.025)
    grid = binperc.sweep(["majority"], kappa=0, sizes=120, loads=loads, trials=60, seed=1)
    other = binperc.fit_thresholds(grid).iloc[0]
    assert found.low < other.high and other.low < found.high and found.mixed >= 2
    points = binperc.plot_sweep(whole[whole.N == 120]).axes[0].lines[0].get_xdata()
    assert len(points) < whole.query("arm == 'ours' and N == 120").load.nunique()


@pytest.mark.parametrize(("between", "side"), [((0.6, 2), "below"), ((0.002, 0.02), "above")])
def test_outside_the_bracket_it_stops_early_and_says_on_which_side(between, side):
    with pytest.warns(UserWarning, match=f"arm 'majority', .* lies {side} the bracket"):
        trials = binperc.search(["majority"], kappa=0, sizes=500, between=between, trials=200)
    assert len(trials) <= 32 and binperc.fit_thresholds(trials).fit[0] == f"{side} grid"


def test_it_works_on_sampled_rows():
    far = {"kappa": -8, "sizes": 300, "unit": "tail", "rows": "sampled", "between": (0.01, 4)}
    trials = binperc.search(["random"], trials=60, **far)
    found = binperc.fit_thresholds(trials).iloc[0]
    # Random signs violate a Poisson number of rows, whose mean is the load times N/κ².
    assert found.low < math.log(2) * 64 / 300 < found.high and trials.M.min() > 1e13


@pytest.mark.parametrize(
    ("between", "cause"),
    [((1, 0.1), "lower load first"), (0.5, "'between"), ((0, 1), "'between"), ((0.1, 0.11), "two")],
)
def test_a_bad_bracket_is_refused(between, cause):
    with pytest.raises(ValueError, match=cause):
        binperc.search(["majority"], **SEARCH | {"between": between}, trials=8)


def test_a_solver_that_fails_at_low_loads_is_not_called_below_the_bracket():
    loads = placing.lattice(0.05, 1, 1e6)
    outcomes, side = searched(loads, 72, lambda x: 0.25 < x < 0.5, np.random.default_rng(0))
    assert not side and max(load for load, won in outcomes if won) > 0.48


def test_a_round_has_as_many_trials_as_are_asked_for_at_once():
    assert len(next(placing.rounds(placing.lattice(1, 16, 1e6), 400, 32))) == 32
    one, two = (
        binperc.search(["majority"], trials=40, at_once=16, cores=n, **SEARCH) for n in (1, 2)
    )
    assert one[SAME].equals(two[SAME])
