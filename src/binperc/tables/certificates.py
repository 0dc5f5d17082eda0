"""The ball-arithmetic checker's verdict on the published schedule files."""

from typing import Any

import pandas as pd

from binperc.certify.checker import certify


def _verdict(schedule: dict[str, Any]) -> dict[str, Any]:
    records = certify(schedule)
    return {
        "alpha": schedule["alpha"],
        "kappa0": schedule["kappa0"],
        "conditions": len(records),
        "certified": all(record["holds"] for record in records),
        "unspent": records[-1]["margin"],
        "uses_theorem_a1": bool(schedule["p1"]),
        # A round hands its p₀ only to the next round of that theorem.
        "rests_on_norm": any(schedule["p0"][:-1]),
    }


def certificates(
    paper: dict[str, Any], searched: dict[str, Any], changed: list[str]
) -> pd.DataFrame:
    origins = dict.fromkeys(paper, "paper") | dict.fromkeys(changed, "changed")
    return pd.DataFrame(
        {"schedule": name, "origin": origins.get(name, "extension")} | _verdict(schedule)
        for name, schedule in (paper | searched).items()
    )


def thresholds(searched: dict[str, Any]) -> pd.DataFrame:
    return pd.DataFrame({"kappa": one["kappa"]} | _verdict(one) for one in searched["schedules"])
