"""The reference back end: HiGHS."""

import logging
import math
import threading
from typing import Any

import highspy
import numpy as np

from binperc import deadline
from binperc.arrays import Floats
from binperc.lp.problem import TIED, TOLERANCE, LPError, Problem, Solution

Outcome = highspy.HighsModelStatus
# No unit row comes near such a bound, and HiGHS refuses a model with one of 10²⁰.
LARGEST_BOUND = 1e15
# HiGHS drops smaller entries, and lets us set that limit no lower.
SMALLEST_ENTRY = 1e-12
# Far more iterations than either method needs, so that none can run for ever.
MOST_INTERIOR_STEPS = 1000
PIVOTS_PER_LINE = 1000
# Often enough that Ctrl-C feels immediate.
LISTEN_SECONDS = 0.05
log = logging.getLogger(__name__)


def _model(problem: Problem, options: dict[str, Any], binary: bool = False) -> highspy.Highs:
    """The problem in a fresh solver object, as a reused one makes results depend on history.

    Its thread count is left alone, as changing it is an error. With `binary`, the variables are
    (x + 1)/2, and are 0 or 1.
    """
    m = len(problem.b)
    n = len(problem.c)
    A = problem.block(np.arange(m), np.arange(n))
    bounds = (problem.b + A.sum(axis=1)) / 2 if binary else problem.b
    lower = np.clip(bounds, -LARGEST_BOUND, LARGEST_BOUND)
    columns = np.arange(n, dtype=np.int32)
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
    return highs


def _run(highs: highspy.Highs) -> None:
    """Solve in a thread, so that Ctrl-C and a time limit are heard at once.

    Once cancelled, HiGHS stops at its next iteration. Were it still running as Python exits, it
    would abort the process, so the thread is no daemon. We wait on an event, as an interrupted
    `join` would mark the thread as ended. HiGHS's own `startSolve` shares a lock among all threads.
    """
    ended = threading.Event()

    def solve() -> None:
        try:
            highs.run()
        finally:
            ended.set()

    highs.HandleUserInterrupt = True
    try:
        threading.Thread(target=solve).start()
        while True:
            is_over = ended.wait(LISTEN_SECONDS)
            deadline.tick(0)
            if is_over:
                return
    except deadline.TimeUp:
        highs.cancelSolve()
        ended.wait()
        raise
    except BaseException:
        highs.cancelSolve()
        raise


def solve_highs(
    problem: Problem, solver: str = "ipm", presolve: str = "off", budget: float = math.inf
) -> Solution:
    """Interior point with crossover and no presolve is HiGHS's fastest setting on these LPs.

    Each of its two methods may take `budget` pivots.
    """
    log.info("solving an LP with HiGHS")
    m = len(problem.b)
    n = len(problem.c)
    pivots = min(budget, deadline.steps_left(), PIVOTS_PER_LINE * (m + n), 2**31 - 1)
    options = {
        "solver": solver,
        "presolve": presolve,
        "primal_feasibility_tolerance": TOLERANCE,
        "dual_feasibility_tolerance": TOLERANCE,
        "ipm_iteration_limit": MOST_INTERIOR_STEPS,
        "simplex_iteration_limit": int(pivots),
    }
    highs = _model(problem, options)
    _run(highs)
    done = highs.getInfo()
    deadline.tick(max(done.ipm_iteration_count, 0) + max(done.simplex_iteration_count, 0))
    if (outcome := highs.getModelStatus()) == Outcome.kInfeasible:
        return Solution(None, np.zeros(m))  # With no certificate, this is only HiGHS's word.
    if outcome == Outcome.kOptimal:
        found = highs.getSolution()
        x = np.array(found.col_value)
        return Solution(
            np.where(np.abs(x) > 1 - TIED, np.sign(x), x), np.maximum(found.row_dual, 0)
        )
    if solver != "simplex":
        return solve_highs(problem, "simplex", presolve, budget)
    raise LPError(f"HiGHS stopped with status '{highs.modelStatusToString(outcome)}'")


def search_corners(problem: Problem, seconds: float, presolve: str) -> tuple[Floats | None, bool]:
    """A corner that meets the rows, if branch and bound finds one, and whether it refutes them.

    HiGHS accepts a row that misses by 10⁻⁶, so a tie is never refuted.
    """
    log.info("branch and bound with HiGHS")
    highs = _model(problem, {"time_limit": float(seconds), "presolve": presolve}, binary=True)
    _run(highs)
    if (outcome := highs.getModelStatus()) != Outcome.kOptimal:
        return None, outcome == Outcome.kInfeasible
    return 2 * np.round(highs.getSolution().col_value) - 1, False
