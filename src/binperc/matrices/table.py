"""What every reader is told, and what it returns."""

import math
from dataclasses import dataclass, field
from typing import Literal

from pydantic import NonNegativeInt

from binperc.arrays import Floats
from binperc.errors import InputError
from binperc.fields import Model, Positive

# A column or an array with one of these names holds labels.
LABEL_NAMES = ("y", "label", "labels", "class", "target")


def abridged(words: list[str], most: int) -> str:
    return ", ".join([*words[:most], "..."] if len(words) > most else words)


@dataclass
class Table:
    """A column in `texts` holds, for each row, an index into its list of words.

    `row_names` says that the format itself marks the first column as no data. `labels` is an array
    of labels that the file keeps beside the matrix, as a table of one column.
    """

    values: Floats
    names: list[str] = field(default_factory=list)
    texts: dict[int, list[str]] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    row_names: bool = False
    labels: "Table | None" = None

    def title(self, column: int) -> str:
        named = f" ({self.names[column][:40]!r})" if self.names and self.names[column] else ""
        return f"column {column + 1}{named}"


class Options(Model):
    """Columns go by `first`, `last`, their name, or their number from 1."""

    labels: str | int | None = None
    drop: list[str | int] | str | int = []  # noqa: RUF012
    keep: list[str | int] | str | int = []  # noqa: RUF012
    all_features: bool = False
    delimiter: Literal["comma", "semicolon", "tab", "space", "pipe"] | None = None
    decimal: Literal["point", "comma"] | None = None
    skip_rows: NonNegativeInt | None = None
    max_gb: Positive = 4

    def check(self, what: str, shape: tuple[int, ...], item_bytes: int = 8) -> None:
        if (size := math.prod(shape) * max(item_bytes, 8)) > self.max_gb * 1e9:
            needed = f"{size / 1e9:.3g} GB" if size < 1e18 else "more than any machine has"
            advice = " Raise the limit with --max-gb." if size < 1e18 else ""
            raise InputError(
                f"{what} of shape {'×'.join(map(str, shape))} needs {needed}, and the limit is "
                f"{self.max_gb:g} GB.{advice}"
            )
