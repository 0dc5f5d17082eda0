"""Any executor gives the same trials."""

import contextlib
import os
import signal
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import psutil
import pytest
from distributed import Client, LocalCluster
from researcher import GRID, cell

import binperc
from binperc.lab.workers import courier, relay

# On a cluster, trial 2 says who relayed it, and waits to be killed.
WAITING = """import os, pathlib, time, numpy as np
def f(X, kappa, seed):
    if seed == 2 and os.path.exists("armed"):
        os.remove("armed")
        pathlib.Path("relay.part").write_text(str(os.getppid()))
        os.rename("relay.part", "relay")
        time.sleep(1000)
    return np.where(np.linalg.pinv(X).sum(axis=1) < 0, -1, 1)
"""


def test_a_dask_cluster_gives_the_same_bits_though_a_worker_is_killed():
    def kill():
        while not Path("relay").exists():
            time.sleep(0.05)
        os.kill(int(Path("relay").read_text()), signal.SIGKILL)

    arms = {"mine": cell(WAITING, "f"), "floor": "floor"}
    options = GRID | {"seed": 0, "loads": [0.1, 0.4], "cores": None}
    alone = binperc.sweep(arms, **options)
    Path("armed").touch()
    threading.Thread(target=kill, daemon=True).start()
    with LocalCluster(dashboard_address=None) as cluster, Client(cluster) as client:
        spread = binperc.sweep(arms, executor=client.get_executor(), **options)
        with pytest.raises(ValueError, match=r"client\.get_executor\(\)"):
            binperc.sweep(arms, executor=client, **options)
    assert Path("relay").exists()
    assert spread[["bits", "code", "arithmetic"]].equals(alone[["bits", "code", "arithmetic"]])


def test_tasks_are_submitted_a_few_at_a_time_and_no_child_is_left(counting):
    broken = cell("f = lambda X, kappa, seed: None", "f")
    before = set(psutil.Process().children())
    with pytest.raises(ValueError, match="returned None"):
        binperc.sweep({"a": broken}, executor=counting, **GRID | {"trials": 5000, "cores": None})
    counting.shutdown()
    assert counting.ran() <= 1000 and set(psutil.Process().children()) <= before
    with pytest.raises(ValueError, match="the executor takes no work"):
        binperc.sweep(["random"], executor=counting, **GRID)


def test_on_a_worker_of_its_own_a_child_ends_once_it_is_idle(monkeypatch):
    monkeypatch.setattr(relay, "dismiss", lambda sweep: None)
    monkeypatch.setattr(relay, "IDLE_SECONDS", 0.5)
    before = set(psutil.Process().children())
    with ThreadPoolExecutor(1) as executor:
        binperc.sweep(["random"], executor=executor, **GRID)
    _, alive = psutil.wait_procs(set(psutil.Process().children()) - before, timeout=30)
    assert not alive


def test_a_large_solver_travels_once_and_an_error_ends_what_runs_on_dask():
    weights = np.zeros(100_000)

    def heavy(X, kappa, seed):
        if seed == 9 and len(X) > 5:
            while not Path("waiting").exists():
                time.sleep(0.05)
            raise KeyError
        if seed == 8 and len(X) > 5:
            Path("waiting.part").write_text(str(os.getpid()))
            Path("waiting.part").rename("waiting")
            time.sleep(1000)
        return 1 + weights[: X.shape[1]]

    with (
        LocalCluster(n_workers=1, threads_per_worker=2, dashboard_address=None) as cluster,
        Client(cluster) as client,
    ):
        executor = client.get_executor()
        submit, cargoes = executor.submit, []
        executor.submit = lambda *given: cargoes.append(given[2]) or submit(*given)
        with pytest.raises(ValueError, match="KeyError"):
            binperc.sweep({"a": heavy}, executor=executor, **GRID | {"seed": 0, "trials": 10})
        assert len(cargoes) > 20 and sum(map(bool, cargoes)) == 1
        with contextlib.suppress(psutil.NoSuchProcess):
            psutil.Process(int(Path("waiting").read_text())).wait(30)


def test_a_long_silence_is_told_and_the_sweep_goes_on(monkeypatch, capsys):
    monkeypatch.setattr(courier, "SILENCE", 0.2)
    with ThreadPoolExecutor(1) as busy:
        busy.submit(time.sleep, 1)
        assert len(binperc.sweep(["random"], executor=busy, **GRID)) == 6
    assert "We go on waiting" in capsys.readouterr().err
