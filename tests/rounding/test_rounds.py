"""The bookkeeping of the rounds, with a scripted walk in place of the real one."""

import math

import numpy as np
import pytest
from scipy.special import ndtri

from binperc import solve
from binperc.rounding import policies
from binperc.rounding.floor import TAIL_TRIES, floor_rounds
from binperc.rounding.rounds import edge_walk_rounds
from binperc.rounding.trace import norm_statistics
from binperc.rounding.walk import Walk, face_walk
from binperc.theory.printed import printed_schedules

N = 100
X = np.random.default_rng(0).standard_normal((5, N))


def first_round(fixes, hypothesis=True):
    """Try number i fixes fixes[i] coordinates, of a goal of 50. Returns the draws too."""
    draws = []

    def walk(A, start, slack, horizon, rng):
        count = fixes[len(draws)] if len(start) == N else len(start)
        draws.append(rng.random())
        return Walk(np.where(np.arange(len(start)) < count, 1.0, start), 0)

    def policy(now):
        return policies.Terms(now.room, 1, now.free, 0.5, "none", hypothesis, 0.1)

    return edge_walk_rounds(X, -9, np.zeros(N), policy, lambda _: walk, 0, 0)[1][0], draws


def test_a_round_keeps_its_best_try_and_records_its_first():
    line, draws = first_round([10, 40, 5, 20, 30])
    assert (line.tries, line.free_after, line.reached_goal) == (math.ceil(math.log(N)), 60, False)
    assert line.first_fixed == pytest.approx(0.1)
    assert len(set(draws)) == len(draws)


def test_a_round_stops_at_its_goal_or_at_a_far_miss_without_its_hypothesis():
    assert (line := first_round([49, 50, 90])[0]).tries == 2 and line.reached_goal
    assert first_round([45, 10, 90], hypothesis=False)[0].tries == 2


def test_the_floor_keeps_the_best_of_its_different_endings():
    ends = []

    def walk(A, start, slack, horizon, rng):
        ends.append(rng.choice([-1.0, 1.0], len(start)))
        return Walk(ends[-1], 0)

    theta = floor_rounds(X[:, :20], np.zeros(20), 0.05, 1, lambda _: walk, 0, 0)[0]
    margins = {(X[:, :20] @ end).min() for end in ends}
    assert len(margins) == TAIL_TRIES and (X[:, :20] @ theta).min() == max(margins)


def test_each_policy_gives_the_slack_of_its_definition():
    lengths, room = np.array([4.0, 4.0]), np.array([2.0, -1.0])
    now = policies.Situation(4, N, 16, 0.5, lengths, room, np.array([8.0, 6.0]))
    assert policies.adaptive(0.25)(now).slack == pytest.approx([0.5, 0])
    assert policies.proportional(0.1)(now).slack == pytest.approx([0.4, 0.3])
    # Σexp(-c²/16) is just below 2, and the bound is 16/8, or 15/8.
    fewer = policies.Situation(4, N, 15, 0.5, lengths, room, room)
    assert [policies.adaptive(0.25)(one).hypothesis for one in (now, fewer)] == [True, False]
    schedule = printed_schedules()["printed-0.1"]
    first = policies.scheduled(schedule)(policies.Situation(1, N, 4, 0.5, lengths, room, room))
    assert first.counted == 10 and first.slack == pytest.approx([2 * math.sqrt(10)] * 2)


def test_the_trace_follows_the_true_margins():
    result = solve(X, 0, kappa0=1)
    assert not result.trace[-1].free_after
    assert result.trace[-1].min_margin == pytest.approx(result.min_margin)


def test_a_walk_counts_the_rows_that_used_all_their_slack():
    A = np.random.default_rng(1).standard_normal((80, N))
    walk = face_walk(A, np.zeros(N), np.full(80, 3.0), np.inf, np.random.default_rng(2))
    assert walk.tight_rows == np.sum(A @ walk.theta < -3 + 1e-8) > 10


@pytest.mark.parametrize(("rows", "holds"), [(10, True), (11, False)])
def test_the_hypothesis_of_theorem_3_11_counts_the_tight_rows(rows, holds):
    """Each row is tight with probability 0.16, and 51 free coordinates allow 51/30 = 1.7."""
    schedule = printed_schedules()["printed-0.05"]
    length = schedule.slack(1) * math.sqrt(51 / schedule.k1) / -ndtri(0.08)
    now = policies.Situation(1, 1000, 40, 0.5, np.full(rows, length), *[np.ones(rows)] * 2)
    assert policies.scheduled(schedule)(now).hypothesis == holds


@pytest.mark.parametrize(
    ("rows", "free", "square", "holds"),
    [(10, 10, 0.4, True), (11, 10, 0.4, False), (10, 11, 0.9, False), (10, 10, 0.3, False)],
)
def test_the_hypothesis_of_theorem_a1_bounds_rows_coordinates_and_norm(rows, free, square, holds):
    now = policies.Situation(1, N, free, square, *[np.ones(rows)] * 3)
    assert policies.scheduled(printed_schedules()["printed-0.1"])(now).hypothesis == holds


def test_the_norm_statistics_are_the_two_lemmas_left_sides_over_their_right_sides():
    found = norm_statistics(np.array([25.0, 75.0]), 50, N)
    assert found["norm_w2"] == pytest.approx(0.5 / math.sqrt(2 / 50))
    assert found["norm_ratio"] == pytest.approx(75 / (9 * 50 * math.log(2 * math.e)))
