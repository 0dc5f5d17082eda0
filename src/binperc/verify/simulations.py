"""Recheck stored solutions, and rerun a sample of the simulations."""

import math
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from scipy.stats import fisher_exact

from binperc.cache.store import Record, Task, arguments_of, entry_of, function_named, stored
from binperc.experiments.instances import instance, unpack
from binperc.pipeline.book import Book
from binperc.tables.formats import load, read_csv

# With some hundred comparisons, a false alarm needs both a different BLAS and rare luck.
SIGNIFICANCE = 0.003
# At the ends of a grid, all are solved or none. This many trials tell those apart at that level.
END_TRIALS = 5
# A damaged size must not keep the check busy for hours.
MOST_ENTRIES = 10**9


def recheck(record: dict[str, Any], solved: bool) -> tuple[str, str] | None:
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


def _sweeps(book: Book) -> dict[str, tuple[list[Task], Record]]:
    """Each sweep's tasks, with the searched schedules that they run."""
    sweeps: dict[str, tuple[list[Task], Record]] = {}
    for step in book.steps:
        if step.is_batch and (sweep := step.params["tasks"][0]["labels"].get("sweep")):
            tasks, searched = sweeps.setdefault(sweep, ([], {}))
            tasks += step.params["tasks"]
            searched |= load(step.inputs["searched"])
    return sweeps


def witnesses(book: Book) -> Iterator[str]:
    """Those of the sweeps, and the densest that the benchmarks found, if it is there."""
    tasks = (task for tasks, _ in _sweeps(book).values() for task in tasks)
    shapes = {(task["params"]["M"], task["params"]["N"]) for task in tasks}
    ours = book.root / "results/witnesses.csv"
    denser = book.root / "benchmarks/witnesses.csv"
    for path in [ours, *[denser] * denser.is_file()]:
        for number, row in enumerate(read_csv(path.read_bytes()).to_dict("records"), 1):
            is_planned = (row["M"], row["N"]) in shapes
            if not (is_planned if path == ours else row["M"] * row["N"] < MOST_ENTRIES):
                yield f"{path}, row {number}, column M: we have no instance of this shape"
            elif problem := recheck(row, solved=True):
                yield f"{path}, row {number}, column {problem[0]}: {problem[1]}"


def cached_trials(book: Book) -> Iterator[str]:
    """Every trial of every sweep, solved or not, without solving again."""
    for sweep, (tasks, searched) in _sweeps(book).items():
        missing = 0
        for task in tasks:
            if (result := stored(entry := entry_of(task, searched))) is None:
                missing += 1
            elif problem := recheck(task["params"] | result, result["solved"]):
                yield f"{entry}, {problem[0]}: {problem[1]}"
        if missing:
            yield f"sweep {sweep}: {missing} trials are not in the cache; run 'binperc reproduce'"


def _sample(tasks: list[Task]) -> list[Task]:
    """A sweep's cheapest κ and N, at its first and last load, where a few trials are decisive."""
    cheapest = min(tasks, key=lambda task: task["params"]["M"] * task["params"]["N"] ** 2)
    series = [task for task in tasks if _cell(task)[:2] == _cell(cheapest)[:2]]
    loads = sorted({task["labels"]["load"] for task in series})
    chosen = loads[0], loads[-1]
    trials = END_TRIALS if len(loads) > 1 else math.inf
    return [t for t in series if t["labels"]["load"] in chosen and t["params"]["trial"] < trials]


def _cell(task: Task) -> tuple[float, int, float, str]:
    params = task["params"]
    labels = task["labels"]
    return params["kappa"], params["N"], labels["load"], labels["arm"]


def resampled(book: Book) -> Iterator[str]:
    """The walk amplifies rounding error, so across machines only the rates must agree."""
    for sweep, (tasks, searched) in _sweeps(book).items():
        name = f"results/sweep_{sweep}.csv"
        table = read_csv((book.root / name).read_bytes())
        outcomes = defaultdict(list)
        for task in _sample(tasks):
            result = function_named(task["function"])(**arguments_of(task, searched))
            outcomes[_cell(task)].append(result["solved"])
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
