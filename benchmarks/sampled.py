"""A trial on sampled rows, far beyond any matrix."""

from collections.abc import Iterator

from benchmarks.measure import SEED, Line, isolated, seconds, under
from binperc.experiments.trials import trial
from binperc.solvers.registry import SOLVERS
from binperc.theory.capacity import alpha_unit

KAPPA = -10.0
N = 2000
# Below the threshold of the adaptive walk at this size, and near it.
LOAD = 0.3
TRIALS = 10


def _mean_seconds() -> float:
    M = round(LOAD * alpha_unit("tail", KAPPA) * N)
    walk = SOLVERS["lp-walk"]
    runs = seconds(
        lambda: [trial(SEED, M, N, i, KAPPA, walk, {}, "sampled") for i in range(TRIALS)]
    )
    return runs / TRIALS


def sampled() -> Iterator[Line]:
    mean, peak = isolated(_mean_seconds)
    yield under("sampled-seconds", mean, 0.5)
    yield under("sampled-megabytes", peak / 1e6, 300, ".0f")
