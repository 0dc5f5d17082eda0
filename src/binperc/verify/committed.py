"""The referee's question: do the results just built agree with the committed ones?"""

import math
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd

from binperc.pipeline.book import Book
from binperc.tables.formats import read_csv
from binperc.verify.tables import differences, is_simulated

# Wall times and the outcome of single runs have no statistics to agree in.
UNCOMPARED = {"timing.csv", "anatomy.csv", "witnesses.csv", "numbers.csv"}
# The columns that tell the rows of a simulated table apart.
KEYS = (
    *("id", "name", "sweep", "arm", "curve", "check", "lemma", "hypothesis", "kappa", "N", "M"),
    *("load", "round", "tau", "from", "to", "free_from"),
)
MOST_LINES = 10
# Two independent 95% intervals for one mean miss each other 0.6% of the time.
CHANCE = 0.006
# A searched schedule may end on another last digit, which shows in the tables made from it.
SEARCH_TOLERANCE = 1e-4


def incompatible(name: str, old: pd.DataFrame, new: pd.DataFrame) -> Iterator[str]:
    """Measurements whose 95% intervals do not even overlap. An open side excludes nothing."""
    keys = [key for key in KEYS if key in old and key in new]
    both = old.merge(new.assign(row=range(1, len(new) + 1)), on=keys, suffixes=("", "'"))
    for column in (column for column in old if f"{column}_low'" in both):
        low, high = f"{column}_low", f"{column}_high"
        slack = 1e-8 * both[column].abs()
        apart = (both[low] > both[high + "'"] + slack) | (both[low + "'"] > both[high] + slack)
        for index in np.flatnonzero(apart):
            was, now = both[column][index], both[column + "'"][index]
            yield f"{name}, row {both.row[index]}, column {column}: was {was:.4g}, is {now:.4g}"


def _verdicts(old: pd.DataFrame, new: pd.DataFrame) -> Iterator[str]:
    was = dict(zip(old.id, old.verdict, strict=True))
    for row in new.itertuples():
        if was.get(row.id) != row.verdict:
            yield f"{row.id}: was '{was.get(row.id, 'absent')}', is '{row.verdict}'"


def comparison(book: Book, committed: Path) -> Iterator[str]:
    groups: list[list[list[str]]] = [[], [], []]
    exact, simulated, verdicts = groups
    identical = intervals = 0
    for name, step in book.results.items():
        copy = committed / Path(name).name
        if not copy.exists() or copy.name in UNCOMPARED:
            continue
        identical += copy.read_bytes() == Path(name).read_bytes()
        old, new = read_csv(copy.read_bytes()), read_csv(Path(name).read_bytes())
        if copy.name == "claims.csv":
            verdicts.append(list(_verdicts(old, new)))
        if is_simulated(book, step):
            simulated.append(list(incompatible(name, old, new)))
            intervals += int(new.filter(regex="_low$").notna().sum().sum())
        else:
            searched = any(math.isinf(book.makers[one].tolerance) for one in step.reads)
            tolerance = max(step.tolerance, SEARCH_TOLERANCE * searched)
            exact.append(list(differences(name, old, new, tolerance)))
    by_chance = int(CHANCE * intervals)
    titles = (
        f"{len(exact)} exact tables agree within their tolerances",
        f"{len(simulated)} tables of simulations agree within their 95% intervals "
        f"(of {intervals}, chance alone may part {by_chance})",
        "every verdict is unchanged",
    )
    yield f"Against the committed results ({identical} tables are the same byte for byte):"
    for title, group, allowed in zip(titles, groups, (0, by_chance, 0), strict=True):
        problems = [line for lines in group for line in lines]
        yield f"  {'NO ' if len(problems) > allowed else 'yes'} {title}"
        yield from (f"        {line}" for line in problems[:MOST_LINES])
        if len(problems) > MOST_LINES:
            yield f"        and {len(problems) - MOST_LINES} more"
    yield "Files differ on another CPU or BLAS. `git restore results figures` brings them back."
