"""Recheck stored sign vectors on their regenerated instances, without solving again."""

import math
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from binperc.experiments.instances import instance, unpack
from binperc.paper.tables.formats import load, read_csv
from binperc.pipeline.cache import TrialCache
from binperc.trials.files.locations import CACHE
from binperc.trials.tasks import place
from binperc.trials.trial_files import IDENTITY, Trial, lacks_signs

# A damaged size must not keep the check busy for hours.
MOST_ENTRIES = 10**9
# The digest of the instance (0, 20, 30, 0) under every NumPy that has made a witness so far.
KNOWN_INSTANCE = "e45390dce83e9642"


def has_known_streams() -> bool:
    return instance(0, 20, 30, 0).digest() == KNOWN_INSTANCE


def recheck(record: dict[str, Any], solved: bool) -> tuple[str, str] | None:
    """(column, problem) if a stored sign vector does not do on its instance what it claims."""
    rows = instance(*(int(record[name]) for name in ("seed", "M", "N", "trial")))
    if rows.digest() != record["digest"]:
        if has_known_streams():
            return "digest", "it is not that of the instance with this seed, M, N and trial"
        return "digest", (
            f"its instance cannot be regenerated, as NumPy {np.__version__} has other random "
            "streams. That says nothing against the solution: "
            "use the NumPy of envs/requirements.lock"
        )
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


def witnesses(
    path: Path, shapes: set[tuple[int, int]], may_be_empty: bool
) -> list[tuple[str, str]]:
    """Each problem, after the sweep that its row names.

    `shapes` are those of the config's instances. Another may have at most MOST_ENTRIES.
    """
    problems = []
    rows = read_csv(path.read_bytes()).to_dict("records")
    if not rows and not may_be_empty:
        return [("", f"{path}: has no row")]
    for number, row in enumerate(rows, 1):
        is_known = (row["M"], row["N"]) in shapes or 0 < row["M"] * row["N"] < MOST_ENTRIES
        if (
            problem := recheck(row, True)
            if is_known
            else ("M", "we have no instance of this shape")
        ):
            place = f"{path}, row {number}, column {problem[0]}"
            problems.append((row.get("sweep", ""), f"{place}: {problem[1]}"))
    return problems


def kept_signs(trial: Trial) -> list[str]:
    """A solved trial that the config says must keep its signs."""
    where = f"{trial['arm']} at {place(trial)}"
    if lacks_signs(trial):
        return [f"{where}: is solved, and has not kept its signs"]
    return [f"{where}: {problem[1]}"] if (problem := recheck(trial, solved=True)) else []


def cached_trials(file: str, portable: bool) -> list[str]:
    """Every trial on a whole Gaussian matrix, solved or not. Only the cache has their signs."""
    return list(_cached_trials(file, TrialCache(portable)))


def _cached_trials(file: str, cache: TrialCache) -> Iterator[str]:
    missing = 0
    for trial in (
        trial for trial in load([file]) if not {"rows", "entries", "two_sided"} & {*trial}
    ):
        identity = {name: trial[name] for name in IDENTITY if name in trial}
        if (result := cache.get(identity)) is None:
            missing += 1
        elif problem := recheck(result, result["solved"]):
            yield f"{cache.entry(identity)}, {problem[0]}: {problem[1]}"
    if missing:
        yield f"{file}: {missing} trials are not in {CACHE}"
