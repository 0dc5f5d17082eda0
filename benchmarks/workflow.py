"""The workflow on two cores: the presets from nothing, and what a change costs in a fresh clone."""

import contextlib
import os
import re
import shutil
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import psutil

from benchmarks.measure import Line, under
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


def _measured(folder: Path, command: list[str]) -> Run:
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


def _binperc(folder: Path, *arguments: str) -> Run:
    return _measured(folder, [sys.executable, "-m", "binperc", *arguments])


def _memory(name: str, run: Run) -> Line:
    return Line(f"{name}-gigabytes", f"{run.gigabytes:.1f}")


def _build(folder: Path, *arguments: str) -> Run:
    return _binperc(folder, "reproduce", *arguments, "--cores", "2")


def quick() -> Iterator[Line]:
    with _clone() as folder:
        run = _build(folder, "quick")
        yield under("quick-seconds", run.seconds, 120, ".0f")
        yield _memory("quick", run)


def check() -> Iterator[Line]:
    """In the checkout itself. All of `quick` is built again, from any trials in the cache."""
    shutil.rmtree(WORKFLOW / "runs/quick", ignore_errors=True)
    run = _measured(WORKFLOW, ["sh", "check"])
    yield under("check-minutes", run.seconds / 60, 5, ".1f")
    yield _memory("check", run)
    run = _measured(WORKFLOW, ["sh", "check", "--all"])
    yield Line("check-all-minutes", f"{run.seconds / 60:.0f}")
    yield _memory("check-all", run)


def _from_nothing(folder: Path) -> Iterator[Line]:
    def cpu_seconds() -> float:
        times = os.times()
        return times.children_user + times.children_system

    before = cpu_seconds()
    run = _build(folder)
    yield Line("paper-minutes", f"{run.seconds / 60:.0f}")
    yield under("paper-cpu-minutes", (cpu_seconds() - before) / 60, 120, ".0f")
    yield under("paper-gigabytes", run.gigabytes, PAPER_GIGABYTES, ".1f")


def paper() -> Iterator[Line]:
    """It fails unless the results agree with the committed ones."""
    with _clone() as folder:
        yield from _from_nothing(folder)
        yield under("no-op-seconds", _build(folder).seconds, 3, ".1f")


def theorems() -> Iterator[Line]:
    with _clone() as folder:
        run = _build(folder, "theorems")
        yield under("theorems-minutes", run.seconds / 60, 25, ".0f")
        yield _memory("theorems", run)


def changes() -> Iterator[Line]:
    """Each time is that of the command after which `verify` passes again."""
    with _clone() as folder:
        run = _build(folder, "--reuse")
        yield under("report-seconds", run.seconds, 15, ".0f")
        yield _memory("report", run)
        run = _binperc(folder, "verify")
        yield under("verify-seconds", run.seconds, 120, ".0f")
        yield _memory("verify", run)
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
