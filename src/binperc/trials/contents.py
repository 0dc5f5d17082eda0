"""What a trial file holds: the trials that can be trusted, and the lines that cannot."""

from dataclasses import dataclass, field
from pathlib import Path

from binperc.errors import InputError
from binperc.trials.consistency import contradiction
from binperc.trials.trial_files import Trial, is_sealed, lines_of, sealed

# Of the edited lines of one file, so many are named.
MOST_NUMBERS = 10


@dataclass
class Contents:
    """The `intact` trials are as their runs left them. The other lines are `edited`.

    Of the intact ones, the `trials` also agree with themselves, and each has a seal. The others
    have `contradictions`. Lines go by their numbers.
    """

    intact: list[Trial] = field(default_factory=list)
    trials: list[Trial] = field(default_factory=list)
    edited: list[int] = field(default_factory=list)
    contradictions: dict[int, str] = field(default_factory=dict)
    is_of_format_1: bool = False


def _contents(content: bytes, trusts_format_1: bool) -> Contents:
    found = Contents()
    for number, trial, is_of_format_1 in lines_of(content):
        found.is_of_format_1 |= is_of_format_1
        if not (trusts_format_1 if is_of_format_1 else is_sealed(trial)):
            found.edited.append(number)
            continue
        found.intact.append(trial)
        if cause := contradiction(trial):
            found.contradictions[number] = cause
        else:
            found.trials.append(sealed(trial) if is_of_format_1 else trial)
    return found


def contents_of(path: Path, has_receipt: bool = False) -> Contents:
    """A file of format 1 has no seals, and counts only if it `has_receipt`."""
    try:
        return _contents(path.read_bytes() if path.is_file() else b"", has_receipt)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def edited_lines(name: str | Path, numbers: list[int]) -> str:
    listed = ", ".join(map(str, numbers[:MOST_NUMBERS]))
    more = f" and {len(numbers) - MOST_NUMBERS:,} more" if len(numbers) > MOST_NUMBERS else ""
    return f"{name}, line{'s' * (len(numbers) > 1)} {listed}{more}: edited, or not sealed by a run"


def decoded(content: bytes, name: str = "a trial file") -> list[Trial]:
    """All its trials, or an error if one is not as its run left it."""
    found = _contents(content, trusts_format_1=True)
    if found.edited:
        raise InputError(edited_lines(name, found.edited))
    return found.intact
