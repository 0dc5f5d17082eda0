"""What a trial needs in time and memory. This only sizes batches and requests: no result uses it.

Seconds are the sum of a trial's `work`, weighted by its method's row of config/costs.csv.
`./benchmarks/run refit` refits that table, and `cluster` holds it against batches of `full`.
"""

import csv
import math
from functools import cache

from binperc.cache.store import Task
from binperc.files.locations import WORKFLOW
from binperc.lp.dense import TALL_ROWS
from binperc.solvers.rows import HELD_BYTES
from binperc.solvers.stage_one import POOL_REACH, TALL, reach_of
from binperc.theory import starts
from binperc.theory.gaussian import log_cdf

TABLE = WORKFLOW / "config" / "costs.csv"
# Python with its libraries, and what the Slurm executor's own processes add to it.
PYTHON_MB = 200
EXECUTOR_MB = 350
LEAST_MINUTES = 10
MOST_MINUTES = 240
# A request is this many times the estimate, for slower machines and unlucky instances. A job that
# was killed is tried again with RETRY_MEMORY times as much.
TIME_MARGIN = 2.5
MEMORY_MARGIN = 1.4
RETRY_MEMORY = 1.5
# The most of the coordinates that an LP leaves free, and the bytes for each entry of its basis.
MOST_FREE = 0.8
BASIS_BYTES = 50
ONE_PASS = ("majority", "random_vector")
WITHOUT_LP = (*ONE_PASS, "multiscale_majority", "reinforced_amp", "tree_amp", "capacity")


@cache
def weights() -> dict[str, dict[str, float]]:
    """For each method: seconds for each kind of work, and how many `copies` of X it holds."""
    rows = csv.DictReader(TABLE.read_text("utf-8").splitlines())
    return {row.pop("method"): {k: float(x) for k, x in row.items()} for row in list(rows)}


@cache
def _shares(kappa: float, policy: str, kappa0: float | None) -> tuple[float, float]:
    """Roughly the shares of the rows that the LP makes tight, and that are worked on at all."""
    if kappa0 is None and policy == "proportional":
        kappa0 = starts.proportional_start(kappa, starts.C0)
    elif kappa0 is None:
        kappa0 = math.inf if policy == "schedule" else starts.wished_start(kappa, policy)
    level = kappa0 + reach_of(policy, kappa, min(kappa0, 0), 1.0) + POOL_REACH / 2
    return math.exp(log_cdf(kappa0)), math.exp(log_cdf(level)) if kappa0 < 0 else 1.0


def work(task: Task) -> tuple[str, dict[str, float]]:
    """The row of the table for a task, and how much of each kind of work it has."""
    params = task["params"]
    N = params["N"]
    kappa = params.get("kappa", 0)
    options = params.get("options", {})
    name = params.get("solver", task["function"]).replace(":", ".").rpartition(".")[2]
    scheduled = task["searched"] or "schedule" in options
    policy = "schedule" if scheduled else options.get("policy", "adaptive")
    start = kappa if name in ("vertex", "agreement") else options.get("kappa0")
    tight, kept = _shares(kappa, policy, start)
    # An exhaustive search has a row of 2^N signs for each that a sign vector survives.
    M = params.get("M") or 2**N / (N * math.exp(log_cdf(kappa)))
    kept = kept if name in ("lp_walk", "lp_sign") and M > TALL * N else 1
    name = "floor" if name == "lp_walk" and policy == "floor" else name
    name = "agreement" if options.get("backend") == "highs" else name
    basis = min(tight * M, MOST_FREE * N) * (name not in WITHOUT_LP)
    amounts = {"run": 1, "entry": M * N, "held": kept * M * N, "basis": basis, "cube": basis**3}
    return name if name in weights() else "lp_walk", amounts


def seconds(tasks: list[Task]) -> float:
    """For the tasks on one instance, which is generated once for all of them."""
    priced = [("instance", {"entry": work(tasks[0])[1]["entry"]}), *map(work, tasks)]
    return sum(weights()[name][kind] * x for name, some in priced for kind, x in some.items())


def megabytes(task: Task) -> int:
    name, amounts = work(task)
    N = task["params"]["N"]
    whole = 8 * amounts["entry"]
    held = 8 * amounts["held"]
    if "M" not in task["params"]:
        whole = held = 8 * 2**N
    elif name in ONE_PASS:
        held = 0
    needed = (whole if whole <= HELD_BYTES else held) + (weights()[name]["copies"] - 1) * held
    tall = min(held, 16 * TALL_ROWS * N * N) * (amounts["basis"] == MOST_FREE * N)
    return PYTHON_MB + math.ceil((needed + max(BASIS_BYTES * amounts["basis"] ** 2, tall)) / 1e6)


def requested_megabytes(estimate: int, attempt: int) -> int:
    return math.ceil((EXECUTOR_MB + MEMORY_MARGIN * estimate) * RETRY_MEMORY ** (attempt - 1))


def requested_minutes(estimate: float, attempt: int) -> int:
    """A retry finds the trials that had ended in the store, so it never needs more than the cap."""
    return min(max(math.ceil(TIME_MARGIN * estimate / 60), LEAST_MINUTES) * attempt, MOST_MINUTES)
