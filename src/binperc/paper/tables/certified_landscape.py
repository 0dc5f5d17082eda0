"""The paper's Figure 1 at finite κ: floating point proposes each density, and a checker decides."""

import math
from typing import Any

import pandas as pd

from binperc.certify.landscape import certify
from binperc.paper.claims.digits import DOWN, UP, written
from binperc.theory import ogp
from binperc.theory.capacity import alpha_first_moment
from binperc.theory.second_moment import alpha_second_moment

# A density has five digits, and is first moved to its safe side by this share, which is far more
# than the errors of floating point and of the checker's bounds.
FORM = ".5g"
ROOM = 1e-5
# The width of the band of overlaps. It raises the gap's density by less than ROOM times ten.
ETA = 1e-6


def _rounded(value: float, direction: str) -> float:
    return float(written(value * (1 + ROOM if direction == UP else 1 - ROOM), FORM, direction))


def _gap(kappa: float) -> dict[str, Any]:
    """Half of what the exponent has to spare goes to the number of angles."""
    best = ogp.optimal_threshold(kappa, "sharp")
    m, beta = best.m, round(best.beta, 4)
    threshold = math.exp(ogp.log_threshold(kappa, m, beta, ETA, "sharp"))
    gap = _rounded(threshold, UP)
    tilt, entropy = ogp.chernoff_count(m, beta - ETA)
    family = float(written(entropy * (gap / threshold - 1) / (2 * m), ".1g", DOWN))
    return {
        "gap": gap,
        "m": m,
        "beta": beta,
        "eta": ETA,
        "tilt": round(tilt, 3),
        "c_family": family,
    }


def landscape(kappas: list[float], schedules: pd.DataFrame) -> pd.DataFrame:
    """`easy` is the α of a certified schedule at that κ, if there is one."""
    easy = schedules[schedules.certified].set_index("kappa").alpha
    rows = []
    for kappa in sorted(kappas, reverse=True):
        gap = _gap(kappa)
        row = {"kappa": kappa, "easy": easy.get(kappa), "gap": gap["gap"]}
        row["satisfiable"] = _rounded(alpha_second_moment(kappa), DOWN)
        row["unsatisfiable"] = _rounded(alpha_first_moment(kappa), UP)
        rows.append(row | gap | {"certified": all(certify(row | gap).values())})
    return pd.DataFrame(rows)
