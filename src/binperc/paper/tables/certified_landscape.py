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
# Overlaps are 2/N apart, and that band may hold none below N = 2·10⁶. This one holds some from
# N = 200 on.
WIDE_ETA = 0.01
COLUMNS = [
    *("kappa", "easy", "gap", "satisfiable", "unsatisfiable", "m", "beta", "eta", "tilt"),
    *("c_family", "wide_gap", "wide_eta", "wide_tilt", "certified"),
]


def _rounded(value: float, direction: str) -> float:
    return float(written(value * (1 + ROOM if direction == UP else 1 - ROOM), FORM, direction))


def _gaps(kappa: float) -> dict[str, Any]:
    """Half of what the exponent has to spare goes to the number of angles."""
    best = ogp.optimal_threshold(kappa, "sharp")
    m, beta = best.m, round(best.beta, 4)
    row: dict[str, Any] = {"m": m, "beta": beta, "c_family": math.inf}
    for prefix, eta in (("", ETA), ("wide_", WIDE_ETA)):
        threshold = math.exp(ogp.log_threshold(kappa, m, beta, eta, "sharp"))
        gap = _rounded(threshold, UP)
        tilt, entropy = ogp.chernoff_count(m, beta - eta)
        family = float(written(entropy * (gap / threshold - 1) / (2 * m), ".1g", DOWN))
        row |= {f"{prefix}gap": gap, f"{prefix}eta": eta, f"{prefix}tilt": round(tilt, 3)}
        row["c_family"] = min(row["c_family"], family)
    return row


def certificate(kappa: float, easy: float | None) -> dict[str, Any]:
    """`easy` is the α of a certified schedule. A gap where no solution is known is left out."""
    row: dict[str, Any] = {"kappa": kappa}
    row["satisfiable"] = _rounded(alpha_second_moment(kappa), DOWN)
    row["unsatisfiable"] = _rounded(alpha_first_moment(kappa), UP)
    if (gaps := _gaps(kappa))["gap"] < row["satisfiable"]:
        row |= gaps
    holds = all(certify(row).values())
    if easy is not None and easy < row.get("gap", row["satisfiable"]):
        row["easy"] = easy
    return row | {"certified": holds}


def landscape(kappas: list[float], schedules: pd.DataFrame) -> pd.DataFrame:
    easy = schedules[schedules.certified.astype(bool)].set_index("kappa").alpha
    rows = [certificate(kappa, easy.get(kappa)) for kappa in sorted(kappas, reverse=True)]
    return pd.DataFrame(rows, columns=COLUMNS)
