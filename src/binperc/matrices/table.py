"""What every reader returns, and the limit on its size."""

import math
from dataclasses import dataclass, field

from binperc.arrays import Floats
from binperc.errors import InputError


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


@dataclass(frozen=True)
class Limit:
    gigabytes: float

    def check(self, what: str, shape: tuple[int, ...], item_bytes: int = 8) -> None:
        if (size := math.prod(shape) * max(item_bytes, 8)) > self.gigabytes * 1e9:
            needed = f"{size / 1e9:.3g} GB" if size < 1e18 else "more than any machine has"
            advice = " Raise the limit with --max-gb." * (size < 1e18)
            raise InputError(
                f"{what} of shape {'×'.join(map(str, shape))} needs {needed}, and the limit is "
                f"{self.gigabytes:g} GB.{advice}"
            )
