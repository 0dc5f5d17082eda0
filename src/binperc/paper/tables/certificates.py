"""The ball-arithmetic checker's verdict on the published schedule files."""

from typing import Any

import pandas as pd

from binperc.certify.checker import certify
from binperc.certify.verdict import changes
from binperc.paper.tables.schedules import as_printed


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
    paper: dict[str, Any], searched: dict[str, Any], given: dict[str, Any], changed: list[str]
) -> pd.DataFrame:
    """Every schedule that is `given` has a row of its own, as it is. A repair is ours, and its row
    names each number that it changes."""
    origins = dict.fromkeys([*paper, "printed-0.1"], "paper") | dict.fromkeys(changed, "changed")
    if "repaired-0.1" in changed:
        origins["repaired-0.1"] = "extension"
    mended = changes(given["printed-0.1"], paper["repaired-0.1"])
    repairs = {"repaired-0.1": "ours: " + "; ".join(map(str, mended)) if mended else None}
    # A user's schedule may have the name of one that we searched for.
    own = {name: one for name, one in given.items() if name not in ("literal-0.1", *paper)}
    own = {f"own-{name}" if name in searched else name: one for name, one in own.items()}
    origins |= dict.fromkeys(own.keys() - origins.keys(), "user")
    printed = {name: one.model_dump() for name, one in as_printed(given).items()}
    printed = {name: one for name, one in printed.items() if not name.startswith("literal")}
    origins |= dict.fromkeys(printed, "paper")
    return pd.DataFrame(
        {"schedule": name, "origin": origins.get(name, "extension")}
        | _verdict(schedule)
        | {"repair": repairs.get(name)}
        for name, schedule in (paper | searched | own | printed).items()
    )


def thresholds(searched: dict[str, Any]) -> pd.DataFrame:
    rows = [{"kappa": one["kappa"]} | _verdict(one) for one in searched["schedules"]]
    return pd.DataFrame(rows, columns=None if rows else ["kappa", "alpha", "certified"])
