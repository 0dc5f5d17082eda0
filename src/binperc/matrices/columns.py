"""Give each column its role: feature, labels or dropped. Where that is not certain, ask."""

import re

import numpy as np

from binperc.arrays import Floats
from binperc.errors import InputError
from binperc.matrices.delimited import MISSING
from binperc.matrices.suspects import counts_rows, has_id_name, suspects
from binperc.matrices.table import LABEL_NAMES, Options, Table, abridged

# Text that sorts rows into groups is no label, though it has two values: by its name, or its words.
GROUP_NAME = re.compile(
    r"(.*[ _.])?(split|set|subset|dataset|fold|part|partition|phase|batch|group|site|sex|gender)",
    re.IGNORECASE,
)
GROUP_WORD = re.compile(
    r"(train|test|val|dev|eval|hold|fold|batch|group).*|(fe)?male", re.IGNORECASE
)
TRUTHS = {"false": 0.0, "true": 1.0}
POSITIVE = ("true", "t", "yes", "y", "pos", "positive", "+", "good", "g")


def features(table: Table, options: Options, name: str) -> tuple[Floats, bool]:
    """X with each row times its label, and whether there were labels. Adds to the table's notes."""
    every = list(range(table.row_names, table.values.shape[1]))
    dropped, sure = (_listed(table, every, one, name) for one in (options.drop, options.keep))
    if table.row_names:
        table.notes.append("dropped column 1, the row names")
    table.notes += [f"dropped {table.title(column)}" for column in every if column in dropped]
    kept = [column for column in every if column not in dropped]
    label = None
    if options.labels not in (None, "none") and table.labels is None:
        label = _find(table, kept, str(options.labels), name)
    if not options.all_features:
        kept = _without_ids(table, [column for column in kept if column != label], sure, name)
        if options.labels is None and table.labels is None:
            label = _find_labels(table, kept, sure, name)
    kept = [column for column in kept if column != label]
    X = _numbers(table, kept, name)
    if table.labels is not None:
        y, note = _signs(table.labels, 0, f"the array {table.labels.names[0]!r}", name)
    elif label is not None:
        y, note = _signs(table, label, table.title(label), name)
    else:
        return X, False
    table.notes.append(note)
    return np.multiply(X, y[:, None], out=X if X.flags.writeable else None), True


def _listed(table: Table, kept: list[int], given: list | str | int, name: str) -> set[int]:
    """Commas separate columns, unless they are part of a name."""
    texts = map(str, given if isinstance(given, list) else [given])
    parts = (part for one in texts for part in ([one] if one in table.names else one.split(",")))
    return {_find(table, kept, part, name) for part in parts}


def _find(table: Table, kept: list[int], given: str, name: str) -> int:
    if given in ("first", "last") and kept:
        return kept[0 if given == "first" else -1]
    named = [i for i, one in enumerate(table.names) if one.casefold() == given.strip().casefold()]
    if len(named) == 1:
        return named[0]
    if given.strip().removeprefix("+").isdecimal() and 1 <= int(given) <= table.values.shape[1]:
        return int(given) - 1
    raise InputError(f"{name}: no single column is named '{given}'")


def _option(table: Table, column: int) -> str:
    """A way to name this column that leads back to it."""
    names = [one.casefold() for one in table.names]
    own = table.names[column] if names else ""
    is_plain = own.replace("_", "").isalnum() and own not in ("first", "last", "none")
    if is_plain and names.count(own.casefold()) == 1:
        return own
    ends = {table.values.shape[1] - 1: "last", int(table.row_names): "first"}
    number = str(column + 1)
    # A sign tells the number from a column that has it for a name.
    return ends.get(column, f"+{number}" if number in names else number)


def _without_ids(table: Table, kept: list[int], sure: set[int], name: str) -> list[int]:
    """A column is surely an id if it is named like one, and counts the rows or is text."""
    named = (column for column in kept if column not in sure and has_id_name(table, column))
    ids = [one for one in named if one in table.texts or counts_rows(table.values[:, one])]
    table.notes += [f"dropped {table.title(column)}, an id" for column in ids]
    kept = [column for column in kept if column not in ids]
    if doubtful := [column for column in suspects(table, kept).ids if column not in sure]:
        column = doubtful[0]
        raise InputError(
            f"{name}: {table.title(column)} looks like row numbers or ids. Give --drop "
            f"{_option(table, column)}, or --keep {_option(table, column)} if it is a feature."
        )
    return kept


def _find_labels(table: Table, kept: list[int], sure: set[int], name: str) -> int | None:
    """Two-valued labels are certain if they are named so, or are the only text and at an end."""
    unsure = [column for column in kept if column not in sure]
    ends = kept[:1] + kept[-1:]
    named = [c for c in unsure if table.names and table.names[c].casefold() in LABEL_NAMES]
    found = np.unique(table.values[:, named]).tolist()
    if len(named) == 1 and (len(found) == 2 or found in ([-1], [0], [1])):
        return named[0]
    texts = [column for column in unsure if len(table.texts.get(column, ())) == 2]
    classes = [column for column in suspects(table, kept).classes if column not in sure]
    has_rival = named or set(classes) & set(ends)
    if len(texts) == 1 and texts[0] in ends and not has_rival and not _is_grouping(table, texts[0]):
        return texts[0]
    if doubtful := [*named, *texts, *classes]:
        column = doubtful[0]
        option = _option(table, column)
        count = len(np.unique(table.values[:, column]))
        use = f"--labels {option} if it does, " if count == 2 else ""
        keep = f", or --keep {option} if it is a feature" if _is_numeric(table, column) else ""
        raise InputError(
            f"{name}: {table.title(column)} may hold class labels, with {count} different values. "
            f"Give {use}--drop {option} to leave it out{keep}."
        )
    return None


def _is_grouping(table: Table, column: int) -> bool:
    is_named_so = table.names and GROUP_NAME.fullmatch(table.names[column])
    return bool(is_named_so) or any(map(GROUP_WORD.fullmatch, table.texts[column]))


def _is_numeric(table: Table, column: int) -> bool:
    return all(word.lower() in TRUTHS for word in table.texts.get(column, ()))


def _numbers(table: Table, kept: list[int], name: str) -> Floats:
    if not kept:
        raise InputError(f"{name}: no column of data is left")
    for column in (column for column in kept if column in table.texts):
        words = table.texts[column]
        if not _is_numeric(table, column):
            raise InputError(
                f"{name}: {table.title(column)} holds text, such as {words[0][:40]!r}. "
                f"Mend it, or leave it out with --drop {_option(table, column)}."
            )
        truths = np.array([TRUTHS[word.lower()] for word in words])
        table.values[:, column] = truths[table.values[:, column].astype(int)]
        table.notes.append(f"read {table.title(column)} as 1 for true and 0 for false")
    whole = len(kept) == table.values.shape[1]
    return table.values if whole else table.values.take(kept, axis=1)


def _signs(table: Table, column: int, title: str, name: str) -> tuple[Floats, str]:
    """+1 goes to the larger number, a word for yes, or else the later word in the alphabet."""
    values = table.values[:, column]
    words = table.texts.get(column)
    levels = np.unique(values).tolist()
    if words:
        levels.sort(key=lambda code: (words[int(code)].lower() in POSITIVE, words[int(code)]))
    shown = [repr(words[int(level)][:40]) if words else f"{level:g}" for level in levels]
    if len(levels) > 2 or (len(levels) == 1 and not words and levels[0] not in (-1, 0, 1)):
        listed = abridged(shown, 4)
        raise InputError(f"{name}: labels must take two values, but {title} has {listed}")
    if missing := list(filter(MISSING.fullmatch, words or ())):
        raise InputError(f"{name}: {title} has a missing label, {missing[0]!r}")
    if len(levels) == 1:
        sign = 1 if words or levels[0] > 0 else -1
        return np.full(len(values), sign), f"took {title} as labels, with {shown[0]} as {sign:+d}"
    note = f"took {title} as labels, with {shown[1]} as +1 and {shown[0]} as -1"
    return np.where(values == levels[1], 1, -1), note
