"""Every threshold on one scale: the data behind the phase diagram and the paper's Figure 1."""

import math
from typing import Any

import pandas as pd

from binperc.lab.series import is_the_papers
from binperc.theory.capacity import alpha_first_moment, alpha_stojnic, alpha_unit

COLUMNS = ["curve", "origin", "kappa", "alpha", "alpha_low", "alpha_high", "N", "source", "mixed"]


def _curve(name: str, origin: str, alphas: pd.Series, source: str) -> pd.DataFrame:
    columns = {"kappa": alphas.index, "alpha": alphas.to_numpy(float), "source": source}
    return pd.DataFrame({"curve": name, "origin": origin} | columns)


def best_of(*bounds: pd.Series) -> pd.Series:
    """The best of several lower bounds. A solution at one κ serves every lower κ."""
    best = pd.concat(bounds).dropna().groupby(level=0).max()
    return best.sort_index(ascending=False).cummax().sort_index()


def _measured(thresholds: pd.DataFrame) -> pd.DataFrame:
    closed = thresholds[is_the_papers(thresholds)].dropna(subset=["low", "high"])
    largest = closed.sort_values("N", kind="stable").drop_duplicates(["kappa", "arm"], keep="last")
    units = [
        alpha_unit(unit, kappa) for unit, kappa in zip(largest.unit, largest.kappa, strict=True)
    ]
    alphas = {f"alpha_{end}": largest[end] * units for end in ("low", "high")}
    return largest.assign(curve=largest.arm, origin="measured", source=largest.sweep, **alphas)


def landscape(
    capacity: pd.DataFrame,
    provable: pd.DataFrame,
    ogp: pd.DataFrame,
    certificates: pd.DataFrame,
    certified: pd.DataFrame,
    regions: pd.DataFrame,
    hardness: pd.DataFrame,
    predicted: pd.DataFrame,
    trees: pd.DataFrame,
    measured: pd.DataFrame,
    literature: list[dict[str, Any]],
) -> pd.DataFrame:
    """`upper_share` is α over the lesser of the two upper bounds."""
    bounds = capacity.set_index("kappa")
    upper = bounds[["alpha_first_moment", "alpha_stojnic"]].min(axis=1)

    def from_logs(table: pd.DataFrame) -> pd.Series:
        return 10 ** table[table.kappa.isin(upper.index)].set_index("kappa").log10_alpha

    at_zero = certificates[certificates.certified].assign(kappa=0.0).set_index("kappa")
    ours = certified[certified.certified].set_index("kappa").alpha
    by_paper = best_of(from_logs(provable), at_zero[at_zero.origin == "paper"].alpha)
    easy = best_of(by_paper, at_zero.alpha, ours)
    exists = best_of(easy, bounds.alpha_second_moment)
    barrier = trees.set_index("kappa")
    parts = [
        _curve("upper", "computed", upper, "Theorem 2.1 and Section 2.2"),
        _curve("lower", "computed", bounds.alpha_second_moment, "Theorem 2.2"),
        _curve("krauth_mezard", "computed", bounds.alpha_krauth_mezard, "Krauth and Mézard (1989)"),
        _curve("provable", "computed", from_logs(provable), "Theorem 3.8"),
        _curve("easy_paper", "computed", by_paper, "Theorems 3.8 and A.2"),
        _curve("certified", "extension", ours, "certificate"),
        _curve("easy", "extension", easy, "the paper's proofs, and our certificates"),
        _curve("exists", "extension", exists, "Theorem 2.2, and the algorithm"),
        _curve("ogp_paper", "computed", from_logs(ogp[ogp.version == "paper"]), "Theorem 4.1"),
        _curve("ogp_sharp", "extension", from_logs(ogp[ogp.version == "sharp"]), "sharp count"),
        _curve("certified_hard", "extension", hardness.set_index("kappa").hard, "certificate"),
        _curve("capacity", "predicted", barrier.alpha_krauth_mezard, "Krauth and Mézard (1989)"),
        _curve("tree_limit", "predicted", barrier.alpha, "the limit of quenched trees"),
        _measured(measured),
    ]
    for name in ("gap", "satisfiable", "unsatisfiable"):
        alphas = regions[regions.certified].set_index("kappa")[name]
        parts.append(_curve(f"certified_{name}", "extension", alphas, "certificate"))
    for policy, line in predicted.groupby("policy"):
        alphas = line.set_index("kappa").alpha
        parts.append(_curve(f"predicted_{policy}", "predicted", alphas, "our heuristic"))
    floor = predicted[predicted.policy == "floor"].set_index("kappa").alpha_as_run
    parts.append(_curve("predicted_floor_as_run", "predicted", floor, "our heuristic"))
    for row in at_zero.itertuples():
        parts.append(_curve(row.schedule, row.origin, pd.Series({0.0: row.alpha}), "certificate"))
    for entry in literature:
        alphas = pd.Series({0.0: entry["alpha"]})
        parts.append(_curve(entry["name"], "literature", alphas, entry["source"]))
    table = pd.concat(parts).reindex(columns=COLUMNS).dropna(subset="alpha")
    uppers = {k: min(alpha_first_moment(k), alpha_stojnic(k)) for k in set(table.kappa)}
    table["upper_share"] = table.alpha / table.kappa.map(uppers)
    return table[table.upper_share < math.inf].sort_values(["origin", "curve", "kappa"])
