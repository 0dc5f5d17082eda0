"""The main tables as booktabs LaTeX. They need the packages booktabs and longtable."""

import math
import re
from collections.abc import Iterable
from typing import Any

import pandas as pd

from binperc.lab.fits import credited_fit

# For each table: its columns, with their headings.
LAYOUTS = {
    "capacity": {
        "kappa": r"$\kappa$",
        "alpha_second_moment": r"$\alpha_{\mathrm{low}}$",
        "alpha_krauth_mezard": r"$\alpha$, Krauth--M\'ezard (predicted)",
        "alpha_first_moment": r"$\alpha$, first moment",
        "alpha_stojnic": r"$\alpha$, Stojnic",
        "alpha_lp": r"$\alpha$, LP",
    },
    "certificates": {
        "schedule": "schedule",
        "origin": "origin",
        "alpha": r"$\alpha$",
        "kappa0": r"$\kappa_0$",
        "conditions": "conditions",
        "certified": "certified",
        "rests_on_norm": "uses A.1 (iii)",
        "repair": "repair",
    },
    "claims": {
        "where": "where",
        "id": "id",
        "relation": "",
        "printed": "printed",
        "computed": "computed",
        "corrected": "corrected",
        "verdict": "verdict",
    },
    "measured_thresholds": {
        "sweep": "sweep",
        "arm": "arm",
        "kappa": r"$\kappa$",
        "N": "$N$",
        "unit": "unit",
        "credited": "half solved",
        "credited_low": "from",
        "credited_high": "to",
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
# Significant digits. The paper prints up to seven, and a measured threshold has no more than three.
DIGITS = {"claims": 7, "measured_thresholds": 3}
USUAL_DIGITS = 5
# Columns that wrap, at this share of the line, so that each table fits a page like the paper's.
WRAPPED = {"where": 0.13, "verdict": 0.17, "repair": 0.22}
INEQUALITIES = {"at least": r"$\geq$", "at most": r"$\leq$"}
# Cells that are words of ours, and no user's text.
WORDS = {
    "unit": {
        "alpha": r"$\alpha$",
        "tail": r"$\alpha\kappa^2\Phi(\kappa)$",
        "stojnic": r"$\alpha/\alpha_{\mathrm{Stojnic}}$",
    },
    "version": {"paper": "the paper's", "exact": "exact row (ours)", "sharp": "sharp count (ours)"},
}
NOTES = {
    "measured_thresholds": r"With 95\% intervals. A walk counts only if it sets every sign.",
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


def _inequalities(claims: pd.DataFrame) -> list[str]:
    """The sign before each printed value that is a bound. Our own criteria are not the paper's."""
    # The ledger of the first release has no column `target`.
    is_printed_bound = claims.printed == claims.get("target", claims.printed)
    return [INEQUALITIES.get(relation, "") for relation in claims.relation.where(is_printed_bound)]


def _environment(name: str, table: pd.DataFrame) -> str:
    if "fit" in table:
        table = table.assign(fit=credited_fit(table))
    # A table of an earlier release may lack a column.
    layout = {column: heading for column, heading in LAYOUTS[name].items() if column in table}
    digits = DIGITS.get(name, USUAL_DIGITS)
    alignments = []
    columns = []
    for column in layout:
        if column == "relation":
            cells = _inequalities(table)
        elif column in WORDS:
            cells = [WORDS[column].get(word) or _cell(word, digits) for word in table[column]]
        else:
            cells = [_cell(value, digits) for value in table[column].tolist()]
        if column in WRAPPED:
            alignments.append(rf"p{{{WRAPPED[column]}\linewidth}}")
            cells = [rf"\raggedright {cell}" for cell in cells]
        else:
            alignments.append("r" if table[column].dtype.kind in "if" else "l")
        columns.append(cells)
    lines = [
        r"\begingroup\footnotesize\setlength{\tabcolsep}{3pt}",
        rf"\begin{{longtable}}{{{''.join(alignments)}}}",
        r"\toprule",
        _row(layout.values()),
        r"\midrule",
        r"\endhead",
        *map(_row, zip(*columns, strict=True)),
        r"\bottomrule",
        *(
            [_row([rf"\multicolumn{{{len(layout)}}}{{l}}{{{NOTES[name]}}}"])]
            if name in NOTES
            else []
        ),
        r"\end{longtable}",
        r"\endgroup",
    ]
    return "\n".join(lines) + "\n"


def _row(cells: Iterable[str]) -> str:
    """A ragged cell gives the double backslash another meaning, so the row ends by name."""
    return " & ".join(cells) + r" \tabularnewline"


def booktabs(tables: dict[str, pd.DataFrame]) -> list[str]:
    return [_environment(name, table) for name, table in tables.items()]
