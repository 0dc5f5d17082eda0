"""The paper's linear program, on the back end of the caller's choice."""

from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np
from numpy.typing import ArrayLike

from binperc import deadline
from binperc.arrays import Floats, real_array, real_number, same_fields
from binperc.lp.dense import solve_dense
from binperc.lp.highs import solve_highs
from binperc.lp.problem import LPError, Problem, Solution

Backend = Literal["auto", "dense", "highs"]
# Nobody asked for the fallback to HiGHS, so it may take only this many times the steps of the dense
# method, and what an ordinary LP needs for each row and column, as that may have failed at once.
FALLBACK_FACTOR = 4
FALLBACK_PIVOTS_PER_LINE = 5


@dataclass(frozen=True, eq=False)
class Vertex:
    """The optimum of the LP. `theta` and `objective` are None if it is infeasible.

    `backend` names the back end that answered, and `fallback` says why the dense one gave way.
    """

    feasible: bool
    theta: Floats | None
    objective: float | None
    backend: str
    fallback: str | None = None

    __eq__ = same_fields


def solve_lp(X: ArrayLike, kappa: float, v: ArrayLike, backend: Backend = "auto") -> Vertex:
    """Maximise v·θ subject to Xθ ≥ κ√N and θ ∈ [-1, 1]^N.

    Parameters
    ----------
    X : (M, N) array
        The rows.
    kappa : float
        The margin.
    v : (N,) array
        The objective.
    backend : {"auto", "dense", "highs"}
        `auto` asks HiGHS only if our dense back end fails its own check. `dense` then raises
        RuntimeError.

    Returns
    -------
    Vertex
        `feasible`; the optimal `theta` and its `objective`, or None; the `backend` that answered;
        and as `fallback`, why the dense one gave way.

    Examples
    --------
    >>> import binperc
    >>> binperc.solve_lp([[1, 2]], 0, [1, -1]).theta.round(6).tolist()
    [1.0, -0.5]
    """
    X = real_array(X, "X", 2)
    v = real_array(v, "v", 1)
    kappa = real_number(kappa, "kappa")
    M, N = X.shape
    if len(v) != N:
        raise ValueError(f"v has {len(v)} entries, but X has {N} columns")
    solution, used, fallback = solve_problem(Problem(X, np.full(M, kappa * N**0.5), v), backend)
    if solution.x is None:
        return Vertex(False, None, None, used, fallback)
    return Vertex(True, solution.x, float(v @ solution.x), used, fallback)


def solve_problem(
    problem: Problem, backend: Backend = "auto", start: Floats | None = None
) -> tuple[Solution, str, str | None]:
    """The solution, the back end that found it, and the reason for a fallback."""
    if backend not in get_args(Backend):
        raise ValueError(f"backend must be one of {', '.join(get_args(Backend))}, not {backend!r}")
    if backend == "highs":
        return solve_highs(problem), "highs", None
    with deadline.metered() as first:
        try:
            return solve_dense(problem, start), "dense", None
        except LPError as error:
            if backend == "dense":
                raise
            fallback = str(error)
    lines = len(problem.b) + len(problem.c)
    budget = FALLBACK_FACTOR * first.steps + FALLBACK_PIVOTS_PER_LINE * lines
    return solve_highs(problem, budget=budget), "highs", fallback
