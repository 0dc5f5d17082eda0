"""Recompute every table that needs no simulation, and compare it cell by cell."""

import itertools
from collections.abc import Iterator

import numpy as np
import pandas as pd

from binperc.artifact.build import Build
from binperc.artifact.jobs import run_table
from binperc.artifact.verdicts import changed_verdicts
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


def recomputed_tables(build: Build) -> Iterator[str]:
    """Tables made from other tables are recomputed from the committed ones."""
    by_entry = {str(node.entry): node for node in build.nodes}

    def committed(entry: str) -> dict[str, bytes]:
        return {name: (build.root / name).read_bytes() for name in by_entry[entry].files}

    for node in build.nodes:
        if node.kind != "table" or any(parent.kind == "trials" for parent in node.parents):
            continue
        try:
            fresh, old = run_table(node.spec(), committed), committed(str(node.entry))
            for name in node.files:
                if name.endswith(".csv"):
                    cells = differences(
                        name, read_csv(old[name]), read_csv(fresh[name]), node.tolerance
                    )
                    yield from itertools.islice(cells, MOST_CELLS)
                elif fresh[name] != old[name]:
                    yield f"{name}: differs from the recomputed file"
        except OSError:
            continue  # The integrity check names missing files.
        except MALFORMED as error:
            yield f"{node.files[0]}: it or one of its inputs is malformed ({error!r})"
            continue
        if "results/claims.csv" in fresh:
            yield from changed_verdicts(fresh["results/claims.csv"], build.stock)
