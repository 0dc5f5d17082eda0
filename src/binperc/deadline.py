"""A time limit for any method. Long loops call `tick`, and methods `offer` their points.

The limit belongs to the calling thread, so solves in other threads are not affected.
"""

import contextlib
import time
from collections.abc import Iterator
from contextvars import ContextVar

from binperc.arrays import Floats

_running: ContextVar[tuple[float, list[Floats | None]] | None] = ContextVar("limit", default=None)
# Offers go to one of these places, and replace what was there.
LATEST = 0
BEST = 1
FINISHED = 2


class TimeUp(Exception):
    pass


@contextlib.contextmanager
def limited(seconds: float) -> Iterator[list[Floats | None]]:
    """Yields the list in which the offers are kept."""
    offers: list[Floats | None] = [None, None, None]
    token = _running.set((time.monotonic() + seconds, offers))
    try:
        yield offers
    finally:
        _running.reset(token)


def tick() -> None:
    if (limit := _running.get()) and time.monotonic() > limit[0]:
        raise TimeUp


def offer(point: Floats, place: int = LATEST) -> None:
    """The signs of `point` are a candidate: a method's LATEST or BEST, or the best FINISHED one."""
    if limit := _running.get():
        limit[1][place] = point.copy()
