"""A local search for the last few rows of `tree-amp`, in the manner of WalkSAT with row weights.

Message passing takes each row for a sum of many small terms. Where that fails, as in sparse rows or
at small N, single flips often mend what it leaves.
"""

import numpy as np

from binperc import deadline
from binperc.arrays import Floats, Signs

# A step compares this many flips: those that help a missed row most.
CANDIDATES = 24
# A flipped coordinate rests for this many steps, so that the next one cannot undo it.
TABU = 3
# It gives up after this many steps without a new record.
PATIENCE = 150
# A row this near to its bound may be a tie. The judge decides, in double precision.
TIE = 1e-5


def repaired(A: Floats, b: Floats, start: Signs, rng: np.random.Generator) -> Signs:
    """The vector that missed the fewest rows of Ax ≥ b, on a walk of single flips from `start`."""
    x = start.astype(A.dtype)
    resting = np.zeros(len(start))
    heights = A @ x - b + TIE
    weights = np.ones(len(b), A.dtype)
    if heights.min() >= 0:
        return start
    # No single flip can bring down a row that is higher than this.
    reach = 2 * np.maximum(A.max(axis=1), -A.min(axis=1))
    best = start
    fewest = len(b) + 1
    step = 0
    last_step = PATIENCE
    # Each record allows more steps, and there can be at most M records.
    while (step := step + 1) <= last_step:
        deadline.tick()
        missed = np.flatnonzero(heights < 0)
        if len(missed) < fewest:
            best = x.astype(np.int64)
            fewest = len(missed)
            last_step = step + PATIENCE
        if not fewest:
            break
        gains = -A[rng.choice(missed)] * x * (resting < step)
        flips = np.argsort(-gains, kind="stable")[:CANDIDATES]
        flips = flips[gains[flips] > 0]
        if not len(flips):
            continue
        near = np.flatnonzero(heights < reach)
        after = heights[near, None] - 2 * A[np.ix_(near, flips)] * x[flips]
        # The flip that leaves the least weight missed. A row gains weight while it is missed.
        flip = flips[(weights[near] @ (after < 0)).argmin()]
        heights -= 2 * A[:, flip] * x[flip]
        x[flip] = -x[flip]
        resting[flip] = step + TABU
        weights[missed] += 1
    return best
