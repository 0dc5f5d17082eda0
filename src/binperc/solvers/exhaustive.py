"""Try every sign vector. Only `auto` calls this, for small N."""

import logging
import math

import numpy as np

from binperc import deadline
from binperc.arrays import Floats, signs
from binperc.solvers.result import Attempt, judge
from binperc.solvers.rows import Rows
from binperc.solvers.status import Evidence, Status

LARGEST_N = 24
# The first columns' signs are tried together, and rows are applied in groups that grow.
TOGETHER = 14
FIRST_ROWS = 4
MOST_ROWS = 256
log = logging.getLogger(__name__)


def corners(n: int) -> Floats:
    """All 2ⁿ sign vectors, as rows."""
    return 1 - 2.0 * (np.arange(2**n)[:, None] >> np.arange(n) & 1)


def search(rows: Rows, kappa: float) -> Attempt:
    """A solution, or else the vector of largest margin, with the proof by exhaustion."""
    X = rows.matrix()
    split = min(rows.N, TOGETHER)
    # Rounding must not drop a tie. The judge has the last word on whatever comes close.
    error = 1e-12 * np.abs(X).sum(axis=1)
    bounds = kappa * math.sqrt(rows.N) - error
    heads = corners(split).T
    best = signs(X.sum(axis=0))
    record = float((X @ best).min(initial=math.inf))
    for count, rest in enumerate(tails := corners(rows.N - split)):
        log.info("exhaustive search: %d%%", 100 * count // len(tails))
        deadline.offer(best, deadline.BEST)
        # A vector stays in while it may be a solution, or may beat the record.
        base = X[:, split:] @ rest
        wanted = np.minimum(bounds, record + error)
        alive = heads
        least = np.full(2**split, np.inf)
        spare = np.full(2**split, np.inf)
        done = 0
        while alive.size and done < rows.M:
            deadline.tick()
            group = slice(done, done + min(max(done, FIRST_ROWS), MOST_ROWS))
            products = X[group, :split] @ alive + base[group, None]
            kept = (products >= wanted[group, None]).all(axis=0)
            alive = alive[:, kept]
            products = products[:, kept]
            done = group.stop
            least = np.minimum(least[kept], products.min(axis=0))
            spare = np.minimum(spare[kept], (products - bounds[group, None]).min(axis=0))
        for head in alive.T[spare >= 0]:
            if judge(rows, kappa, found := Attempt(signs(np.append(head, rest)))).solved:
                return found
        if alive.size and least.max() > record:
            best = signs(np.append(alive[:, least.argmax()], rest))
            record = float(least.max())
    return Attempt(best, Status.NO_SOLUTION, evidence=Evidence.EXHAUSTIVE_SEARCH)
