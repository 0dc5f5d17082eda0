"""Our floor policy: every row may fall to one common floor, which each round lowers a little.

Only the lowest rows ever become tight, so the walk's dimensions are spent on them alone. The run
needs no κ: the last floor is the margin reached.
"""

import logging
import math
from dataclasses import dataclass

import numpy as np

from binperc import deadline
from binperc.arrays import Floats, Indices
from binperc.rounding.pinned import Matrix, Pinned
from binperc.rounding.rounds import Walker
from binperc.rounding.trace import Round, norm_statistics
from binperc.streams import Purpose, stream
from binperc.theory.colouring import HORIZON

LEMMA = "none"
# A round sees the rows within this many of its standard deviations of the floor.
VIEW = 4.0
# It always sees the lowest rows: one for each free coordinate, and this many more.
LOWEST_FEW = 200
# What the last so many coordinates cost is a matter of luck,
TAIL = 32
# so they get this many tries.
TAIL_TRIES = 4
# Fixed columns are dropped once less than this share is free, which pays for the copy.
COMPACT = 0.6
# A run takes about 2·log N/step rounds, and is stopped at this many times log N/step.
MOST_ROUNDS = 40
log = logging.getLogger(__name__)


@dataclass(frozen=True)
class _State:
    """X holds the `columns` that were free not long ago. `spread` is the last round's deviation."""

    X: Floats
    columns: Indices
    theta: Floats
    margins: Floats
    floor: float
    spread: float
    trace: tuple[Round, ...]


def floor_rounds(
    X: Matrix, theta: Floats, step: float, scale: float, walker: Walker, delta: float, seed: int
) -> tuple[Floats, list[Round]]:
    """Lower the floor by step·√V in each round, where V = Σ(1 - θᵢ²)/N is the variance to come."""
    N = len(theta)
    # Rows far longer than `scale` could hold the last coordinates for ever.
    most_rounds = MOST_ROUNDS * math.log(N + 2) / step

    def descend(now: _State, until: int, attempt: int) -> _State:
        while len(now.trace) < most_rounds:
            places = np.flatnonzero(np.abs(now.theta[now.columns]) < 1 - delta)
            if len(places) <= until:
                break
            rng = stream(seed, Purpose.WALK, len(now.trace) + 1, attempt)
            now = _round(now, places, step, scale, walker, delta, rng)
        return now

    if not len(X):
        return theta, []
    margins = X @ theta / math.sqrt(N)
    entries, columns = (X.entries, X.columns) if isinstance(X, Pinned) else (X, np.arange(N))
    first = _State(entries, columns, theta, margins, floor=margins.min(), spread=math.inf, trace=())
    late = descend(first, until=TAIL, attempt=0)
    ends = (descend(late, until=0, attempt=attempt) for attempt in range(TAIL_TRIES))
    best = max(ends, key=lambda end: end.margins.min())
    return best.theta, list(best.trace)


def _round(
    now: _State,
    places: Indices,
    step: float,
    scale: float,
    walker: Walker,
    delta: float,
    rng: np.random.Generator,
) -> _State:
    """A row out of view that falls below the floor is held where it is, until the floor passes."""
    X = now.X
    columns = now.columns
    theta = now.theta.copy()
    n = len(places)
    if n < COMPACT * len(columns):
        X = X.take(places, axis=1)
        columns = columns[places]
        places = np.arange(n)
    log.info("walk, round %d: %d coordinates free", len(now.trace) + 1, n)
    free = columns[places]
    root = math.sqrt(len(theta))
    start = theta[free]
    deviation = scale * math.sqrt(np.sum(1 - start**2)) / root
    floor = now.floor - step * deviation
    seen = _in_view(now.margins, floor + VIEW * min(now.spread, deviation * math.sqrt(step)), n)
    A = X[seen].take(places, axis=1)
    slack = np.maximum(now.margins[seen] - floor, 0)
    walk = walker(free)(A, start, slack * root, HORIZON, rng)
    move = np.zeros(len(columns))
    move[places] = walk.theta - start
    theta[free] = walk.theta
    deadline.offer(theta)
    change = X @ move / root
    margins = now.margins + change
    left = int(np.count_nonzero(np.abs(walk.theta) < 1 - delta))
    line = Round(
        round=len(now.trace) + 1,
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
        head_start=0.0,
        first_fixed=1 - left / n,
        first_square=math.nan,
        **norm_statistics(np.einsum("ij,ij->i", A, A), n, len(theta)),
    )
    spread = scale * math.sqrt(move @ move) / root
    return _State(X, columns, theta, margins, floor, spread, (*now.trace, line))


def _in_view(margins: Floats, level: float, free: int) -> Floats:
    least = min(free + LOWEST_FEW, len(margins)) - 1
    return margins <= max(level, np.partition(margins, least)[least])
