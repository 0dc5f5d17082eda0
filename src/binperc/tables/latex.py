"""The main tables as booktabs LaTeX. They need the packages booktabs and longtable."""

import math
import re
from typing import Any

import pandas as pd

# For each table: its columns, with their headings.
LAYOUTS = {
    "capacity": {
        "kappa": r"$\kappa$",
        "alpha_second_moment": r"$\alpha_{\mathrm{low}}$",
        "alpha_krauth_mezard": r"Krauth--M\'ezard",
        "alpha_first_moment": "first moment",
        "alpha_stojnic": "Stojnic",
        "alpha_lp": "LP",
    },
    "certificates": {
        "schedule": "schedule",
        "origin": "origin",
        "alpha": r"$\alpha$",
        "kappa0": r"$\kappa_0$",
        "conditions": "conditions",
        "certified": "certified",
        "rests_on_norm": "uses A.1 (iii)",
    },
    "claims": {name: name for name in ("where", "id", "printed", "computed", "verdict")},
    "measured_thresholds": {
        "sweep": "sweep",
        "arm": "arm",
        "kappa": r"$\kappa$",
        "N": "$N$",
        "threshold": "load",
        "threshold_low": "from",
        "threshold_high": "to",
        "fit": "fit",
    },
    "ogp_thresholds": {
        "kappa": r"$\kappa$",
        "version": "version",
        "m": "$m$",
        "beta": r"$\beta$",
        "upper_share": r"$\alpha/\alpha_{\mathrm{up}}$",
        "c1": "$C_1$",
    },
}
_SPECIAL = {"\\": r"\textbackslash{}", "^": r"\^{}", "~": r"\~{}"}


def _cell(value: Any, digits: int) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, str):
        return re.sub(r"[\\^~&%$#_{}]", lambda m: _SPECIAL.get(m[0], "\\" + m[0]), value)
    if not math.isfinite(value):
        return "" if math.isnan(value) else r"$\infty$"
    mantissa, _, power = (
        str(value) if isinstance(value, int) else f"{value:.{digits}g}"
    ).partition("e")
    return f"${mantissa}\\times10^{{{int(power)}}}$" if power else f"${mantissa}$"


def booktabs(tables: dict[str, pd.DataFrame]) -> list[str]:
    def environment(name: str, table: pd.DataFrame) -> str:
        layout = LAYOUTS[name]
        digits = {"claims": 7, "measured_thresholds": 3}.get(name, 5)
        # A table of an earlier release may lack a column.
        layout = {column: heading for column, heading in layout.items() if column in table}
        table = table[list(layout)]
        align = "".join("r" if kind.kind in "if" else "l" for kind in table.dtypes)
        body = [
            " & ".join(_cell(x, digits) for x in row) + r" \\"
            for row in table.itertuples(index=False)
        ]
        head = [r"\toprule", " & ".join(layout.values()) + r" \\", r"\midrule", r"\endhead"]
        lines = [
            rf"\begin{{longtable}}{{{align}}}",
            *head,
            *body,
            r"\bottomrule",
            r"\end{longtable}",
        ]
        return "\n".join(lines) + "\n"

    return [environment(name, table) for name, table in tables.items()]
