"""Any executor gives the same trials."""

import os
import signal
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import psutil
import pytest
from distributed import Client, LocalCluster
from researcher import GRID, cell

import binperc
from binperc.lab.workers import relay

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
