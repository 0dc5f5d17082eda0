"""The end of a build: do the results computed here agree with the committed ones?"""

from pathlib import Path

from binperc.pipeline.compare import comparer, trials
from binperc.pipeline.compare.baseline import committed_copy, committed_receipts
from binperc.pipeline.compare.comparer import Comparer, FilePair
from binperc.pipeline.compare.outcomes import Outcome, Result, Tally, wrong
from binperc.pipeline.compare.trials import TrialPair
from binperc.pipeline.graph import JobGraph
from binperc.pipeline.jobs import Job, Role
from binperc.pipeline.receipts import Receipt, Workspace
from binperc.trials import tasks
from binperc.trials.files.locations import COMMITTED
from binperc.trials.status import CacheStatus
from binperc.trials.store import TrialFile

MOST_LINES = 10
# A searched schedule may end on another last digit, which shows in the tables made from it.
SEARCH_TOLERANCE = 1e-4
ACCEPT = f"rm -r {COMMITTED}"

TAKEN = Result(Outcome.NOT_LOOKED_AT, "not computed here, or not from scratch")
TIMED = Result(Outcome.NOT_LOOKED_AT, "they hold wall times")
OTHER_SETTINGS = Result(Outcome.NOT_LOOKED_AT, "made with other settings than the committed ones")
REDRAWN = Result(Outcome.NOT_LOOKED_AT, "pages and figures whose code or tables have changed")
NO_COPY = Result(Outcome.NOT_LOOKED_AT, "edited or missing before the build")


class Comparison:
    """`files` has a result for each file of the manifest. A trial goes by its file and place."""

    def __init__(self, graph: JobGraph, workspace: Workspace) -> None:
        self.graph = graph
        self.committed = committed_receipts()
        self.files = Tally(graph.results)
        pairs = []
        for name in graph.results:
            status, receipt = graph.status(name, workspace, reuse=False)
            found = (
                self._paired(name, receipt) if receipt and status is CacheStatus.CURRENT else TAKEN
            )
            if isinstance(found, FilePair):
                pairs.append(found)
            else:
                self.files.record(name, found)
        self.comparer = Comparer(files=pairs)
        self._pairs = {pair.name: pair.trials for pair in pairs}
        for name, result in self.comparer.files.items():
            self.files.record(name, result)

    def _paired(self, name: str, now: Receipt) -> FilePair | Result:
        """The two versions of a file that was computed here, unless its receipts settle it."""
        job = self.graph.makers[name]
        was = self.committed.get(name)
        if self.graph.is_timed(job):
            return TIMED
        if was is None or was.settings != now.settings:
            return OTHER_SETTINGS
        if was.sha256 == now.sha256:
            return comparer.SAME
        is_untouched = (was.code, was.inputs) == (now.code, now.inputs)
        if not is_untouched and not name.endswith((".csv", ".json")):
            return REDRAWN
        if not (copy := committed_copy(name, self.committed)):
            return NO_COPY if was.arithmetic != now.arithmetic else wrong(f"{name}: differs")
        pairs = _trial_pairs(copy, Path(name)) if job.role is Role.TRIAL_FILE else []
        if job.role is Role.TRIAL_FILE and not pairs:
            return wrong(f"{name}: holds other trials")
        behind = (one for one in self.graph.behind(job) if one.role is Role.TRIAL_FILE)
        return FilePair(
            name,
            copy.read_bytes(),
            Path(name).read_bytes(),
            self._tolerance(job),
            is_untouched,
            (was.arithmetic, now.arithmetic),
            trials=pairs,
            trial_files=frozenset(one.outputs[0] for one in behind),
            reads_trials=any(one.role is Role.TRIAL_FILE for one in self.graph.upstream(job)),
        )

    def _tolerance(self, job: Job) -> float:
        is_searched = any(one.is_search for one in self.graph.upstream(job))
        return max(job.tolerance, SEARCH_TOLERANCE if is_searched else 0)

    def trials(self) -> Tally[tuple[str, int]]:
        """A file that was not compared trial by trial passes its own result on to them."""
        counts = {job.outputs[0]: len(job.tasks) for job in self.graph.trial_files}
        tally = Tally((name, place) for name, count in counts.items() for place in range(count))
        results = {id(pair): result for pair, result in self.comparer.trials}
        for name, count in counts.items():
            of_file = trials.SAME if self.files[name] == comparer.SAME else self.files[name]
            own = [results[id(pair)] for pair in self._pairs.get(name, [])] or [of_file] * count
            for place, result in enumerate(own):
                tally.record((name, place), result)
        return tally


def _trial_pairs(old: Path, new: Path) -> list[TrialPair]:
    """None unless both files have the same trials."""
    was, now = (TrialFile(path).contents(has_receipt=True).intact for path in (old, new))
    is_same = list(map(tasks.key_of, was)) == list(map(tasks.key_of, now))
    return list(map(TrialPair, was, now)) if is_same else []


def comparison(graph: JobGraph, workspace: Workspace) -> tuple[list[str], bool]:
    """What to say as a build ends, and whether all agrees. With nothing to compare, nothing."""
    if graph.config.preset != "paper":
        return [], True
    compared = Comparison(graph, workspace)
    files = compared.files
    if len(files.having(Outcome.NOT_LOOKED_AT)) == len(files):
        return [], True
    problems = [line for name in files.having(Outcome.WRONG) for line in files[name].problems]
    answer = "NO" if problems else "Yes"
    lines = [f"Do the files computed here agree with the committed ones? {answer}."]
    lines += [*files.lines("Files"), *compared.trials().lines("Trials"), *problems[:MOST_LINES]]
    if len(problems) > MOST_LINES:
        lines.append(f"and {len(problems) - MOST_LINES} more")
    if problems:
        lines.append(f"If you meant to change them, accept the new ones: {ACCEPT}")
    return lines, not problems
