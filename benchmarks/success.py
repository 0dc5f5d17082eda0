"""How often each method, with no options, solves fresh instances at its target density."""

import math
from collections.abc import Iterator

from benchmarks.measure import SEED, Line, at_least, under
from binperc.experiments.trials import timed
from binperc.solvers.registry import SOLVERS
from binperc.theory.capacity import alpha_stojnic
from binperc.theory.gaussian import log_tail_scale

# name: method, κ, α, N, trials, and the least number solved (None for a look beyond the target)
CASES = {
    "zero": ("lp-walk", 0, 0.3, 2000, 20, 18),
    "negative": ("lp-walk", -3, 0.2 * math.exp(log_tail_scale(-3)), 600, 10, 8),
    "three": ("lp-walk", 3, 0.7 * alpha_stojnic(3), 8000, 10, 8),
    "six": ("lp-walk", 6, 0.8 * alpha_stojnic(6), 8000, 10, 8),
    "floor": ("floor", 0, 0.42, 2000, 10, 8),
    "floor-45": ("floor", 0, 0.45, 2000, 20, None),
    "floor-negative": ("floor", -3, 0.4 * math.exp(log_tail_scale(-3)), 1000, 10, 8),
    "multiscale": ("multiscale-majority", 0, 0.15, 8000, 10, 8),
    "amp": ("reinforced-amp", 0, 0.7, 2000, 10, 8),
    "iterated": ("iterated-lp", 0, 0.6, 2000, 10, 8),
    "iterated-65": ("iterated-lp", 0, 0.65, 2000, 10, None),
    "iterated-68": ("iterated-lp", 0, 0.68, 2000, 40, None),
}


def success() -> Iterator[Line]:
    for name, (method, kappa, alpha, N, trials, target) in CASES.items():
        solver, options = ("lp-walk", {"policy": method}) if method == "floor" else (method, {})
        runs = [
            timed(SEED, round(alpha * N), N, i, kappa, SOLVERS[solver], options)
            for i in range(trials)
        ]
        solved = sum(run["solved"] for run in runs)
        label = f"solved-{name}"
        yield Line(label, str(solved)) if target is None else at_least(label, solved, target)
        if name in ("iterated", "floor-negative"):
            yield under(f"{name}-seconds", max(run["seconds"] for run in runs), 20, ".1f")
