"""Are the files there, unedited, and made by today's settings and code?

The manifest is what gets committed, so it alone is asked. A receipt of this folder only explains a
file that the manifest does not know.
"""

from collections.abc import Iterator
from pathlib import Path

from binperc.cache.receipts import Receipt, inputs_digest, local_receipt, manifests_in
from binperc.files.digests import file_digest
from binperc.files.locations import MANIFESTS
from binperc.pipeline.book import Book
from binperc.pipeline.steps import Step
from binperc.report.manifest import FORMAT
from binperc.verify.comparison import Comparison, Way


class Integrity:
    """`changed_code` has the steps that are in order but for their code. A replay judges that."""

    def __init__(self, book: Book) -> None:
        self.book = book
        self.receipts: dict[str, Receipt] = {}
        self.problems = list(self._read_manifests())
        self.changed_code: set[Step] = set()
        # The trial files whose trials can be believed.
        self.intact: set[Step] = set()
        if not self.problems:
            self.problems = [line for name in book.results for line in self._check(name)]
            gone = sorted(self.receipts.keys() - book.results.keys())
            self.problems += [f"{name}: in the manifest, but no rule makes it now" for name in gone]

    def _read_manifests(self) -> Iterator[str]:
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
            else:
                files = sides[0]["files"].items()
                self.receipts |= {(self.book.root / name).as_posix(): one for name, one in files}

    def _check(self, name: str) -> Iterator[str]:
        step = self.book.makers[name]
        listed = self.receipts.get(name, {})
        if not Path(name).is_file():
            yield f"{name}: missing"
        elif file_digest(name) != listed.get("sha256"):
            yield from self._rebuilt(name, step, listed)
        elif listed.get("recipe") != self.book.recipe(step):
            yield f"{name}: older than the config that makes it"
        elif listed.get("inputs") != self._listed_inputs(step):
            yield f"{name}: older than the files that it is made from"
        else:
            self.intact.add(step)
            if listed.get("code") != step.fingerprint:
                self.changed_code.add(step)

    def _listed_inputs(self, step: Step) -> str:
        """By the manifest's word, so that an edited input is blamed, and not what reads it."""
        return inputs_digest([self.receipts.get(name, {}).get("sha256") for name in step.reads])

    def _rebuilt(self, name: str, step: Step, listed: Receipt) -> Iterator[str]:
        """A partial build with other arithmetic may leave other bytes, if they agree."""
        if not (local := local_receipt(name)):
            yield f"{name}: edited since it was built" if listed else f"{name}: not in the manifest"
        elif not (self.book.is_todays(step, local) and self.book.is_todays(step, listed)):
            yield f"{name}: rebuilt after a change that the manifest does not record yet"
        elif not self.book.is_timed(step):
            comparison = Comparison(self.book)
            way = comparison.way(name) if self.book.config.preset == "paper" else ""
            if isinstance(way, Way):
                yield from comparison.problems(way, [name])
            elif not way.startswith("have other arithmetic"):
                yield f"{name}: rebuilt, and no copy of the earlier one is left to compare it with"
