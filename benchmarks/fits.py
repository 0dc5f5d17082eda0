"""Thresholds, searches and limits, on made-up data whose truth is known."""

import math
from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from scipy.optimize import brentq
from scipy.special import expit, ndtr

from benchmarks.measure import SEED, Line, at_least, seconds, under
from binperc.arrays import Floats
from binperc.experiments.statistics import Z_95
from binperc.lab import placing
from binperc.lab.limits import at_any_rate
from binperc.lab.threshold import fit_threshold

RUNS = 1000
# For what is dear: the searches of 400 trials, and the limits.
LONG_RUNS = 200
# The chance of success, against the log of the load over the threshold.
Curve = Callable[[Floats], Floats]
# The loads, with their successes and their trials.
Counts = tuple[Floats, Floats, Floats]


def _centred(curve: Curve) -> Curve:
    middle = brentq(lambda x: curve(x) - 0.5, -1, 1)
    return lambda x: curve(x + middle)


CURVES: dict[str, Curve] = {
    "logistic": lambda x: expit(-30 * x),
    "normal": lambda x: ndtr(-6 * x),
    "lopsided": lambda x: 0.5 ** np.exp(np.minimum(20 * x, 50)),
    "heavy": lambda x: 0.5 - np.arctan(25 * x) / np.pi,
    "lapses": _centred(lambda x: 0.9 * expit(-30 * x)),
    "halving": lambda x: 0.5 ** np.exp(x),
    "ramp": lambda x: np.clip(0.5 - 2 * x, 0, 1),
    "shoulder": _centred(lambda x: 0.75 * expit(-25 * x) + 0.25 * expit(-25 * (x - 0.4))),
    "long-tail": _centred(lambda x: expit(-40 * x) ** 0.2),
    # These three were chosen after the fit's constants had been set.
    "laplace": lambda x: 0.5 - 0.5 * np.sign(x) * -np.expm1(-12 * np.abs(x)),
    "normal-in-load": lambda x: ndtr(-4 * np.expm1(x)),
    "two-widths": lambda x: 0.6 * ndtr(-20 * x) + 0.4 * ndtr(-3 * x),
}


class Sample(NamedTuple):
    truth: float
    counts: Counts


def _at(loads: Floats, trials: int, truth: float, curve: Curve, rng: Generator) -> Sample:
    count = np.full(len(loads), trials)
    return Sample(truth, (loads, rng.binomial(count, curve(np.log(loads / truth))), count))


def _ten_loads(curve: Curve, rng: Generator, trials: int) -> Sample:
    return _at(np.linspace(0.1, 1, 10), trials, rng.uniform(0.3, 0.7), curve, rng)


def _slope(curve: Curve) -> float:
    """That of the logistic curve which is as steep at the threshold."""
    before, after = curve(np.array([-1e-4, 1e-4]))
    return float(4 * (before - after) / 2e-4)


def _near(curve: Curve, rng: Generator) -> Sample:
    logits = np.linspace(-3, 3, 5) + rng.uniform(-0.75, 0.75)
    return _at(np.exp(logits / _slope(curve)), 20, 1, curve, rng)


def _bracketed(curve: Curve, rng: Generator) -> tuple[float, tuple[float, float]]:
    """A threshold from 2 to 8, and a bracket in which the curve falls most of the way."""
    return 2 * 4 ** rng.random(), (1, 16) if _slope(curve) > 2 else (0.1, 100)


def _even_grid(curve: Curve, rng: Generator) -> Sample:
    truth, bracket = _bracketed(curve, rng)
    return _at(np.geomspace(*bracket, 12), 6, truth, curve, rng)


def _searched(curve: Curve, rng: Generator, budget: int = 72, at_once: int = 4) -> Sample:
    truth, bracket = _bracketed(curve, rng)
    rounds = placing.rounds(placing.lattice(*bracket, 1e6), budget, at_once)
    outcomes: Counter[tuple[float, bool]] = Counter()
    try:
        chosen = next(rounds)
        while True:
            loads = np.array([load for load, _ in chosen])
            won = rng.random(len(loads)) < curve(np.log(loads / truth))
            ended = list(zip(loads.tolist(), won.tolist(), strict=True))
            outcomes.update(ended)
            chosen = rounds.send(ended)
    except StopIteration:
        loads = np.unique([load for load, _ in outcomes])
    wins, losses = (np.array([outcomes[x, won] for x in loads]) for won in (True, False))
    return Sample(truth, (loads, wins, wins + losses))


Design = Callable[[Curve, Generator], Sample]
DESIGNS: dict[str, Design] = {
    "200": partial(_ten_loads, trials=200),
    "1000": partial(_ten_loads, trials=1000),
    "near": _near,
    "search": _searched,
}


def _measured(design: Design, curve: Curve, runs: int = RUNS) -> tuple[float, float]:
    """The coverage, and the root mean square error of the fits that exist, both in percent.

    An open interval counts as a miss, and so does a run with no fit.
    """
    rng = np.random.default_rng(SEED)
    errors = []
    covered = 0
    for truth, counts in (design(curve, rng) for _ in range(runs)):
        fit = fit_threshold(*counts)
        errors.append(math.log(fit.threshold / truth))
        covered += fit.low <= truth <= fit.high
    return 100 * covered / runs, 100 * math.sqrt(np.nanmean(np.square(errors)))


def fits() -> Iterator[Line]:
    for name, curve in CURVES.items():
        for kind, design in DESIGNS.items():
            yield at_least(f"covers-{name}-{kind}", _measured(design, curve)[0], 92, ".1f")
    counts = _searched(CURVES["lapses"], np.random.default_rng(SEED), 400, 32).counts
    yield under("fit-seconds", seconds(lambda: fit_threshold(*counts), 3), 0.2)


def search() -> Iterator[Line]:
    curve = CURVES["logistic"]
    searched, on_grid = (_measured(design, curve)[1] for design in (_searched, _even_grid))
    yield Line("search-errors", f"{searched:.2f}% against {on_grid:.2f}%")
    yield at_least("search-gain", on_grid / searched, 2, ".1f")
    wide, narrow = (
        _measured(partial(_searched, budget=400, at_once=count), curve, LONG_RUNS)[1]
        for count in (32, 4)
    )
    yield Line("at-once-errors", f"{wide:.2f}% against {narrow:.2f}%")
    yield under("at-once-loss", wide / narrow, 1.5)


SIZES = np.array([100, 200, 400, 800, 1600.0])
# The relative error of each threshold.
NOISE = 0.01
# Each series: its limit, and its thresholds at those sizes.
SERIES: dict[str, tuple[float, Floats]] = {
    "quarter": (0.4, 0.4 + 0.5 * SIZES**-0.25),
    "half": (0.4, 0.4 + 1.5 * SIZES**-0.5),
    "one": (0.4, 0.4 + 15 / SIZES),
    "power": (0, SIZES**-0.15),
    "log": (0, 2 / np.log(SIZES)),
}


def limits() -> Iterator[Line]:
    rng = np.random.default_rng(SEED)
    for name, (truth, exact) in SERIES.items():
        covered = 0
        half = Z_95 * NOISE * exact
        for measured in rng.normal(exact, NOISE * exact, (LONG_RUNS, len(SIZES))):
            found = at_any_rate(SIZES, measured, measured - half, measured + half)
            covered += found.low <= truth <= found.high
        yield at_least(f"limit-{name}", 100 * covered / LONG_RUNS, 90, ".1f")
