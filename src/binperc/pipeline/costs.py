"""What a trial needs in time and memory, fitted to measurements on one core of an AMD EPYC.

`./benchmarks/run cluster` holds these estimates against real batches of the `full` preset.
"""

import math
from functools import cache

from binperc.cache.store import Task
from binperc.experiments.instances import HELD_BYTES
from binperc.lp.dense import TALL_ROWS
from binperc.solvers.stage_one import POOL_REACH, TALL, reach_of
from binperc.theory import starts
from binperc.theory.gaussian import log_cdf

# Python with its libraries, and what the Slurm executor's own processes add to it.
PYTHON_MB, EXECUTOR_MB = 200, 350
LEAST_MINUTES, MOST_MINUTES = 10, 240
# A request is this many times the estimate, for slower machines and unlucky instances.
TIME_MARGIN, MEMORY_MARGIN = 2.5, 1.4
# Each method's work, in LPs.
LPS = {"lp_sign": 0.6, "lp_walk": 1.6, "floor": 4, "iterated_lp": 6, "vertex": 1, "overlaps": 6}


@cache
def _shares(kappa: float, policy: str, kappa0: float | None) -> tuple[float, float]:
    """The shares of the rows that the LP makes tight, and that are worked on at all."""
    if kappa0 is None and policy == "proportional":
        kappa0 = starts.proportional_start(kappa, starts.C0)
    elif kappa0 is None:
        kappa0 = math.inf if policy == "schedule" else starts.wished_start(kappa, policy)
    if kappa0 >= 0:
        return (0.9 if kappa0 > 0 else 0.6), 1.0
    level = kappa0 + reach_of(policy, kappa, kappa0, 1.0)
    return math.exp(log_cdf(1.1 * kappa0)), math.exp(log_cdf(level + POOL_REACH / 2))


def _kind(task: Task) -> tuple[str, float, float]:
    """The method or measurement, how many rows press on its LP, and the share of rows held."""
    params = task["params"]
    M, N, options = params["M"], params["N"], params.get("options", {})
    name = params.get("solver", task["function"]).replace(":", ".").rpartition(".")[2]
    scheduled = task["searched"] or "schedule" in options
    policy = "schedule" if scheduled else options.get("policy", "adaptive")
    kappa0 = params.get("kappa", 0) if name in ("vertex", "agreement") else options.get("kappa0")
    tight, kept = _shares(params.get("kappa", 0), policy, kappa0)
    if name in ("majority", "random_vector"):
        kept = 0.0
    elif name not in ("lp_walk", "lp_sign") or M <= TALL * N:
        kept = 1.0
    name = "floor" if name == "lp_walk" and policy == "floor" else name
    return "agreement" if options.get("backend") == "highs" else name, tight * M, kept


def megabytes(task: Task) -> int:
    if "M" not in task["params"]:
        return PYTHON_MB + math.ceil(48e-6 * 2 ** task["params"]["N"])
    (name, pressed, kept), M, N = _kind(task), task["params"]["M"], task["params"]["N"]
    size, basis = 8 * M * N, min(pressed, 0.8 * N)
    if kept < 1:
        needed = (size if size <= HELD_BYTES else 0) + 2.8 * kept * size + 32 * M
    else:
        needed = size * {"agreement": 20, "overlaps": 6.5, "iterated_lp": 3}.get(name, 2.0)
    working_set = max(50 * basis**2, 16 * min(M, TALL_ROWS * N) * N * (pressed > N))
    return PYTHON_MB + math.ceil((needed + working_set * (name in LPS)) / 1e6)


def seconds(tasks: list[Task]) -> float:
    """For the tasks on one instance, which is generated once for all of them."""
    params = tasks[0]["params"]
    return 2.2e-8 * params.get("M", 0) * params["N"] + sum(map(_seconds, tasks))


def _seconds(task: Task) -> float:
    params = task["params"]
    if "M" not in params:
        return 1e-3 + 3e-8 * 2 ** params["N"] / math.exp(log_cdf(params["kappa"]))
    (name, pressed, kept), M, N = _kind(task), params["M"], params["N"]
    entries, basis = M * N, min(pressed, 0.8 * N)
    passes = 2e-8 * entries if 8 * entries > HELD_BYTES and kept < 1 else 4e-9 * entries
    if name in LPS:
        # Each of the floor's rounds and the iterated LP's steps has a cost of its own.
        passes += {"floor": 0.1 + 3e-5 * kept * M, "iterated_lp": 0.4}.get(name, 0)
        # If far too many rows press, the LP works on many more rows than its basis holds.
        passes += 4e-9 * max(pressed - 2 * N, 0) * N**2 * (name != "lp_sign")
        return passes + LPS[name] * (
            3e-3 + 1.2e-4 * basis + 4e-10 * basis**3 + 2e-8 * kept * entries
        )
    own = {
        "reinforced_amp": 0.05 + 3e-7 * entries,
        "agreement": 3e-6 * entries,
        "probe": 0.01 + 1.5e-7 * entries + 2.5e-10 * N**3,
    }
    return passes + own.get(name, 1e-3)


def requested_megabytes(estimate: int, attempt: int) -> int:
    """A job that was killed is tried again with half as much more."""
    return math.ceil((EXECUTOR_MB + MEMORY_MARGIN * estimate) * 1.5 ** (attempt - 1))


def requested_minutes(estimate: float, attempt: int) -> int:
    """A retry finds the trials that had ended in the store, so it never needs more than the cap."""
    return min(max(math.ceil(TIME_MARGIN * estimate / 60), LEAST_MINUTES) * attempt, MOST_MINUTES)
