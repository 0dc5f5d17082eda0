"""Our floor policy: every row may fall to one common floor, which each round lowers a little.

Only the lowest rows ever become tight, so the walk's dimensions are spent on them alone. The run
needs no κ: the last floor is the margin reached.
"""

import logging
import math

import numpy as np

from binperc.arrays import Floats
from binperc.rounding.rounds import Walker
from binperc.rounding.trace import Round, norm_statistics
from binperc.theory.colouring import HORIZON

LEMMA = "none"
# A round sees the rows within VIEW of its standard deviations of the floor, and the lowest few.
VIEW, LOWEST_FEW = 4.0, 200
log = logging.getLogger(__name__)


def floor_rounds(
    X: Floats, theta: Floats, step: float, scale: float, walker: Walker, delta: float, seed: int
) -> tuple[Floats, list[Round]]:
    """Lower the floor by step·√V in each round, where V = Σ(1 - θᵢ²)/N is the variance to come.

    A row out of view that falls below the floor is held where it is, until the floor passes it.
    """
    N = X.shape[1]
    root, theta, trace = math.sqrt(N), theta.copy(), []
    margins, columns = X @ theta / root, np.arange(N)
    floor, spread = margins.min(initial=math.inf), math.inf
    # Rows far longer than `scale` could hold the last coordinates for ever.
    for k in range(1, math.ceil(40 * math.log(N + 2) / step)):
        places = np.flatnonzero(np.abs(theta[columns]) < 1 - delta)
        if not len(places) or not len(X):
            break
        if len(places) < 0.6 * len(columns):
            X, columns, places = X.take(places, axis=1), columns[places], np.arange(len(places))
        free, n = columns[places], len(places)
        log.info("walk, round %d: %d coordinates free", k, n)
        start = theta[free]
        deviation = scale * math.sqrt(np.sum(1 - start**2) / N)
        floor -= step * deviation
        seen = _in_view(margins, floor + VIEW * min(spread, deviation * math.sqrt(step)), n)
        A, slack = X[seen].take(places, axis=1), np.maximum(margins[seen] - floor, 0)
        rng = np.random.default_rng([seed, 1, k, 0])
        walk = walker(free)(A, start, slack * root, HORIZON, rng)
        move = np.zeros(len(columns))
        move[places] = walk.theta - start
        change = X @ move / root
        theta[free], margins = walk.theta, margins + change
        spread = scale * math.sqrt(move @ move / N)
        left = int(np.count_nonzero(np.abs(walk.theta) < 1 - delta))
        trace.append(
            Round(
                round=k,
                lemma=LEMMA,
                hypothesis=False,
                guarantee=math.nan,
                horizon=HORIZON,
                goal=0.0,
                free_before=n,
                free_after=left,
                tight_rows=walk.tight_rows,
                tries=1,
                reached_goal=True,
                slack_allowed=float(slack.min()),
                slack_spent=max(float(-change.min()), 0.0),
                min_margin=float(margins.min()),
                median_margin=float(np.median(margins)),
                mean_square=float(np.mean(start**2)),
                first_fixed=1 - left / n,
                first_square=math.nan,
                **norm_statistics(np.einsum("ij,ij->i", A, A), n, N),
            )
        )
    return theta, trace


def _in_view(margins: Floats, level: float, free: int) -> Floats:
    least = min(free + LOWEST_FEW, len(margins)) - 1
    return margins <= max(level, np.partition(margins, least)[least])
