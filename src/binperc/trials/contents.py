"""What a trial file holds: the trials that can be trusted, and the lines that cannot."""

from dataclasses import dataclass, field
from pathlib import Path

from binperc.errors import InputError
from binperc.trials.consistency import contradiction
from binperc.trials.lines import Header, all_lines, require_known_format
from binperc.trials.trial_files import Trial, sealed

# Of the edited lines of one file, so many are named.
MOST_NUMBERS = 10


@dataclass
class Contents:
    """The `intact` trials are as their runs left them. The other lines are `edited`.

    Of the intact ones, the `trials` also agree with themselves, and each has a seal. The others
    have `contradictions`. Lines go by their numbers. `own` has each trial's values in the user's
    columns.
    """

    intact: list[Trial] = field(default_factory=list)
    trials: list[Trial] = field(default_factory=list)
    own: list[Trial] = field(default_factory=list)
    edited: list[int] = field(default_factory=list)
    contradictions: dict[int, str] = field(default_factory=dict)
    is_of_format_1: bool = False
    last_header: Header | None = None


def contents_in(content: bytes, trusts_format_1: bool) -> Contents:
    found = Contents()
    for line in all_lines(content):
        found.last_header = line.header
        if not line.is_data:
            continue
        if not found.intact and not found.edited:
            require_known_format(line)
        found.is_of_format_1 |= line.is_of_format_1
        if not (trusts_format_1 if line.is_of_format_1 else line.is_sealed):
            found.edited.append(line.number)
            continue
        found.intact.append(line.trial)
        if cause := contradiction(line.trial):
            found.contradictions[line.number] = cause
        else:
            found.trials.append(sealed(line.trial) if line.is_of_format_1 else line.trial)
            found.own.append(line.own)
    return found


def edited_lines(name: str | Path, numbers: list[int]) -> str:
    listed = ", ".join(map(str, numbers[:MOST_NUMBERS]))
    more = f" and {len(numbers) - MOST_NUMBERS:,} more" if len(numbers) > MOST_NUMBERS else ""
    return f"{name}, line{'s' * (len(numbers) > 1)} {listed}{more}: edited, or not written by a run"


def decoded(content: bytes, name: str = "a trial file") -> list[Trial]:
    """All its trials, or an error if one is not as its run left it."""
    found = contents_in(content, trusts_format_1=True)
    if found.edited:
        raise InputError(edited_lines(name, found.edited))
    return found.intact
