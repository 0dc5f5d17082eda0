"""Make a committed file again from its committed inputs, and compare the two."""

import itertools
import json
import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from binperc.cache.arithmetic import signature_for
from binperc.claims.verdicts import changed_verdicts
from binperc.errors import InputError
from binperc.pipeline.job import contents
from binperc.tables.formats import read_csv
from binperc.tables.trial_files import EditedTrial
from binperc.verify.differences import differences

# What a malformed committed table can raise in the code that reads it.
MALFORMED = (ValueError, LookupError, TypeError, AttributeError, ArithmeticError)
# For each file. More would only repeat the point.
MOST_CELLS = 5
# Of a slow table's grid, every so many points are recomputed.
SAMPLE_EVERY = 9
# With other arithmetic a search takes another path, and must end at this near an α.
SEARCHED_ALPHA = 2e-3


def sampled_points(grid: list[float]) -> list[float]:
    """The sample goes through the middle of the grid, as its ends are the slowest."""
    return grid[len(grid) // 2 % SAMPLE_EVERY :: SAMPLE_EVERY]


@dataclass
class Recomputed:
    """What differs `exactly`, and what differs even for a machine with other last bits."""

    exactly: list[str] = field(default_factory=list)
    beyond_rounding: list[str] = field(default_factory=list)
    has_other_signature: bool = False
    has_other_drawing: bool = False

    def add(self, problems: list[str]) -> None:
        self.exactly += problems
        self.beyond_rounding += problems


@dataclass(frozen=True)
class Recomputation:
    """A step's `call`, with what a worker needs to judge it.

    `arithmetic` is the signature that its outputs were made with, and `strict` that of the ledger.
    """

    call: dict[str, Any]
    tolerance: float
    sample: tuple[str, str] | None
    arithmetic: str
    strict: bool

    def run(self) -> Recomputed:
        first = self.call["outputs"][0]
        here = signature_for(first)
        found = Recomputed(
            has_other_signature=here != self.arithmetic,
            has_other_drawing=here.partition("/")[2] != self.arithmetic.partition("/")[2],
        )
        try:
            for name, fresh in contents(self._sampled()).items():
                for problems, is_exact in ((found.exactly, True), (found.beyond_rounding, False)):
                    problems += itertools.islice(self._compared(name, fresh, is_exact), MOST_CELLS)
                if name.endswith("results/claims.csv"):
                    found.add(changed_verdicts(read_csv(fresh), self.strict))
        except (FileNotFoundError, EditedTrial):
            pass  # The checks of the files and of the seals name these.
        except Exception as error:
            cause = error if isinstance(error, InputError) else repr(error)
            found.add([f"{first}: cannot be made from its inputs ({cause})"])
        return found

    def _sampled(self) -> dict[str, Any]:
        if self.sample is None:
            return self.call
        params = self.call["params"]
        grid = self.sample[0]
        return self.call | {"params": params | {grid: sampled_points(params[grid])}}

    def _compared(self, name: str, fresh: bytes, is_exact: bool) -> Iterator[str]:
        if (old := Path(name).read_bytes()) == fresh:
            return
        if name.endswith(".csv"):
            committed = read_csv(old)
            if self.sample is not None:
                grid, column = self.sample
                committed = committed[committed[column].isin(self._sampled()["params"][grid])]
            tolerance = 0 if is_exact else self.tolerance
            cells = list(differences(name, committed, read_csv(fresh), tolerance))
            yield from cells
            if is_exact and not cells and self.sample is None:
                yield f"{name}: has the right values, but would now be written otherwise"
        elif math.isinf(self.tolerance):
            if not _same_schedules(json.loads(old), json.loads(fresh), is_exact):
                yield f"{name}: the search now finds another schedule"
        # With other last bits, a figure can only be shown to draw.
        elif is_exact or not name.endswith((".png", ".pdf")):
            yield f"{name}: differs from the recomputed file"


def _same_schedules(old: dict[str, Any], fresh: dict[str, Any], is_exact: bool) -> bool:
    was, now = (one.get("schedules", [one]) for one in (old, fresh))
    if is_exact or len(was) != len(now):
        return was == now
    pairs = zip(was, now, strict=True)
    return all(math.isclose(a["alpha"], b["alpha"], rel_tol=SEARCHED_ALPHA) for a, b in pairs)
