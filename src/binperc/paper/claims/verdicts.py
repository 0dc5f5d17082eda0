"""A known difference from the paper does not fail the build. A verdict that changes does."""

import pandas as pd

from binperc.errors import InputError
from binperc.paper.claims.ledger import OF_A_CHANGED_SCHEDULE


def changed_verdicts(claims: pd.DataFrame, strict: bool) -> list[str]:
    """Unless `strict`, simulations are excused, and so are claims whose evidence is absent:
    both follow from sizes and grids that the user is free to choose. On another machine, a
    measurement may always become undecided.
    """
    return [
        f"results/claims.csv, row {number} ({row.id}), column verdict: it is "
        f"'{row.verdict}', and config/paper_values.yaml expects '{row.expected}'"
        for number, row in enumerate(claims.itertuples(), 1)
        if row.verdict not in (row.expected, "undecided", *OF_A_CHANGED_SCHEDULE.values())
        and (strict or (row.kind == "exact" and row.verdict != "not evaluated"))
    ]


def require_unchanged(claims: pd.DataFrame, strict: bool) -> str:
    if changed := changed_verdicts(claims, strict):
        raise InputError("a verdict changed:\n" + "\n".join(changed))
    return "unchanged\n"
