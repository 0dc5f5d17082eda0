"""Refit config/costs.csv to timed trials of the `paper` preset. Its column `copies` is kept."""

import math
from collections import defaultdict
from collections.abc import Iterator
from functools import partial

import numpy as np
from scipy.optimize import nnls

from benchmarks.cluster import instances
from benchmarks.measure import Line, seconds
from binperc.experiments.instances import instance
from binperc.pipeline.plan import Plan
from binperc.trials import costs, tasks
from binperc.trials.config.layers import resolve

# Every so many instances are timed, and at least LEAST of each experiment.
EVERY = 19
LEAST = 6


def _make(seed: int, M: int, N: int, trial: int) -> None:
    """A matrix too large to hold is generated only by a pass over it, such as the digest."""
    instance(seed, M, N, trial).digest()


def _fit(work: np.ndarray, took: np.ndarray) -> np.ndarray:
    """Seconds for each kind of work, from a row of amounts and a time for each trial."""
    # Half way between absolute and relative errors, as the long trials size the batches.
    weighted = work / np.sqrt(took)[:, None]
    scales = np.maximum(weighted.max(axis=0), 1)
    fitted = nnls(weighted / scales, np.sqrt(took))[0] / scales
    # That favours the short ones among trials that look alike, so make the total come out right.
    return fitted * took.sum() / (work @ fitted).sum()


def refit() -> Iterator[Line]:
    # Imported late, as the memory benchmarks' processes load this module too.
    import pandas as pd

    timed = defaultdict(list)
    for batches in Plan(resolve([])).batches.values():
        groups = [group for batch in batches.values() for group in instances(batch)]
        for group in groups[:: -min(EVERY, math.ceil(len(groups) / LEAST))]:
            if "M" in (params := group[0]) and params.get("rows", "full") == "full":
                identity = (params[name] for name in ("seed", "M", "N", "trial"))
                making = seconds(partial(_make, *identity))
                timed["instance"].append(({"entry": params["M"] * params["N"]}, making))
            for trial in group:
                name, amounts = costs.work(trial)
                timed[name].append((amounts, seconds(partial(tasks.run, trial))))
    table = pd.read_csv(costs.TABLE, index_col="method").astype(float)
    ratios = []
    for name, samples in timed.items():
        work = pd.DataFrame([one[0] for one in samples])
        took = np.array([one[1] for one in samples])
        fitted = _fit(work.to_numpy(float), took)
        table.loc[name, list(work)] = fitted
        ratios += list(work.to_numpy(float) @ fitted / took)
    table.to_csv(costs.TABLE, float_format="%.2g", lineterminator="\n")
    yield Line("costs-within-three", f"{100 * np.mean(np.abs(np.log(ratios)) < math.log(3)):.0f}")
