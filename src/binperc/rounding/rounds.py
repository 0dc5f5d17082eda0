"""Stage 2 of Algorithm 2: rounds of the edge-walk, then randomised rounding."""

import logging
import math
from collections.abc import Callable, Iterator

import numpy as np

from binperc import deadline
from binperc.arrays import Floats, Indices, Signs
from binperc.rounding.pinned import Matrix
from binperc.rounding.policies import Policy, Situation, Terms
from binperc.rounding.trace import Round, norm_statistics
from binperc.rounding.walk import Walk
from binperc.streams import Purpose, stream

# The walk on these coordinates, as a function of A, the start, the slacks, a horizon and a stream.
Walker = Callable[[Indices], Callable[[Floats, Floats, Floats, float, np.random.Generator], Walk]]
log = logging.getLogger(__name__)


def edge_walk_rounds(
    X: Matrix, kappa: float, theta: Floats, policy: Policy, walker: Walker, delta: float, seed: int
) -> tuple[Floats, list[Round]]:
    """The point after the last round, and the trace."""
    rounds = list(each_round(X, kappa, theta, policy, walker, delta, seed))
    last = rounds[-1][0] if rounds else theta
    return last, [line for _, line in rounds]


def each_round(
    X: Matrix, kappa: float, theta: Floats, policy: Policy, walker: Walker, delta: float, seed: int
) -> Iterator[tuple[Floats, Round]]:
    """Algorithm 2's K = ⌈2 log N⌉ rounds from `theta`: each one's point, and its line of the trace.

    Round k walks on I = {i : |θᵢ| < 1 - δ}, with the slacks that the policy gives it.
    """
    N = len(theta)
    root = math.sqrt(N)
    first_room = room = X @ theta - kappa * root
    for k in range(1, max(math.ceil(2 * math.log(N)), 1) + 1):
        free = np.flatnonzero(np.abs(theta) < 1 - delta)
        if not len(free) or not len(X):
            return
        log.info("walk, round %d: %d coordinates free", k, len(free))
        n = len(free)
        A = X.take(free, axis=1)
        start = theta[free]
        squares = np.einsum("ij,ij->i", A, A)
        now = Situation(k, N, n, float(np.mean(start**2)), np.sqrt(squares), room, first_room)
        terms = policy(now)

        walks: list[Walk] = []
        lefts: list[Floats] = []
        while not lefts or _is_worth_another_try(lefts, terms, now):
            rng = stream(seed, Purpose.WALK, k, len(walks))
            walks.append(walker(free)(A, start, terms.slack, terms.horizon, rng))
            lefts.append(walks[-1].theta[np.abs(walks[-1].theta) < 1 - delta])
        best = min(range(len(walks)), key=lambda attempt: len(lefts[attempt]))

        change = A @ (walks[best].theta - start)
        room = room + change
        theta = theta.copy()
        theta[free] = walks[best].theta
        deadline.offer(theta)
        line = Round(
            round=k,
            lemma=terms.lemma,
            hypothesis=terms.hypothesis,
            guarantee=terms.guarantee,
            horizon=terms.horizon,
            goal=terms.goal,
            free_before=n,
            free_after=len(lefts[best]),
            tight_rows=walks[best].tight_rows,
            tries=len(walks),
            reached_goal=len(lefts[best]) <= terms.most_left,
            slack_allowed=float(terms.slack.min()) / root,
            slack_spent=max(float(-change.min()), 0.0) / root,
            min_margin=kappa + float(room.min()) / root,
            median_margin=kappa + float(np.median(room)) / root,
            mean_square=now.mean_square,
            head_start=1 - n / terms.counted,
            first_fixed=1 - len(lefts[0]) / terms.counted,
            first_square=_padded_square(lefts[0], terms.most_left),
            **norm_statistics(squares, n, N),
        )
        yield theta, line


def _is_worth_another_try(lefts: list[Floats], terms: Terms, now: Situation) -> bool:
    """The paper's boosting, with at most ⌈log N⌉ tries. `lefts` is what each try left free.

    Where the lemma does not apply, only a near miss is tried again: the number fixed varies by
    about its square root.
    """
    too_many = len(lefts[-1]) - terms.most_left
    if too_many <= 0 or len(lefts) >= math.ceil(math.log(now.N)):
        return False
    return terms.hypothesis or too_many <= math.sqrt(now.free)


def _padded_square(left: Floats, promised: float) -> float:
    """Theorem A.1 (iii): the mean square of the share 1 - p₁, topped up with fixed coordinates."""
    return 1 - float(np.sum(1 - left**2)) / promised


def randomised_rounding(theta: Floats, rng: np.random.Generator) -> Signs:
    """Independent signs with mean θ."""
    return np.where(rng.random(len(theta)) < (1 + theta) / 2, 1, -1).astype(np.int64)
