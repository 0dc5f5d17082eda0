"""`solve`: one entry point for every method."""

import dataclasses
import math
import numbers
from collections.abc import Callable
from typing import Any

from numpy.typing import ArrayLike

from binperc import deadline
from binperc.arrays import Floats, real_array, real_number, signs
from binperc.lp.problem import LPError
from binperc.solvers import symmetric
from binperc.solvers.methods import (
    own_obstacle,
    solver_module,
    solver_options,
    spelt_out,
    two_sided_obstacle,
)
from binperc.solvers.own import Own
from binperc.solvers.result import Attempt, Result, judge
from binperc.solvers.rows import Rows
from binperc.solvers.status import Status

# Nobody asked for the second try at margin 0, so it may take only this many times the steps of the
# first, and this many more for each column: a first try that gives up at once sets no scale.
RETRY_FACTOR = 10
RETRY_STEPS_PER_COLUMN = 10


def solve(
    X: ArrayLike,
    kappa: float,
    method: str | Callable[..., Any] = "lp-walk",
    seed: int = 0,
    *,
    time_limit: float | None = None,
    two_sided: bool = False,
    **options: Any,
) -> Result:
    """Look for θ ∈ {±1}^N with Xθ ≥ κ√N.

    Parameters
    ----------
    X : (M, N) array, DataFrame or sparse matrix
        The rows, with entries on the scale of N(0, 1). It is never changed.
    kappa : float
        The margin.
    method : str or function
        One of our methods, or your function `f(X, kappa, seed)` that returns N signs, or
        those and a dict, which becomes the result's `measurements`.
    seed : int
        Seeds the method's own random numbers.
    time_limit : float, optional
        After so many seconds, one of our methods returns its best vector so far.
    two_sided : bool
        Look for |Xθ| ≤ κ√N instead.
    **options
        The method's own. With none, it picks its parameters from X and κ.

    Returns
    -------
    Result
        The best `theta` found; `solved`, which is recomputed from X; its `min_margin`; and the
        `status`, which has `advice`. docs/interface.md has the other attributes.

    Raises
    ------
    ValueError
        For bad input.

    Examples
    --------
    >>> import binperc
    >>> X = binperc.gaussian_instance(0, 20, 200, 0)
    >>> result = binperc.solve(X, 0)
    >>> result.solved, bool((X @ result.theta >= 0).all())
    (True, True)
    """
    X = real_array(X, "X", 2)
    kappa = real_number(kappa, "kappa")
    if abs(kappa) > 1e100:
        raise ValueError(f"kappa must be below 1e100 in size, not {kappa:g}")
    if isinstance(seed, bool) or not isinstance(seed, numbers.Integral) or seed < 0:
        raise ValueError(f"seed must be a non-negative integer, not {seed!r}")
    if time_limit is not None and real_number(time_limit, "time_limit") <= 0:
        raise ValueError(f"time_limit must be a positive number of seconds, not {time_limit!r}")
    if two_sided not in (True, False):
        raise ValueError(f"two_sided must be True or False, not {two_sided!r}")
    method, options = spelt_out(method, options)
    module = solver_module(method)
    checked = solver_options(module, options)
    is_own = isinstance(module, Own)
    if two_sided:
        obstacle = two_sided_obstacle(kappa, {} if is_own else checked.model_dump())
        if obstacle := obstacle or (own_obstacle(module, checked) if is_own else None):
            raise ValueError(obstacle)
        kappa = -kappa

    def run(margin: float) -> Result:
        # A zero row meets any κ ≤ 0 by itself, but would leave the LP no margin to work with.
        used = rows.matrix().any(axis=1) | (margin > 0 or is_own)
        given = rows if used.all() else Rows(rows.matrix()[used])
        given.is_symmetric = two_sided
        return judge(rows, kappa, module.run(given, margin, int(seed), checked))

    has_start = options.get("policy") == "proportional" or {"kappa0", "schedule"} & {*options}
    may_retry = kappa < 0 and not (has_start or two_sided or is_own)
    result: Result | None = None
    with deadline.limited(time_limit or math.inf) as offers:
        # Copying a large matrix takes time too.
        rows = Rows(symmetric.stacked(X) if two_sided else X)
        rows.is_symmetric = two_sided
        try:
            with deadline.metered() as first:
                result = run(kappa)
            if may_retry and result.status not in (Status.SOLVED, Status.NO_SOLUTION):
                budget = RETRY_FACTOR * first.steps + RETRY_STEPS_PER_COLUMN * rows.N
                result = _or_at_margin_zero(result, run, budget)
        except deadline.TimeUp:
            so_far = [*offers, result.theta if result else None]
            result = _best_so_far(rows, kappa, so_far, Status.TIME_LIMIT)
        except LPError:
            if options.get("backend", "auto") != "auto":
                raise
            result = _best_so_far(rows, kappa, offers, Status.NOT_FOUND)
    name = method if isinstance(method, str) else module.name
    return dataclasses.replace(result, method=result.method or name)


def _or_at_margin_zero(failed: Result, run: Callable[[float], Result], budget: float) -> Result:
    """For κ < 0 the methods are tuned to random rows. Other data may be far easier to satisfy at
    margin 0, and a solution there serves every lower κ."""
    try:
        with deadline.metered(budget):
            higher = run(0.0)
    except (deadline.OverBudget, LPError):
        return failed
    if not higher.solved:
        return failed
    return dataclasses.replace(higher, lp_fallbacks=failed.lp_fallbacks + higher.lp_fallbacks)


def _best_so_far(rows: Rows, kappa: float, points: list[Floats | None], cause: Status) -> Result:
    """The majority vote stands in for a method that has nothing to show yet."""
    candidates = [point for point in (*points, rows.matrix().sum(axis=0)) if point is not None]
    judged = (judge(rows, kappa, Attempt(signs(x), cause)) for x in candidates)
    return max(judged, key=lambda result: result.min_margin)
