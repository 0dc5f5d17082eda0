"""Trials on sampled rows, far beyond any matrix."""

import time
from collections.abc import Iterator
from typing import Any

from benchmarks.measure import SEED, Line, at_least, isolated, under
from binperc.experiments.statistics import difference_interval
from binperc.experiments.trials import success, trial
from binperc.solvers.registry import SOLVERS
from binperc.theory.capacity import alpha_unit

# From the vertex of the control, as in the sweep `control`.
FLOOR = {"policy": "floor", "kappa0": -3.325, "reach": 2}
PAPERS = {"policy": "proportional", "reach": 2}
# name: method, options, κ, N/κ², load, trials, and the targets in seconds and MB
SPEEDS: dict[str, tuple[str, dict[str, Any], float, int, float, int, float, int]] = {
    "sampled": ("lp-walk", {}, -10, 20, 0.3, 10, 0.5, 300),
    # A fifth of 0.88 s, the time of a trial without pinned columns.
    "farthest": ("lp-walk", {}, -20, 20, 0.5, 10, 0.18, 300),
    "papers": ("lp-walk", PAPERS, -4, 6400, 0.0087, 3, 10, 1000),
    "floor-small": ("lp-walk", FLOOR, -4, 100, 0.35, 10, 1, 300),
    "floor-large": ("lp-walk", FLOOR, -4, 400, 0.35, 2, 15, 1500),
    "greedy": ("greedy-flips", {}, -10, 20, 4, 10, 1, 400),
}
# name: κ, and the load at which greedy-flips should solve 8 of 10 at N = 20κ²
GREEDY_LOADS = {"six": (-6, 3.2), "ten": (-10, 4), "twenty": (-20, 5)}


# The paper's walk at a size where the LP pins most columns, and a load at which about half finish.
# So many trials on either side show a difference of 5 points with a chance of 80%.
PINNED_KAPPA, PINNED_N, PINNED_LOAD, PINNED_TRIALS = -3, 900, 0.018, 1600


def _runs(
    method: str, options: dict[str, Any], kappa: float, n: int, load: float, trials: int
) -> tuple[float, int]:
    """The mean seconds of a trial, and the number solved."""
    N = round(n * kappa**2)
    M = round(load * alpha_unit("tail", kappa) * N)
    start = time.perf_counter()
    runs = [trial(SEED, M, N, i, kappa, SOLVERS[method], options, "sampled") for i in range(trials)]
    return (time.perf_counter() - start) / trials, sum(run["solved"] for run in runs)


def sampled() -> Iterator[Line]:
    for name, (*case, most_seconds, most_megabytes) in SPEEDS.items():
        (mean, _), peak = isolated(_runs, *case)
        yield under(f"{name}-seconds", mean, most_seconds)
        yield under(f"{name}-megabytes", peak / 1e6, most_megabytes, ".0f")
    for name, (kappa, load) in GREEDY_LOADS.items():
        _, solved = _runs("greedy-flips", {}, kappa, 20, load, 10)
        yield at_least(f"solved-greedy-{name}", solved, 8)


def pinned() -> Iterator[Line]:
    """How often it finishes with pinned columns, less that on whole matrices."""
    M = round(PINNED_LOAD * alpha_unit("tail", PINNED_KAPPA) * PINNED_N)
    call = PINNED_KAPPA, SOLVERS["lp-walk"], {"policy": "proportional"}
    counts = []
    for rows in ("sampled", "full"):
        runs = (success(SEED, M, PINNED_N, i, *call, rows) for i in range(PINNED_TRIALS))
        counts.append(sum(run["solved"] and run["finished"] for run in runs))
    gap, low, high = (100 * x for x in difference_interval(counts[0], counts[1], PINNED_TRIALS))
    text = f"{gap:.1f} ({low:.1f} to {high:.1f})".replace("-", "−")
    yield Line("pinned-gap", text, "within 5", max(-low, high) <= 5)
