"""`binperc.search` against an even grid, on made-up curves whose threshold is known."""

import math
from collections import Counter
from collections.abc import Callable, Iterator

import numpy as np
from scipy.special import expit, ndtr

from benchmarks.measure import SEED, Line, at_least
from binperc.experiments.statistics import Fit, fit_threshold
from binperc.lab import placing

BRACKET = 1.0, 16.0
# The threshold is drawn evenly in log load from this range.
THRESHOLDS = 2.0, 8.0
GRID_LOADS = 12
GRID_TRIALS = 6
RUNS = 1000
# The chance of success, against the log of the load over the threshold. Each has a half at 0.
CURVES: dict[str, Callable[[float], float]] = {
    "10": lambda x: expit(-10 * x),
    "30": lambda x: expit(-30 * x),
    "120": lambda x: expit(-120 * x),
    "normal": lambda x: ndtr(-20 * x),
    "lopsided": lambda x: 0.5 ** math.exp(min(20 * x, 50)),
    "heavy": lambda x: 0.5 - math.atan(25 * x) / math.pi,
    "lapses": lambda x: 0.9 * expit(math.log(5 / 4) - 30 * x),
}
Draw = Callable[[float], bool]


def _fit(outcomes: list[tuple[float, bool]]) -> Fit:
    counts = Counter(outcomes)
    loads = sorted({load for load, _ in outcomes})
    wins = [counts[load, True] for load in loads]
    return fit_threshold(loads, wins, [counts[x, True] + counts[x, False] for x in loads])


def _searched(draw: Draw) -> Fit:
    rounds = placing.rounds(placing.lattice(*BRACKET, 1e6), GRID_LOADS * GRID_TRIALS)
    outcomes: list[tuple[float, bool]] = []
    try:
        chosen = next(rounds)
        while True:
            ended = [(load, draw(load)) for load, _ in chosen]
            outcomes += ended
            chosen = rounds.send(ended)
    except StopIteration:
        return _fit(outcomes)


def _on_a_grid(draw: Draw) -> Fit:
    loads = np.repeat(np.geomspace(*BRACKET, GRID_LOADS), GRID_TRIALS)
    return _fit([(load, draw(load)) for load in loads])


def _measured(
    method: Callable[[Draw], Fit], curve: Callable[[float], float]
) -> tuple[float, float]:
    """The root mean square error of the fits that exist, and the coverage of all, in percent.

    A run with no fit counts as not covered. The open end of an interval excludes nothing.
    """
    rng = np.random.default_rng(SEED)
    errors = []
    covered = 0
    for truth in np.exp(rng.uniform(np.log(THRESHOLDS[0]), np.log(THRESHOLDS[1]), RUNS)):

        def draw(load: float, truth: float = truth) -> bool:
            return bool(rng.random() < curve(math.log(load / truth)))

        fit = method(draw)
        if not math.isnan(fit.threshold):
            errors.append(math.log(fit.threshold / truth))
            covered += not (truth < fit.low or truth > fit.high)
    return 100 * math.sqrt(np.mean(np.square(errors))), 100 * covered / RUNS


def search() -> Iterator[Line]:
    for name, curve in CURVES.items():
        error, coverage = _measured(_searched, curve)
        grid_error, _ = _measured(_on_a_grid, curve)
        yield Line(f"search-{name}-error", f"{error:.2f}")
        yield Line(f"search-{name}-grid", f"{grid_error:.2f}")
        yield at_least(f"search-{name}-gain", grid_error / error, 2, ".1f")
        yield at_least(f"search-{name}-coverage", coverage, 93, ".1f")
