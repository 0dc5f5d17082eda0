"""What the paper's sweeps add to their fits: our predictions, and witnesses."""

import functools
import json
import math
from typing import Any

import pandas as pd

from binperc.lab.columns import Trials
from binperc.lab.fits import THRESHOLDS, fits
from binperc.lab.rates import CELL, PROBLEM
from binperc.paper.tables.predictions import walk_options
from binperc.theory.capacity import alpha_unit
from binperc.theory.walk import walk_threshold

WITNESS = [
    *("sweep", "arm", "kappa", "seed", "M", "N", "trial", "digest", "min_margin", "theta"),
    *("tried", "method", "options"),
]


def thresholds(sweep: pd.DataFrame, walks: dict[str, dict[str, Any]]) -> pd.DataFrame:
    """The fits, beside what we predict for the walks. Our theory is for the paper's problem."""

    @functools.cache
    def predicted(arm: str, kappa: float, unit: str) -> float:
        if arm not in walks or any(name in sweep for name in PROBLEM):
            return math.nan
        try:
            return walk_threshold(kappa, **walk_options(walks[arm])) / alpha_unit(unit, kappa)
        except ValueError:
            return math.nan  # The arm's options lie outside the prediction's range.

    table = fits(sweep)
    return table.assign(predicted=list(map(predicted, table.arm, table.kappa, table.unit)))


def joined(sweeps: dict[str, pd.DataFrame]) -> pd.DataFrame:
    filled = [table for table in sweeps.values() if len(table)]
    return pd.concat(filled) if filled else pd.DataFrame(columns=THRESHOLDS)


def witnesses(trials: Trials) -> pd.DataFrame:
    """For each sweep and each arm but the controls: a solution at its largest N and load.

    `method` and `options` are those of `solve`. `tried` counts the instances of that shape.
    """
    frame = pd.DataFrame(trials, columns=list(dict.fromkeys([*CELL, *WITNESS])))
    frame["tried"] = frame.groupby(CELL).trial.transform("size")
    # Only solved trials keep their signs.
    solved = frame[frame.theta.notna() & (frame.origin != "control")]
    ranked = solved.sort_values(
        ["N", "load", "trial"], ascending=[False, False, True], kind="stable"
    )
    best = ranked.drop_duplicates(["sweep", "arm"]).sort_values(["sweep", "arm"])
    return best[WITNESS].assign(options=best.options.map(json.dumps))
