"""Reading a large CSV file, and refusing a hopeless matrix."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from benchmarks.measure import SEED, Line, isolated, seconds, under
from binperc import read_matrix, solve


def _ours(path: Path) -> float:
    return seconds(lambda: read_matrix(path), 2)


def files() -> Iterator[Line]:
    rng = np.random.default_rng(SEED)
    X = rng.standard_normal((2000, 5000))
    with tempfile.TemporaryDirectory() as folder:
        np.savetxt(path := Path(folder, "x.csv"), X, delimiter=",")
        ours, peak = isolated(_ours, path)
        yield Line("csv-seconds", f"{ours:.1f}")
        yield under("csv-slowdown", ours / seconds(lambda: np.loadtxt(path, delimiter=","), 2), 2)
        yield under("csv-memory", peak / X.nbytes, 3)
    hopeless = rng.standard_normal((2500, 1000))
    yield under("hopeless-seconds", seconds(lambda: solve(hopeless, 0, "auto")), 10, ".1f")
