"""Are the files there, unedited, and made by today's settings and code?

The manifest is what gets committed, so it alone is asked. A receipt of this folder only explains a
file that the manifest does not know.
"""

from collections import ChainMap
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from binperc.pipeline.compare import closing
from binperc.pipeline.graph import JobGraph
from binperc.pipeline.jobs import Job
from binperc.pipeline.manifest import FORMAT
from binperc.pipeline.receipts import Receipt, Workspace, listed_receipts, manifests_in
from binperc.pipeline.reuse import TrialFinder, identities
from binperc.pipeline.verify.advice import Problem
from binperc.trials import tasks
from binperc.trials.contents import Contents, edited_lines
from binperc.trials.files.locations import MANIFESTS
from binperc.trials.status import CacheStatus
from binperc.trials.trial_files import LABELS, Trial, encoded, unlabelled

FAULTS = {
    CacheStatus.MISSING: "missing",
    CacheStatus.OTHER_SETTINGS: "older than the config that makes it",
    CacheStatus.OTHER_INPUTS: "older than the files that it is made from",
}


class CheckedTrials(NamedTuple):
    """For each trial that the config asks of it: that trial with the config's labels, or None."""

    trials: list[Trial | None]
    problems: list[str]


class Integrity:
    """`faults` has what is wrong with each file, and `changed_code` the jobs that are in order but
    for their code. A replay judges that."""

    def __init__(self, graph: JobGraph) -> None:
        self.graph = graph
        self.workspace = graph.workspace()
        self.listed = listed_receipts(graph.root)
        self.changed_code: set[Job] = set()
        self.manifest_problems = list(self._manifests())
        self.faults: dict[str, list[str]] = {}
        if not self.manifest_problems:
            self.faults = {name: found for name in graph.results if (found := [*self._file(name)])}
            for name in sorted(self.listed.keys() - graph.results.keys()):
                self.faults[name] = [f"{name}: in the manifest, but no rule makes it now"]
        finder = TrialFinder(graph, self.workspace, reuse=True)
        self.trial_files = {
            job.outputs[0]: _trial_file(job, finder.contents(job.outputs[0]))
            for job in graph.trial_files
        }

    @cached_property
    def comparison(self) -> closing.Comparison:
        """Of what was rebuilt in this folder with what came with it."""
        return closing.Comparison(self.graph, self.workspace)

    def receipt(self, name: str) -> Receipt | None:
        """This folder's for a file that was rebuilt here, and otherwise the manifest's."""
        return next(iter([*self.workspace.matching(name), *self.listed.get(name, [])]), None)

    def would_be_kept(self, name: str) -> bool:
        """Whether a build with --reuse would take this file as it is."""
        return self.graph.status(name, self.workspace, True).status is CacheStatus.CURRENT

    def _manifests(self) -> Iterator[Problem]:
        for path in (self.graph.root / name for name in MANIFESTS):
            sides = manifests_in(path)
            if not path.exists():
                yield Problem(f"{path}: missing")
            elif path.read_bytes().count(b"\n<<<<<<<"):
                yield Problem(f"{path}: has the conflict markers of a merge")
            elif not sides or not isinstance(sides[0].get("format"), int):
                yield Problem(f"{path}: damaged")
            elif sides[0]["format"] > FORMAT:
                newer = f"{path}: format {sides[0]['format']} needs a newer binperc"
                yield Problem(newer, by_hand="Install the version that made these results.")

    def _as_listed(self, name: str, sha: str | None) -> CacheStatus:
        """Its inputs go by the manifest's word, so that an edited one is blamed, and not it."""
        reads = self.graph.makers[name].reads
        inputs = {one: self.listed[one][0].sha256 if one in self.listed else None for one in reads}
        workspace = Workspace(ChainMap({name: sha}, inputs), self.listed)
        return self.graph.status(name, workspace, reuse=True).status

    def _file(self, name: str) -> Iterator[str]:
        status = self._as_listed(name, self.workspace.digests[name])
        if status is CacheStatus.OTHER_CODE:
            self.changed_code.add(self.graph.makers[name])
        elif status is CacheStatus.EDITED:
            yield from self._unlisted(name)
        elif status is not CacheStatus.CURRENT:
            yield f"{name}: {FAULTS[status]}"

    def _unlisted(self, name: str) -> Iterator[str]:
        """A partial build on another machine may leave other bytes, if they agree."""
        own = self.graph.status(name, self.workspace, reuse=False).status
        if own is CacheStatus.EDITED:
            fault = "edited since it was built" if name in self.listed else "not in the manifest"
            yield f"{name}: {fault}"
            return
        listed = self._as_listed(name, self.listed[name][0].sha256) if name in self.listed else None
        if own is not CacheStatus.CURRENT or listed is not CacheStatus.CURRENT:
            yield f"{name}: rebuilt after a change that the manifest does not record yet"
            return
        result = self.comparison.files[name]
        yield from result.problems
        if result in (closing.NO_COPY, closing.OTHER_SETTINGS):
            yield f"{name}: rebuilt, and no copy of the earlier one is left to compare it with"


def _trial_file(job: Job, contents: Contents) -> CheckedTrials:
    """It must be its sealed trials, as the config labels them, and no others."""
    name = job.outputs[0]
    found = {tasks.key_of(trial): trial for trial in contents.trials}
    trials = []
    for task, identity in identities(job):
        trial = found.get(tasks.key_of(identity)) if identity else None
        trials.append(task["labels"] | unlabelled(trial) if trial else None)
    problems = [edited_lines(name, contents.edited)] if contents.edited else []
    problems += [f"{name}, line {line}: {cause}" for line, cause in contents.contradictions.items()]
    if problems:
        return CheckedTrials(trials, problems)
    wanted = list(filter(None, trials))
    if missing := len(trials) - len(wanted):
        problems.append(f"{name}: lacks {missing:,} of the {len(trials):,} trials of the config")
    elif encoded(wanted) != encoded(contents.trials):
        problems.append(f"{name}: {_odd_one(contents.trials, wanted)}")
    elif Path(name).read_bytes() != encoded(wanted).encode() and not contents.is_of_format_1:
        problems.append(f"{name}: has the right trials, but would now be written otherwise")
    return CheckedTrials(trials, problems)


def _odd_one(present: list[Trial], wanted: list[Trial]) -> str:
    def described(trial: Trial) -> str:
        return str([tasks.key_of(trial), *(trial.get(label) for label in LABELS)])

    right = set(map(described, wanted))
    for number, trial in enumerate(present, 2):
        if described(trial) not in right:
            return f"line {number} is no trial of the config, or has other labels"
    return "has a trial twice"
