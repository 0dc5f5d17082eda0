"""`tree-amp` with no options: success on fresh instances, speed and memory."""

import csv
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks.measure import SEED, Line, at_least, isolated, seconds, under
from binperc import gaussian_instance, solve
from binperc.experiments.instances import GaussianRows, pack
from binperc.theory.tree_path import path

WITNESS = Path(__file__).with_name("witnesses.csv")
TRIALS = 10
# name: κ, α, N, and the least number solved (None for a look beyond the target)
CASES = {
    "zero": (0, 0.74, 8000, 8),
    "zero-aim": (0, 0.75, 8000, None),
    "two": (2, 0.104, 8000, 8),
    "two-aim": (2, 0.108, 8000, None),
    "minus-two": (-2, 19, 1000, 8),
    "minus-two-aim": (-2, 21, 1000, None),
    "minus-three": (-3, 200, 500, 8),
    "minus-three-aim": (-3, 240, 500, None),
}
LARGE = {"large": (0, 0.75, 16000, 5), "large-aim": (0, 0.76, 16000, None)}
RATES = (1e-3, 5e-4, 2.5e-4, 1.25e-4)


def _successes(cases: dict[str, Any], found: list[dict[str, Any]]) -> Iterator[Line]:
    for name, (kappa, alpha, N, target) in cases.items():
        solved = 0
        for trial in range(TRIALS):
            rows = GaussianRows(SEED, round(alpha * N), N, trial, held_bytes=0)
            result = solve(rows.matrix(), kappa, "tree-amp", SEED + trial)
            solved += result.solved
            if result.solved:
                place = {"kappa": kappa, "seed": SEED, "M": rows.M, "N": N, "trial": trial}
                proof = {"min_margin": result.min_margin, "theta": pack(result.theta)}
                found.append(place | {"digest": rows.digest(), "tried": TRIALS} | proof)
        label = f"amp-{name}"
        yield Line(label, str(solved)) if target is None else at_least(label, solved, target)


def tree() -> Iterator[Line]:
    yield from _successes(CASES, [])


def tree_large() -> Iterator[Line]:
    """Also stores the densest solution found, for `binperc verify`."""
    found: list[dict[str, Any]] = []
    yield from _successes(LARGE, found)
    if found:
        densest = max(found, key=lambda one: one["M"])
        with WITNESS.open("w", encoding="utf-8", newline="") as file:
            csv.writer(file, lineterminator="\n").writerows([densest.keys(), densest.values()])


def _race(matrices: list[np.ndarray], **options: Any) -> tuple[int, float]:
    start = time.perf_counter()
    return sum(solve(X, 0, **options).solved for X in matrices), time.perf_counter() - start


def _one_solve() -> tuple[float, int]:
    """A solve's time in plain single-precision passes over X, and X's bytes."""
    X = gaussian_instance(SEED, 8880, 12000, 0)
    path(0.0)
    took = seconds(lambda: solve(X, 0, "tree-amp"))
    single = X.astype(np.float32)
    x = np.ones(12000, np.float32)
    return took / seconds(lambda: single @ x, 20), X.nbytes


def _set_up(kappa: float) -> float:
    return seconds(lambda: path(kappa))


def tree_speed() -> Iterator[Line]:
    slowest = max(isolated(_set_up, kappa)[0] for kappa in (-6.0, 0.0, 2.25, 6.0))
    yield under("tree-set-up", slowest, 2, ".1f")
    (passes, size), peak = isolated(_one_solve)
    yield Line("tree-passes", f"{passes:.0f}")
    yield under("tree-memory", peak / size, 2)
    matrices = [gaussian_instance(SEED, 2940, 4000, trial) for trial in range(TRIALS)]
    solved, ours = _race(matrices, method="tree-amp")
    yield at_least("race-tree-solved", solved, 8)
    yield Line("race-tree-seconds", f"{ours:.1f}")
    # The fastest rate that solves 8 of 10 is the best. If none does, the slowest gives a bound.
    for rate in RATES:
        solved, theirs = _race(matrices, method="reinforced-amp", rate=rate)
        if solved >= 8:
            break
    yield Line("race-amp-rate", f"{rate:g}")
    yield Line("race-amp-solved", str(solved))
    yield Line("race-amp-seconds", f"{theirs:.0f}")
    yield at_least("race-speedup", theirs / ours, 5)
