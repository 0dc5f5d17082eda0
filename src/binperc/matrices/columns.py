"""Give each column its role: feature, labels or dropped. Where that is not certain, ask."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from binperc.arrays import Floats
from binperc.errors import InputError
from binperc.matrices.suspects import Suspects
from binperc.matrices.table import Table

LABEL_NAMES = ("y", "label", "labels", "class", "target")
TRUTHS = {"false": 0.0, "true": 1.0}
POSITIVE = ("true", "t", "yes", "y", "pos", "positive", "+", "good", "g")


@dataclass(frozen=True)
class Roles:
    """What the user says. Columns go by `first`, `last`, their name, or their number from 1."""

    labels: str | None = None
    drop: Sequence[str] = ()
    all_features: bool = False


def features(table: Table, roles: Roles, name: str) -> tuple[Floats, bool]:
    """X with each row times its label, and whether there were labels. Adds to the table's notes."""
    kept = list(range(table.row_names, table.values.shape[1]))
    if table.row_names:
        table.notes.append("dropped column 1, the row names")
    every = list(kept)
    for column in dict.fromkeys(
        _find(table, every, one, name) for one in _listed(table, roles.drop)
    ):
        if column in kept:
            kept.remove(column)
            table.notes.append(f"dropped {table.title(column)}")
    label = None
    if roles.labels not in (None, "none") and table.labels is None:
        label = _find(table, kept, str(roles.labels), name)
        kept = [column for column in kept if column != label]
    if not roles.all_features:
        kept = _without_ids(table, kept, name)
        if roles.labels is None and table.labels is None:
            label = _find_labels(table, kept, name)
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


def _listed(table: Table, given: Sequence[str]) -> list[str]:
    """Commas separate columns, unless they are part of a name."""
    return [part for one in given for part in ([one] if one in table.names else one.split(","))]


def _find(table: Table, kept: list[int], given: str, name: str) -> int:
    if given in ("first", "last") and kept:
        return kept[0 if given == "first" else -1]
    named = [i for i, one in enumerate(table.names) if one.casefold() == given.strip().casefold()]
    if len(named) == 1:
        return named[0]
    if given.strip().isdecimal() and 1 <= int(given) <= table.values.shape[1]:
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
    return ends.get(column, str(column + 1))


def _without_ids(table: Table, kept: list[int], name: str) -> list[int]:
    """A column is surely an id if it is named like one, and counts the rows or is text."""
    suspects = Suspects(table, kept)
    sure = [
        c for c in kept if suspects.has_id_name(c) and (c in table.texts or suspects.counts_rows(c))
    ]
    table.notes += [f"dropped {table.title(column)}, an id" for column in sure]
    kept = [column for column in kept if column not in sure]
    for column in (Suspects(table, kept) if sure else suspects).ids():
        raise InputError(
            f"{name}: {table.title(column)} looks like row numbers or ids. "
            f"Give --drop {_option(table, column)}, or --all-features to keep every column."
        )
    return kept


def _find_labels(table: Table, kept: list[int], name: str) -> int | None:
    """Two-valued labels are certain if they are named so, or are the only text and at an end."""

    def levels(column: int) -> list[float]:
        return np.unique(table.values[:, column]).tolist()

    named = [c for c in kept if table.names and table.names[c].casefold() in LABEL_NAMES]
    if len(named) == 1 and (len(found := levels(named[0])) == 2 or found in ([-1], [0], [1])):
        return named[0]
    texts = [column for column in kept if len(table.texts.get(column, ())) == 2]
    classes = Suspects(table, kept).classes()
    rivals = [column for column in (*named, *classes) if column in (kept[0], kept[-1], *named)]
    if len(texts) == 1 and texts[0] in (kept[0], kept[-1]) and not rivals:
        return texts[0]
    for column in (*named, *texts, *classes):
        option, count = _option(table, column), len(levels(column))
        use = f"--labels {option} if it does, " if count == 2 else ""
        keep = (
            ""
            if column in table.texts and not _is_truth(table, column)
            else ", or --labels none to keep it as a feature"
        )
        raise InputError(
            f"{name}: {table.title(column)} may hold class labels, with {count} different values. "
            f"Give {use}--drop {option} to leave it out{keep}."
        )
    return None


def _is_truth(table: Table, column: int) -> bool:
    return all(word.lower() in TRUTHS for word in table.texts[column])


def _numbers(table: Table, kept: list[int], name: str) -> Floats:
    if not kept:
        raise InputError(f"{name}: no column of data is left")
    for column in (column for column in kept if column in table.texts):
        words = table.texts[column]
        if not _is_truth(table, column):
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
    values, words = table.values[:, column], table.texts.get(column)
    levels = np.unique(values).tolist()
    if words:
        levels.sort(key=lambda code: (words[int(code)].lower() in POSITIVE, words[int(code)]))
    shown = [repr(words[int(level)][:40]) if words else f"{level:g}" for level in levels]
    if len(levels) > 2 or (len(levels) == 1 and not words and levels[0] not in (-1, 0, 1)):
        listed = ", ".join(shown[:4]) + ", ..." * (len(shown) > 4)
        raise InputError(f"{name}: labels must take two values, but {title} has {listed}")
    if len(levels) == 1:
        sign = 1 if words or levels[0] > 0 else -1
        return np.full(len(values), sign), f"took {title} as labels, with {shown[0]} as {sign:+d}"
    note = f"took {title} as labels, with {shown[1]} as +1 and {shown[0]} as -1"
    return np.where(values == levels[1], 1, -1), note
