"""Are the files there, unedited, and made by today's settings and code?

The manifest is what gets committed, so it alone is asked. A receipt of this folder only explains a
file that the manifest does not know.
"""

from collections import ChainMap
from collections.abc import Iterator
from pathlib import Path

from binperc.cache import tasks
from binperc.cache.receipts import Receipt, Snapshot, listed_receipts, manifests_in
from binperc.cache.standing import Standing
from binperc.files.locations import MANIFESTS
from binperc.pipeline.book import Book
from binperc.pipeline.steps import Step
from binperc.pipeline.supply import Supply, edited_lines, identities
from binperc.report.manifest import FORMAT
from binperc.tables.trial_files import LABELS, Trial, encoded, unlabelled
from binperc.verify.comparison import Comparison, Excuse, Way

FAULTS = {
    Standing.MISSING: "missing",
    Standing.OTHER_SETTINGS: "older than the config that makes it",
    Standing.OTHER_INPUTS: "older than the files that it is made from",
}


class Integrity:
    """`changed_code` has the steps that are in order but for their code. A replay judges that."""

    def __init__(self, book: Book) -> None:
        self.book = book
        self.snapshot = book.snapshot()
        self.listed = listed_receipts(book.root)
        self.changed_code: set[Step] = set()
        self.problems = list(self._manifests())
        if not self.problems:
            self.problems = [line for name in book.results for line in self._file(name)]
            gone = sorted(self.listed.keys() - book.results.keys())
            self.problems += [f"{name}: in the manifest, but no rule makes it now" for name in gone]
        # The sealed trials that the config asks for, with its labels.
        self.trials: list[Trial] = []
        supply = Supply(book, self.snapshot, reuse=True)
        self.line_problems = [line for one in book.trial_files for line in self._lines(one, supply)]

    def receipt(self, name: str) -> Receipt | None:
        """This folder's for a file that was rebuilt here, and otherwise the manifest's."""
        return next(iter([*self.snapshot.matching(name), *self.listed.get(name, [])]), None)

    def _manifests(self) -> Iterator[str]:
        for path in (self.book.root / name for name in MANIFESTS):
            sides = manifests_in(path)
            if not path.exists():
                yield f"{path}: missing"
            elif path.read_bytes().count(b"\n<<<<<<<"):
                yield f"{path}: has the conflict markers of a merge"
            elif not sides or not isinstance(sides[0].get("format"), int):
                yield f"{path}: damaged"
            elif sides[0]["format"] > FORMAT:
                yield f"{path}: format {sides[0]['format']} needs a newer binperc"

    def _as_listed(self, name: str, sha: str | None) -> Standing:
        """Its inputs go by the manifest's word, so that an edited one is blamed, and not it."""
        reads = self.book.makers[name].reads
        inputs = {one: self.listed[one][0].sha256 if one in self.listed else None for one in reads}
        snapshot = Snapshot(ChainMap({name: sha}, inputs), self.listed)
        return self.book.judge(name, snapshot, trusts_committed=True).standing

    def _file(self, name: str) -> Iterator[str]:
        standing = self._as_listed(name, self.snapshot.digests[name])
        if standing is Standing.OTHER_CODE:
            self.changed_code.add(self.book.makers[name])
        elif standing is Standing.EDITED:
            yield from self._unlisted(name)
        elif standing is not Standing.CURRENT:
            yield f"{name}: {FAULTS[standing]}"

    def _unlisted(self, name: str) -> Iterator[str]:
        """A partial build on another machine may leave other bytes, if they agree."""
        own = self.book.judge(name, self.snapshot, trusts_committed=False).standing
        if own is Standing.EDITED:
            fault = "edited since it was built" if name in self.listed else "not in the manifest"
            yield f"{name}: {fault}"
            return
        listed = self._as_listed(name, self.listed[name][0].sha256) if name in self.listed else None
        if own is not Standing.CURRENT or listed is not Standing.CURRENT:
            yield f"{name}: rebuilt after a change that the manifest does not record yet"
            return
        comparison = Comparison(self.book, self.snapshot)
        if isinstance(way := comparison.way(name), Way) and self.book.config.preset == "paper":
            yield from comparison.problems(way, [name])
        elif way not in (Excuse.TIMED, Excuse.BY_ITS_TABLES):
            yield f"{name}: rebuilt, and no copy of the earlier one is left to compare it with"

    def _lines(self, step: Step, supply: Supply) -> Iterator[str]:
        """A trial file must be its sealed trials, as the config labels them, and no others."""
        name = step.outputs[0]
        contents = supply.contents(name)
        found = {tasks.key_of(trial): trial for trial in contents.trials}
        wanted = []
        for task, identity in identities(step):
            if identity and (trial := found.get(tasks.key_of(identity))):
                wanted.append(task["labels"] | unlabelled(trial))
        self.trials += wanted
        if contents.edited:
            yield edited_lines(name, contents.edited)
        elif missing := len(step.tasks) - len(wanted):
            yield f"{name}: lacks {missing:,} of the {len(step.tasks):,} trials of the config"
        elif encoded(wanted) != encoded(contents.trials):
            yield f"{name}: {_odd_one(contents.trials, wanted)}"
        elif Path(name).read_bytes() != encoded(wanted).encode() and not contents.is_of_format_1:
            yield f"{name}: has the right trials, but would now be written otherwise"


def _odd_one(present: list[Trial], wanted: list[Trial]) -> str:
    def described(trial: Trial) -> str:
        return str([tasks.key_of(trial), *(trial.get(label) for label in LABELS)])

    right = set(map(described, wanted))
    for number, trial in enumerate(present, 2):
        if described(trial) not in right:
            return f"line {number} is no trial of the config, or has other labels"
    return "has a trial twice"
