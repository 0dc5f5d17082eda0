"""The reference back end: HiGHS."""

import logging
import threading
from typing import Any

import highspy
import numpy as np

from binperc import deadline
from binperc.arrays import Floats
from binperc.lp.problem import TIED, TOLERANCE, LPError, Problem, Solution

Outcome = highspy.HighsModelStatus
# HiGHS takes larger bounds for infinite, and drops smaller entries.
LARGEST_BOUND = 1e15
SMALLEST_ENTRY = 1e-12
# Far more iterations than any of its methods needs, so that none can run for ever.
MOST_INTERIOR_STEPS = 1000
PIVOTS_PER_LINE = 1000
LISTEN_SECONDS = 0.05
log = logging.getLogger(__name__)


def _run(problem: Problem, options: dict[str, Any], binary: bool = False) -> highspy.Highs:
    """Solve in a thread, so that Ctrl-C and a time limit are heard at once.

    The solver object is fresh, because a reused one makes results depend on history. Its thread
    count is left alone, as changing it is an error. Its own `startSolve` would share one lock
    among all threads. With `binary`, the variables are (x + 1)/2, and are 0 or 1.
    """
    m = len(problem.b)
    n = len(problem.c)
    A = problem.block(np.arange(m), np.arange(n))
    columns = np.arange(n, dtype=np.int32)
    lower = np.clip(
        (problem.b + A.sum(axis=1)) / 2 if binary else problem.b, -LARGEST_BOUND, LARGEST_BOUND
    )
    starts = np.arange(m, dtype=np.int32) * n
    index = np.tile(columns, m)
    highs = highspy.Highs()
    options = {
        "output_flag": False,
        "parallel": "off",
        "small_matrix_value": SMALLEST_ENTRY,
    } | options
    statuses = [highs.setOptionValue(name, value) for name, value in options.items()]
    statuses += [
        highs.addVars(n, np.full(n, 0.0 if binary else -1.0), np.ones(n)),
        highs.changeColsCost(n, columns, -problem.c),
        highs.addRows(m, lower, np.full(m, np.inf), A.size, starts, index, A.ravel()),
    ]
    if binary:
        statuses.append(highs.changeColsIntegrality(n, columns, np.ones(n, np.uint8)))
    if highspy.HighsStatus.kError in statuses:
        raise LPError("HiGHS refused the problem")
    highs.HandleUserInterrupt = True
    thread = threading.Thread(target=highs.run, daemon=True)
    thread.start()
    try:
        while thread.is_alive():
            thread.join(LISTEN_SECONDS)
            deadline.tick()
    except KeyboardInterrupt:
        highs.cancelSolve()
        raise
    except deadline.TimeUp:
        # HiGHS stops at its next iteration. Left running, it could abort Python as that exits.
        highs.cancelSolve()
        thread.join()
        raise
    return highs


def solve_highs(problem: Problem, solver: str = "ipm", presolve: str = "off") -> Solution:
    """Interior point with crossover and no presolve is HiGHS's fastest setting on these LPs."""
    log.info("solving an LP with HiGHS")
    m = len(problem.b)
    n = len(problem.c)
    options = {
        "solver": solver,
        "presolve": presolve,
        "primal_feasibility_tolerance": TOLERANCE,
        "dual_feasibility_tolerance": TOLERANCE,
        "ipm_iteration_limit": MOST_INTERIOR_STEPS,
        "simplex_iteration_limit": min(PIVOTS_PER_LINE * (m + n), 2**31 - 1),
    }
    highs = _run(problem, options)
    if (outcome := highs.getModelStatus()) == Outcome.kInfeasible:
        return Solution(None, np.zeros(m))
    if outcome == Outcome.kOptimal:
        found = highs.getSolution()
        x = np.array(found.col_value)
        return Solution(
            np.where(np.abs(x) > 1 - TIED, np.sign(x), x), np.maximum(found.row_dual, 0)
        )
    if solver != "simplex":
        return solve_highs(problem, "simplex", presolve)
    raise LPError(f"HiGHS stopped with status '{highs.modelStatusToString(outcome)}'")


def search_corners(problem: Problem, seconds: float) -> tuple[Floats | None, bool]:
    """By branch and bound: a corner that meets the rows, if found, and whether there is none.

    HiGHS accepts a row that misses by 10⁻⁶, so a tie never counts as a proof that there is none.
    """
    log.info("branch and bound with HiGHS")
    highs = _run(problem, {"time_limit": float(seconds)}, binary=True)
    if (outcome := highs.getModelStatus()) != Outcome.kOptimal:
        return None, outcome == Outcome.kInfeasible
    return 2 * np.round(highs.getSolution().col_value) - 1, False
