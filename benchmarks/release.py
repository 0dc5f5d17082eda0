"""Today's solver against the first release's, in one run. It needs the git history."""

import json
import math
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from benchmarks.measure import SEED, Line, at_least, under
from binperc.printed import printed_schedules
from binperc.theory.capacity import alpha_unit

RELEASE = "a42a3b4"
ROOT = Path(__file__).resolve().parent.parent
# It runs under either version. A matrix that can be held goes through `solve`.
SCRIPT = """
import json, resource, sys, time
import binperc.solvers.lp_walk
from binperc import solve
from binperc.experiments.instances import GaussianRows
from binperc.experiments.trials import timed_trial
seed, M, N, trial, kappa, options = json.loads(sys.argv[1])
if M * N > 1e8:
    outcome = timed_trial(seed, M, N, trial, kappa, "binperc.solvers.lp_walk", options)
else:
    X, start = GaussianRows(seed, M, N, trial).matrix(), time.perf_counter()
    outcome = {"solved": solve(X, kappa, **options).solved, "seconds": time.perf_counter() - start}
unit = 1 if sys.platform == "darwin" else 1024
print(json.dumps(outcome | {"bytes": resource.getrusage(0).ru_maxrss * unit}))
"""


def run(root: Path, alpha: float, N: int, trial: int, kappa: float, **options: Any) -> Any:
    case = json.dumps([SEED, round(alpha * N), N, trial, kappa, options])
    environment = os.environ | {"PYTHONPATH": str(root / "src")}
    return json.loads(
        subprocess.check_output([sys.executable, "-c", SCRIPT, case], env=environment)
    )


def release() -> Iterator[Line]:
    """Old and new take turns on each instance, so that a slow minute hits both."""
    with tempfile.TemporaryDirectory() as folder:
        archive = subprocess.check_output(["git", "archive", RELEASE, "src", "config"], cwd=ROOT)
        subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)

        def both(trials: int, alpha: float, N: int, kappa: float, **options: Any) -> Any:
            pairs = [
                (run(Path(folder), alpha, N, i, kappa), run(ROOT, alpha, N, i, kappa, **options))
                for i in range(trials)
            ]
            old, new = (sum(pair[i]["seconds"] for pair in pairs) / trials for i in (0, 1))
            solved = all(pair[1]["solved"] for pair in pairs)
            return old, new if solved else math.inf, max(pair[1]["bytes"] for pair in pairs)

        old, new, _ = both(3, 0.33, 6000, 0.0)
        yield Line("near-seconds", f"{new:.1f}")
        yield at_least("near-speedup", old / new, 2, ".1f")
        old, new, peak = both(3, 0.1 * alpha_unit("tail", -5), 300, -5.0)
        yield Line("tall-seconds", f"{new:.0f}")
        yield at_least("tall-speedup", old / new, 2, ".1f")
        yield under("tall-gigabytes", peak / 1e9, 1)
        old, new, _ = both(2, 0.42, 4000, 0.0, policy="floor")
        yield Line("floor-seconds", f"{new:.1f}")
        yield under("floor-slowdown", new / old, 4, ".1f")


def huge() -> Iterator[Line]:
    """The printed α = 0.1 schedule at N = 100,000. It runs only if asked for by name."""
    schedule = printed_schedules()["printed-0.1"].model_dump()
    outcome = run(ROOT, 0.1, 100_000, 0, 0.0, schedule=schedule)
    yield Line("huge-outcome", "solved" if outcome["solved"] else "not solved")
    yield Line("huge-minutes", f"{outcome['seconds'] / 60:.0f}")
    yield under("huge-gigabytes", outcome["bytes"] / 1e9, 16, ".1f")
