"""Solutions that anyone can check against their regenerated instances."""

import json

import pandas as pd

from binperc.lab.columns import Trials
from binperc.lab.rates import CELL

WITNESS = [
    *("sweep", "arm", "kappa", "seed", "M", "N", "trial", "digest", "min_margin", "theta"),
    *("tried", "method", "options"),
]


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
