"""Columns that do not look like features. These tests only ever lead to a question."""

import re
from functools import cached_property

import numpy as np

from binperc.arrays import Floats
from binperc.matrices.table import Table

ID_NAME = re.compile(
    r"(.*[ _.])?(id|idx|index)|unnamed: ?\d+|rows?([ _.]?(names?|no|num\w*))?|no\.?|#", re.I
)
# With fewer rows, any column of integers can look like anything.
FEW_ROWS, MOST_CLASSES = 4, 30


class Suspects:
    """Each test compares a column with the typical one among `columns`."""

    def __init__(self, table: Table, columns: list[int]) -> None:
        self.table, self.M = table, len(table.values)
        self.columns = [column for column in columns if column not in table.texts]
        top = table.values[:50]
        whole = (top == np.round(top)).all(axis=0)
        self.integers = [column for column in self.columns if whole[column]]
        # Where most columns hold integers, as pixels do, labels can be told only at the ends.
        self.stand_out = 2 * len(self.integers) <= len(self.columns) or len(self.columns) == 1

    def _levels(self, column: int) -> Floats:
        return np.unique(self.table.values[:, column])

    @cached_property
    def _typical(self) -> list[Floats]:
        inner = self.columns[1:-1] or self.columns
        return [self._levels(column) for column in inner[:: len(inner) // 40 + 1]]

    def has_id_name(self, column: int) -> bool:
        return bool(self.table.names and ID_NAME.fullmatch(self.table.names[column]))

    def counts_rows(self, column: int) -> bool:
        values = self.table.values[:, column]
        return (
            self.M > 1
            and values[0] % 1 == 0
            and values[1] - values[0] == 1
            and bool((np.diff(values) == 1).all())
        )

    def ids(self) -> list[int]:
        named = [column for column in self.columns if self.has_id_name(column)]
        if FEW_ROWS > self.M or len(self.columns) < 2:
            return named
        ends = {*self.columns[:2], self.columns[-1]}
        return named + [
            column
            for column in self.integers
            if self.counts_rows(column)
            or ((self.stand_out or column in ends) and self._is_id(column))
        ]

    def _is_id(self, column: int) -> bool:
        levels = self._levels(column)
        if len(levels) < 0.9 * self.M or levels[0] < 0 or (levels != np.round(levels)).any():
            return False
        largest = np.median([np.abs(one).max() for one in self._typical])
        is_shuffled = self.M > 9 and levels[-1] - levels[0] == len(levels) - 1 == self.M - 1
        return bool(self.stand_out or is_shuffled or levels[-1] > 10 * largest)

    def classes(self) -> list[int]:
        """Likeliest first: two values before more, and the ends before the middle."""
        if self.M < FEW_ROWS or len(self.columns) < 2:
            return []
        ends = [self.columns[-1], self.columns[0]]
        found = [
            c for c in dict.fromkeys([*ends, *self.integers * self.stand_out]) if self._is_class(c)
        ]
        return sorted(found, key=lambda column: len(self._levels(column)) > 2)

    def _is_class(self, column: int) -> bool:
        levels = self._levels(column)
        if len(levels) < 2 or (len(levels) > 2 and (levels != np.round(levels)).any()):
            return False
        if len(levels) > min(MOST_CLASSES, self.M - 1):
            return False
        if self.stand_out:
            return len(levels) == 2 or levels[-1] - levels[0] < 2 * len(levels)
        alike = np.mean(
            [len(one) <= len(levels) + 1 and set(one) <= set(levels) for one in self._typical]
        )
        if len(levels) == 2:
            is_sign = set(levels) in ({0, 1}, {-1, 1}, {1, 2})
            return bool((is_sign or self.M > 9) and alike < 0.5)
        same_range = np.mean(
            [(one[0], one[-1]) == (levels[0], levels[-1]) for one in self._typical]
        )
        is_numbered = levels[0] in (0, 1) and levels[-1] - levels[0] == len(levels) - 1
        return bool(is_numbered and 5 * len(levels) <= self.M and same_range < 0.1)
