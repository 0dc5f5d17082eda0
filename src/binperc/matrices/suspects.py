"""Rows and columns that are unlike the others. These tests only ever lead to a question."""

import re
from typing import NamedTuple

import numpy as np

from binperc.arrays import Floats
from binperc.matrices.table import Table

ID_NAME = re.compile(
    r"(.*[ _.])?(id|idx|index)|unnamed: ?\d+|rows?([ _.]?(names?|no|num\w*))?|no\.?|#", re.I
)
# With fewer rows than these, any column of integers can look like anything.
FEW_ROWS = 4
# A column with more values than these is a feature.
MOST_CLASSES = 30
# Values that the other columns would give with a chance below this stand out.
UNLIKELY = 1e-3
# A pool of their entries stands for the other columns. It has about so many rows and columns.
POOL_ROWS = 500
POOL_COLUMNS = 99


class Suspects(NamedTuple):
    """The columns that may be ids, and those that may be classes, the likeliest first."""

    ids: list[int]
    classes: list[int]


def is_whole(values: Floats) -> bool:
    return bool((values[:50] % 1 == 0).all() and (values % 1 == 0).all())


def may_be_header(values: Floats) -> bool:
    """Whether the first row numbers the columns, or holds values of another kind than the rest."""
    first = values[0]
    rest = values[1:50]
    steps = np.diff(values[:2])
    if not len(rest) or len(np.unique(first)) < max(0.6 * len(first), 2):
        return False
    is_even = (np.ptp(steps, axis=1) < 1e-9).tolist() == [True, False]
    is_far = abs(np.sign(steps[0]).mean()) == 1 and np.abs(first).min() > 3 * np.abs(rest).max()
    is_round = is_whole(first) and 2 * np.count_nonzero(rest % 1) > np.count_nonzero(rest)
    is_new = 8 * len(np.unique(rest)) < rest.size and np.isin(first, rest).mean() < 0.7
    return bool(is_far or is_new or (is_round and rest.size > 2) or (is_even and len(first) > 3))


def may_be_triplets(values: Floats) -> bool:
    """Whether the rows are a size line, and then a sparse matrix's rows, columns and values."""
    places = values[1:, :2]
    sizes = values[0]
    if len(sizes) != 3 or not len(places) or not is_whole(np.append(places, sizes)):
        return False
    is_inside = ((places >= 0) & (places <= sizes[:2])).all() and sizes.min() > 1
    return bool(is_inside and (sizes[2] == len(places) or not is_whole(values[:, 2])))


def has_id_name(table: Table, column: int) -> bool:
    named = table.names and ID_NAME.fullmatch(table.names[column])
    return bool(named) and is_whole(table.values[:, column])


def counts_rows(values: Floats) -> bool:
    return len(values) > 1 and bool((np.diff(values) == 1).all())


def suspects(table: Table, kept: list[int]) -> Suspects:
    M = len(table.values)
    columns = [column for column in kept if column not in table.texts]
    ids = [column for column in columns if has_id_name(table, column)]
    if M < FEW_ROWS or len(columns) < 2:
        return Suspects(ids, [])
    whole = [column for column in columns if is_whole(table.values[:, column])]
    # Where most columns hold integers, as pixels do, only the ends are looked at.
    are_rare = 2 * len(whole) <= len(columns)
    counts = {}
    for column in dict.fromkeys([columns[-1], *columns[:2], *(whole if are_rare else [])]):
        others = [one for one in columns if one != column]
        pool = table.values[:: M // POOL_ROWS + 1, others[:: len(others) // POOL_COLUMNS + 1]]
        values = table.values[:, column]
        levels = np.unique(values)
        is_inner = column == columns[1] and len(columns) > 2
        if column in whole and len(levels) >= 0.9 * M and levels[0] >= 0:
            if are_rare or _may_be_ids(values, pool):
                ids.append(column)
        elif 1 < len(levels) <= MOST_CLASSES and (not is_inner or (are_rare and column in whole)):
            is_named_apart = _is_named_apart(table, column, others)
            if _may_be_classes(values, pool, are_rare, is_named_apart):
                counts[column] = len(levels)
    return Suspects(ids, sorted(counts, key=lambda column: counts[column] > 2))


def _may_be_ids(values: Floats, pool: Floats) -> bool:
    """Of distinct integers among other integers: are they far larger, or a count in any order?"""
    is_large = values.max() > 10 * np.median(np.abs(pool).max(axis=0)) > 0
    is_shuffled_count = len(values) > 9 and np.ptp(values) == len(values) - 1
    return bool(is_large or counts_rows(values) or is_shuffled_count)


def _is_named_apart(table: Table, column: int, others: list[int]) -> bool:
    """Whether the other columns are x1, x2, … and this one is not."""
    if not table.names or len(others) < 2:
        return False
    stems = [re.sub(r"\d+", "", name) for name in table.names]
    return len({stems[one] for one in others} - {stems[column]}) == 1


def _may_be_classes(values: Floats, pool: Floats, are_rare: bool, is_named_apart: bool) -> bool:
    """Of a column with few values: are they codes that the other columns would hardly give?"""
    levels = np.unique(values)
    is_sign = set(levels) in ({0, 1}, {-1, 1}, {1, 2})
    if is_sign and (is_named_apart or not np.isin(levels, pool).all()):
        return True
    is_few = is_sign or are_rare or 5 * len(levels) <= len(values)
    is_coded = len(levels) == 2 or (is_whole(values) and np.ptp(levels) < 2 * len(levels))
    if are_rare or len(levels) == 2:
        is_alike = np.isin(pool, levels)
    else:
        is_alike = (levels[0] <= pool) & (pool <= levels[-1])
    return bool(is_few and is_coded and is_alike.mean() ** len(values) < UNLIKELY)
