"""Every threshold on one scale: the data behind the phase diagram and the paper's Figure 1."""

import math
from typing import Any

import pandas as pd


def landscape(
    capacity: pd.DataFrame,
    provable: pd.DataFrame,
    ogp: pd.DataFrame,
    certificates: pd.DataFrame,
    measured: pd.DataFrame,
    literature: list[dict[str, Any]],
) -> pd.DataFrame:
    """`upper_share` is α over the lesser of the two upper bounds, at each κ of `capacity`."""
    bounds = capacity.set_index("kappa")
    upper = bounds[["alpha_first_moment", "alpha_stojnic"]].min(axis=1)

    def curve(name: str, origin: str, alphas: pd.Series, source: str) -> pd.DataFrame:
        columns = {"kappa": alphas.index, "alpha": alphas.to_numpy(), "source": source}
        return pd.DataFrame({"curve": name, "origin": origin} | columns)

    def from_logs(table: pd.DataFrame) -> pd.Series:
        return 10 ** table[table.kappa.isin(upper.index)].set_index("kappa").log10_alpha

    parts = [
        curve("upper", "computed", upper, "Theorem 2.1 and Section 2.2"),
        curve("lower", "computed", bounds.alpha_second_moment, "Theorem 2.2"),
        curve("krauth_mezard", "computed", bounds.alpha_krauth_mezard, "Krauth and Mézard (1989)"),
        curve("provable", "computed", from_logs(provable), "Theorem 3.8"),
        curve("ogp_paper", "computed", from_logs(ogp[ogp.version == "paper"]), "Theorem 4.1"),
        curve("ogp_sharp", "extension", from_logs(ogp[ogp.version == "sharp"]), "sharp count"),
    ]
    for row in certificates[certificates.certified].itertuples():
        parts.append(curve(row.schedule, row.origin, pd.Series({0.0: row.alpha}), "certificate"))
    for entry in literature:
        alphas = pd.Series({0.0: entry["alpha"]})
        parts.append(curve(entry["name"], "literature", alphas, entry["source"]))
    fitted = measured.dropna(subset="threshold").sort_values("N", kind="stable")
    for arm, line in fitted.drop_duplicates(["kappa", "arm"], keep="last").groupby("arm"):
        unit = line.alpha / line.threshold
        ends = {"alpha_low": line.threshold_low * unit, "alpha_high": line.threshold_high * unit}
        labels = {"curve": arm, "origin": "measured", "source": line.sweep}
        parts.append(line[["kappa", "alpha", "N"]].assign(**labels, **ends))
    columns = ["curve", "origin", "kappa", "alpha", "alpha_low", "alpha_high", "N", "source"]
    table = pd.concat(parts).reindex(columns=columns).dropna(subset="alpha")
    table["upper_share"] = table.alpha / table.kappa.map(upper)
    return table[table.upper_share < math.inf].sort_values(["origin", "curve", "kappa"])
