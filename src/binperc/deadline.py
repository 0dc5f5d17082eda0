"""Limits on a method's time and work. Long loops call `tick`, and methods `offer` their points.

A limit belongs to the calling thread, so solves in other threads are not affected.
"""

import contextlib
import math
import time
import timeit
from collections.abc import Iterator
from contextvars import ContextVar
from dataclasses import dataclass
from functools import cache, partial

import numpy as np

from binperc.arrays import Floats

# Offers go to one of these places, and replace what was there.
LATEST = 0
BEST = 1
FINISHED = 2
# A step of fewer operations takes a fraction of a second.
LONG_FLOPS = 1e10
# A product of this size runs at full speed, and takes a hundredth of a second.
PROBE_SIZE = 600


class TimeUp(Exception):
    pass


class OverBudget(Exception):
    pass


@dataclass
class Meter:
    """Counts steps: pivots, iterations, blocks of a walk. Unlike seconds, they repeat."""

    budget: float
    steps: int = 0


_running: ContextVar[tuple[float, list[Floats | None]] | None] = ContextVar("limit", default=None)
_meters: ContextVar[tuple[Meter, ...]] = ContextVar("meters", default=())


@contextlib.contextmanager
def limited(seconds: float) -> Iterator[list[Floats | None]]:
    """Yields the list in which the offers are kept."""
    offers: list[Floats | None] = [None, None, None]
    token = _running.set((time.monotonic() + seconds, offers))
    try:
        yield offers
    finally:
        _running.reset(token)


@contextlib.contextmanager
def metered(budget: float = math.inf) -> Iterator[Meter]:
    """A step beyond the budget raises OverBudget."""
    meter = Meter(budget)
    token = _meters.set((*_meters.get(), meter))
    try:
        yield meter
    finally:
        _meters.reset(token)


def steps_left() -> float:
    return min((meter.budget - meter.steps for meter in _meters.get()), default=math.inf)


def tick(steps: int = 1) -> None:
    """With no steps, it only reads the clock: for waiting, and for work that is done only once."""
    if (limit := _running.get()) and time.monotonic() > limit[0]:
        raise TimeUp
    for meter in _meters.get():
        meter.steps += steps
        if meter.steps > meter.budget:
            raise OverBudget


@cache
def _flops_per_second() -> float:
    """Of a matrix product in double precision."""
    matrix = np.ones((PROBE_SIZE, PROBE_SIZE))
    product = partial(np.matmul, matrix, matrix)
    return 2 * PROBE_SIZE**3 / min(timeit.repeat(product, number=1, repeat=2))


def afford(flops: float) -> None:
    """Before a step that cannot be interrupted: time is up now, if it would be before that ends."""
    limit = _running.get()
    if limit and limit[0] < math.inf and flops > LONG_FLOPS:
        expected_end = time.monotonic() + flops / _flops_per_second()
        if expected_end > limit[0]:
            raise TimeUp


def offer(point: Floats, place: int = LATEST) -> None:
    """The signs of `point` are a candidate: a method's LATEST or BEST, or the best FINISHED one."""
    if limit := _running.get():
        limit[1][place] = point.copy()
