"""Recompute every table that needs no simulation, and compare it cell by cell."""

import itertools
import math
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from binperc.claims.verdicts import changed_verdicts
from binperc.config.layers import is_stock
from binperc.pipeline.book import Book, Step
from binperc.pipeline.job import contents
from binperc.tables.formats import read_csv

# What a malformed committed table can raise in the code that reads it.
MALFORMED = (ValueError, LookupError, TypeError, AttributeError, ArithmeticError)
MOST_CELLS = 5
SAMPLE_EVERY = 9


def differences(
    name: str, committed: pd.DataFrame, fresh: pd.DataFrame, tolerance: float
) -> Iterator[str]:
    if list(committed.columns) != list(fresh.columns) or len(committed) != len(fresh):
        odd = sorted(set(committed) ^ set(fresh))
        yield f"{name}: has {len(committed)} rows for {len(fresh)}; columns that differ: {odd}"
        return
    # An optimum is flat, so the tree that attains it is known far less well than its value.
    for column in (column for column in fresh if not column.startswith("tree_")):
        old = committed[column]
        new = fresh[column].set_axis(committed.index)
        same = (old == new) | (old.isna() & new.isna())
        if new.dtype.kind in "if":
            # The absolute part admits gaps and differences that are zero but for rounding.
            numbers = pd.to_numeric(old, errors="coerce").to_numpy(float)
            floor = (
                tolerance if column in ("value", "psi", "exponent", "computed", "unspent") else 0
            )
            same |= np.isclose(numbers, new.to_numpy(float), rtol=tolerance, atol=floor)
        for row in old.index[~same]:
            yield f"{name}, row {row + 1}, column {column}: is {old[row]}, recomputed as {new[row]}"


def recomputed_tables(book: Book) -> Iterator[str]:
    """Tables made from other tables are recomputed from the committed ones."""
    for step in dict.fromkeys(book.results.values()):
        if step.reads_trials or step.outputs[0].endswith(".png") or math.isinf(step.tolerance):
            continue
        try:
            for name, fresh in contents(_sampled(step)).items():
                yield from itertools.islice(_compared(name, fresh, step), MOST_CELLS)
                if name.endswith("results/claims.csv"):
                    yield from changed_verdicts(read_csv(fresh), is_stock(book.config))
        except OSError:
            continue  # The integrity check names missing files.
        except MALFORMED as error:
            yield f"{step.outputs[0]}: it or one of its inputs is malformed ({error!r})"


def _sampled(step: Step) -> dict[str, Any]:
    if step.sample is None:
        return step.call
    # The sample goes through the middle of the grid, as its ends are the slowest.
    grid = step.params[step.sample]
    sample = grid[len(grid) // 2 % SAMPLE_EVERY :: SAMPLE_EVERY]
    return step.call | {"params": step.params | {step.sample: sample}}


def _compared(name: str, fresh: bytes, step: Step) -> Iterator[str]:
    old = Path(name).read_bytes()
    if name.endswith(".csv"):
        committed = read_csv(old)
        table = read_csv(fresh)
        if step.sample is not None:
            column = step.sample.removesuffix("s")
            committed = committed[committed[column].isin(table[column])]
        yield from differences(name, committed, table, step.tolerance)
    elif fresh != old:
        yield f"{name}: differs from the recomputed file"
