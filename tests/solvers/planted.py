"""Problems with a known solution, and every route by which `auto` could deny it.

`python tests/solvers/planted.py FIRST COUNT` tries that many seeds.
"""

import math
import sys

import numpy as np

from binperc.solvers import branch_and_bound, exhaustive
from binperc.solvers.refutation import is_refuted
from binperc.solvers.result import Attempt, judge
from binperc.solvers.rows import Rows
from binperc.solvers.status import Status

KINDS = ("small", "sparse", "integer", "badly scaled")


def planted(seed):
    """X and κ, where κ is often the very margin of the planted signs."""
    rng = np.random.default_rng([1224, seed])
    kind = KINDS[seed % len(KINDS)]
    N = int(rng.integers(1, 13) if kind == "small" else rng.integers(13, 41))
    M = int(rng.integers(1, 3 * N + 2))
    X = rng.standard_normal((M, N))
    if kind != "small":
        X *= rng.random((M, N)) < rng.uniform(0.04, 0.2)
    if kind == "integer" or rng.random() < 0.2:
        X = np.round(2 * X)
    if kind == "badly scaled":
        X *= 10.0 ** rng.uniform(-8, 8, (M, 1)) * 10.0 ** rng.uniform(-6, 6, N)
    theta = rng.choice([-1, 1], N)
    X *= np.where(X @ theta < 0, -1, 1)[:, None]
    if rng.random() < 0.5 and (X @ theta > 0).any():
        X = X[X @ theta > 0]
    kappa = rng.choice([0, 0.5, 1]) * (X @ theta).min() / math.sqrt(N)
    while not judge(Rows(X), kappa, Attempt(theta)).solved:
        kappa -= max(abs(kappa) * 1e-15, 1e-18 * np.abs(X).max())
    return X, float(kappa)


def denials(seed):
    X, kappa = planted(seed)
    rows = Rows(X)
    found = ["dual certificate"] if is_refuted(rows, kappa) else []
    attempts = {"milp": branch_and_bound.run(rows, kappa, 0, branch_and_bound.Options())}
    if rows.N <= 16:
        attempts["exhaustive search"] = exhaustive.search(rows, kappa)
    for name, attempt in attempts.items():
        if judge(rows, kappa, attempt).status is Status.NO_SOLUTION:
            found.append(name)
    return found


if __name__ == "__main__":
    first, count = map(int, sys.argv[1:])
    wrong = {seed: found for seed in range(first, first + count) if (found := denials(seed))}
    print(f"{len(wrong)} of {count} denied", wrong)
    sys.exit(bool(wrong))
