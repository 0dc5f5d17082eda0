"""The presets against their budgets, each built from nothing in an empty folder on two cores."""

import contextlib
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import psutil

from benchmarks.measure import Line, seconds, under
from binperc.files.locations import WORKFLOW


def _build(folder: str, *arguments: str) -> float:
    """Run `binperc reproduce`, and return the peak memory of all its processes together."""
    command = [sys.executable, "-m", "binperc", "reproduce", *arguments]
    peak = 0
    with psutil.Popen(
        command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    ) as run:
        while run.poll() is None:
            with contextlib.suppress(psutil.Error):
                peak = max(peak, sum(p.memory_info().rss for p in [run, *run.children(True)]))
            time.sleep(0.1)
    if run.returncode:
        raise RuntimeError(f"{' '.join(command)} failed")
    return peak / 1e9


def quick() -> Iterator[Line]:
    with tempfile.TemporaryDirectory() as folder:
        yield under(
            "quick-seconds", seconds(lambda: _build(folder, "quick", "--cores", "2")), 120, ".0f"
        )


def paper() -> Iterator[Line]:
    with tempfile.TemporaryDirectory() as folder:
        start = time.perf_counter()
        peak = _build(folder, "paper", "--cores", "2")
        yield under("paper-minutes", (time.perf_counter() - start) / 60, 20, ".0f")
        yield under("paper-gigabytes", peak, 4, ".1f")
        yield under("no-op-seconds", seconds(lambda: _build(folder), 3), 3, ".1f")


def from_tables() -> Iterator[Line]:
    """In a folder that has the committed results and no cache, as a fresh clone does."""
    for name, targets, budget in (("figure", ["figures/regime_zero.png"], 15), ("report", [], 90)):
        with tempfile.TemporaryDirectory() as folder:
            for part in ("results", "figures"):
                shutil.copytree(
                    WORKFLOW / part, Path(folder, part), ignore=shutil.ignore_patterns("cache")
                )
            took = seconds(partial(_build, folder, "--from-tables", *targets, "--cores", "2"))
            yield under(f"{name}-seconds", took, budget, ".0f")
