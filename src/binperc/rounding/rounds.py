"""Stage 2 of Algorithm 2: rounds of the edge-walk, then randomised rounding."""

import logging
import math
from collections.abc import Callable

import numpy as np

from binperc import deadline
from binperc.arrays import Floats, Indices, Signs
from binperc.rounding.policies import Policy, Situation
from binperc.rounding.trace import Round, norm_statistics
from binperc.rounding.walk import Walk
from binperc.streams import Purpose, stream

# The walk on these coordinates, as a function of A, the start, the slacks, a horizon and a stream.
Walker = Callable[[Indices], Callable[[Floats, Floats, Floats, float, np.random.Generator], Walk]]
log = logging.getLogger(__name__)


def edge_walk_rounds(
    X: Floats, kappa: float, theta: Floats, policy: Policy, walker: Walker, delta: float, seed: int
) -> tuple[Floats, list[Round]]:
    """Run up to ⌈2 log N⌉ rounds from `theta`, on the coordinates with |θᵢ| < 1 - δ.

    A walk that fixes less than its lemma promises is tried again, at most ⌈log N⌉ times in all,
    and the best try is kept. Where the lemma does not apply, only a near miss is tried again: the
    number fixed varies by about its square root. Each try has a stream of its own.
    """
    N = X.shape[1]
    root = math.sqrt(N)
    theta = theta.copy()
    trace = []
    first_room = room = X @ theta - kappa * root
    for k in range(1, max(math.ceil(2 * math.log(N)), 1) + 1):
        free = np.flatnonzero(np.abs(theta) < 1 - delta)
        if not len(free) or not len(X):
            break
        log.info("walk, round %d: %d coordinates free", k, len(free))
        n = len(free)
        A = X.take(free, axis=1)
        start = theta[free]
        squares = np.einsum("ij,ij->i", A, A)
        now = Situation(k, N, n, float(np.mean(start**2)), np.sqrt(squares), room, first_room)
        plan = policy(now)
        tries: list[tuple[Floats, Walk]] = []
        while len(tries) < max(math.ceil(math.log(N)), 1):
            rng = stream(seed, Purpose.WALK, k, len(tries))
            walk = walker(free)(A, start, plan.slack, plan.horizon, rng)
            tries.append((walk.theta[np.abs(walk.theta) < 1 - delta], walk))
            short = len(tries[-1][0]) - (1 - plan.goal) * plan.counted
            if short <= 0 or (not plan.hypothesis and short > math.sqrt(n)):
                break
        left, walk = min(tries, key=lambda attempt: len(attempt[0]))
        change = A @ (walk.theta - start)
        theta[free] = walk.theta
        room = room + change
        first = tries[0][0]
        deadline.offer(theta)
        trace.append(
            Round(
                round=k,
                lemma=plan.lemma,
                hypothesis=plan.hypothesis,
                guarantee=plan.guarantee,
                horizon=plan.horizon,
                goal=plan.goal,
                free_before=n,
                free_after=len(left),
                tight_rows=walk.tight_rows,
                tries=len(tries),
                reached_goal=short <= 0,
                slack_allowed=float(plan.slack.min()) / root,
                slack_spent=max(float(-change.min()), 0.0) / root,
                min_margin=kappa + float(room.min()) / root,
                median_margin=kappa + float(np.median(room)) / root,
                mean_square=now.mean_square,
                head_start=1 - n / plan.counted,
                first_fixed=1 - len(first) / plan.counted,
                first_square=_padded_square(first, plan.counted * (1 - plan.goal)),
                **norm_statistics(squares, n, N),
            )
        )
    return theta, trace


def _padded_square(left: Floats, promised: float) -> float:
    """Theorem A.1 (iii): the mean square of the share 1 - p₁, topped up with fixed coordinates."""
    return 1 - float(np.sum(1 - left**2)) / promised


def randomised_rounding(theta: Floats, rng: np.random.Generator) -> Signs:
    """Independent signs with mean θ."""
    return np.where(rng.random(len(theta)) < (1 + theta) / 2, 1, -1).astype(np.int64)
