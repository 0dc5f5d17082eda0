"""Each file and each trial gets one outcome, and a summary only counts those."""

import enum
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator
from typing import Generic, NamedTuple, TypeVar

Name = TypeVar("Name", bound=Hashable)


class Outcome(enum.Enum):
    """In the order of a summary."""

    IDENTICAL = "identical"
    TOLERATED = "within tolerance"
    SAMPLED = "checked in part"
    NOT_LOOKED_AT = "not looked at"
    WRONG = "wrong"


class Result(NamedTuple):
    """`how` says what was done, or why nothing was. Each of the `problems` names its place."""

    outcome: Outcome
    how: str = ""
    problems: tuple[str, ...] = ()


def wrong(*problems: str) -> Result:
    return Result(Outcome.WRONG, problems=problems)


class Tally(Generic[Name]):
    """The results of things that are all named beforehand, so that none can be forgotten."""

    def __init__(self, names: Iterable[Name]) -> None:
        self._results: dict[Name, Result | None] = dict.fromkeys(names)

    def __len__(self) -> int:
        return len(self._results)

    def __getitem__(self, name: Name) -> Result:
        return self._results[name] or wrong(f"{name}: no check has looked at it")

    def record(self, name: Name, result: Result) -> None:
        """A later result replaces an earlier one, but nothing clears what was found wrong."""
        earlier = self._results[name]
        if earlier is None or earlier.outcome is not Outcome.WRONG:
            self._results[name] = result
        else:
            self._results[name] = wrong(*earlier.problems, *result.problems)

    def forgotten(self) -> list[Name]:
        return [name for name, result in self._results.items() if result is None]

    def found_wrong(self) -> list[Name]:
        """So far: without those that have no result yet."""
        return [name for name, one in self._results.items() if one and one.outcome is Outcome.WRONG]

    def having(self, outcome: Outcome) -> list[Name]:
        return [name for name in self._results if self[name].outcome is outcome]

    def groups(self) -> Iterator[tuple[Outcome, str, list[Name]]]:
        """The names, by outcome and by how it was reached. Each is in one group."""
        found = defaultdict(list)
        for name in self._results:
            found[self[name][:2]].append(name)
        for outcome in Outcome:
            yield from ((*key, names) for key, names in found.items() if key[0] is outcome)

    def lines(self, noun: str, most_named: int = 0) -> Iterator[str]:
        """A group that was not shown to be identical is named, if it is small enough."""
        yield f"{noun}: {len(self):,}"
        for outcome, how, names in self.groups():
            is_named = outcome in (Outcome.TOLERATED, Outcome.NOT_LOOKED_AT)
            named = ", ".join(map(str, names)) if is_named and len(names) <= most_named else ""
            words = outcome.value + (f": {how}" if how else "") + (f" ({named})" if named else "")
            yield f"{len(names):>8,} {words}"
