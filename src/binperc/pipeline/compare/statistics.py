"""Do two tables of simulations agree, if other arithmetic has made every walk take other turns?

Each of two families of tests may raise a false alarm with probability ALARM. That is shared among
the family's tests by Bonferroni's inequality, which holds however they depend on each other.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy.special import stdtrit
from scipy.stats import hypergeom

from binperc.solvers.status import Status

ALARM = 0.004
# A mean of fewer trials has too rough an interval to be tested.
LEAST_TRIALS = 6
# The columns that tell the rows of a simulated table apart.
KEYS = (
    *("id", "name", "sweep", "arm", "rows", "walk", "check", "lemma", "hypothesis"),
    *("kappa", "N", "M", "load", "round", "tau", "from", "to", "free_from", "assumes"),
)
# The columns that say how many trials stand behind a row.
SIZES = ("trials", "feasible", "runs", "walks")
# The columns that count the trials with some outcome.
OUTCOMES = (*(status.value for status in Status), "finished", "lucky", "feasible")
# The two LP back ends must go on agreeing this closely.
GAPS = {"objective_gap": 1e-6, "theta_gap": 1e-5}
# Which rows these tables have depends on how the runs went. At least this share must stay.
ROWS_VARY = {
    *("anatomy", "example", "measured_rounds", "norm_lemmas", "walk_success", "schedule_traces"),
    *("witnesses", "credited_thresholds", "threshold_trends", "landscape"),
}
SHARE_OF_ROWS = 0.5
ENDS_OF_A_THRESHOLD = {"low": "threshold_low", "high": "threshold_high"}


@dataclass(frozen=True)
class Pair:
    """A table as it was committed, and as it is now."""

    name: str
    old: pd.DataFrame
    new: pd.DataFrame

    @property
    def keys(self) -> list[str]:
        return [key for key in KEYS if key in self.old and key in self.new]

    @cached_property
    def aligned(self) -> tuple[pd.DataFrame, pd.DataFrame]:
        """The rows that both have, in the same order, under their numbers in the new table."""
        if not self.keys:
            return self.old.iloc[:0], self.new.iloc[:0]
        places = {key: row for row, key in enumerate(_row_keys(self.old, self.keys))}
        shared = {
            row: places[key]
            for row, key in enumerate(_row_keys(self.new, self.keys))
            if key in places
        }
        numbers = [row + 1 for row in shared]
        old = self.old.iloc[list(shared.values())].set_axis(numbers)
        return old, self.new.iloc[list(shared)].set_axis(numbers)

    def share_of(self, column: str) -> tuple[pd.Series, pd.Series]:
        old, new = self.aligned
        return old[column], new[column]


def _row_keys(table: pd.DataFrame, keys: list[str]) -> list[tuple[str, ...]]:
    """As text, so that 2 and 2.0 are one key, and so are two empty cells."""
    rows = table[keys].itertuples(index=False)
    return [tuple(x if isinstance(x, str) else f"{x:.9g}" for x in row) for row in rows]


def other_shape(pair: Pair) -> Iterator[str]:
    """Columns, rows and arms that came or went, and columns that lost their values."""
    if odd := sorted(set(pair.old) ^ set(pair.new)):
        yield f"{pair.name}: the columns {', '.join(odd)} are in only one of the two"
        return
    if Path(pair.name).stem in ROWS_VARY:
        if len(pair.new) < SHARE_OF_ROWS * len(pair.old):
            yield f"{pair.name}: has {len(pair.new)} rows, and had {len(pair.old)}"
    elif not len(pair.old) == len(pair.new) == len(pair.aligned[1] if pair.keys else pair.new):
        yield f"{pair.name}: its {len(pair.new)} rows are not the {len(pair.old)} that it had"
    for column in pair.old if len(pair.new) else ():
        was, now = pair.old[column].count(), pair.new[column].count()
        is_lost = was >= min(LEAST_TRIALS, len(pair.old)) and not now
        if was and (is_lost or (was >= 4 * LEAST_TRIALS and now < was / 2)):
            yield f"{pair.name}, column {column}: has {now} values, and had {was}"
    for column in ("trials", "same_verdict"):
        if column in pair.old and not np.array_equal(*pair.share_of(column)):
            yield f"{pair.name}, column {column}: is not what it was"
    for column, most in GAPS.items():
        if column in pair.new and (pair.new[column] > max(most, pair.old[column].max())).any():
            yield f"{pair.name}, column {column}: has grown to {pair.new[column].max():.3g}"


def chance_of(was: ArrayLike, now: ArrayLike, trials: ArrayLike) -> float:
    """The exact two-sided p-value of a series' new total: Fisher's test, stratified by grid point.

    If both builds have the same rate at a point, its outcomes fall on either at random.
    """
    law = np.ones(1)
    for old, new, n in zip(*(np.asarray(x, int) for x in (was, now, trials)), strict=True):
        law = np.convolve(law, hypergeom.pmf(np.arange(n + 1), 2 * n, old + new, n))
    total = int(np.sum(now))
    return min(2 * law[: total + 1].sum(), 2 * law[total:].sum(), 1.0)


def other_rates(pairs: list[Pair]) -> Iterator[tuple[str, str]]:
    """Each outcome that a table counts, for each arm and κ. A problem follows its table's name."""
    series = []
    for pair in (pair for pair in pairs if "trials" in pair.old):
        old, new = pair.aligned
        by = [name for name in ("arm", "rows", "walk", "kappa") if name in old]
        for key, was in old.groupby(by) if by else ():
            where = ", ".join(f"{name} {value}" for name, value in zip(by, key, strict=True))
            for column in old.columns.intersection(OUTCOMES):
                counts = was[column].fillna(0), new.loc[was.index, column].fillna(0)
                if counts[0].any() or counts[1].any():
                    series.append((pair.name, f"{where}: {column}", *counts, was.trials))
    for name, place, was, now, trials in series:
        if was.sum() != now.sum() and chance_of(was, now, trials) < ALARM / len(series):
            yield name, f"{name}, {place} was {was.sum():.0f}, and is {now.sum():.0f}"


def other_means(pairs: list[Pair]) -> Iterator[tuple[str, str]]:
    """Values whose 95% intervals stay apart when stretched to the level of one test of many."""
    measured = []
    for pair in pairs:
        old, new = pair.aligned
        sizes = old.columns.intersection(SIZES)
        is_tested = ~((old[sizes] < LEAST_TRIALS) | (new[sizes] < LEAST_TRIALS)).any(axis=1)
        if "threshold" in old:
            old, new = (one.rename(columns=ENDS_OF_A_THRESHOLD) for one in (old, new))
        for column in (name for name in old if f"{name}_low" in old):
            measured.append((pair.name, column, old[is_tested], new[is_tested]))
    tests = max(sum(len(old) for _, _, old, _ in measured), 1)
    freedom = LEAST_TRIALS - 1
    stretch = stdtrit(2 * freedom, 1 - ALARM / (2 * tests)) / stdtrit(freedom, 0.975)
    for name, column, old, new in measured:
        was, now = old[column], new[column]
        widths = sum(table[f"{column}_high"] - table[f"{column}_low"] for table in (old, new))
        allowed = stretch * widths / 2 + 1e-6 * (1 + was.abs())
        for row in old.index[(was - now).abs() > allowed]:
            moved = f"was {was[row]:.4g}, is {now[row]:.4g}"
            yield name, f"{name}, row {row}, column {column}: {moved}"


def other_verdicts(pair: Pair) -> Iterator[str]:
    """A measurement may become undecided on another machine, or decided."""
    old, new = pair.aligned
    for name, was, now in zip(new.id, old.verdict, new.verdict, strict=True):
        if was != now and "undecided" not in (was, now):
            yield f"{pair.name}, {name}: was '{was}', is '{now}'"
