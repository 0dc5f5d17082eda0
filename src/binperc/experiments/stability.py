"""Definition 4.2, measured: how far the outputs move along X(τ) = cos τ·X₀ + sin τ·X₁."""

import math
from functools import lru_cache

import numpy as np

from binperc.arrays import Floats, signs
from binperc.experiments.instances import GaussianRows
from binperc.solvers import lp_walk, majority
from binperc.solvers.result import judge
from binperc.solvers.rows import Rows
from binperc.solvers.stage_one import exact_edge, stage_one
from binperc.theory.starts import chosen_start


@lru_cache(maxsize=2)
def _outputs(
    seed: int, M: int, N: int, trial: int, kappa: float, tau: float
) -> tuple[dict[str, Floats], bool]:
    first = GaussianRows(seed, M, N, 2 * trial)
    second = GaussianRows(seed, M, N, 2 * trial + 1)
    rows = Rows(math.cos(tau) * first.matrix() + math.sin(tau) * second.matrix())
    fixed = first.solver_seed
    # The exact edge moves smoothly with τ, which the solver's quick estimate of it need not.
    kappa0 = chosen_start(kappa, "adaptive", lambda: exact_edge(rows, "auto").margin)
    options = lp_walk.Options(kappa0=kappa0, walk="coupled")
    result = judge(rows, kappa, lp_walk.run(rows, kappa, fixed, options))
    start = stage_one(rows, kappa0, fixed)
    vertex = start.v if start.theta is None else start.theta
    vectors = {
        "stage_1": vertex,
        "lp_sign": signs(vertex).astype(float),
        "stage_2": result.theta.astype(float),
        "majority": majority.run(rows, kappa, fixed, majority.Options()).theta.astype(float),
    }
    return vectors, result.solved


def overlaps(seed: int, M: int, N: int, trial: int, kappa: float, tau: float) -> dict[str, float]:
    """The cosine between the outputs at 0 and at τ, with the algorithm's randomness held fixed."""
    before, _ = _outputs(seed, M, N, trial, kappa, 0.0)
    after, solved = _outputs(seed, M, N, trial, kappa, tau)
    return {"solved": solved} | {
        name: float(x @ after[name] / (np.linalg.norm(x) * np.linalg.norm(after[name])))
        for name, x in before.items()
    }
