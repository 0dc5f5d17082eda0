"""Try every sign vector. Only `auto` calls this, for small N."""

import logging
import math

import numpy as np

from binperc.arrays import Floats, signs
from binperc.solvers.result import Attempt, judge
from binperc.solvers.rows import Rows
from binperc.solvers.status import Status

LARGEST_N = 24
# The first columns' signs are tried together, and rows are applied in groups that grow.
TOGETHER, FIRST_ROWS, MOST_ROWS = 14, 4, 256
log = logging.getLogger(__name__)


def corners(n: int) -> Floats:
    """All 2ⁿ sign vectors, as rows."""
    return 1 - 2.0 * (np.arange(2**n)[:, None] >> np.arange(n) & 1)


def search(rows: Rows, kappa: float) -> Attempt:
    """A solution, or else a vector that met the most leading rows, with the proof by exhaustion."""
    X, split = rows.matrix(), min(rows.N, TOGETHER)
    # Rounding must not drop a tie. The judge has the last word on whatever is left.
    bounds = kappa * math.sqrt(rows.N) - 1e-12 * np.abs(X).sum(axis=1)
    heads, best, deepest = corners(split).T, np.ones(rows.N), -1
    for count, rest in enumerate(tails := corners(rows.N - split)):
        log.info("exhaustive search: %d%%", 100 * count // len(tails))
        alive, needed, done = heads, bounds - X[:, split:] @ rest, 0
        while alive.size and done < rows.M:
            if done > deepest:
                best, deepest = np.append(alive[:, 0], rest), done
            group = slice(done, done + min(max(done, FIRST_ROWS), MOST_ROWS))
            alive = alive[:, (X[group, :split] @ alive >= needed[group, None]).all(axis=0)]
            done = group.stop
        for head in alive.T:
            if judge(rows, kappa, found := Attempt(signs(np.append(head, rest)))).solved:
                return found
    return Attempt(signs(best), Status.NO_SOLUTION)
