"""The LP against HiGHS, the two walks against each other, and growth with N."""

import contextlib
import math
from collections.abc import Iterator
from functools import partial
from unittest import mock

import numpy as np
from scipy.linalg import blas

from benchmarks.measure import SEED, Line, at_least, isolated, seconds, under
from binperc import solve, solve_lp
from binperc.arrays import Floats
from binperc.experiments.instances import GaussianRows
from binperc.experiments.trials import timed
from binperc.lp.highs import solve_highs
from binperc.lp.margin import largest_margin
from binperc.lp.problem import Problem
from binperc.rounding.small_steps import literal_walk
from binperc.rounding.walk import face_walk
from binperc.theory.capacity import alpha_unit

WALK = "binperc.solvers.lp_walk"
# name: N, α, κ and the least speed-up
CASES = {"wide": (8000, 0.1, 2.2, 25), "square": (2000, 0.5, 0.3, 8), "tall": (600, 25, -2.4, 25)}


def _instance(N: int, alpha: float) -> tuple[Floats, Floats]:
    rows = GaussianRows(SEED, round(alpha * N), N, 0)
    return rows.matrix(), np.random.default_rng(rows.solver_seed).standard_normal(N)


def _highs(N: int, alpha: float, kappa: float, solver: str, presolve: str) -> float:
    X, v = _instance(N, alpha)
    problem = Problem(X, np.full(len(X), kappa * math.sqrt(N)), v)
    return seconds(lambda: solve_highs(problem, solver, presolve))


def lp() -> Iterator[Line]:
    """Each setting of HiGHS gets as long as the best one so far, plus time to start."""
    for name, (N, alpha, kappa, target) in CASES.items():
        best = 600.0
        setting = ""
        for solver, presolve in (("ipm", "off"), ("simplex", "off"), ("ipm", "on")):
            with contextlib.suppress(TimeoutError):
                took = isolated(_highs, N, alpha, kappa, solver, presolve, limit=best + 2)[0]
                best, setting = min((best, setting), (took, f"{solver}, presolve {presolve}"))
        X, v = _instance(N, alpha)
        ours = seconds(partial(solve_lp, X, kappa, v, "dense"), 3)
        yield Line(f"lp-{name}-highs", f"{best:.1f}")
        yield Line(f"lp-{name}-setting", setting)
        yield Line(f"lp-{name}-dense", f"{ours:.2f}")
        yield at_least(f"lp-{name}-speedup", best / ours, target)
        if name == "wide":
            yield Line("margin-in-lps", f"{seconds(partial(largest_margin, X), 3) / ours:.1f}")


def walk() -> Iterator[Line]:
    n = 500
    delta = 0.05
    A = _instance(n, 1)[0]
    rng = np.random.default_rng(SEED)
    arguments = A, rng.uniform(-1, 1, n), 2 * np.linalg.norm(A, axis=1), 16 / 3, rng
    gamma = delta / math.sqrt(math.log(n))
    pairs = [
        (
            seconds(lambda: face_walk(*arguments)),
            seconds(lambda: literal_walk(*arguments, delta, gamma)),
        )
        for _ in range(9)
    ]
    face, literal = np.median(pairs, axis=0)
    yield Line("walk-face", f"{face:.3f}")
    yield Line("walk-literal", f"{literal:.2f}")
    yield at_least("walk-speedup", literal / face, 30)


def whole() -> Iterator[Line]:
    run = partial(isolated, timed, SEED)
    outcome, peak = run(2000, 20_000, 0, 0.0, WALK, {})
    yield under("large-seconds", outcome["seconds"] if outcome["solved"] else math.inf, 30, ".1f")
    yield under("large-memory", peak / (8 * 2000 * 20_000), 2)
    outcome, peak = run(round(0.1 * alpha_unit("tail", -5) * 300), 300, 0, -5.0, WALK, {})
    yield Line("tall-seconds", f"{outcome['seconds']:.0f}")
    yield under("tall-gigabytes", peak / 1e9, 1)


def growth() -> Iterator[Line]:
    """The share of the matrix-multiply rate counts only the LP's factorisations as useful work."""
    square = np.random.default_rng(SEED).standard_normal((2000, 2000)).astype(np.float32)
    other = square.T.copy()
    rate = 2 * 2000**3 / seconds(lambda: square @ other, 5)
    yield Line("gemm-gflops", f"{rate / 1e9:.0f}")
    times = {}
    for N in (2000, 4000, 8000, 16000):
        X, v = _instance(N, 0.1)
        times[N] = seconds(partial(solve_lp, X, 2.0, v, "dense"), 2)
        yield Line(f"lp-{N}", f"{times[N]:.2f}")
        yield Line(f"solve-{N}", f"{seconds(partial(solve, X, 0)):.2f}")
        yield Line(f"share-{N}", f"{100 * _factorisation_flops(X, v) / times[N] / rate:.0f}")
    yield Line("lp-exponent", f"{math.log2(times[16000] / times[4000]) / 2:.1f}")


def _factorisation_flops(X: Floats, v: Floats) -> float:
    with mock.patch.object(blas, "ssyrk", wraps=blas.ssyrk) as syrk:
        solve_lp(X, 2.0, v, "dense")
    shapes = [call.args[1].shape for call in syrk.call_args_list]
    return sum(n * m * m + m**3 / 3 for n, m in shapes)
