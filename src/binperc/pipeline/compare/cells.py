"""Two versions of a table, cell by cell."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

# These columns hold gaps and differences that may be zero but for rounding.
NEAR_ZERO = ("value", "psi", "exponent", "computed", "unspent")
# A root's multiplier below this moves no bound, so the optimiser leaves it anywhere.
LEAST_TREE_ENTRY = 1e-6
# These columns hold the lists that make up a tree.
TREES = ("tree_sizes", "tree_gaps", "tree_multipliers", "overlaps", "weights")


def differences(
    name: str, committed: pd.DataFrame, fresh: pd.DataFrame, tolerance: float
) -> Iterator[str]:
    if list(committed.columns) != list(fresh.columns) or len(committed) != len(fresh):
        odd = sorted(set(committed) ^ set(fresh))
        columns = f"; columns that differ: {odd}" if odd else ""
        yield f"{name}: has {len(committed)} rows for {len(fresh)}{columns}"
        return
    for column in fresh:
        old = committed[column]
        new = fresh[column].set_axis(committed.index)
        same = (old == new) | (old.isna() & new.isna())
        if new.dtype.kind in "if" and column not in TREES:
            numbers = pd.to_numeric(old, errors="coerce").to_numpy(float)
            floor = tolerance if column in NEAR_ZERO else 0
            same |= np.isclose(numbers, new.to_numpy(float), rtol=tolerance, atol=floor)
        elif tolerance and column in TREES:
            same |= np.array(
                [_same_tree(*cells, tolerance) for cells in zip(old, new, strict=True)]
            )
        for row in old.index[~same]:
            yield f"{name}, row {row + 1}, column {column}: is {old[row]}, recomputed as {new[row]}"


def _same_tree(old: object, new: object, tolerance: float) -> bool:
    """An optimum is flat, so its place is known only to about the root of its value's precision."""
    was, now = (np.array(str(cell).split(), float) for cell in (old, new))
    root = tolerance**0.5
    return was.shape == now.shape and np.allclose(was, now, root, LEAST_TREE_ENTRY)
