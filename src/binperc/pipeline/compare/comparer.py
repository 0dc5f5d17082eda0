"""Old files and trials against new ones.

Each must be identical. Less is enough only where the pairs themselves show that this machine gives
other last bits. Then a table of formulas has its tolerance, a simulation must agree in its
statistics, and a picture must look the same.
"""

import json
import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property

import pandas as pd

from binperc.paper.tables.formats import read_csv
from binperc.pipeline.compare import pictures, trials
from binperc.pipeline.compare.cells import differences
from binperc.pipeline.compare.outcomes import Outcome, Result, wrong
from binperc.pipeline.compare.trials import TrialPair
from binperc.trials import tasks

# For each file. More would only repeat the point.
MOST_CELLS = 5
# With other arithmetic a search takes another path, and must end at this near an α.
SEARCHED_ALPHA = 2e-3
# What a malformed file can raise in the code that reads it. Pillow raises the last two.
MALFORMED = (ValueError, LookupError, TypeError, AttributeError, OSError, SyntaxError)

SAME = Result(Outcome.IDENTICAL, "made again, with the same bytes")
RESTAMPED = Result(
    Outcome.IDENTICAL, "the same trials, now run by other code or on another machine"
)
SAME_AT_POINTS = Result(
    Outcome.SAMPLED, "slow tables, made again at some of their points and at all that are quoted"
)
NEAR = Result(Outcome.TOLERATED, "made again. This machine rounds otherwise, and the values agree")
SAME_LOOK = Result(Outcome.TOLERATED, "drawn again. The bytes differ here, and they look the same")
SIMULATED = Result(Outcome.TOLERATED, "simulated again. Other rounding, and the same statistics")
DERIVED = Result(Outcome.TOLERATED, "made from those, with the same rows, columns and verdicts")
NO_RASTER = Result(Outcome.NOT_LOOKED_AT, "PDFs, which get other bytes on this machine")


@dataclass(frozen=True)
class FilePair:
    """A file as it was, and as it has just been made with the same settings.

    It `is_untouched` if the same code made both from the same inputs. `signatures` are those of the
    old arithmetic and of the new. Of a slow table, only some `points` of one column may have been
    made. A trial file has its `trials`, and any other file the `trial_files` that it rests on.
    """

    name: str
    old: bytes
    new: bytes
    tolerance: float
    is_untouched: bool
    signatures: tuple[str, str]
    points: tuple[str, list[float]] | None = None
    trials: list[TrialPair] = field(default_factory=list)
    trial_files: frozenset[str] = frozenset()
    reads_trials: bool = False

    @property
    def is_figure(self) -> bool:
        return self.name.endswith((".png", ".pdf"))

    @property
    def is_elsewhere(self) -> bool:
        return self.signatures[0] != self.signatures[1]

    @property
    def has_other_drawing(self) -> bool:
        """A figure's signature ends in that of the libraries that draw it."""
        old, new = (signature.partition("/")[2] for signature in self.signatures)
        return old != new

    @cached_property
    def tables(self) -> tuple[pd.DataFrame, pd.DataFrame]:
        old, new = read_csv(self.old), read_csv(self.new)
        return old[old[self.points[0]].isin(self.points[1])] if self.points else old, new

    def cells(self, tolerance: float) -> list[str]:
        return list(differences(self.name, *self.tables, tolerance))[:MOST_CELLS]

    @cached_property
    def exactly(self) -> Result:
        """Its result if nothing is allowed for the machine."""
        if self.old == self.new and not self.points:
            return SAME
        if self.trials:
            other = [pair.new for pair in self.trials if not pair.is_identical]
            methods = ", ".join(sorted(set(map(tasks.method_of, other))))
            count = f"{len(other)} of {len(self.trials)}"
            return wrong(f"{self.name}: {count} trials differ ({methods})") if other else RESTAMPED
        if not self.name.endswith(".csv"):
            return wrong(f"{self.name}: differs from the recomputed file")
        try:
            cells = self.cells(0)
        except MALFORMED as error:
            return wrong(f"{self.name}: cannot be read as a table ({error!r})")
        if cells:
            return wrong(*cells)
        otherwise = f"{self.name}: has the right values, but would now be written otherwise"
        return SAME_AT_POINTS if self.points else wrong(otherwise)

    @property
    def differs(self) -> bool:
        return self.exactly.outcome is Outcome.WRONG


class Comparer:
    """`trials` has a result for each pair that it was given, and then for each in the `files`."""

    def __init__(self, pairs: Iterable[TrialPair] = (), files: Iterable[FilePair] = ()) -> None:
        self._files = list(files)
        pairs = [*pairs, *(pair for file in self._files for pair in file.trials)]
        self._trials_show_it = trials.show_other_bits(pairs)
        self.trials = list(zip(pairs, trials.results(pairs, self._trials_show_it), strict=True))
        # Only the machine can have changed these.
        self._witnesses = [
            file
            for file in self._files
            if file.is_untouched and file.is_elsewhere and file.differs and not file.trials
        ]
        self._other_trials = {file.name for file in self._files if file.trials and file.differs}

    @property
    def has_other_bits(self) -> bool:
        """Whether this machine is shown to compute other numbers than the one before."""
        return self._trials_show_it or any(not file.is_figure for file in self._witnesses)

    def _is_excused(self, file: FilePair) -> bool:
        if file.trials or file.trial_files & self._other_trials:
            return self._trials_show_it
        if file.is_figure:
            is_shown = file.has_other_drawing or any(one.is_figure for one in self._witnesses)
            return file.is_elsewhere and (is_shown or self._trials_show_it)
        return file.is_elsewhere and self.has_other_bits

    @cached_property
    def files(self) -> dict[str, Result]:
        found = {file.name: file.exactly for file in self._files}
        simulated = []
        for file in (file for file in self._files if file.differs and self._is_excused(file)):
            if file.trials:
                found[file.name] = self._by_its_trials(file)
            elif file.trial_files & self._other_trials and file.name.endswith(".csv"):
                simulated.append(file)
            else:
                found[file.name] = _allowing_for_rounding(file)
        return found | _by_statistics(simulated)

    def _by_its_trials(self, file: FilePair) -> Result:
        own = set(map(id, file.trials))
        problems = dict.fromkeys(
            f"{file.name}, {tasks.method_of(pair.old)}: {problem}"
            for pair, result in self.trials
            if id(pair) in own
            for problem in result.problems
        )
        return wrong(*list(problems)[:MOST_CELLS]) if problems else SIMULATED


def _allowing_for_rounding(file: FilePair) -> Result:
    try:
        if file.name.endswith(".csv"):
            return wrong(*cells) if (cells := file.cells(file.tolerance)) else NEAR
        if file.name.endswith(".png"):
            other = wrong(f"{file.name}: is another picture than the recomputed one")
            return SAME_LOOK if pictures.look_alike(file.old, file.new) else other
        if math.isinf(file.tolerance):
            other = wrong(f"{file.name}: the search now finds another schedule")
            return NEAR if _has_same_densities(file) else other
    except MALFORMED as error:
        return wrong(f"{file.name}: cannot be read ({error!r})")
    return NO_RASTER if file.name.endswith(".pdf") else file.exactly


def _has_same_densities(file: FilePair) -> bool:
    was, now = (one.get("schedules", [one]) for one in map(json.loads, (file.old, file.new)))
    return len(was) == len(now) and all(
        math.isclose(a["alpha"], b["alpha"], rel_tol=SEARCHED_ALPHA)
        for a, b in zip(was, now, strict=True)
    )


def _by_statistics(files: list[FilePair]) -> dict[str, Result]:
    """The tables share the level of each test, so they are judged together."""
    if not files:
        return {}
    # SciPy's statistics take a second to load, and most builds never need them.
    from binperc.pipeline.compare import statistics

    problems: dict[str, list[str]] = defaultdict(list)
    direct = []
    for file in files:
        pair = statistics.Pair(file.name, *file.tables)
        problems[file.name] += statistics.other_shape(pair)
        if not problems[file.name]:
            direct += [pair] if file.reads_trials else []
            problems[file.name] += statistics.other_verdicts(pair) if "verdict" in pair.new else []
    for name, problem in (*statistics.other_rates(direct), *statistics.other_means(direct)):
        problems[name].append(problem)
    agreeing = {file.name: SIMULATED if file.reads_trials else DERIVED for file in files}
    return agreeing | {name: wrong(*lines) for name, lines in problems.items() if lines}
