"""The ball-arithmetic checker's verdict on the published schedule files."""

from typing import Any

import pandas as pd

from binperc.certify.checker import certify


def certificates(paper: dict[str, Any], searched: dict[str, Any]) -> pd.DataFrame:
    rows = []
    for name, schedule in (paper | searched).items():
        records = certify(schedule)
        rows.append(
            {
                "schedule": name,
                "origin": "paper" if name in paper else "extension",
                "alpha": schedule["alpha"],
                "kappa0": schedule["kappa0"],
                "conditions": len(records),
                "certified": all(record["holds"] for record in records),
                "unspent": records[-1]["margin"],
            }
        )
    return pd.DataFrame(rows)
