"""Make a committed file again from its committed inputs, and compare the two."""

import itertools
import json
import math
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from binperc.cache.arithmetic import signature_for
from binperc.claims.verdicts import changed_verdicts
from binperc.pipeline.job import contents
from binperc.tables.formats import read_csv
from binperc.verify.differences import differences

# What a malformed committed table can raise in the code that reads it.
MALFORMED = (ValueError, LookupError, TypeError, AttributeError, ArithmeticError)
# For each file. More would only repeat the point.
MOST_CELLS = 5
# Of a slow table's grid, every so many points are recomputed.
SAMPLE_EVERY = 9
# With other arithmetic a search takes another path, and must end at this near an α.
SEARCHED_ALPHA = 2e-3


@dataclass(frozen=True)
class Recomputation:
    """A step's `call`, with what a worker needs to judge it.

    `arithmetic` is the signature of each output as committed, and `strict` that of the ledger.
    """

    call: dict[str, Any]
    tolerance: float
    sample: str | None
    arithmetic: dict[str, str | None]
    strict: bool

    def run(self) -> tuple[list[str], bool]:
        """The problems, and whether the comparison was exact."""
        is_exact = all(was == signature_for(name) for name, was in self.arithmetic.items())
        try:
            return list(self._problems(is_exact)), is_exact
        except OSError:
            return [], is_exact  # The check of the manifest names missing files.
        except MALFORMED as error:
            return [
                f"{self.call['outputs'][0]}: cannot be made from its inputs ({error!r})"
            ], is_exact

    def _problems(self, is_exact: bool) -> Iterator[str]:
        for name, fresh in contents(self._sampled()).items():
            yield from itertools.islice(self._compared(name, fresh, is_exact), MOST_CELLS)
            if name.endswith("results/claims.csv"):
                yield from changed_verdicts(read_csv(fresh), self.strict)

    def _sampled(self) -> dict[str, Any]:
        if self.sample is None:
            return self.call
        # The sample goes through the middle of the grid, as its ends are the slowest.
        grid = self.call["params"][self.sample]
        points = grid[len(grid) // 2 % SAMPLE_EVERY :: SAMPLE_EVERY]
        return self.call | {"params": self.call["params"] | {self.sample: points}}

    def _compared(self, name: str, fresh: bytes, is_exact: bool) -> Iterator[str]:
        old = Path(name).read_bytes()
        if name.endswith(".csv"):
            committed = read_csv(old)
            table = read_csv(fresh)
            if self.sample is not None:
                column = self.sample.removesuffix("s")
                committed = committed[committed[column].isin(table[column])]
            yield from differences(name, committed, table, 0 if is_exact else self.tolerance)
        elif math.isinf(self.tolerance):
            if not _same_schedules(json.loads(old), json.loads(fresh), is_exact):
                yield f"{name}: the search now finds another schedule"
        # With other arithmetic, a figure can only be shown to draw.
        elif fresh != old and (is_exact or not name.endswith((".png", ".pdf"))):
            yield f"{name}: differs from the recomputed file"


def _same_schedules(old: dict[str, Any], fresh: dict[str, Any], is_exact: bool) -> bool:
    by_margin = {one.get("kappa"): one for one in old.get("schedules", [old])}
    pairs = [(by_margin[one.get("kappa")], one) for one in fresh.get("schedules", [fresh])]
    if is_exact:
        return all(was == now for was, now in pairs)
    return all(
        math.isclose(was["alpha"], now["alpha"], rel_tol=SEARCHED_ALPHA) for was, now in pairs
    )
