"""The `full` preset's requests, against real batches from every experiment.

From each experiment it takes the longest batch whose instances are each short enough to try. It
runs whole instances, spread evenly over the batch, and scales their time by their share of the
estimated work.
"""

import math
from collections.abc import Iterator
from itertools import groupby
from typing import Any

from benchmarks.measure import Line, at_least, isolated, seconds, under
from binperc.paper.tables.formats import load
from binperc.pipeline.plan import Batch, Plan
from binperc.trials import costs, tasks
from binperc.trials.config.layers import resolve
from binperc.trials.files.locations import WORKFLOW
from binperc.trials.trial_files import Trial

SAMPLE_SECONDS = 15
# The processes that the Slurm executor starts inside a job were measured at 160 MB each.
EXECUTOR_MB = 320


def searched_schedules() -> dict[str, Any]:
    return load([str(path) for path in (WORKFLOW / "results/schedules").glob("*.json")])


def _run(trials: list[Trial]) -> float:
    return seconds(lambda: [tasks.run(trial) for trial in trials])


def instances(batch: Batch) -> list[list[Trial]]:
    searched = searched_schedules() if batch.is_searched else {}
    trials = (tasks.identity_of(task, searched) for task in batch.tasks)
    return [list(some) for _, some in groupby(trials, costs.instance_of)]


def _preference(batch: Batch) -> tuple[float, float]:
    return max(SAMPLE_SECONDS, *map(costs.seconds, instances(batch))), -batch.seconds


def _sample(batch: Batch) -> list[list[Trial]]:
    """Every k-th instance, back from the largest that takes under a minute."""
    short = [some for some in instances(batch) if costs.seconds(some) < 60]
    return short[:: -math.ceil(sum(map(costs.seconds, short)) / SAMPLE_SECONDS)]


def cluster() -> Iterator[Line]:
    plan = Plan(resolve([{"preset": "full"}]))
    every = [batch for batches in plan.batches.values() for batch in batches.values()]
    yield Line("full-batches", str(len(every)))
    yield Line("full-core-hours", f"{sum(batch.seconds for batch in every) / 3600:.0f}")
    yield Line(
        "full-gigabytes",
        f"{max(costs.requested_megabytes(b.megabytes, 1) for b in every) / 1e3:.0f}",
    )
    yield under(
        "full-hours", max(costs.requested_minutes(b.seconds, 1) for b in every) / 60, 4, ".1f"
    )
    times = []
    memories = []
    excesses = []
    for experiment, batches in plan.batches.items():
        batch = min(batches.values(), key=_preference)
        sample = _sample(batch)
        trials = [trial for some in sample for trial in some]
        took, peak = isolated(_run, trials)
        took *= batch.seconds / sum(map(costs.seconds, sample))
        minutes = costs.requested_minutes(batch.seconds, 1)
        megabytes = costs.requested_megabytes(max(map(costs.megabytes, trials)), 1)
        times.append(60 * minutes / took)
        memories.append(megabytes / (peak / 1e6 + EXECUTOR_MB))
        if minutes > costs.LEAST_MINUTES:
            excesses.append(times[-1])
        text = f"{took / 60:.1f} of {minutes} min, {peak / 1e6 + EXECUTOR_MB:.0f} of {megabytes} MB"
        yield Line("full-" + experiment.replace("_", "-"), text)
    yield at_least("full-least-time", min(times), 1, ".1f")
    yield under("full-most-time", max(excesses), 5, ".1f")
    yield at_least("full-least-memory", min(memories), 1, ".2f")
