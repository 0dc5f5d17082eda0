"""A solver may raise, abort or hang."""

import importlib
import signal
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pandas as pd
import psutil
import pytest
from researcher import GRID, VOTE, cell, script

import binperc


def failing(body):
    """At trial 1 of a sweep with the seed 7."""
    source = "import os, time\ndef f(X, k, seed):\n"
    return cell(source + f"    return {body} if seed == 8 else [1] * 40", "f")


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("1 / 0", "f raised ZeroDivisionError: division by zero (f, line 3)"),
        ("os.abort()", "its process died (signal 6"),
    ],
)
def test_a_failure_gives_one_error_and_finished_trials_are_kept(body, cause):
    with pytest.raises(ValueError) as caught:
        binperc.sweep({"mine": failing(body)}, seed=7, resume="r.csv", **GRID)
    assert str(caught.value).startswith(f"arm 'mine', kappa = 0, M = 2, N = 40, trial = 1: {cause}")
    assert ("raised" in cause) == ("Traceback" in str(caught.value.__cause__))
    assert len(caught.value.trials) == len(pd.read_csv("r.csv")) == 2


FAILURES = {
    "__import__('sys').exit(3)": "raised SystemExit: 3",
    "None": "returned None, and must return 40 signs",
    "X[:, 0]": "returned the shape (2,)",
    "0 * X[0]": "returned the value",
    "X[0] > 0": "returned values of type bool",
    "X[0] * float('nan')": "returned the value nan",
    "input()": "raised EOFError",
    "os._exit(5)": "its process died (exit code 5)",
}


def test_failures_can_count_as_unsolved_and_keep_their_messages(counting):
    arms = {f"arm {i}": failing(body) for i, body in enumerate(FAILURES)}
    options = GRID | {"seed": 7, "resume": "r.csv", "loads": 0.05, "executor": counting}
    trials = binperc.sweep(arms, on_error="unsolved", **options)
    failed = trials[trials.status == "error"]
    assert len(trials) == 24 == counting.ran() and not failed.solved.any()
    assert all(cause in said for cause, said in zip(FAILURES.values(), failed.error, strict=True))
    assert binperc.sweep(arms, on_error="unsolved", **options).equals(trials)
    with pytest.raises(ValueError, match="arm 'arm 0'"):
        binperc.sweep(arms, **options)


def test_a_trial_that_hangs_is_ended_and_runs_again_with_more_time(counting):
    def sweep(limit):
        hanging = failing("(sum(range(10**18)) if os.path.exists('hold') else [1] * 40)")
        options = GRID | {"seed": 7, "resume": "r.csv", "executor": counting, "trials": 2}
        return binperc.sweep({"a": hanging}, time_limit=limit, **options)

    Path("hold").touch()
    trials = sweep(1)
    late = trials[trials.trial == 1]
    assert (late.status == "time_limit").all() and not late.solved.any() and counting.ran() == 4
    assert len(binperc.fit_thresholds(late)) == 1 and binperc.plot_sweep(late[:1]).axes
    with pytest.raises(ValueError, match="gave no signs"):
        binperc.signs(late.iloc[0])
    assert sweep(1).equals(trials) and counting.ran() <= 3
    Path("hold").unlink()
    assert "time_limit" not in set(sweep(60).status) and counting.ran() <= 2 + 2
    assert len(pd.read_csv("r.csv")) == 4 and len(pd.read_csv("r.retired.csv")) == 2


HANGING = """
import subprocess, binperc

def hang(X, kappa, seed):
    subprocess.Popen(["sleep", "1000"])
    open("started", "w").close()
    sum(range(10**18))  # Compiled code, which never lets another thread run.

binperc.sweep({"a": hang}, kappa=0, sizes=9, loads=0.5, trials=6, cores=1)
"""


@pytest.mark.parametrize("stop", [signal.SIGKILL, signal.SIGINT], ids=["kill -9", "Ctrl-C"])
def test_no_worker_outlives_its_caller(stop):
    Path("script.py").write_text(HANGING)
    with subprocess.Popen(
        [sys.executable, "script.py"],
        stderr=subprocess.DEVNULL,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as caller:
        while not Path("started").exists():
            assert caller.poll() is None
            time.sleep(0.05)
        workers = psutil.Process(caller.pid).children(recursive=True)
        caller.send_signal(stop)

    def is_running(process):
        try:
            return process.status() != psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return False

    for _ in np.arange(0, 30, 0.05):
        if any(map(is_running, workers)):
            time.sleep(0.05)
    assert len(workers) == 3 and not any(map(is_running, workers))


def test_a_trial_that_a_signal_from_outside_ended_does_not_stay_a_failure():
    preempted = failing("(os.kill(os.getpid(), 15) if os.path.exists('busy') else [1] * 40)")
    options = GRID | {"seed": 7, "resume": "r.csv", "on_error": "unsolved"}
    Path("busy").touch()
    assert (binperc.sweep({"a": preempted}, **options).status == "error").sum() == 2
    Path("busy").unlink()
    assert "error" not in {*binperc.sweep({"a": preempted}, **options).status}
    assert "error" not in {*pd.read_csv("r.csv").status}


def test_a_first_call_that_is_slower_than_the_limit_times_no_trial_out():
    source = "import time\nCOMPILED = []\ndef f(X, k, s):\n    time.sleep(0 if COMPILED else 2)\n"
    Path("slow.py").write_text(source + "    COMPILED.append(1)\n    return [1] * X.shape[1]")
    assert "time_limit" not in {*binperc.sweep({"a": "slow:f"}, time_limit=1, **GRID).status}


POOLED = """
import multiprocessing, os, time
import binperc

def spin(seconds):
    start = time.process_time()
    while time.process_time() < start + seconds:
        pass

def solver(X, kappa, seed):
    with multiprocessing.get_context("{}").Pool(1) as pool:
        pool.map(spin, [0.3])
        if seed == 1:
            os.abort()
    return [1] * X.shape[1]

if __name__ == "__main__":
    grid = dict(kappa=0, sizes=9, loads=0.5, trials=2, seed=0, cores=1)
    trials = binperc.sweep({{"a": solver}}, on_error="unsolved", **grid)
    assert trials.seconds[0] >= 0.3 and "died" in trials.error[1], trials
"""


@pytest.mark.parametrize("start", ["fork", "forkserver"])
def test_a_solvers_pool_maps_its_helpers_counts_its_time_and_ends_with_it(start):
    script(POOLED.format(start))


def test_a_module_that_sweeps_as_it_is_imported_is_told_of_the_guard():
    sweep = "binperc.sweep({'a': vote}, kappa=0, sizes=9, loads=0.5, trials=1)"
    Path("unguarded.py").write_text(f"import binperc\n{VOTE}\n{sweep}")
    with pytest.raises(ValueError, match="__main__"):
        importlib.import_module("unguarded")


def test_what_python_prints_as_it_starts_disturbs_nothing(monkeypatch):
    Path("sitecustomize.py").write_text("print('Welcome to the cluster', flush=True)")
    monkeypatch.setenv("PYTHONPATH", str(Path.cwd()))
    assert len(binperc.sweep(["majority"], **GRID)) == 6
