"""The CPU time of a solver, wherever it does its work."""

import contextlib
import os
import time

import psutil


def _has_children() -> bool:
    """Asking the system this is a hundred times quicker than listing them."""
    if not hasattr(os, "waitid"):
        return True
    try:
        os.waitid(os.P_ALL, 0, os.WEXITED | os.WNOHANG | os.WNOWAIT)
    except ChildProcessError:
        return False
    return True


def cpu_seconds() -> float:
    """Of this process and all that it has started: those that have ended, and a kept pool."""
    times = os.times()
    total = time.process_time() + times.children_user + times.children_system
    for child in psutil.Process().children(recursive=True) if _has_children() else ():
        with contextlib.suppress(psutil.Error):
            its = child.cpu_times()
            total += its.user + its.system + its.children_user + its.children_system
    return total
