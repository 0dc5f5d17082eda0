"""The files that a user's solver opens. What it only reads is its input, and enters its stamp."""

import hashlib
import os
import sys
import time
from collections.abc import Callable
from pathlib import Path

from binperc.errors import LIBRARY
from binperc.trials.trial_files import STAMP_DIGITS, WRITTEN

# Begins the key of such a file.
DATA = "the file "
# In place of a digest: the solver looked for it, and it was not there.
ABSENT = "absent"
SYSTEM = ("/proc/", "/sys/", "/dev/", "/etc/", "/run/", "/usr/")
# Python's own files, which are watched as modules.
OF_PYTHON = (".py", ".pyc", "python{}{}.zip".format(*sys.version_info))
# Each stamp lists all that its process has opened so far. So of a solver that opens other files in
# every trial, only so many are listed. The trials that a resume repeats see to the rest.
MOST_READ = 200
MOST_WRITTEN = 20
# A file's time may lag behind the clock by so many seconds.
LAG = 0.02


class DataFiles:
    def __init__(self, key_of: Callable[[Path], str], report: Callable[[dict], None]) -> None:
        self._key_of = key_of
        self._report = report
        self._read: dict[Path, str] = {}
        self._written: set[Path] = set()
        self._unreported: set[Path] = set()
        self._digests: dict[tuple, str] = {}
        self._since = time.time()

    def begin(self) -> None:
        """A file that changes from now on, and is then read, is one that the solver has made."""
        self._since = time.time() - LAG

    def opened(self, name: object, is_written: bool) -> None:
        if not isinstance(name, str | bytes | os.PathLike):
            return
        path = os.path.abspath(os.fsdecode(name))  # noqa: PTH100, as links are not to be followed
        is_others = path.startswith(SYSTEM) or LIBRARY.search(path)
        if path.endswith(OF_PYTHON) or "__pycache__" in path or is_others:
            return
        file = Path(path)
        if file in self._written or (file.exists() and not file.is_file()):
            return
        if is_written or (file.exists() and file.stat().st_mtime > self._since):
            self._unreported.add(file)
            if self._read.pop(file, None):
                self._report_written(file)
        elif file not in self._unreported and (file in self._read or len(self._read) < MOST_READ):
            before, self._read[file] = self._read.get(file), self.digest(file)
            if before != self._read[file]:
                self._report({DATA + self._key_of(file): self._read[file]})

    def end(self) -> None:
        """Another process may only read what this one wrote, unless it was temporary."""
        for file in sorted(self._unreported - self._written):
            if len(self._written) < MOST_WRITTEN and file.is_file():
                self._report_written(file)
        self._unreported.clear()

    def _report_written(self, file: Path) -> None:
        self._written.add(file)
        self._report({DATA + self._key_of(file): WRITTEN})

    def digest(self, file: Path) -> str:
        if not file.is_file():
            return ABSENT
        state = file.stat()
        version = file, state.st_size, state.st_mtime_ns, state.st_ctime_ns
        if version not in self._digests:
            with file.open("rb") as content:
                self._digests[version] = hashlib.file_digest(content, "sha256").hexdigest()
        return self._digests[version][:STAMP_DIGITS]
