"""Recheck stored solutions, and rerun a sample of the simulations."""

import json
import math
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from scipy.stats import fisher_exact

from binperc.artifact.build import Build
from binperc.artifact.files import read_entry
from binperc.artifact.graph import Task
from binperc.artifact.jobs import RECORDS, function_named, task_entry
from binperc.experiments.instances import instance, unpack
from binperc.tables.formats import read_csv

# With some hundred comparisons, a false alarm needs both a different BLAS and rare luck.
SIGNIFICANCE = 0.003


def _recheck(record: dict[str, Any], solved: bool) -> tuple[str, str] | None:
    """(column, problem) if a stored sign vector does not do on its instance what it claims."""
    rows = instance(*(int(record[name]) for name in ("seed", "M", "N", "trial")))
    if rows.digest() != record["digest"]:
        return "digest", "the regenerated instance is another one"
    try:
        least = float(rows.products(unpack(record["theta"], rows.N)).min())
    except ValueError as error:
        return "theta", str(error)
    margin = least / math.sqrt(rows.N)
    if (least >= record["kappa"] * math.sqrt(rows.N)) != solved:
        return "theta", f"its least margin is {margin:.6g}, and kappa is {record['kappa']:g}"
    if not math.isclose(margin, record["min_margin"], rel_tol=1e-8, abs_tol=1e-8):
        return "min_margin", f"is {record['min_margin']}, recomputed as {margin:.10g}"
    return None


def witnesses(build: Build) -> Iterator[str]:
    name = "results/witnesses.csv"
    shapes = {
        (task.params.get("M"), task.params.get("N")) for node in build.nodes for task in node.tasks
    }
    for number, row in enumerate(read_csv((build.root / name).read_bytes()).to_dict("records"), 1):
        if (row["M"], row["N"]) not in shapes:
            yield f"{name}, row {number}, column M: the config has no instance of this shape"
        elif problem := _recheck(row, solved=True):
            yield f"{name}, row {number}, column {problem[0]}: {problem[1]}"


def cached_trials(build: Build) -> Iterator[str]:
    """Every trial of every sweep, solved or not, without solving again."""
    for sweep, batches in build.catalogue.sweeps.items():
        missing = 0
        for task in (task for batch in batches for task in batch.tasks):
            if (members := read_entry(task_entry(task.key))) is None:
                missing += 1
                continue
            record = task.params | json.loads(members[RECORDS])
            if problem := _recheck(record, record["solved"]):
                yield f"{task_entry(task.key)}, {problem[0]}: {problem[1]}"
        if missing:
            yield f"sweep {sweep}: {missing} trials are not in the cache; run 'binperc reproduce'"


def _sample(tasks: list[Task]) -> list[Task]:
    """A sweep's cheapest κ and N, at its first, middle and last load."""
    cheapest = min(tasks, key=lambda task: task.params["M"] * task.params["N"] ** 2).params
    series = [
        t for t in tasks if (t.params["kappa"], t.params["N"]) == (cheapest["kappa"], cheapest["N"])
    ]
    loads = sorted({task.labels["load"] for task in series})
    return [t for t in series if t.labels["load"] in (loads[0], loads[len(loads) // 2], loads[-1])]


def resampled(build: Build) -> Iterator[str]:
    """The walk amplifies rounding error, so across machines only the rates must agree."""
    for sweep, batches in build.catalogue.sweeps.items():
        name = f"results/sweep_{sweep}.csv"
        table = read_csv((build.root / name).read_bytes())
        outcomes = defaultdict(list)
        for task in _sample([task for batch in batches for task in batch.tasks]):
            needs = {
                key: json.loads(
                    (build.root / f"results/schedules/{need.params['lemma']}.json").read_bytes()
                )
                for key, need in task.needs.items()
            }
            cell = task.params["kappa"], task.params["N"], task.labels["load"], task.labels["arm"]
            outcomes[cell].append(function_named(task.function)(**task.params, **needs)["solved"])
        for number, row in enumerate(table.itertuples(), 1):
            if not 0 <= row.solved <= row.trials or not math.isclose(
                row.rate, row.solved / row.trials
            ):
                yield f"{name}, row {number}, column rate: is not {row.solved} of {row.trials}"
            elif again := outcomes.get((row.kappa, row.N, row.load, row.arm)):
                counts = [
                    [row.solved, row.trials - row.solved],
                    [sum(again), len(again) - sum(again)],
                ]
                if fisher_exact(counts).pvalue < SIGNIFICANCE:
                    yield (
                        f"{name}, row {number}, column solved: {row.solved} of {row.trials} is "
                        f"incompatible with a rerun's {sum(again)} of {len(again)}"
                    )
