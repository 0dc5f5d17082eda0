"""The checks of `binperc verify`. They leave each file and each trial with one outcome."""

from collections import defaultdict
from collections.abc import Iterator
from concurrent.futures import Future
from pathlib import Path
from typing import NamedTuple

from binperc.paper.claims.verdicts import changed_verdicts
from binperc.paper.tables.formats import read_csv
from binperc.pipeline.compare import replay
from binperc.pipeline.compare.baseline import committed_copy
from binperc.pipeline.compare.comparer import MALFORMED, Comparer, FilePair
from binperc.pipeline.compare.outcomes import Outcome, Result, Tally, wrong
from binperc.pipeline.jobs import Job, Role
from binperc.pipeline.verify import quotes
from binperc.pipeline.verify.advice import Problem
from binperc.pipeline.verify.recompute import Remade
from binperc.pipeline.verify.reruns import BENCHMARK_WITNESS, Reruns
from binperc.pipeline.verify.solutions import has_known_streams
from binperc.trials import tasks
from binperc.trials.config.layers import is_stock

NOT_RUN = Result(
    Outcome.NOT_LOOKED_AT, "not run again. Each matches its checksum, and agrees with itself"
)
SIGNS_HOLD = Result(
    Outcome.SAMPLED, "not run again, but the stored signs satisfy the matrix, generated anew"
)
SOME_TRIALS = Result(Outcome.SAMPLED, "files of trials, some of which were run again")
NO_TRIALS = Result(Outcome.NOT_LOOKED_AT, "files of trials, none of which was run again")
SEARCHED = Result(
    Outcome.NOT_LOOKED_AT, "schedules that we did not search for again. They were certified again"
)
MEND_CODE = "Repair the code that fails, or undo the edit to it."
MEND_VERDICT = (
    "Undo what moved the verdict, or record it as `expected` in config/paper_values.yaml."
)
MEND_BENCHMARK = f"Restore {BENCHMARK_WITNESS} from git, or run ./benchmarks/run tree_large."
MEND_NUMPY = "Install the NumPy of envs/requirements.lock."


class Check(NamedTuple):
    """`title` says what holds if there are no problems."""

    title: str
    problems: list[Problem]


class Verification:
    """It awaits the `reruns`. A trial goes by its file, and its place among the config's."""

    def __init__(self, reruns: Reruns) -> None:
        self.reruns = reruns
        self.integrity = reruns.integrity
        self.graph = reruns.graph
        self.files = Tally([*self.graph.results, *self.integrity.faults])
        self.trials = Tally(
            (name, place)
            for name, file in self.integrity.trial_files.items()
            for place in range(len(file.trials))
        )
        # For each trial's key: where it stands. Two experiments may share a trial.
        self._places: dict[str, list[tuple[str, int]]] = defaultdict(list)
        self._remade: dict[Job, Remade] = {s: run.result() for s, run in reruns.remade.items()}
        self._searched = {name for name, job in self.graph.results.items() if job.is_search}
        pairs = [run.result() for run in (*reruns.current.runs, *reruns.changed.runs)]
        self.comparer = Comparer(pairs, self._file_pairs())
        self.checks = list(self._checks())

    def _checks(self) -> Iterator[Check]:
        """The order matters: a later result for a trial replaces an earlier one."""
        yield Check("Each file is the one on record, made with today's settings", self._records())
        yield Check("Each trial is there, unedited, and agrees with itself", [*self._lines()])
        yield Check("Tables, verdicts and figures come out the same", self._recomputed())
        if self.reruns.certificates:
            yield Check("The landscape and the trees hold in ball arithmetic", [*self._certified()])
        if self.reruns.witnesses or self.reruns.kept_signs:
            yield Check("Stored solutions satisfy their matrices", [*self._solutions()])
        if self.comparer.trials:
            yield Check("A sample of the trials comes out the same", [*self._replayed()])
        if self.reruns.cached:
            yield Check("The signs of each cached trial do what its line says", [*self._cached()])
        if self.has_documents:
            yield Check("The README and the manual quote the tables", self._quotes())
        self._record_trial_files()
        forgotten = [*self.files.forgotten(), *self.trials.forgotten()]
        if forgotten:
            cure = "It is a fault of binperc's checks."
            problems = [Problem(f"{name}: has no outcome", by_hand=cure) for name in forgotten]
            yield Check("Each file and trial has an outcome", problems)

    @property
    def has_documents(self) -> bool:
        return self.graph.config.preset == "paper" and bool(quotes.documents())

    def _forcing(self, name: str) -> tuple[str, ...]:
        """What makes a build replace this file. Trials are dear, so their file goes alone."""
        if not self.integrity.would_be_kept(name):
            return ()
        job = self.graph.makers[name]
        return (name if job.role is Role.TRIAL_FILE else job.rule,)

    def _records(self) -> list[Problem]:
        for name, faults in self.integrity.faults.items():
            self.files.record(name, wrong(*faults))
        of_files = (Problem(line) for lines in self.integrity.faults.values() for line in lines)
        return [*self.integrity.manifest_problems, *of_files]

    def _lines(self) -> Iterator[Problem]:
        for name, file in self.integrity.trial_files.items():
            for place, trial in enumerate(file.trials):
                self.trials.record((name, place), NOT_RUN if trial else wrong())
                if trial:
                    self._places[tasks.key_of(trial)].append((name, place))
            if file.problems:
                self.files.record(name, wrong(*file.problems))
                yield from (Problem(line, self._forcing(name)) for line in file.problems)

    def _file_pairs(self) -> Iterator[FilePair]:
        for job, remade in self._remade.items():
            is_sound = self.integrity.faults.keys().isdisjoint([*job.reads, *job.outputs])
            for name, content in remade.contents.items():
                if self.integrity.workspace.digests[name]:
                    receipt = self.integrity.receipt(name)
                    yield FilePair(
                        name,
                        Path(name).read_bytes(),
                        content,
                        job.tolerance,
                        is_untouched=is_sound and job not in self.integrity.changed_code,
                        signatures=(receipt.arithmetic if receipt else "", remade.signature),
                        points=self.reruns.points.get(job),
                    )

    def _recomputed(self) -> list[Problem]:
        """In the order of the rules, so that a file's inputs are judged before it."""
        found: list[list[Problem]] = []
        for job in dict.fromkeys(self.graph.results.values()):
            if job in self._remade:
                found += self._remade_problems(job, self._remade[job])
            elif job.role is Role.PLAIN and job.is_search:
                for name in job.outputs:
                    self.files.record(name, SEARCHED)
        # Long lists are cut, so each file's first problem goes before any second one.
        return [one for some in found for one in some[:1]] + [x for some in found for x in some[1:]]

    def _remade_problems(self, job: Job, remade: Remade) -> Iterator[list[Problem]]:
        """What a wrong input causes is mended with that input."""
        is_own_fault = set(self.files.found_wrong()).isdisjoint(job.reads)
        # We did not search again, so a searched input may be the one that is wrong.
        searched = (name for name in job.reads if name in self._searched)
        searches = tuple(rule for name in searched for rule in self._forcing(name))
        if remade.error:
            failure = f"{job.outputs[0]}: the rule {job.rule} fails ({remade.error})"
            yield [Problem(failure, searches, by_hand=MEND_CODE if is_own_fault else "")]
        for name in job.outputs:
            missing = wrong() if remade.error else wrong(f"{name}: missing")
            result = self.comparer.files.get(name, missing)
            self.files.record(name, result)
            yield [Problem(line, searches + self._forcing(name)) for line in result.problems]
        if job.rule == "ledger" and remade.contents:
            (claims,) = map(read_csv, remade.contents.values())
            moved = changed_verdicts(claims, is_stock(self.graph.config))
            if moved:
                self.files.record(job.outputs[0], wrong(*moved))
            yield [Problem(line, by_hand=MEND_VERDICT if is_own_fault else "") for line in moved]

    def _certified(self) -> Iterator[Problem]:
        for name, run in self.reruns.certificates.items():
            if lines := run.result():
                self.files.record(name, wrong(*lines))
            yield from (Problem(line, self._forcing(name)) for line in lines)

    def _record_trial(self, key: str, result: Result) -> None:
        for place in self._places[key]:
            self.trials.record(place, result)

    def _solutions(self) -> Iterator[Problem]:
        by_hand = "" if has_known_streams() else MEND_NUMPY
        for path, run in self.reruns.witnesses.items():
            name = path.as_posix()
            is_as_made = name in self.graph.results and name not in self.files.found_wrong()
            for sweep, line in _witness_problems(path, run):
                if path == BENCHMARK_WITNESS:
                    yield Problem(line, by_hand=by_hand or MEND_BENCHMARK)
                    continue
                self.files.record(name, wrong(line))
                # The table only repeats what its sweep's trials say.
                source = (self.graph.root / f"results/trials/sweep_{sweep}.csv").as_posix()
                yield Problem(line, (source,) if is_as_made else (), by_hand=by_hand)
        for key, run in self.reruns.kept_signs.items():
            lines = run.result()
            self._record_trial(key, wrong(*lines) if lines else SIGNS_HOLD)
            files = tuple(name for name, _ in self._places[key])
            yield from (Problem(f"{files[0]}, {line}", files, by_hand=by_hand) for line in lines)

    def _replayed(self) -> Iterator[Problem]:
        for pair, result in self.comparer.trials:
            self._record_trial(tasks.key_of(pair.old), result)
        split = len(self.reruns.current.runs)
        for done, results in (
            (self.reruns.current, self.comparer.trials[:split]),
            (self.reruns.changed, self.comparer.trials[split:]),
        ):
            for method, verdict in replay.verdicts(done.trials, results).items():
                if verdict["agrees"]:
                    continue
                keys = (tasks.key_of(one) for one in done.trials if tasks.method_of(one) == method)
                files = sorted({name for key in keys for name, _ in self._places[key]})
                if done is self.reruns.changed:
                    # A file that is gathered again gets the same sample, and the same answer.
                    files = list(filter(self.integrity.would_be_kept, files))
                has_failed = any(
                    "error" in pair.new for pair, _ in results if pair.group[0] == method
                )
                text = (
                    f"{method}: {verdict['cause']}. That outdates its {verdict['trials']:,} trials"
                )
                yield Problem(text, tuple(files), by_hand=MEND_CODE if has_failed else "")

    def _cached(self) -> Iterator[Problem]:
        for name, run in self.reruns.cached.items():
            try:
                lines = run.result()
            except MALFORMED as error:
                lines = [f"{name}: cannot be read ({error})"]
            yield from (Problem(line, (name,)) for line in lines)

    def _quotes(self) -> list[Problem]:
        if problems := [*quotes.misquoted({}), *quotes.mislinked({})]:
            before = self._numbers_before_a_rebuild()
            problems = [*quotes.misquoted(before), *quotes.mislinked(before)]
        return [*problems, *quotes.unsourced()]

    def _numbers_before_a_rebuild(self) -> quotes.Numbers:
        """The docs may go on quoting the committed numbers, if only the machine has moved them."""
        comparison = self.integrity.comparison
        is_machine = comparison.comparer.has_other_bits and not comparison.files.found_wrong()
        is_rebuilt = comparison.files[quotes.NUMBERS].outcome is Outcome.TOLERATED
        copy = committed_copy(quotes.NUMBERS, comparison.committed)
        return quotes.known_numbers([copy]) if copy and is_machine and is_rebuilt else {}

    def _record_trial_files(self) -> None:
        """Each has the outcome of its trials."""
        for name, file in self.integrity.trial_files.items():
            results = {self.trials[name, place] for place in range(len(file.trials))}
            if any(result.outcome is Outcome.WRONG for result in results):
                self.files.record(name, wrong())
            else:
                self.files.record(
                    name, SOME_TRIALS if results - {NOT_RUN, SIGNS_HOLD} else NO_TRIALS
                )


def _witness_problems(path: Path, run: Future) -> list[tuple[str, str]]:
    try:
        return run.result()
    except FileNotFoundError:
        return [("", f"{path}: missing")]
    except (*MALFORMED, ArithmeticError) as error:
        return [("", f"{path}: cannot be read ({error!r})")]
