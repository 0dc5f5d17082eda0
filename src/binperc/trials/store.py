"""A trial file on disk, which any number of processes may share."""

import contextlib
import os
import warnings
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from filelock import FileLock

from binperc.errors import InputError
from binperc.trials import trial_files
from binperc.trials.contents import Contents, contents_in
from binperc.trials.files.digests import cannot_write, write_atomically
from binperc.trials.lines import Header, Line, all_lines, is_utf_16
from binperc.trials.trial_files import COLUMNS, KNOWN, Trial, as_row

Cells = dict[str, str]
# A file is taken to have only grown if so many bytes before its old end are still in place.
TAIL_BYTES = 200


def copy_of(trial: Trial) -> tuple:
    """Equal for two runs of one trial, under one name, that came out the same."""
    names = "arm", "unit", *trial_files.IDENTITY, "code", "bits"
    return *(trial_files.cell(trial.get(name)) for name in names), "theta" in trial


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
        self._copies: set[tuple] = set()

    @property
    def retired(self) -> "TrialFile":
        return TrialFile(self.path.with_name(f"{self.path.stem}.retired.csv"))

    def contents(self, has_receipt: bool = False) -> Contents:
        """A file of format 1 has no seals, and counts only if it `has_receipt`."""
        try:
            return contents_in(self.path.read_bytes() if self.path.is_file() else b"", has_receipt)
        except InputError as error:
            raise InputError(f"{self.path}: {error}") from None

    def add(self, trials: Iterable[Trial]) -> None:
        """Append the trials that the file lacks. A key that is not ours becomes a column."""
        with self.locked():
            self._catch_up()
            new = {copy: one for one in trials if (copy := copy_of(one)) not in self._copies}
            self._append([trial_files.cells_of(trial) for trial in new.values()])

    def retire(self, is_leaving: Callable[[Trial], bool]) -> None:
        """Move these trials to the file beside this one. They are there before they leave here."""
        with self.locked():
            lines = list(all_lines(self.path.read_bytes()))
            sealed = (line for line in lines if trial_files.is_sealed(line.trial))
            leaving = {line.number: line for line in sealed if is_leaving(line.trial)}
            if leaving:
                self.retired._take_in(list(leaving.values()))
                self._rewrite("".join(line.text for line in lines if line.number not in leaving))

    @contextlib.contextmanager
    def locked(self) -> Iterator[None]:
        """The lock dies with its process. A file that is missing is made, empty."""
        try:
            self.path.parent.mkdir(parents=True, exist_ok=True)
            self.path.open("ab").close()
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
        with self.path.open("rb") as file:
            file.seek(self._size - len(self._tail))
            if file.read(len(self._tail)) != self._tail:
                self._forget()
                file.seek(0)
            added = file.read()
        self._is_utf_16 |= is_utf_16(added)
        for line in all_lines(added, self._header):
            self._header = line.header
            if trial_files.is_sealed(line.trial):
                self._copies.add(copy_of(line.trial))
        self._size += len(added)
        self._tail = (self._tail + added)[-TAIL_BYTES:]

    def _rewrite(self, text: str) -> None:
        write_atomically(self.path, _encoded(text), like=self.path)
        self._forget()

    def _take_in(self, lines: list[Line]) -> None:
        with self.locked():
            self._catch_up()
            held = {frozenset(line.named.items()) for line in all_lines(self.path.read_bytes())}
            self._append([one.named for one in lines if frozenset(one.named.items()) not in held])

    def _append(self, rows: list[Cells]) -> None:
        if not rows:
            return
        header = self._header or Header([], ",")
        names = dict.fromkeys(name for row in rows for name in row if name not in header.columns)
        if names or self._is_utf_16:
            text, header = _widened(self.path.read_bytes(), list(names))
            self._rewrite(text + _as_lines(rows, header))
            return
        line_end = "" if self._tail.endswith((b"\n", b"\r")) else "\n"
        try:
            with self.path.open("ab") as file:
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
