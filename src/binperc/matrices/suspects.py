"""Rows and columns that are unlike the others. These tests only ever lead to a question."""

import re

import numpy as np

from binperc.arrays import Floats
from binperc.matrices.table import Table

ID_NAME = re.compile(
    r"(.*[ _.])?(id|idx|index)|unnamed: ?\d+|rows?([ _.]?(names?|no|num\w*))?|no\.?|#", re.I
)
# With fewer rows, any column of integers can look like anything. Values that the other columns
# would give with a chance below UNLIKELY stand out. A pool of their entries stands for them.
FEW_ROWS = 4
MOST_CLASSES = 30
UNLIKELY = 1e-3
POOL_ROWS = 500
POOL_COLUMNS = 99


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


def suspects(table: Table, kept: list[int]) -> tuple[list[int], list[int]]:
    """The columns that may be ids, and those that may be classes, the likeliest first."""
    M = len(table.values)
    columns = [column for column in kept if column not in table.texts]
    ids = [column for column in columns if has_id_name(table, column)]
    classes = {}
    if M < FEW_ROWS or len(columns) < 2:
        return ids, []
    whole = [column for column in columns if is_whole(table.values[:, column])]
    # Where most columns hold integers, as pixels do, only the ends are looked at.
    are_rare = 2 * len(whole) <= len(columns)
    stems = [re.sub(r"\d+", "", name) for name in table.names]
    for column in dict.fromkeys([columns[-1], *columns[:2], *whole * are_rare]):
        values = table.values[:, column]
        others = [one for one in columns if one != column]
        levels = np.unique(values)
        pool = table.values[:: M // POOL_ROWS + 1, others[:: len(others) // POOL_COLUMNS + 1]]
        span = np.ptp(levels)
        is_inner = column == columns[1] and len(columns) > 2
        if column in whole and len(levels) >= 0.9 * M and levels[0] >= 0:
            is_large = levels[-1] > 10 * np.median(np.abs(pool).max(axis=0)) > 0
            if are_rare or is_large or counts_rows(values) or (M > 9 and span == M - 1):
                ids.append(column)
        elif 1 < len(levels) <= MOST_CLASSES and (not is_inner or (are_rare and column in whole)):
            is_sign = set(levels) in ({0, 1}, {-1, 1}, {1, 2})
            is_few = is_sign or are_rare or 5 * len(levels) <= M
            is_coded = len(levels) == 2 or (column in whole and span < 2 * len(levels))
            within = (levels[0] <= pool) & (pool <= levels[-1])
            alike = np.isin(pool, levels) if are_rare or len(levels) == 2 else within
            is_unlike = alike.mean() ** M < UNLIKELY * (is_few and is_coded)
            other_stems = {stems[one] for one in others} - {stems[column]} if stems else ()
            is_named = len(other_stems) == 1 < len(others)
            if is_unlike or (is_sign and (is_named or not np.isin(levels, pool).all())):
                classes[column] = len(levels) > 2
    return ids, sorted(classes, key=classes.__getitem__)
