"""Clocks, fresh processes and result lines."""

import multiprocessing
import resource
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

# A root of its own: these instances are in no preset, and took no part in tuning.
SEED = 20261220
# The bytes in which `ru_maxrss` counts.
PEAK_UNIT = 1 if sys.platform == "darwin" else 1024


@dataclass(frozen=True)
class Line:
    name: str
    text: str
    target: str = ""
    met: bool | None = None


def at_least(name: str, value: float, target: float, form: str = ".0f") -> Line:
    return Line(name, format(value, form), f"≥ {target:g}", value >= target)


def under(name: str, value: float, target: float, form: str = ".2f") -> Line:
    return Line(name, format(value, form), f"< {target:g}", value < target)


def seconds(function: Callable[[], Any], repeats: int = 1) -> float:
    """The least of several runs, as other load on the machine only ever adds time."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        function()
        times.append(time.perf_counter() - start)
    return min(times)


def _with_peak(function: Callable[..., Any], *arguments: Any) -> tuple[Any, int]:
    result = function(*arguments)
    return result, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * PEAK_UNIT


def isolated(
    function: Callable[..., Any], *arguments: Any, limit: float | None = None
) -> tuple[Any, int]:
    """A call's result and its process's peak bytes. Raises TimeoutError after `limit` seconds."""
    with multiprocessing.get_context("forkserver").Pool(1) as pool:
        try:
            return pool.apply_async(_with_peak, (function, *arguments)).get(limit)
        except multiprocessing.TimeoutError:
            raise TimeoutError from None
