"""Recompute every table that needs no simulation, and compare it cell by cell."""

import itertools
import math
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd

from binperc.cache.recipes import Step
from binperc.claims.verdicts import changed_verdicts
from binperc.config.layers import is_stock
from binperc.pipeline.book import Book
from binperc.pipeline.job import contents
from binperc.tables.formats import read_csv

# What a malformed committed table can raise in the code that reads it.
MALFORMED = (ValueError, LookupError, TypeError, AttributeError, ArithmeticError)
MOST_CELLS = 5


def differences(
    name: str, committed: pd.DataFrame, fresh: pd.DataFrame, tolerance: float
) -> Iterator[str]:
    if list(committed.columns) != list(fresh.columns) or len(committed) != len(fresh):
        odd = sorted(set(committed) ^ set(fresh))
        yield f"{name}: has {len(committed)} rows for {len(fresh)}; columns that differ: {odd}"
        return
    for column in fresh:
        old, new = committed[column], fresh[column]
        same = (old == new) | (old.isna() & new.isna())
        if new.dtype.kind in "if":
            # The absolute part admits gaps and differences that are zero but for rounding.
            numbers = pd.to_numeric(old, errors="coerce").to_numpy(float)
            floor = (
                tolerance if column in ("value", "psi", "exponent", "computed", "unspent") else 0
            )
            same |= np.isclose(numbers, new.to_numpy(float), rtol=tolerance, atol=floor)
        for row in np.flatnonzero(~same):
            yield f"{name}, row {row + 1}, column {column}: is {old[row]}, recomputed as {new[row]}"


def is_simulated(book: Book, step: Step) -> bool:
    return step.is_batch or any(is_simulated(book, book.makers[name]) for name in step.reads)


def recomputed_tables(book: Book) -> Iterator[str]:
    """Tables made from other tables are recomputed from the committed ones."""
    for step in dict.fromkeys(book.results.values()):
        from_trials = any(book.makers[name].is_batch for name in step.reads)
        if from_trials or step.outputs[0].endswith(".png") or math.isinf(step.tolerance):
            continue
        try:
            for name, fresh in contents(step.call).items():
                yield from itertools.islice(_compared(name, fresh, step.tolerance), MOST_CELLS)
                if name.endswith("results/claims.csv"):
                    yield from changed_verdicts(read_csv(fresh), is_stock(book.config))
        except OSError:
            continue  # The integrity check names missing files.
        except MALFORMED as error:
            yield f"{step.outputs[0]}: it or one of its inputs is malformed ({error!r})"


def _compared(name: str, fresh: bytes, tolerance: float) -> Iterator[str]:
    old = Path(name).read_bytes()
    if name.endswith(".csv"):
        yield from differences(name, read_csv(old), read_csv(fresh), tolerance)
    elif fresh != old:
        yield f"{name}: differs from the recomputed file"
