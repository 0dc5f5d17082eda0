"""A known difference from the paper does not fail the build. A verdict that changes does."""

from pathlib import PurePosixPath
from typing import Any

import pandas as pd

from binperc.errors import InputError
from binperc.paper.claims.ledger import OF_A_CHANGED_SCHEDULE, is_ours, ledger


def changed_verdicts(claims: pd.DataFrame, strict: bool) -> list[str]:
    """Unless `strict`, simulations are excused, and so are claims whose evidence is absent:
    both follow from sizes and grids that the user is free to choose. On another machine, a
    measurement may always become undecided.
    """
    return [
        f"results/claims.csv, row {row.Index + 1} ({row.id}), column verdict: it is "
        f"'{row.verdict}', and config/paper_values.yaml expects '{row.expected}'"
        for row in claims.itertuples()
        if row.verdict not in (row.expected, "undecided", *OF_A_CHANGED_SCHEDULE.values())
        and (strict or (row.kind == "exact" and row.verdict != "not evaluated"))
    ]


def require_unchanged(claims: pd.DataFrame, strict: bool) -> str:
    if changed := changed_verdicts(claims, strict):
        raise InputError("a verdict changed:\n" + "\n".join(changed))
    return "unchanged\n"


def of_the_theorems(
    printed: dict[str, Any], options: dict[str, str], strict: bool, tables: dict[str, pd.DataFrame]
) -> str:
    """The ledger's rows on the paper that these tables decide, and a line for each theorem."""
    claims = ledger(printed, options, tables)
    has_evidence = claims.evidence.fillna("").map(lambda path: PurePosixPath(path).stem in tables)
    judged = claims[has_evidence & ~is_ours(claims)]
    require_unchanged(judged, strict)
    rows = judged.set_index("id").loc[[theorem["row"] for theorem in printed["theorems"]]]
    lines = [f"{row.where}: {row.verdict}." for row in rows.itertuples()]
    on_record = int((judged.verdict == judged.expected).sum())
    lines.append(f"Of the {len(judged)} rows behind them, {on_record} have the verdict on record.")
    return "\n".join(lines) + "\n"
