"""Limits on a method's time and work. Long loops call `tick`, and methods `offer` their points.

A limit belongs to the calling thread, so solves in other threads are not affected.
"""

import contextlib
import math
import time
from collections.abc import Iterator
from contextvars import ContextVar
from dataclasses import dataclass

from binperc.arrays import Floats

# Offers go to one of these places, and replace what was there.
LATEST = 0
BEST = 1
FINISHED = 2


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


def offer(point: Floats, place: int = LATEST) -> None:
    """The signs of `point` are a candidate: a method's LATEST or BEST, or the best FINISHED one."""
    if limit := _running.get():
        limit[1][place] = point.copy()
