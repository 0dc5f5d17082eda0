"""`solve`: one entry point for every method."""

import dataclasses
import math
import numbers
from typing import Any

from numpy.typing import ArrayLike

from binperc import deadline
from binperc.arrays import Floats, real_array, real_number, signs
from binperc.solvers.methods import solver_module, solver_options
from binperc.solvers.result import Attempt, Result, judge
from binperc.solvers.rows import Rows
from binperc.solvers.status import Status


def solve(
    X: ArrayLike,
    kappa: float,
    method: str = "lp-walk",
    seed: int = 0,
    *,
    time_limit: float | None = None,
    **options: Any,
) -> Result:
    """Look for θ ∈ {±1}^N with Xθ ≥ κ√N, where X is M×N with entries of N(0, 1) scale.

    With no options, the method picks its parameters from X and κ. X is never changed, and
    `solved` is recomputed from it. After `time_limit` seconds, the best vector so far is returned.
    Bad input raises ValueError.
    """
    rows = Rows(real_array(X, "X", 2))
    kappa = real_number(kappa, "kappa")
    if abs(kappa) > 1e100:
        raise ValueError(f"kappa must be below 1e100 in size, not {kappa:g}")
    if isinstance(seed, bool) or not isinstance(seed, numbers.Integral) or seed < 0:
        raise ValueError(f"seed must be a non-negative integer, not {seed!r}")
    if time_limit is not None and real_number(time_limit, "time_limit") <= 0:
        raise ValueError(f"time_limit must be a positive number of seconds, not {time_limit!r}")
    module = solver_module(method)
    checked = solver_options(module, options)

    def run(margin: float) -> Result:
        # A zero row meets any κ ≤ 0 by itself, but would leave the LP no margin to work with.
        used = rows.matrix().any(axis=1) | (margin > 0)
        given = rows if used.all() else Rows(rows.matrix()[used])
        return judge(rows, kappa, module.run(given, margin, int(seed), checked))

    has_start = options.get("policy") == "proportional" or {"kappa0", "schedule"} & {*options}
    result: Result | None = None
    with deadline.limited(time_limit or math.inf) as offers:
        try:
            result = run(kappa)
            # For κ < 0 the methods are tuned to random rows. Other data may be far easier to
            # satisfy at margin 0, and a solution there serves every lower κ.
            is_open = result.status not in (Status.SOLVED, Status.NO_SOLUTION)
            if kappa < 0 and is_open and not has_start and (higher := run(0.0)).solved:
                fallbacks = result.lp_fallbacks + higher.lp_fallbacks
                result = dataclasses.replace(higher, lp_fallbacks=fallbacks)
        except deadline.TimeUp:
            result = _best_so_far(rows, kappa, [*offers, result.theta if result else None])
    return dataclasses.replace(result, method=result.method or method)


def _best_so_far(rows: Rows, kappa: float, points: list[Floats | None]) -> Result:
    """The majority vote stands in for a method that has nothing to show yet."""
    candidates = [point for point in (*points, rows.matrix().sum(axis=0)) if point is not None]
    judged = (judge(rows, kappa, Attempt(signs(x), Status.TIME_LIMIT)) for x in candidates)
    return max(judged, key=lambda result: result.min_margin)
