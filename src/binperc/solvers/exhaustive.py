"""Try every sign vector. Only `auto` calls this, for small N."""

import logging
import math

import numpy as np

from binperc import deadline
from binperc.arrays import Floats, Signs, corners, signs
from binperc.solvers.result import Attempt, judge
from binperc.solvers.rows import Rows
from binperc.solvers.status import Evidence, Status

# A search of this size takes seconds at worst.
LARGEST_N = 24
# The signs of the first so many columns, the head, are tried together in one matrix product.
TOGETHER = 14
# Rows are applied in groups. The first is small, as it meets every head, and halves them each row.
FIRST_ROWS = 4
# The groups double up to this size.
MOST_ROWS = 256
# Far above the relative rounding error of a product with N ≤ 24 signs.
ROUNDING = 1e-12
# A decimal is off by at most half of this share once it is binary, and so are √N and κ√N.
TYPING = 2.0**-51
log = logging.getLogger(__name__)


def search(rows: Rows, kappa: float) -> Attempt:
    """A solution, or else the vector of largest margin, with the proof by exhaustion."""
    X = rows.matrix()
    split = min(rows.N, TOGETHER)
    heads = corners(split).T
    tails = corners(rows.N - split)
    # Rounding must not drop a tie. The judge has the last word on whatever comes close.
    error = ROUNDING * np.abs(X).sum(axis=1)
    bounds = kappa * math.sqrt(rows.N) - error
    best = signs(X.sum(axis=0))
    record = float((X @ best).min(initial=math.inf))
    evidence = Evidence.EXHAUSTIVE_SEARCH
    for count, tail in enumerate(tails):
        log.info("exhaustive search: %d%%", 100 * count // len(tails))
        deadline.offer(best, deadline.BEST)
        # A vector stays in while it may be a solution, or may beat the record.
        wanted = np.minimum(bounds, record + error)
        alive, least, spare = _surviving(X[:, :split], heads, X[:, split:] @ tail, wanted, bounds)
        for head in alive.T[spare >= 0]:
            found = Attempt(signs(np.append(head, tail)))
            if judge(rows, kappa, found).solved:
                return found
            if _may_tie(rows, kappa, found.theta):
                evidence = Evidence.NEAR_TIE
        if alive.size and least.max() > record:
            best = signs(np.append(alive[:, least.argmax()], tail))
            record = float(least.max())
    return Attempt(best, Status.NO_SOLUTION, evidence=evidence)


def _may_tie(rows: Rows, kappa: float, theta: Signs) -> bool:
    """Whether θ could be a solution for the decimals that were rounded to X and κ."""
    bound = kappa * math.sqrt(rows.N)
    doubt = TYPING * (np.abs(rows.matrix()).sum(axis=1) + abs(bound))
    return bool((rows.settled(theta, bound) >= bound - doubt).all())


def _surviving(
    X: Floats, heads: Floats, base: Floats, wanted: Floats, bounds: Floats
) -> tuple[Floats, Floats, Floats]:
    """The columns h of `heads` with Xh + base ≥ wanted, each one's least product, and the least
    that it has to spare above the `bounds`."""
    least = np.full(heads.shape[1], np.inf)
    spare = least.copy()
    done = 0
    while heads.size and done < len(X):
        deadline.tick()
        group = slice(done, done + min(max(done, FIRST_ROWS), MOST_ROWS))
        products = X[group] @ heads + base[group, None]
        stays = (products >= wanted[group, None]).all(axis=0)
        heads = heads[:, stays]
        products = products[:, stays]
        least = np.minimum(least[stays], products.min(axis=0))
        spare = np.minimum(spare[stays], (products - bounds[group, None]).min(axis=0))
        done = group.stop
    return heads, least, spare
