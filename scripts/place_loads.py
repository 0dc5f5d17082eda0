"""Place the loads of config/paper.yaml anew: python scripts/place_loads.py [SWEEP ...].

Each grid `placed` there gets a pilot: a `binperc.search` around it, on a seed that no result uses.
The grid is then centred on the pilot's threshold. It keeps its width, as so few trials say little
of the slope.
"""

import math
import re
import sys
from concurrent.futures import Executor, ThreadPoolExecutor
from statistics import geometric_mean
from typing import Any

import numpy as np

import binperc
from binperc.machine import allowed_cores
from binperc.trials.config.layers import resolve
from binperc.trials.config.schema import Sweep
from binperc.trials.config.yaml_text import parse_yaml
from binperc.trials.files.digests import write_atomically
from binperc.trials.files.locations import CACHE, WORKFLOW

CONFIG = WORKFLOW / "config/paper.yaml"
PILOT_SEED = 3
# A pilot has this share of its grid's trials, within these bounds.
PILOT_SHARE = 0.5
PILOT_TRIALS = 12, 48
DIGITS = 4


def _ends(
    sweep: Sweep, focus: dict[str, Any], N: int, grid: list[float], executor: Executor
) -> tuple[float, float]:
    """Of the new grid. Several arms share one, around the mean of their thresholds."""
    low, high, count, repeat = grid
    beyond = math.sqrt(high / low)
    per_load = math.ceil(repeat * sweep.trials)
    trials = binperc.search(
        focus["arms"],
        kappa=float(focus["kappa"]),
        sizes=N,
        between=(low / beyond, high * beyond),
        trials=round(np.clip(PILOT_SHARE * count * per_load, *PILOT_TRIALS)),
        unit=sweep.unit,
        rows=sweep.rows,
        seed=PILOT_SEED,
        executor=executor,
        resume=WORKFLOW / CACHE / "pilots.csv",
    )
    if (thresholds := binperc.fit_thresholds(trials).threshold.dropna()).empty:
        return low, high
    centre = geometric_mean(thresholds)
    return centre / beyond, centre * beyond


def _placed_anew(line: str, sweep: Sweep, executor: Executor) -> str:
    focus = parse_yaml(line.strip().removeprefix("- "), str(CONFIG))
    for N, grid in focus["placed"].items():
        ends = _ends(sweep, focus, int(N), list(map(float, grid)), executor)
        new = ", ".join(f"{end:.{DIGITS}g}" for end in ends)
        line = re.sub(rf"\b{N}: \[[^,]+, [^,]+", f"{N}: [{new}", line)
    return line


def main(names: list[str]) -> None:
    sweeps = resolve([]).sweeps
    lines = CONFIG.read_text("utf-8").splitlines(keepends=True)
    cores = allowed_cores()
    # More searches than cores go on at once, as each waits for the end of its round.
    with ThreadPoolExecutor(cores) as workers, ThreadPoolExecutor(cores + 1) as searches:
        placing = {}
        name = ""
        for number, line in enumerate(lines):
            if heading := re.fullmatch(r"  (\w+):\n", line):
                name = heading[1]
            if "placed: {" in line and name in (names or sweeps):
                placing[number] = searches.submit(_placed_anew, line, sweeps[name], workers)
        for number, placed in placing.items():
            lines[number] = placed.result()
    write_atomically(CONFIG, "".join(lines).encode())


if __name__ == "__main__":
    main(sys.argv[1:])
