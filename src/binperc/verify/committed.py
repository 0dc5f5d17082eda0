"""The referee's question: do the results recomputed here agree with the committed ones?

On another CPU the walk takes other turns, so a simulation can agree only in its statistics. Each of
two families of tests may raise a false alarm with probability ALARM. That is shared among the
family's tests by Bonferroni's inequality, which holds however they depend on each other.
"""

import math
import shutil
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.special import comb, stdtrit

from binperc.cache.receipts import receipt
from binperc.config.layers import resolve
from binperc.files.digests import file_digest, read_record
from binperc.files.locations import COMMITTED, MANIFEST
from binperc.pipeline.book import Book, Step
from binperc.tables.formats import read_csv
from binperc.verify.tables import differences

ALARM = 0.004
# A mean of fewer trials has too rough an interval to be tested.
LEAST_TRIALS = 6
# Wall times and the outcome of single runs have no statistics to agree in.
UNCOMPARED = {"timing.csv", "anatomy.csv", "witnesses.csv", "numbers.csv"}
# The columns that tell the rows of a simulated table apart, and those that count its trials.
KEYS = (
    *("id", "sweep", "arm", "check", "lemma", "hypothesis", "kappa", "N", "M"),
    *("load", "round", "tau", "from", "to", "free_from"),
)
COUNTS = ("trials", "feasible", "runs", "walks")
MOST_LINES = 10
COMMITTED_MANIFEST = COMMITTED / "manifest.json"
# A searched schedule may end on another last digit, which shows in the tables made from it.
SEARCH_TOLERANCE = 1e-4


def set_aside(book: Book) -> bool:
    """Whether the folder holds the committed results. If so, copy them before a build starts."""
    manifest = read_record(book.root / MANIFEST)
    aside = read_record(COMMITTED_MANIFEST)
    if book.config.preset != "paper" or manifest.get("config") != resolve([]).model_dump():
        return False
    # Tables that were built here never replace such a copy.
    if aside.get("config") != manifest["config"] or not (receipt(MANIFEST) or aside == manifest):
        shutil.rmtree(COMMITTED, ignore_errors=True)
        COMMITTED.mkdir(parents=True)
        for name in book.results.keys() & manifest["files"].keys():
            if name.endswith(".csv") and file_digest(name) == manifest["files"][name]["sha256"]:
                shutil.copy(name, COMMITTED)
        shutil.copy(MANIFEST, COMMITTED)
    return True


@dataclass(frozen=True)
class Pair:
    name: str
    old: pd.DataFrame
    new: pd.DataFrame

    def joined(self) -> pd.DataFrame:
        """The rows that both have. The columns of the new one end in a prime."""
        keys = [key for key in KEYS if key in self.old and key in self.new]
        numbered = self.new.assign(row=range(1, len(self.new) + 1))
        return self.old.merge(numbered, on=keys, suffixes=("", "'"))


def chance_of(cells: pd.DataFrame) -> float:
    """The exact two-sided p-value of a series' new total of successes: Fisher's test, stratified.

    If both builds have the same rate in a cell, its successes fall on either at random.
    """
    law = np.ones(1)
    for n, m, wins in zip(
        cells.trials, cells["trials'"], cells.solved + cells["solved'"], strict=True
    ):
        new = np.arange(m + 1)
        law = np.convolve(law, comb(m, new) * comb(n, wins - new) / comb(n + m, wins))
    total = int(cells["solved'"].sum())
    return min(2 * law[: total + 1].sum(), 2 * law[total:].sum(), 1.0)


def other_rates(sweeps: list[Pair]) -> Iterator[str]:
    series = [
        (pair.name, key, cells)
        for pair in sweeps
        for key, cells in pair.joined().groupby(["arm", "kappa"])
    ]
    for name, (arm, kappa), cells in series:
        if chance_of(cells) < ALARM / len(series):
            was = cells.solved.sum()
            now = cells["solved'"].sum()
            yield f"{name}, arm {arm} at kappa {kappa:g}: solved {was}, and now {now}"


def other_means(tables: list[Pair]) -> Iterator[str]:
    """Means whose 95% intervals stay apart when stretched to the level of one test of many."""
    measured = []
    for pair in tables:
        both = pair.joined()
        counts = both[[name + end for name in COUNTS if name + "'" in both for end in ("", "'")]]
        both = both[~(counts < LEAST_TRIALS).any(axis=1)]
        measured += [(pair.name, name, both) for name in pair.old if f"{name}_low'" in both]
    tests = max(sum(len(both) for *_, both in measured), 1)
    freedom = LEAST_TRIALS - 1
    stretch = stdtrit(2 * freedom, 1 - ALARM / (2 * tests)) / stdtrit(freedom, 0.975)
    for name, column, both in measured:
        was = both[column]
        now = both[column + "'"]
        widths = sum(both[f"{column}_high{end}"] - both[f"{column}_low{end}"] for end in ("", "'"))
        for index in both.index[(was - now).abs() > stretch * widths / 2 + 1e-6 * (1 + was.abs())]:
            place = f"{name}, row {both.row[index]}, column {column}"
            yield f"{place}: was {was[index]:.4g}, is {now[index]:.4g}"


def _other_verdicts(ledgers: list[Pair]) -> Iterator[str]:
    """A measurement may become undecided on another machine."""
    for pair in ledgers:
        was = dict(zip(pair.old.id, pair.old.verdict, strict=True))
        for row in pair.new.itertuples():
            if was.get(row.id) != row.verdict and "undecided" not in (was.get(row.id), row.verdict):
                yield f"{row.id}: was '{was.get(row.id, 'absent')}', is '{row.verdict}'"


def _tolerance(book: Book, step: Step) -> float:
    searched = any(math.isinf(book.makers[name].tolerance) for name in step.reads)
    return max(step.tolerance, SEARCH_TOLERANCE * searched)


def _compared(book: Book, names: list[str]) -> Iterator[tuple[str, list[str]]]:
    """Each kind of agreement that these tables can show, with what speaks against it.

    A table made from tables of simulations is left out: it agrees if they do.
    """
    exact = []
    sweeps, means, ledgers = (list[Pair]() for _ in range(3))
    for name in names:
        step = book.results[name]
        copy = COMMITTED / Path(name).name
        if not copy.is_file() or copy.name in UNCOMPARED:
            continue
        pair = Pair(name, read_csv(copy.read_bytes()), read_csv(Path(name).read_bytes()))
        if copy.name == "claims.csv":
            ledgers.append(pair)
        elif step.reads_trials and len(pair.new.filter(regex="_low$").columns):
            (sweeps if copy.name.startswith("sweep_") else means).append(pair)
        elif not any(one.is_batch for one in book.behind(step.outputs)):
            exact.append(list(differences(name, pair.old, pair.new, _tolerance(book, step))))
    if exact:
        problems = [line for lines in exact for line in lines]
        yield f"{len(exact)} exact tables agree within their tolerances", problems
    if sweeps or means:
        title = f"{len(sweeps) + len(means)} tables of simulations agree in their statistics"
        yield title, [*other_rates(sweeps), *other_means(means)]
    if ledgers:
        yield "every verdict is unchanged", list(_other_verdicts(ledgers))


def comparison(book: Book) -> tuple[list[str], bool]:
    """What to say as a build ends, and whether all agrees. Only what was built here counts."""
    if read_record(COMMITTED_MANIFEST).get("config") != book.config.model_dump():
        return [], True
    tables = {name: step for name, step in book.results.items() if name.endswith(".csv")}
    names = [name for name, step in tables.items() if not book.change(step)]
    lines = []
    agrees = True
    for title, problems in _compared(book, names):
        agrees &= not problems
        lines.append(f"  {'NO ' if problems else 'yes'} {title}")
        lines += [f"        {line}" for line in problems[:MOST_LINES]]
        lines += [f"        and {len(problems) - MOST_LINES} more"] * (len(problems) > MOST_LINES)
    if lines:
        lines.insert(0, f"Of {len(tables)} committed tables, {len(names)} are recomputed here:")
    if not agrees:
        lines.append(f"If you meant to change them, delete {COMMITTED}/ to accept the new ones.")
    return lines, agrees


def rebuilt_table(book: Book, name: str) -> Iterator[str]:
    """A table that a partial build made again, with other bytes than the manifest records."""
    if book.config.preset != "paper" or not (COMMITTED / Path(name).name).is_file():
        yield f"{name}: rebuilt, and no copy of the earlier one is left to compare it with"
        return
    for _, problems in _compared(book, [name]):
        yield from problems[:MOST_LINES]
