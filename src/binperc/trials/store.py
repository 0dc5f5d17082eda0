"""A trial file on disk, which any number of processes may share."""

import contextlib
import errno
import os
import re
import time
import warnings
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import TypeVar

from filelock import FileLock

from binperc.errors import InputError
from binperc.trials import trial_files
from binperc.trials.contents import Contents, contents_in
from binperc.trials.files.digests import cannot_write, write_atomically
from binperc.trials.lines import Header, all_lines, is_utf_16
from binperc.trials.trial_files import COLUMNS, KNOWN, Trial, as_row

Cells = dict[str, str]
# A file is taken to have only grown if so many bytes before its old end are still in place.
TAIL_BYTES = 200
# A stale handle is tried again so often, with so many seconds between.
STALE_TRIES = 5
STALE_PAUSE = 0.1
SEAL = re.compile(rb"\b[0-9a-f]{10,16}\b")
T = TypeVar("T")


def copy_of(trial: Trial) -> int:
    """Equal for two runs of one trial, under one name, that came out the same."""
    names = "arm", "unit", *trial_files.IDENTITY, "code", "bits"
    values = (sorted(x.items()) if isinstance(x, dict) else x for x in map(trial.get, names))
    return hash(repr((*values, "theta" in trial)))


def _despite_stale_handles(action: Callable[[], T]) -> T:
    """NFS may fail so once after another machine has replaced the file."""
    for _ in range(STALE_TRIES):
        try:
            return action()
        except OSError as error:
            if error.errno != errno.ESTALE:
                raise
            time.sleep(STALE_PAUSE)
    return action()


class TrialFile:
    """Trials are appended under a lock. The file is rewritten only to widen its header or to retire
    trials, and then keeps every line and column that we do not understand."""

    def __init__(self, path: Path) -> None:
        self.path = path
        # A soft lock would outlive a process that is killed on another machine.
        self._lock = FileLock(path.with_name(f".{path.name}.lock"), fallback_to_soft=False)
        self._has_warned = False
        self._forget()

    def _forget(self) -> None:
        """These hold what we saw under the last lock, so that a trial costs no pass over it all."""
        self._size = 0
        self._tail = b""
        self._is_utf_16 = False
        self._header: Header | None = None
        self._copies: set[int] = set()

    @property
    def retired(self) -> "TrialFile":
        return TrialFile(self.path.with_name(f"{self.path.stem}.retired.csv"))

    def content(self, start: int = 0) -> bytes:
        def read() -> bytes:
            if not start:
                return self.path.read_bytes()
            with self.path.open("rb") as file:
                file.seek(start)
                return file.read()

        try:
            return _despite_stale_handles(read)
        except (FileNotFoundError, IsADirectoryError):
            return b""
        except OSError as error:
            raise InputError(f"cannot read {self.path}: {error.strerror}") from None

    def caught_up(self) -> Contents:
        """The contents, while nobody writes. Reading needs no lock where none can be made."""
        with contextlib.ExitStack() as stack:
            if self.path.exists():
                with contextlib.suppress(OSError):
                    stack.enter_context(self._lock)
            else:
                stack.enter_context(self.locked())
            content = self.content()
        try:
            contents = contents_in(content, trusts_format_1=False)
        except InputError as error:
            raise InputError(f"{self.path}: {error}") from None
        self._forget()
        self._header = contents.last_header
        self._copies.update(map(copy_of, contents.intact))
        self._advance(content)
        return contents

    def contents(self, has_receipt: bool = False) -> Contents:
        """A file of format 1 has no seals, and counts only if it `has_receipt`."""
        try:
            return contents_in(self.content(), has_receipt)
        except InputError as error:
            raise InputError(f"{self.path}: {error}") from None

    def add(self, trials: Iterable[Trial]) -> None:
        """Append the trials that the file lacks. A key that is not ours becomes a column."""
        with self.locked():
            self._catch_up()
            new = {copy: one for one in trials if (copy := copy_of(one)) not in self._copies}
            self._append([trial_files.cells_of(trial) for trial in new.values()])

    def append(self, trials: Iterable[Trial]) -> None:
        """Also those that the file has already."""
        with self.locked():
            self._catch_up()
            self._append(list(map(trial_files.cells_of, trials)))

    def require(self, trials: list[Trial]) -> None:
        """Append any that have gone missing. Counting the seals is far quicker than reading it."""
        found = Counter(SEAL.findall(self.content()))
        if Counter(trial["seal"].encode() for trial in trials) - found:
            self._forget()
            if not self._has(trials):
                self.add(trials)

    def _has(self, trials: list[Trial]) -> bool:
        self._catch_up()
        return self._copies.issuperset(map(copy_of, trials))

    def retire(self, is_leaving: Callable[[Trial], bool], more: Cells | None = None) -> None:
        """Move these trials to the file beside this one, with any `more` cells. They are there
        before they leave here."""
        with self.locked():
            lines = list(all_lines(self.content()))
            sealed = (line for line in lines if line.is_sealed)
            leaving = {line.number: line for line in sealed if is_leaving(line.trial)}
            if leaving:
                self.retired._take_in([line.named | (more or {}) for line in leaving.values()])
                self._rewrite("".join(line.text for line in lines if line.number not in leaving))

    @contextlib.contextmanager
    def locked(self) -> Iterator[None]:
        """The lock dies with its process. A file that is missing is made, empty."""
        try:
            self.path.parent.mkdir(parents=True, exist_ok=True)
            _despite_stale_handles(lambda: self.path.open("ab")).close()
            with contextlib.ExitStack() as stack:
                try:
                    stack.enter_context(self._lock)
                except OSError:
                    self._warn_of_no_lock()
                yield
        except OSError as error:
            raise cannot_write(self.path, error) from None

    def _warn_of_no_lock(self) -> None:
        if not self._has_warned:
            self._has_warned = True
            warnings.warn(
                f"{self.path} is on a file system without locks, so processes that share it may "
                "lose trials. Give each its own file, and join them with pandas.concat.",
                stacklevel=2,
            )

    def _catch_up(self) -> None:
        """Read what others have added. After any other change, read it all again."""
        added = self.content(self._size - len(self._tail))
        if added.startswith(self._tail):
            added = added[len(self._tail) :]
        else:
            self._forget()
            added = self.content()
        for line in all_lines(added, self._header):
            self._header = line.header
            if line.is_sealed:
                self._copies.add(copy_of(line.trial))
        self._advance(added)

    def _advance(self, added: bytes) -> None:
        self._is_utf_16 |= is_utf_16(added)
        self._size += len(added)
        self._tail = (self._tail + added)[-TAIL_BYTES:]

    def _rewrite(self, text: str) -> None:
        write_atomically(self.path, _encoded(text), like=self.path)
        self._forget()

    def _take_in(self, rows: list[Cells]) -> None:
        with self.locked():
            self._catch_up()
            held = {frozenset(line.named.items()) for line in all_lines(self.content())}
            self._append([row for row in rows if frozenset(row.items()) not in held])

    def _append(self, rows: list[Cells]) -> None:
        if not rows:
            return
        header = self._header or Header([], ",")
        names = dict.fromkeys(name for row in rows for name in row if name not in header.columns)
        if names or self._is_utf_16:
            text, header = _widened(self.content(), list(names))
            self._rewrite(text + _as_lines(rows, header))
            return
        line_end = "" if self._tail.endswith((b"\n", b"\r")) else "\n"
        try:
            with _despite_stale_handles(lambda: self.path.open("ab")) as file:
                file.write(_encoded(line_end + _as_lines(rows, header)))
        except OSError:
            os.truncate(self.path, self._size)  # Half a line would only be warned of.
            raise


def _encoded(text: str) -> bytes:
    return text.encode("utf-8", "surrogateescape")


def _as_lines(rows: list[Cells], header: Header) -> str:
    cells = ([row.get(name, "") for name in header.columns] for row in rows)
    return "".join(as_row(one, header.delimiter) for one in cells)


def _widened(content: bytes, names: list[str]) -> tuple[str, Header]:
    """The file with more columns under its last header. They go before the stamps, so that a line
    that was cut short always lacks its seal."""
    lines = list(all_lines(content))
    if lines and not lines[-1].text.endswith(("\n", "\r")):
        lines[-1].text += "\n"
    ours = [name for name in COLUMNS if name in names]
    theirs = [name for name in names if name not in KNOWN]
    if not (last := lines[-1].header if lines else None):
        place = ours.index("bits")
        header = Header([*ours[:place], *theirs, *ours[place:]], ",")
        return "".join(line.text for line in lines) + as_row(header.columns), header
    place = last.columns.index("bits") if "bits" in last.columns else len(last.columns)
    texts = []
    for line in lines:
        if line.header is last and (line.is_header or line.trial):
            more = [*ours, *theirs] if line.is_header else [""] * len(names)
            texts.append(as_row([*line.cells[:place], *more, *line.cells[place:]], last.delimiter))
        else:
            texts.append(line.text)
    columns = [*last.columns[:place], *ours, *theirs, *last.columns[place:]]
    return "".join(texts), Header(columns, last.delimiter)
