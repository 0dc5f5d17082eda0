"""The LP at finite N beside its limit, and the two back ends beside each other."""

import math

import numpy as np
import pandas as pd
from scipy.special import ndtr

from binperc.experiments.vertices import BIN, BINS
from binperc.lab.columns import Trials, mean_columns
from binperc.theory.relaxation import alpha_lp, lp_limit

QUANTITIES = ("tight_fraction", "value", "rho")


def _limits(alpha: float, kappa: float) -> dict[str, float]:
    limit = lp_limit(alpha, kappa) if alpha < alpha_lp(kappa) else None
    return {f"{name}_limit": getattr(limit, name, math.nan) for name in QUANTITIES}


def behaviour(trials: Trials) -> pd.DataFrame:
    frame = pd.DataFrame(trials, columns=["kappa", "N", "M", "feasible", "w2", *QUANTITIES])
    rows = []
    for (kappa, N, M), cell in frame.groupby(["kappa", "N", "M"]):
        row = {"kappa": kappa, "N": N, "M": M, "alpha": M / N}
        row |= {"trials": len(cell), "feasible": int(cell.feasible.sum())}
        for name in (*QUANTITIES, "w2"):
            row |= mean_columns(name, cell[name])
        rows.append(row | _limits(M / N, kappa))
    return pd.DataFrame(rows)


def limit_curves(ranges: list[list[float]]) -> pd.DataFrame:
    return pd.DataFrame(
        {"kappa": kappa, "alpha": alpha} | _limits(alpha, kappa)
        for kappa, low, high in ranges
        for alpha in np.geomspace(low, min(high, 0.9999 * alpha_lp(kappa)), 50).tolist()
    )


def histogram(trials: Trials) -> pd.DataFrame:
    """The margins at the largest N. The first row is the atom at κ."""
    N = max(trial["N"] for trial in trials)
    largest = [trial for trial in trials if trial["N"] == N]
    kappa = largest[0]["kappa"]
    M = largest[0]["M"]
    counts = [trial["counts"] for trial in largest if trial["feasible"]]
    shares = np.reshape(counts, (-1, BINS + 1)) / M
    edges = kappa + BIN * np.arange(BINS + 1)
    mass = np.diff(ndtr(edges / _limits(M / N, kappa)["rho_limit"]), prepend=0)
    return pd.DataFrame(
        {"kappa": kappa, "N": N, "alpha": M / N, "from": edges[max(i - 1, 0)], "to": edges[i]}
        | mean_columns("share", shares[:, i], least=0, most=1)
        | {"share_limit": mass[i]}
        for i in range(BINS + 1)
    )


def agreement(trials: Trials) -> pd.DataFrame:
    groups = pd.DataFrame(trials).groupby(["kappa", "N", "M"], as_index=False)
    return groups.agg(
        trials=("feasible", "size"),
        feasible=("feasible", "sum"),
        same_verdict=("same_verdict", "sum"),
        lp_fallbacks=("fallback", "sum"),
        objective_gap=("objective_gap", "max"),
        theta_gap=("theta_gap", "max"),
    )


def margin_law(trials: Trials) -> list[pd.DataFrame]:
    return [behaviour(trials), histogram(trials)]
