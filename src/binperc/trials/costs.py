"""What a job needs in time and memory. It sizes batches, requests and forecasts: no result uses it.

A trial's seconds are the sum of its `work`, weighted by its method's row of config/costs.csv.
`./benchmarks/run refit` refits that table, and `cluster` holds it against batches of `full`.
"""

import csv
import math
from functools import cache

from binperc.lp.working_sets import TALL_ROWS
from binperc.named import is_name
from binperc.solvers import greedy_flips, pins
from binperc.solvers.lp_walk import SAMPLED_FLOOR_REACH
from binperc.solvers.rows import HELD_BYTES, TALL
from binperc.solvers.stage_one import FIRST_REACH, POOL_REACH, reach_of
from binperc.text import read_text
from binperc.theory import starts
from binperc.theory.gaussian import log_cdf
from binperc.trials.files.locations import WORKFLOW
from binperc.trials.trial_files import Trial

TABLE = WORKFLOW / "config" / "costs.csv"
# Python with its libraries.
PYTHON_MB = 200
# What the Slurm executor's own processes add to a job.
EXECUTOR_MB = 350
# A shorter request gains nothing in a queue, and a longer one is refused by many.
LEAST_MINUTES = 10
MOST_MINUTES = 240
# A request is this many times the estimate, for slower machines and unlucky instances.
TIME_MARGIN = 2.5
MEMORY_MARGIN = 1.4
# A job that was killed is tried again with this many times the memory.
RETRY_MEMORY = 1.5
# The most of the coordinates that an LP leaves free.
MOST_FREE = 0.8
# For each entry of the LP's basis, over all its factors and copies.
BASIS_BYTES = 50
# Sampled rows are held once as drawn, and again as the solver's matrix, part of which it copies.
SAMPLED_COPIES = 2.5
# If sign(v) violates V rows, about √(V·N/κ²) coordinates move. The LP needs this many times as many
# columns, and the walk's rows are drawn with this many.
LP_COLUMNS = 8
WALK_COLUMNS = 2
# The later cutting planes add to the first LP's rows by this factor.
LP_ROWS = 1.3
# In each unit of its time, `greedy-flips` meets this share of new rows. They are held once, in
# single precision, and the watched ones twice.
RENEWAL = 0.35
SPANNED_COPIES = 0.52
# A job's start-up, and a plain table or figure with it.
START_SECONDS = 0.7
JOB_SECONDS = 1.8
# A table or figure without that start-up, and one file of witnesses.
REMAKE_SECONDS = 0.6
WITNESS_SECONDS = 4
# The slow functions, for each point of their grid if they have one.
SLOW_SECONDS = {
    "binperc.paper.tables.trees:thresholds": 3.0,
    "binperc.paper.tables.certified_hardness:table": 4.0,
    "binperc.paper.tables.predictions:thresholds": 2.5,
    "binperc.paper.tables.predictions:curves": 0.4,
    "binperc.paper.tables.searched:by_margin": 1.0,
    "binperc.paper.tables.searched:at_zero": 5.0,
    "binperc.paper.tables.thresholds:thresholds": 30.0,
}
ONE_PASS = ("majority", "random")
PASSING = ("multiscale-majority", "reinforced-amp", "tree-amp", "greedy-flips")
WITHOUT_LP = (*ONE_PASS, *PASSING, "capacity")


@cache
def weights() -> dict[str, dict[str, float]]:
    """For each method: seconds for each kind of work, and how many `copies` of X it holds."""
    table = {}
    for row in csv.DictReader(read_text(TABLE).splitlines()):
        method = row.pop("method")
        table[method] = {kind: float(weight) for kind, weight in row.items()}
    return table


@cache
def _shares(
    kappa: float, policy: str, kappa0: float | None, rows: str, heights: float | None
) -> tuple[float, float]:
    """Roughly the shares of the rows that the LP makes tight, and that are worked on at all."""
    if kappa0 is None and policy == "proportional":
        kappa0 = starts.proportional_start(kappa, starts.C0)
    elif kappa0 is None:
        kappa0 = math.inf if policy == "schedule" else starts.wished_start(kappa, policy)
    if heights is None and policy == "floor" and rows != "full":
        heights = SAMPLED_FLOOR_REACH
    # The LP draws rows of its own, however few the walk watches.
    reach = reach_of(
        policy, kappa, min(kappa0, 0), 1.0, None if heights is None else max(heights, FIRST_REACH)
    )
    level = kappa0 + {"full": reach + POOL_REACH / 2, "sampled": reach, "doubled": 2 * reach}[rows]
    return math.exp(log_cdf(kappa0)), math.exp(log_cdf(level)) if kappa0 < 0 else 1.0


def _our_options(trial: Trial) -> Trial:
    """A user's function may give the same names other meanings."""
    return {} if is_name(trial.get("method")) else trial.get("options", {})


def _row_of(trial: Trial) -> str:
    """Its row of the table. A method that has none is priced like the walk."""
    options = _our_options(trial)
    if options.get("backend") == "highs":
        return "agreement"
    if options.get("walk") in ("literal", "coupled"):
        return options["walk"]
    name = trial.get("method", trial["kind"])
    if name == "lp-walk" and options.get("policy") == "floor":
        return "floor"
    return name if name in weights() else "lp-walk"


def _narrow_entries(violated: float, watched: float, N: int, kappa: float) -> float:
    """What is drawn for the LP or for the walk, whichever is more, with the columns pinned."""
    moved = math.sqrt(violated * N) / -kappa
    columns = max(pins.COLUMNS_PER_ROW * violated, LP_COLUMNS * moved)
    for_lp = LP_ROWS * math.exp(FIRST_REACH) * violated * min(columns, N)
    return max(for_lp, watched * min(WALK_COLUMNS * moved, N))


def work(trial: Trial) -> tuple[str, dict[str, float]]:
    """The row of the table for a trial, and how much of each kind of work it has."""
    name = _row_of(trial)
    N = trial["N"]
    kappa = -trial["kappa"] if trial.get("two_sided") else trial.get("kappa", 0)
    options = _our_options(trial)
    rows = trial.get("rows", "full")
    # A searched schedule is not yet among the options.
    policy = "schedule" if "schedule" in options else options.get("policy", "adaptive")
    start = kappa if trial["kind"] in ("vertex", "agreement") else options.get("kappa0")
    tight, kept = _shares(kappa, policy, start, rows, options.get("reach"))
    # An exhaustive search has a row of 2^N signs for each that a sign vector survives.
    M = trial.get("M") or 2**N / (N * math.exp(log_cdf(kappa)))
    M *= 2 if trial.get("two_sided") else 1
    if rows == "full" and (trial.get("method") not in ("lp-walk", "lp-sign") or M <= TALL * N):
        kept = 1
    basis = 0 if name in WITHOUT_LP else min(tight * M, MOST_FREE * N)
    if name == "random" and rows != "full":
        kept = math.exp(log_cdf(kappa))
    if rows != "full" and trial["method"] in ("greedy-flips", "auto"):
        name, basis = "greedy-flips", 0
        asked = math.exp(log_cdf(kappa + greedy_flips.ASKED_BELOW / -kappa))
        kept = asked * (1 + RENEWAL * options.get("horizon", greedy_flips.Options().horizon))
    held = kept * M * N
    if rows != "full" and trial["method"] in ("lp-walk", "lp-sign"):
        held = _narrow_entries(tight * M, kept * M, N, kappa)
    entries = M * N if rows == "full" else held
    return name, {"run": 1, "entry": entries, "held": held, "basis": basis, "cube": basis**3}


def _priced(name: str, amounts: dict[str, float]) -> float:
    return sum(weights()[name][kind] * amount for kind, amount in amounts.items())


def instance_of(trial: Trial) -> tuple:
    return tuple(trial.get(name) for name in ("kappa", "M", "N", "trial"))


def seconds(trials: list[Trial]) -> float:
    """For the trials on one instance, which is generated once for all of them."""
    works = [work(trial) for trial in trials]
    generating = _priced("instance", {"entry": works[0][1]["entry"]})
    return generating + sum(_priced(name, amounts) for name, amounts in works)


def seconds_alone(trial: Trial) -> float:
    """In a sweep, `lp-sign` finds its LP solved by the walk. Alone, it must solve it."""
    name, amounts = work(trial)
    return seconds([trial]) + (_priced("vertex", amounts) if name == "lp-sign" else 0)


def megabytes(trial: Trial) -> int:
    name, amounts = work(trial)
    N = trial["N"]
    whole = 8 * amounts["entry"]
    held = 8 * amounts["held"]
    if "M" not in trial:
        whole = held = 8 * 2**N
    elif name in ONE_PASS:
        held = 0
    copies = weights()[name]["copies"] if trial.get("rows", "full") == "full" else SAMPLED_COPIES
    if name == "greedy-flips" and trial.get("rows", "full") != "full":
        copies = SPANNED_COPIES
    matrices = (whole if whole <= HELD_BYTES else held) + (copies - 1) * held
    is_tall_lp = amounts["basis"] == MOST_FREE * N
    working_set = min(held, 16 * TALL_ROWS * N * N) if is_tall_lp else 0
    return PYTHON_MB + math.ceil(
        (matrices + max(BASIS_BYTES * amounts["basis"] ** 2, working_set)) / 1e6
    )


def job_seconds(function: str, points: int) -> float:
    return JOB_SECONDS + SLOW_SECONDS.get(function, 0) * points


def remake_seconds(function: str, points: int) -> float:
    """In a worker that has loaded its libraries already."""
    return REMAKE_SECONDS + SLOW_SECONDS.get(function, 0) * points


def recheck_seconds(trial: Trial) -> float:
    return _priced("instance", {"entry": trial["M"] * trial["N"]})


def requested_megabytes(estimate: int, attempt: int) -> int:
    return math.ceil((EXECUTOR_MB + MEMORY_MARGIN * estimate) * RETRY_MEMORY ** (attempt - 1))


def requested_minutes(estimate: float, attempt: int) -> int:
    """A retry finds the trials that had ended in the cache, so it never needs more than the cap."""
    return min(max(math.ceil(TIME_MARGIN * estimate / 60), LEAST_MINUTES) * attempt, MOST_MINUTES)
