"""The file that a sweep resumes from: a trial file, to which each trial is added as it ends."""

import re
import warnings
from collections.abc import Callable
from pathlib import Path

from binperc.errors import InputError
from binperc.trials import trial_files
from binperc.trials.contents import contents_of, edited_lines
from binperc.trials.files.digests import write_atomically
from binperc.trials.trial_files import COLUMNS, OF_OTHER_KINDS, Trial

# While a sweep runs, its file has every column that a trial may bring.
OPEN_COLUMNS = [name for name in COLUMNS if name not in OF_OTHER_KINDS]


def _place(trial: Trial) -> tuple:
    """Two trials in one place would be counted twice by whoever reads the file."""
    names = "arm", "unit", "load", "kappa", "N", "seed", "trial", "rows", "entries", "two_sided"
    return tuple(trial.get(name) for name in names)


class Journal:
    """With no path, it keeps nothing. The trials of an arm's earlier code go to a file beside it,
    from which they are taken again if that code comes back."""

    def __init__(self, path: Path | None) -> None:
        self.path = path
        self.present: list[Trial] = []
        self.retired: list[Trial] = []
        if path is not None:
            _refuse_another_file(path)
            contents = contents_of(path)
            if refused := sorted([*contents.edited, *contents.contradictions]):
                warnings.warn(f"{edited_lines(path, refused)}, so not taken", stacklevel=3)
            self.present = contents.trials
            self.retired = contents_of(self._beside(path)).trials

    @staticmethod
    def _beside(path: Path) -> Path:
        return path.with_name(f"{path.stem}.retired.csv")

    def open(self, taken: list[Trial], is_outdated: Callable[[Trial], bool]) -> None:
        """Keep what other calls have left in the file, unless it `is_outdated`."""
        leaving = list(filter(is_outdated, self.present))
        staying = (trial for trial in self.present if not is_outdated(trial))
        self.present = list({_place(trial): trial for trial in (*staying, *taken)}.values())
        if self.path is None:
            return
        if leaving:
            retired = {trial["seal"]: trial for trial in (*self.retired, *leaving)}
            text = trial_files.as_file(list(retired.values()))
            write_atomically(self._beside(self.path), text.encode())
        lines = trial_files.as_lines(self.present, OPEN_COLUMNS)
        write_atomically(self.path, (",".join(OPEN_COLUMNS) + "\n" + lines).encode())

    def add(self, trial: Trial) -> None:
        self.present.append(trial)
        if self.path is not None:
            try:
                with self.path.open("ab") as file:
                    file.write(trial_files.as_lines([trial], OPEN_COLUMNS).encode())
            except OSError as error:
                raise InputError(f"cannot write {self.path}: {error.strerror}") from None

    def close(self) -> None:
        if self.path is not None:
            write_atomically(self.path, trial_files.encoded(self.present).encode())


def _refuse_another_file(path: Path) -> None:
    if path.is_dir():
        raise InputError(f"resume: {path} is a folder. Name a CSV file.")
    content = path.read_bytes() if path.exists() else b""
    lines = list(trial_files.lines_of(content))
    header = set(re.findall(rb"\w+", content.partition(b"\n")[0]))
    is_a_sweep = all(line.trial.get("kind", "trial") == "trial" for line in lines)
    is_unsealed = any(line.is_of_format_1 for line in lines)
    if content.strip() and not ({b"format", b"kind"} <= header and is_a_sweep):
        raise InputError(f"resume: {path} holds no sweep's trials, so it is left alone")
    if is_unsealed:
        raise InputError(f"resume: {path} is of format 1, which has no seals. Name a new file.")
