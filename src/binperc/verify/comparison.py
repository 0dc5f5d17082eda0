"""The referee's question: do the results recomputed here agree with the committed ones?

A file is compared if it was asked for with the same settings, and exactly first. If its bytes
differ and the machine is shown to be at fault, a table of formulas has its tolerance, and a
simulation must agree in its statistics.
"""

import enum
import itertools
import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path

from binperc.cache import tasks
from binperc.cache.receipts import Receipt, Snapshot
from binperc.cache.standing import Standing
from binperc.files.locations import COMMITTED
from binperc.pipeline import replay
from binperc.pipeline.book import Book
from binperc.pipeline.steps import Role, Step
from binperc.pipeline.supply import contents_of
from binperc.tables.formats import read_csv
from binperc.verify.baseline import committed_copy, committed_receipts
from binperc.verify.differences import differences

MOST_LINES = 10
# A searched schedule may end on another last digit, which shows in the tables made from it.
SEARCH_TOLERANCE = 1e-4


class Way(enum.Enum):
    """How a file is compared."""

    EXACT = "files are the same, byte for byte"
    RESTAMPED = "trial files hold the same outcomes, stamped by other code or another machine"
    TOLERANCE = "tables of formulas agree within their tolerances (this machine has other bits)"
    STATISTICAL = "tables of simulations agree in their statistics (this machine has other bits)"
    SHAPE = "tables that follow from those have their rows, columns and verdicts"


class Excuse(enum.Enum):
    """Why a file that was computed here is not compared."""

    TIMED = "hold timings"
    OTHER_SETTINGS = "have other settings"
    REDRAWN = "are pages or figures from changed code or tables"
    BY_ITS_TABLES = "have other last bits, and are judged by their tables"
    NO_COPY = "were edited or missing before the build"


class Comparison:
    def __init__(self, book: Book, snapshot: Snapshot) -> None:
        self.book = book
        self.committed = committed_receipts()
        judged = {name: book.judge(name, snapshot, False) for name in book.results}
        # The receipts of the files that are current, and were computed here and not just taken.
        self.now: dict[str, Receipt] = {
            name: receipt
            for name, (standing, receipt) in judged.items()
            if receipt and standing is Standing.CURRENT
        }

    @cached_property
    def _differing(self) -> list[str]:
        """The files that were asked for as before, and have other bytes."""
        return [
            name
            for name, now in self.now.items()
            if (was := self.committed.get(name))
            and was.settings == now.settings
            and was.sha256 != now.sha256
        ]

    @cached_property
    def _pairs(self) -> dict[str, list[replay.Pair]]:
        """For each trial file among those: its trials as they were, and as they are."""
        found = {}
        for name in self._differing:
            is_trial_file = self.book.makers[name].role is Role.TRIAL_FILE
            if is_trial_file and (copy := committed_copy(name, self.committed)):
                old, new = (contents_of(path, True).trials for path in (copy, Path(name)))
                if list(map(tasks.key_of, old)) == list(map(tasks.key_of, new)):
                    found[name] = list(map(replay.Pair, old, new))
        return found

    def _is_only_restamped(self, name: str) -> bool:
        return name in self._pairs and all(pair.is_identical for pair in self._pairs[name])

    @cached_property
    def _other_trials(self) -> set[Step]:
        steps = (self.book.makers[name] for name in self._differing)
        files = (step for step in steps if step.role is Role.TRIAL_FILE)
        return {step for step in files if not self._is_only_restamped(step.outputs[0])}

    def _is_elsewhere(self, name: str) -> bool:
        return self.committed[name].arithmetic != self.now[name].arithmetic

    @cached_property
    def _trials_blame_the_machine(self) -> bool:
        return replay.is_machines_fault(list(itertools.chain(*self._pairs.values())))

    @cached_property
    def _formulas_blame_the_machine(self) -> bool:
        """Whether some file differs under another signature, with its code and inputs unchanged."""
        return self._trials_blame_the_machine or any(
            self._is_elsewhere(name) and not self._is_redone(name)
            for name in self._differing
            if self.book.makers[name].role is Role.PLAIN and not self.book.makers[name].is_figure
        )

    def _is_redone(self, name: str) -> bool:
        was, now = self.committed[name], self.now[name]
        return (was.code, was.inputs) != (now.code, now.inputs)

    def _is_machines_fault(self, name: str) -> bool:
        step = self.book.makers[name]
        if self._other_trials & self.book.behind(step):
            return self._trials_blame_the_machine
        has_same_code = self.committed[name].code == self.now[name].code
        return self._is_elsewhere(name) and (has_same_code or self._formulas_blame_the_machine)

    def way(self, name: str) -> Way | Excuse:
        """How a file that was computed here is compared, or why it is not."""
        step = self.book.makers[name]
        if self.book.is_timed(step):
            return Excuse.TIMED
        if name not in self.committed or self.committed[name].settings != self.now[name].settings:
            return Excuse.OTHER_SETTINGS
        if name not in self._differing:
            return Way.EXACT
        if self._is_only_restamped(name):
            return Way.RESTAMPED
        if not self._is_machines_fault(name):
            is_page = not name.endswith((".csv", ".json"))
            return Excuse.REDRAWN if is_page and self._is_redone(name) else Way.EXACT
        if not name.endswith(".csv") or step.role is Role.TRIAL_FILE:
            return Excuse.BY_ITS_TABLES
        if not committed_copy(name, self.committed):
            return Excuse.NO_COPY
        if not self._other_trials & self.book.behind(step):
            return Way.TOLERANCE
        is_direct = any(one.role is Role.TRIAL_FILE for one in self.book.upstream(step))
        return Way.STATISTICAL if is_direct else Way.SHAPE

    def _exactly(self, name: str) -> str:
        """What differs in a file whose bytes do."""
        if name in self._pairs:
            other = [pair.new for pair in self._pairs[name] if not pair.is_identical]
            methods = ", ".join(sorted(set(map(tasks.method_of, other))))
            return f"{name}: {len(other)} of {len(self._pairs[name])} trials differ ({methods})"
        copy = committed_copy(name, self.committed)
        if not copy or self.book.makers[name].role is Role.TRIAL_FILE:
            return f"{name}: differs"
        old, new = (read_csv(path.read_bytes()) for path in (copy, Path(name)))
        return next(differences(name, old, new, 0), f"{name}: differs")

    def _tolerance(self, step: Step) -> float:
        is_searched = any(math.isinf(one.tolerance) for one in self.book.upstream(step))
        return max(step.tolerance, SEARCH_TOLERANCE if is_searched else 0)

    def problems(self, way: Way, names: list[str]) -> Iterator[str]:
        if way is Way.RESTAMPED:
            return  # Their lines were compared in finding their way.
        if way is Way.EXACT:
            yield from (self._exactly(name) for name in names if name in self._differing)
            return
        # SciPy's statistics take a second to load, and most builds never need them.
        from binperc.verify import statistics

        pairs = [
            statistics.Pair(
                n, read_csv((COMMITTED / n).read_bytes()), read_csv(Path(n).read_bytes())
            )
            for n in names
        ]
        if way is Way.TOLERANCE:
            for pair in pairs:
                tolerance = self._tolerance(self.book.makers[pair.name])
                yield from differences(pair.name, pair.old, pair.new, tolerance)
            return
        whole = []
        for pair in pairs:
            misshapen = list(statistics.other_shape(pair))
            yield from misshapen
            if not misshapen:
                whole.append(pair)
        if way is Way.STATISTICAL:
            yield from statistics.other_rates(whole)
            yield from statistics.other_means(whole)
        for pair in (pair for pair in whole if "verdict" in pair.new):
            yield from statistics.other_verdicts(pair)


def comparison(book: Book, snapshot: Snapshot) -> tuple[list[str], bool]:
    """What to say as a build ends, and whether all agrees. With nothing to compare, nothing."""
    if book.config.preset != "paper":
        return [], True
    judge = Comparison(book, snapshot)
    compared = defaultdict(list)
    skipped: Counter[str] = Counter()
    for name in judge.now if judge.committed else ():
        if isinstance(way := judge.way(name), Way):
            compared[way].append(name)
        else:
            skipped[way.value] += 1
    if not compared:
        return [], True
    lines = ["Do the files computed here agree with the committed ones?"]
    agrees = True
    for way in (way for way in Way if way in compared):
        problems = list(judge.problems(way, compared[way]))
        agrees = agrees and not problems
        count = len(compared[way])
        lines.append(f"  NO, among {count} files:" if problems else f"  yes {count} {way.value}")
        lines += [f"        {line}" for line in problems[:MOST_LINES]]
        if len(problems) > MOST_LINES:
            lines.append(f"        and {len(problems) - MOST_LINES} more")
    if skipped:
        lines.append(f"  Not compared: {'; '.join(f'{n} {why}' for why, n in skipped.items())}.")
    if not agrees:
        lines.append(f"If you meant to change them, accept the new ones: rm -r {COMMITTED}")
    return lines, agrees
