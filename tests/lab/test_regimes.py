"""A user's function on sampled rows, and any arm along X(τ)."""

import numpy as np
import pytest
from researcher import VOTE, cell
from scipy.stats import fisher_exact

import binperc

FAR = {"unit": "tail", "rows": "sampled"}


def mending(rows, kappa, seed):
    """It flips signs against the rows that it violates, so that later queries depend on earlier."""
    rows = rows if isinstance(rows, binperc.Rows) else binperc.Rows(rows)
    theta = np.ones(rows.N)
    for _ in range(6):
        _, low = rows.below(theta, kappa)
        if len(low):
            theta[np.argmin(theta * low.sum(axis=0))] *= -1
    return theta


def test_a_solver_succeeds_as_often_on_sampled_rows_as_on_full_matrices():
    grid = {"kappa": -3, "sizes": 60, "loads": 0.5, "trials": 400, "unit": "tail"}
    solved = [
        binperc.sweep({"a": mending}, rows=rows, **grid).solved.sum()
        for rows in ("full", "sampled")
    ]
    assert 80 < solved[0] < 320
    assert fisher_exact([[count, 400 - count] for count in solved]).pvalue > 0.001


def test_an_answer_is_judged_by_rows_that_the_solver_never_asked_for():
    blind = {"a": lambda rows, kappa, seed: np.ones(rows.N)}
    trials = binperc.sweep(blind, kappa=-30, sizes=900, loads=[0.001, 20], trials=3, **FAR)
    assert trials.solved.tolist() == [True] * 3 + [False] * 3


@pytest.mark.parametrize(
    ("function", "cause"),
    [
        (lambda rows, kappa, seed: rows.below(np.ones(rows.N), 0), "rows|memory"),
        (cell(VOTE), "sampled rows are no matrix"),
    ],
)
def test_what_sampled_rows_cannot_give_is_refused_by_name(function, cause):
    with pytest.raises(ValueError, match=cause):
        binperc.sweep({"a": function}, kappa=-10, sizes=100, loads=0.1, trials=1, **FAR)


def test_the_overlap_of_majority_is_that_of_two_correlated_signs(counting):
    taus = np.array([0, 0.3, 1, np.pi / 2])
    grid = {"kappa": 0, "sizes": 2000, "loads": 0.01, "taus": taus, "trials": 5}
    options = grid | {"resume": "r.csv", "executor": counting}
    found = binperc.overlaps({"ours": "majority", "mine": cell(VOTE)}, **options)
    # Four standard errors of a mean of 10,000 signs.
    assert np.allclose(found.groupby("tau").overlap.mean(), 1 - 2 * taus / np.pi, atol=0.04)
    ours, mine = (found[found.arm == arm].overlap.tolist() for arm in ("ours", "mine"))
    assert ours == mine and counting.ran() == 40
    assert binperc.overlaps({"ours": "majority"}, **options).overlap.tolist() == ours
    assert counting.ran() == 0


def test_an_arm_keeps_its_seed_along_the_path():
    found = binperc.overlaps(["random"], kappa=0, sizes=50, loads=0.1, taus=1.5, trials=3)
    assert (found.overlap == 1).all()
