"""Slack policies: how much of its margin each row may lose in each round."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.special import ndtr

from binperc.arrays import Floats
from binperc.theory.colouring import HORIZON, round_horizon
from binperc.theory.schedule import Schedule

# Theorem 3.11 promises success with this chance, over 1 - 1/K₃.
BASIC_CHANCE = 0.0008


@dataclass(frozen=True)
class Situation:
    """What a policy sees as round k starts. Room is Xθ - κ√N, now and at the LP's vertex."""

    k: int
    N: int
    free: int
    mean_square: float
    lengths: Floats
    room: Floats
    first_room: Floats


@dataclass(frozen=True)
class Terms:
    """One round's slacks and horizon, what its lemma promises, and whether the lemma applies.

    `goal` is the share to fix of the `counted` free coordinates. `guarantee` is the lemma's bound
    on the chance that one walk does, or NaN where the lemma names none.
    """

    slack: Floats
    horizon: float
    counted: int
    goal: float
    lemma: str
    hypothesis: bool
    guarantee: float

    @property
    def most_left(self) -> float:
        """How many coordinates may stay free if the goal is met."""
        return (1 - self.goal) * self.counted


Policy = Callable[[Situation], Terms]


def adaptive(share: float) -> Policy:
    """Ours: each row may lose `share` of the room that it has now."""
    return lambda now: _lovett_meka(now, share * np.maximum(now.room, 0))


def proportional(beta0: float) -> Policy:
    """Theorem 3.8, with Theorem 3.9's β_k = β₀·2^(-k/4) of the room left by the LP."""
    return lambda now: _lovett_meka(now, beta0 * 2 ** (-now.k / 4) * np.maximum(now.first_room, 0))


def scheduled(schedule: Schedule) -> Policy:
    """Theorems 3.12 and A.2: c_j‖X_j‖ = c·√N_k, the same for every row.

    The proofs take N_k to equal its bound, which amounts to counting some fixed coordinates as
    free. So does this: with the smaller true count, c would be too small for the lemmas.
    """

    def terms(now: Situation) -> Terms:
        c = schedule.slack(now.k)
        goal = schedule.fixed_share(now.k)
        share = schedule.free(now.k)
        bound = math.ceil(share * now.N)
        counted = max(now.free, bound)
        slack = np.full(len(now.room), c * math.sqrt(counted))
        if not schedule.is_improved(now.k):
            # Its hypothesis: 2·ΣΦ(-c_j/√K₁) ≤ N_k/K₂.
            load = 2 * ndtr(-_normalised(slack, now) / math.sqrt(schedule.k1)).sum()
            holds = bool(load <= counted / schedule.k2)
            chance = BASIC_CHANCE / (1 - goal)
            return Terms(slack, schedule.k1, counted, goal, "Theorem 3.11", holds, chance)
        r0 = schedule.start_norm(now.k)
        # Its hypotheses: no more rows or free coordinates than planned, and the norm r₀.
        holds = (
            len(slack) <= round(schedule.alpha * now.N)
            and now.free <= bound
            and now.free * (1 - now.mean_square) <= bound * (1 - r0)
        )
        horizon = round_horizon(schedule, now.k)
        return Terms(slack, horizon, counted, goal, "Theorem A.1", holds, math.nan)

    return terms


def _lovett_meka(now: Situation, slack: Floats) -> Terms:
    """Theorem 3.4: if Σ exp(-c_j²/16) ≤ N_k/8, half are fixed with a chance of 0.1 or more."""
    holds = bool(np.exp(-(_normalised(slack, now) ** 2) / 16).sum() <= now.free / 8)
    return Terms(slack, HORIZON, now.free, 0.5, "Theorem 3.4", holds, 0.1)


def _normalised(slack: Floats, now: Situation) -> Floats:
    """The c_j of the rows that can move."""
    return slack[now.lengths > 0] / now.lengths[now.lengths > 0]
