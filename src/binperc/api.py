"""`solve`: one entry point for every method."""

import dataclasses
import numbers
from typing import Any

from numpy.typing import ArrayLike

from binperc.arrays import real_array, real_number
from binperc.methods import solver_module, solver_options
from binperc.solvers.result import Result, judge
from binperc.solvers.rows import Rows
from binperc.solvers.status import Status


def solve(
    X: ArrayLike, kappa: float, method: str = "lp-walk", seed: int = 0, **options: Any
) -> Result:
    """Look for θ ∈ {±1}^N with Xθ ≥ κ√N, where X is M×N with entries of N(0, 1) scale.

    With no options, the method picks its parameters from X and κ. X is never changed, and
    `solved` is recomputed from it. Bad input raises ValueError.
    """
    rows, kappa = Rows(real_array(X, "X", 2)), real_number(kappa, "kappa")
    if abs(kappa) > 1e100:
        raise ValueError(f"kappa must be below 1e100 in size, not {kappa:g}")
    if isinstance(seed, bool) or not isinstance(seed, numbers.Integral) or seed < 0:
        raise ValueError(f"seed must be a non-negative integer, not {seed!r}")
    module = solver_module(method)
    checked = solver_options(module, options)

    def run(margin: float) -> Result:
        # A zero row meets any κ ≤ 0 by itself, but would leave the LP no margin to work with.
        used = rows.matrix().any(axis=1) | (margin > 0)
        given = rows if used.all() else Rows(rows.matrix()[used])
        return judge(rows, kappa, module.run(given, margin, int(seed), checked))

    result = run(kappa)
    # For κ < 0 the methods are tuned to random rows. Other data may be far easier to satisfy at
    # margin 0, and a solution there serves every lower κ.
    chooses_start = options.get("policy") != "proportional" and not {"kappa0", "schedule"} & {
        *options
    }
    undecided = result.status not in (Status.SOLVED, Status.NO_SOLUTION)
    if kappa < 0 and undecided and chooses_start and (higher := run(0.0)).solved:
        result = dataclasses.replace(higher, lp_fallbacks=result.lp_fallbacks + higher.lp_fallbacks)
    return dataclasses.replace(result, method=result.method or method)
