"""The referee's question: do the results recomputed here agree with the committed ones?

A file is compared if it was asked for with the same settings. If it and all behind it were made
with the same arithmetic, the comparison is exact. Otherwise a table of formulas has its tolerance,
and a simulation must agree in its statistics.
"""

import enum
import itertools
import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path

from binperc.cache.receipts import Listed, Receipt, local_receipt
from binperc.files.locations import COMMITTED
from binperc.pipeline.book import Book
from binperc.pipeline.steps import Role, Step
from binperc.pipeline.work import Work
from binperc.tables.formats import read_csv
from binperc.tables.trial_files import decoded
from binperc.verify.baseline import committed_copy, committed_receipts
from binperc.verify.differences import differences

MOST_LINES = 10
# A searched schedule may end on another last digit, which shows in the tables made from it.
SEARCH_TOLERANCE = 1e-4


class Way(enum.Enum):
    """How a file is compared."""

    EXACT = "files are the same, byte for byte (same arithmetic: an exact comparison)"
    RESTAMPED = "trial files are the same, but for the stamp of the changed code that ran them"
    TOLERANCE = "tables of formulas agree within their tolerances (other arithmetic)"
    STATISTICAL = "tables of simulations agree (other arithmetic: a statistical comparison)"
    SHAPE = "tables that follow from those have their rows, columns and verdicts"


class Comparison:
    def __init__(self, book: Book) -> None:
        self.book = book
        self.committed = committed_receipts()
        self.listed = Listed(book.root)

    def _now(self, name: str) -> Receipt:
        return local_receipt(name) or next(iter(self.listed.receipts(name)), {})

    def _has_same_arithmetic(self, name: str) -> bool:
        earlier = self.book.behind(self.book.makers[name]) - {self.book.makers[name]}
        for one in (name, *(step.outputs[0] for step in earlier)):
            was = self.committed.get(one, {}).get("arithmetic")
            if was != self._now(one).get("arithmetic") or "+" in str(was):
                return False
        return True

    def _is_only_restamped(self, name: str) -> bool:
        is_same = self.committed[name]["sha256"] == self._now(name)["sha256"]
        if is_same or self.book.makers[name].role is not Role.TRIAL_FILE:
            return False
        copy = committed_copy(name)
        return copy is not None and _unstamped(copy) == _unstamped(Path(name))

    def way(self, name: str) -> Way | str:
        """How a file that was made here is compared, or why it is not."""
        step = self.book.makers[name]
        was = self.committed.get(name, {})
        now = self._now(name)
        if was.get("recipe") != now["recipe"]:
            return "have other settings"
        is_table = name.endswith(".csv")
        if self._has_same_arithmetic(name):
            is_redone = (was["code"], was["inputs"]) != (now["code"], now["inputs"])
            if (
                is_redone
                and was["sha256"] != now["sha256"]
                and not name.endswith((".csv", ".json"))
            ):
                return "are pages or figures from changed code or tables"
            return Way.RESTAMPED if self._is_only_restamped(name) else Way.EXACT
        if not is_table or step.role is Role.TRIAL_FILE:
            return "have other arithmetic, and are judged by their tables"
        if not committed_copy(name):
            return "were edited or missing before the build"
        if not self.book.is_simulated(step):
            return Way.TOLERANCE
        is_direct = any(one.role is Role.TRIAL_FILE for one in self.book.upstream(step))
        return Way.STATISTICAL if is_direct else Way.SHAPE

    def _exactly(self, name: str) -> Iterator[str]:
        if self.committed[name]["sha256"] == self._now(name)["sha256"]:
            return
        if not (copy := committed_copy(name)):
            yield f"{name}: differs"
        elif self.book.makers[name].role is Role.TRIAL_FILE:
            yield from _other_trials(name, copy)
        else:
            found = differences(
                name, read_csv(copy.read_bytes()), read_csv(Path(name).read_bytes()), 0
            )
            yield next(found, f"{name}: differs")

    def _tolerance(self, step: Step) -> float:
        is_searched = any(math.isinf(one.tolerance) for one in self.book.upstream(step))
        return max(step.tolerance, SEARCH_TOLERANCE if is_searched else 0)

    def problems(self, way: Way, names: list[str]) -> Iterator[str]:
        if way is Way.RESTAMPED:
            return  # Their lines were compared in finding their way.
        if way is Way.EXACT:
            yield from itertools.chain.from_iterable(map(self._exactly, names))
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


def _unstamped(trial_file: Path) -> list[tuple[bytes, bytes]]:
    """Its lines without `code`, their last cell but one. Decoding them all would take seconds."""
    lines = (line.rsplit(b",", 2) for line in trial_file.read_bytes().splitlines())
    return [(cells[0], cells[-1]) for cells in lines]


def _other_trials(name: str, copy: Path) -> Iterator[str]:
    """Which trials differ in more than the stamp of their code."""
    old, new = (decoded(path.read_bytes()) for path in (copy, Path(name)))
    unstamped = [[str(trial | {"code": ""}) for trial in trials] for trials in (old, new)]
    other = [now for now, was, text in zip(new, *unstamped, strict=False) if was != text]
    if other or len(old) != len(new):
        methods = ", ".join(sorted({trial.get("method", trial["kind"]) for trial in other}))
        yield f"{name}: {len(other)} of {len(old)} trials differ ({methods})"


def comparison(work: Work) -> tuple[list[str], bool]:
    """What to say as a build ends, and whether all agrees. Only what was computed here counts."""
    book = work.book
    judge = Comparison(book)
    if book.config.preset != "paper" or not judge.committed:
        return [
            f"No comparison: no results of the preset '{book.config.preset}' came with this folder."
        ], True
    compared = defaultdict(list)
    skipped: Counter[str] = Counter()
    for name, step in book.results.items():
        if book.is_timed(step):
            skipped["hold timings"] += 1
        elif not work.is_made_here(step):
            skipped["were not computed here"] += 1
        elif isinstance(way := judge.way(name), Way):
            compared[way].append(name)
        else:
            skipped[way] += 1
    count = sum(map(len, compared.values()))
    lines = [f"Compared with the committed results: {count} of {len(book.results)} files."]
    agrees = True
    for way in (way for way in Way if way in compared):
        problems = list(judge.problems(way, compared[way]))
        agrees = agrees and not problems
        lines.append(f"  {'NO ' if problems else 'yes'} {len(compared[way])} {way.value}")
        lines += [f"        {line}" for line in problems[:MOST_LINES]]
        if len(problems) > MOST_LINES:
            lines.append(f"        and {len(problems) - MOST_LINES} more")
    if skipped:
        lines.append(f"  Not compared: {'; '.join(f'{n} {why}' for why, n in skipped.items())}.")
    if not agrees:
        lines.append(f"If you meant to change them, accept the new ones: rm -r {COMMITTED}")
    return lines, agrees
