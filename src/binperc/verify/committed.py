"""The referee's question: do the results just built agree with the committed ones?"""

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
    identical = 0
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
        else:
            exact.append(list(differences(name, old, new, step.tolerance)))
    titles = (
        f"{len(exact)} exact tables agree within their tolerances",
        f"{len(simulated)} tables of simulations agree within their 95% intervals",
        "every verdict is unchanged",
    )
    yield f"Against the committed results ({identical} tables are the same byte for byte):"
    for title, group in zip(titles, groups, strict=True):
        problems = [line for lines in group for line in lines]
        yield f"  {'NO ' if problems else 'yes'} {title}"
        yield from (f"        {line}" for line in problems[:MOST_LINES])
        if len(problems) > MOST_LINES:
            yield f"        and {len(problems) - MOST_LINES} more"
    yield "Files differ on another CPU or BLAS. `git restore results figures` brings them back."
