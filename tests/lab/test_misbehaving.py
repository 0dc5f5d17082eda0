"""A solver may raise, abort or hang."""

import signal
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pandas as pd
import psutil
import pytest
from researcher import GRID, cell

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
    assert sweep(1).equals(trials) and counting.ran() == 1
    Path("hold").unlink()
    assert "time_limit" not in set(sweep(60).status) and counting.ran() == 3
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
