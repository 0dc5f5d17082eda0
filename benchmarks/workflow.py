"""The workflow on two cores: the presets from nothing, and what a change costs in a fresh clone."""

import contextlib
import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import psutil

from benchmarks.measure import Line, seconds, under
from binperc.pipeline.adapter import MEMORY_SHARE
from binperc.trials.files.locations import WORKFLOW

# What a clone lacks.
UNTRACKED = shutil.ignore_patterns(".*", "runs", "report.html", "dist")
SAMPLING_SECONDS = 0.1
# The preset `paper` is meant to fit a machine with this much memory.
PAPER_GIGABYTES = 4


class Run(NamedTuple):
    """`gigabytes` is the peak of all its processes together."""

    seconds: float
    gigabytes: float
    output: str


@contextlib.contextmanager
def _clone(edit: tuple[str, str, str] | None = None) -> Iterator[Path]:
    """A copy of the checkout with no cache. `edit` is a file, a pattern and its replacement."""
    with tempfile.TemporaryDirectory() as parent:
        folder = Path(shutil.copytree(WORKFLOW, Path(parent, "clone"), ignore=UNTRACKED))
        shutil.rmtree(folder / "results/cache", ignore_errors=True)
        if edit:
            name, old, new = edit
            text, count = re.subn(old, new, (folder / name).read_text("utf-8"))
            if not count:
                raise RuntimeError(f"{name} has no {old}")
            (folder / name).write_text(text, "utf-8")
        yield folder


def _binperc(folder: Path, *arguments: str) -> Run:
    command = [sys.executable, "-m", "binperc", *arguments]
    environment = os.environ | {"PYTHONPATH": str(folder / "src")}
    peak = 0
    start = time.perf_counter()
    with (
        tempfile.TemporaryFile("w+") as log,
        psutil.Popen(command, cwd=folder, env=environment, stdout=log, stderr=log) as run,
    ):
        while run.poll() is None:
            with contextlib.suppress(psutil.Error):
                peak = max(peak, sum(p.memory_info().rss for p in [run, *run.children(True)]))
            time.sleep(SAMPLING_SECONDS)
        log.seek(0)
        output = log.read()
    if run.returncode:
        raise RuntimeError(f"{' '.join(command)} failed:\n{output}")
    return Run(time.perf_counter() - start, peak / 1e9, output)


def _build(folder: Path, *arguments: str) -> Run:
    return _binperc(folder, "reproduce", *arguments, "--cores", "2")


def quick() -> Iterator[Line]:
    with _clone() as folder:
        yield under("quick-seconds", _build(folder, "quick").seconds, 120, ".0f")


def check() -> Iterator[Line]:
    """In the checkout itself. All of `quick` is built again, from any trials in the cache."""
    shutil.rmtree(WORKFLOW / "runs/quick", ignore_errors=True)
    took = seconds(lambda: subprocess.run(["sh", WORKFLOW / "check"], check=True))
    yield under("check-minutes", took / 60, 5, ".1f")
    took = seconds(lambda: subprocess.run(["sh", WORKFLOW / "check", "--all"], check=True))
    yield Line("check-all-minutes", f"{took / 60:.0f}")


def _from_nothing(folder: Path) -> Iterator[Line]:
    def cpu_seconds() -> float:
        times = os.times()
        return times.children_user + times.children_system

    before = cpu_seconds()
    run = _build(folder)
    yield Line("paper-minutes", f"{run.seconds / 60:.0f}")
    yield Line("paper-cpu-minutes", f"{(cpu_seconds() - before) / 60:.0f}")
    yield under("paper-gigabytes", run.gigabytes, PAPER_GIGABYTES, ".1f")


def paper() -> Iterator[Line]:
    """It fails unless the results agree with the committed ones."""
    with _clone() as folder:
        yield from _from_nothing(folder)
        yield under("no-op-seconds", _build(folder).seconds, 3, ".1f")


def memory() -> Iterator[Line]:
    """The sweeps of `paper` with the largest jobs, under the limit that a small machine gets."""
    limit = f"mem_mb={MEMORY_SHARE * PAPER_GIGABYTES * 1000:.0f}"
    with _clone() as folder:
        run = _build(
            folder, "results/sweep_law.csv", "results/sweep_greedy.csv", "--resources", limit
        )
        yield under("limited-gigabytes", run.gigabytes, PAPER_GIGABYTES, ".1f")


def changes() -> Iterator[Line]:
    """Each time is that of the command after which `verify` passes again."""
    with _clone() as folder:
        yield under("report-seconds", _build(folder, "--reuse").seconds, 15, ".0f")
        yield under("verify-seconds", _binperc(folder, "verify").seconds, 120, ".0f")
    with _clone(("config/paper.yaml", r"0\.22, 0\.3, 0\.42", "0.22, 0.26, 0.3, 0.42")) as folder:
        run = _build(folder, "--reuse", "docs")
        yield under("load-seconds", run.seconds, 120, ".0f")
        trials = len(list(folder.glob("results/cache/tasks/*/*.gz")))
        yield Line("load-trials", str(trials), "84", trials == 84)
        _binperc(folder, "verify")
    with _clone(
        ("src/binperc/paper/plots/landscape/landscape.py", "fontsize=8", "fontsize=9")
    ) as folder:
        yield under("figure-seconds", _build(folder, "--reuse").seconds, 15, ".0f")
    with _clone(("src/binperc/lp/dense.py", r"\bpressed\b", "pressing")) as folder:
        yield under("replay-seconds", _binperc(folder, "verify").seconds, 180, ".0f")
