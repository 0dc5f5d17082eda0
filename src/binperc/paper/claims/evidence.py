"""The tables, as the claims read them."""

import math
from collections.abc import Callable
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

import pandas as pd

T = TypeVar("T")
# If the config changes a printed schedule, the tables also have the paper's, with this ending.
AS_PRINTED = " as printed"
# Only these rows speak of the paper: those of its own model, and of thresholds only closed ones.
THE_PAPERS = "entries == 'gaussian' and two_sided == False"
RELEVANT = {
    "credited_thresholds": f"{THE_PAPERS} and low.notna() and high.notna()",
    "threshold_trends": THE_PAPERS,
}


class Absent(LookupError):
    """The config produced no row for this claim."""


class Outside(Absent):
    """The config produced rows, but none within the claim's hypotheses."""


class Measured(NamedTuple):
    """A measurement with its 95% interval, at size N."""

    value: float
    low: float
    high: float
    N: int

    @staticmethod
    def of(row: pd.Series, column: str, over: float = 1.0) -> "Measured":
        prefix = "" if column in ("threshold", "limit") else f"{column}_"
        value, low, high = (row[name] / over for name in (column, f"{prefix}low", f"{prefix}high"))
        return Measured(value, low, high, int(row.N))


def _as_printed(table: pd.DataFrame) -> pd.DataFrame:
    if "schedule" not in table:
        return table
    kept = table[~(table.schedule + AS_PRINTED).isin(table.schedule)]
    return kept.assign(schedule=kept.schedule.str.removesuffix(AS_PRINTED))


class Evidence:
    def __init__(self, tables: dict[str, pd.DataFrame]) -> None:
        self.tables = tables | {
            name: table.query(RELEVANT[name])
            for name, table in tables.items()
            if name in RELEVANT and len(table)
        }

    def rows(self, name: str, query: str = "", **equal: Any) -> pd.DataFrame:
        table = self.tables.get(name, pd.DataFrame())
        if len(table):
            table = table.query(query) if query else table
            for column, value in equal.items():
                table = table[table[column] == value]
        if not len(table):
            raise Absent(name)
        return table

    @cached_property
    def as_printed(self) -> "Evidence":
        """With the paper's own schedules in place of those that the config has changed."""
        return Evidence({name: _as_printed(table) for name, table in self.tables.items()})

    def is_changed(self, schedule: str | None) -> bool:
        """Whether the config has made this printed schedule another than the paper's."""
        verdicts = self.tables.get("schedule_verdicts", pd.DataFrame())
        if "origin" not in verdicts:
            return False
        return schedule in set(verdicts.schedule[verdicts.origin == "changed"])

    def row(self, name: str, query: str = "", **equal: Any) -> pd.Series:
        return self.rows(name, query, **equal).iloc[0]

    def farthest(self, name: str, kappa: float, **equal: Any) -> pd.Series:
        """The row farthest out, which must be at `kappa` or beyond to speak for a limit."""
        table = self.rows(name, f"kappa {'<=' if kappa < 0 else '>='} {kappa}", **equal)
        return table.loc[table.kappa.abs().idxmax()]

    def two_farthest(self, name: str, kappa: float, **equal: Any) -> tuple[pd.Series, pd.Series]:
        """The farthest row and the next, both at `kappa` < 0 or beyond."""
        table = self.rows(name, f"kappa <= {kappa}", **equal).sort_values("kappa")
        if len(table) < 2:
            raise Absent(name)
        return table.iloc[0], table.iloc[1]

    def largest(self, name: str, query: str = "", **equal: Any) -> pd.DataFrame:
        """The rows at the largest N, for each κ if there are several."""
        table = self.rows(name, query, **equal)
        top = table.groupby("kappa").N.transform("max") if "kappa" in table else table.N.max()
        return table[table["N"] == top]

    def value(self, function: Callable[["Evidence"], T]) -> T | float:
        """NaN if the evidence is absent."""
        try:
            return function(self)
        except Absent:
            return math.nan
