"""The overlap gap on trees: first-moment bounds, replica predictions, and their limit in depth."""

import math
from collections.abc import Iterator

import pandas as pd

from binperc.theory.barrier import POWER, extrapolated, tree_bound
from binperc.theory.gaussian import LOG2, log_rejection_rate, log_tail_scale

# The annealed root is loose above the first margin. Below the second, the two roots agree.
ANNEALED_UP_TO = -2
QUENCHED_FROM = -8


def _scaled(kappa: float, log_alpha: float) -> dict[str, float]:
    return {
        "load": math.exp(log_alpha - log_tail_scale(kappa)) if kappa < 0 else math.nan,
        "alpha": math.exp(log_alpha) if log_alpha < 700 else math.nan,
        "log10_alpha": log_alpha / math.log(10),
        "upper_share": math.exp(log_alpha + log_rejection_rate(kappa)) / LOG2,
    }


def thresholds(kappas: list[float], annealed_levels: int, quenched_levels: int) -> pd.DataFrame:
    def cases(kappa: float) -> Iterator[tuple[str, int]]:
        if kappa <= ANNEALED_UP_TO:
            yield from (("annealed", levels) for levels in range(annealed_levels + 1))
        if kappa >= QUENCHED_FROM:
            yield from (("quenched", levels) for levels in range(quenched_levels + 1))

    rows = []
    for kappa in kappas:
        for root, levels in cases(kappa):
            tree = tree_bound(kappa, levels, root)
            lists = {"sizes": tree.sizes, "gaps": tree.gaps, "multipliers": tree.multipliers}
            rows.append(
                {"kappa": kappa, "root": root, "levels": levels}
                | _scaled(kappa, tree.log_alpha)
                | {
                    f"tree_{name}": " ".join(f"{x:.10g}" for x in one)
                    for name, one in lists.items()
                }
            )
    return pd.DataFrame(rows)


def limits(trees: pd.DataFrame) -> pd.DataFrame:
    """K → ∞ for the quenched root, from its three deepest trees.

    We do not know how fast they converge. The estimate takes an error of order 1/K³, and its range
    runs from 1/K² to 1/K⁵⁰, which is as good as geometric. It is no statistical interval.
    """
    rows = []
    for kappa, line in trees[trees.root == "quenched"].groupby("kappa"):
        last = line.alpha.tolist()[-3:]
        alpha, low, high = (extrapolated(last, power) for power in (POWER, 2, 50))
        load = _scaled(kappa, math.log(alpha))["load"]
        rows.append([kappa, line.levels.max(), alpha, low, high, load, line.alpha.iloc[0]])
    columns = ["kappa", "levels", "alpha", "alpha_low", "alpha_high", "load", "alpha_krauth_mezard"]
    return pd.DataFrame(rows, columns=columns)
