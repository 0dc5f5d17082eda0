"""The reference back end: HiGHS."""

import logging

import highspy
import numpy as np

from binperc.lp.problem import LPError, Problem, Solution

log = logging.getLogger(__name__)


def _run(highs: highspy.Highs) -> highspy.HighsStatus:
    """Solve in a thread, so that Ctrl-C is heard at once. HiGHS stops at its next iteration."""
    log.info("solving an LP with HiGHS")
    highs.HandleUserInterrupt = True
    try:
        thread = highs.startSolve()
        while not (outcome := highs.wait(0.1))[0]:
            pass
    except KeyboardInterrupt:
        highs.cancelSolve()
        raise
    thread.join()
    return outcome[1]


def solve_highs(problem: Problem, solver: str = "ipm", presolve: str = "off") -> Solution:
    """Interior point with crossover and no presolve is HiGHS's fastest setting on these LPs.

    The solver object is fresh, because a reused one makes results depend on history. Its thread
    count is left alone: the first solve of a process fixes it, and changing it is an error.
    """
    m, n = len(problem.b), len(problem.c)
    A = problem.block(np.arange(m), np.arange(n))
    highs = highspy.Highs()
    options = {
        "output_flag": False,
        "solver": solver,
        "presolve": presolve,
        "parallel": "off",
        "primal_feasibility_tolerance": 1e-9,
        "dual_feasibility_tolerance": 1e-9,
        "small_matrix_value": 1e-12,
    }
    statuses = [highs.setOptionValue(name, value) for name, value in options.items()]
    starts = np.arange(m, dtype=np.int32) * n
    index = np.tile(np.arange(n, dtype=np.int32), m)
    lower = np.clip(problem.b, -1e15, 1e15)
    statuses += [
        highs.addVars(n, -np.ones(n), np.ones(n)),
        highs.changeColsCost(n, np.arange(n, dtype=np.int32), -problem.c),
        highs.addRows(m, lower, np.full(m, np.inf), A.size, starts, index, A.ravel()),
        _run(highs),
    ]
    outcome = highs.getModelStatus()
    if highspy.HighsStatus.kError not in statuses:
        if outcome == highspy.HighsModelStatus.kInfeasible:
            return Solution(None, np.zeros(m))
        if outcome == highspy.HighsModelStatus.kOptimal:
            found = highs.getSolution()
            x = np.array(found.col_value)
            x = np.where(np.abs(x) > 1 - 1e-11, np.sign(x), x)
            return Solution(x, np.maximum(found.row_dual, 0))
    if solver != "simplex":
        return solve_highs(problem, "simplex", presolve)
    raise LPError(f"HiGHS stopped with status '{highs.modelStatusToString(outcome)}'")
