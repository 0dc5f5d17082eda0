"""Two versions of a table, cell by cell."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

# These columns hold gaps and differences that may be zero but for rounding.
NEAR_ZERO = ("value", "psi", "exponent", "computed", "unspent")


def differences(
    name: str, committed: pd.DataFrame, fresh: pd.DataFrame, tolerance: float
) -> Iterator[str]:
    if list(committed.columns) != list(fresh.columns) or len(committed) != len(fresh):
        odd = sorted(set(committed) ^ set(fresh))
        yield f"{name}: has {len(committed)} rows for {len(fresh)}; columns that differ: {odd}"
        return
    for column in fresh:
        # An optimum is flat, so the tree that attains it is known far less well than its value.
        if tolerance and column.startswith("tree_"):
            continue
        old = committed[column]
        new = fresh[column].set_axis(committed.index)
        same = (old == new) | (old.isna() & new.isna())
        if new.dtype.kind in "if":
            numbers = pd.to_numeric(old, errors="coerce").to_numpy(float)
            floor = tolerance if column in NEAR_ZERO else 0
            same |= np.isclose(numbers, new.to_numpy(float), rtol=tolerance, atol=floor)
        for row in old.index[~same]:
            yield f"{name}, row {row + 1}, column {column}: is {old[row]}, recomputed as {new[row]}"
