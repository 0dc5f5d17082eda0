"""What the laboratory's tests share."""

import subprocess
import sys
from pathlib import Path

# `vote` solves the three trials at the first load, and none at the second.
GRID = {"kappa": 0, "sizes": [40], "loads": [0.05, 0.9], "trials": 3, "cores": 1}
VOTE = """import numpy as np

def vote(X, kappa, seed, sign=1):
    return np.where(sign * X.sum(axis=0) < 0, -1, 1)
"""


def cell(source, name="vote"):
    """A function as a notebook has it: of `__main__`, and with no file."""
    names = {"__name__": "__main__"}
    exec(compile(source, "<cell>", "exec"), names)
    return names[name]


def script(source):
    """Run in a new Python."""
    Path("script.py").write_text(source)
    done = subprocess.run([sys.executable, "script.py"], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done
