"""Trials that were run again, against their committed lines.

Exactness is found by trying. What agrees to the bit is identical, whatever the signatures say, and
statistics decide only once the machine itself is shown to give other bits.
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from binperc.pipeline.compare.outcomes import Outcome, Result, wrong
from binperc.trials import tasks
from binperc.trials.files.digests import digest
from binperc.trials.trial_files import Trial, outcome_of

# With other arithmetic, the chance that all the tests together blame unchanged behaviour.
ALARM = 0.003
# Two numbers this near, relatively, differ only by rounding.
ROUNDING = 1e-6
SAME = Result(Outcome.IDENTICAL, "run again, with the same outcome to the last bit")
SIMILAR = Result(
    Outcome.TOLERATED,
    "run again. This machine rounds otherwise, so we could only test that the outcomes do not "
    "drift in one direction",
)


class TrialPair(NamedTuple):
    """A committed trial, and the same one run again. One that `is_picked` for how it ended may
    enter no statistics."""

    old: Trial
    new: Trial
    is_picked: bool = False

    @property
    def has_same_bits(self) -> bool:
        return self.old["bits"] == self.new["bits"]

    @property
    def is_identical(self) -> bool:
        """Every bit of the outcome, and all that the file says of it but its time."""
        recorded = outcome_of(self.old)
        recorded.pop("seconds", None)
        return self.has_same_bits and all(
            digest(self.new.get(name)) == digest(value) for name, value in recorded.items()
        )

    @property
    def may_be_the_machine(self) -> bool:
        has_run = "error" not in self.new
        is_elsewhere = self.old["arithmetic"] != self.new["arithmetic"]
        return has_run and is_elsewhere and not self.has_same_bits

    @property
    def is_untouched(self) -> bool:
        return self.old["code"] == self.new.get("code")

    @property
    def group(self) -> tuple[str, bool]:
        """An edit moves the trials of one method, and only those whose code it touched."""
        return tasks.method_of(self.old), self.is_untouched


def _grouped(pairs: list[TrialPair]) -> dict[tuple[str, bool], list[TrialPair]]:
    """A trial that two experiments share counts once."""
    found = defaultdict(list)
    for pair in {tasks.key_of(pair.old): pair for pair in pairs}.values():
        found[pair.group].append(pair)
    return found


def show_other_bits(pairs: list[TrialPair]) -> bool:
    """Whether trials that no change can have touched have other bits, under another signature.

    If the change touched them all, the machine is blamed only if no method repeats exactly. One
    that records only counts or truth values repeats anywhere, and so shows nothing.
    """
    if untouched := [pair for pair in pairs if pair.is_untouched]:
        return any(pair.may_be_the_machine for pair in untouched)
    methods = _grouped([pair for pair in pairs if "min_margin" in pair.old]).values()
    return bool(methods) and all(any(pair.may_be_the_machine for pair in some) for some in methods)


def _moves(pairs: list[TrialPair]) -> dict[str, tuple[int, int]]:
    """For each number or truth value of the outcomes: how often it rose, and how often it fell."""
    counts: dict[str, tuple[int, int]] = {}
    for old, new, _ in pairs:
        for name, was in outcome_of(old).items():
            if name != "seconds" and isinstance(was, int | float):
                now = new.get(name, was)
                rose, fell = counts.get(name, (0, 0))
                noise = ROUNDING * (1 + abs(was))
                counts[name] = rose + (now > was + noise), fell + (now < was - noise)
    return counts


def _drifts(pairs: list[TrialPair]) -> Iterator[tuple[tuple[str, bool], str]]:
    """A sign test for each outcome of each group."""
    # SciPy's statistics take a second to load, and an exact replay never needs them.
    from scipy.stats import binomtest

    blind = [pair for pair in pairs if pair.may_be_the_machine and not pair.is_picked]
    moves = {group: _moves(some) for group, some in _grouped(blind).items()}
    level = ALARM / max(sum(map(len, moves.values())), 1)
    for group, counts in moves.items():
        for name, (rose, fell) in counts.items():
            if rose + fell and binomtest(rose, rose + fell).pvalue < level:
                yield group, f"{name} rose in {rose} trials and fell in {fell}"


def results(pairs: list[TrialPair], has_other_bits: bool) -> list[Result]:
    """For each pair. One bit of difference is wrong, unless the machine `has_other_bits`."""
    drifts: dict[tuple[str, bool], str] = {}
    for group, drift in _drifts(pairs) if has_other_bits else ():
        drifts.setdefault(group, drift)

    def result(pair: TrialPair) -> Result:
        if "error" in pair.new:
            return wrong(f"it fails at {tasks.place(pair.old)} ({pair.new['error']})")
        if pair.is_identical:
            return SAME
        if not (has_other_bits and pair.may_be_the_machine):
            return wrong(f"it differs at {tasks.place(pair.old)}")
        return wrong(drifts[pair.group]) if pair.group in drifts else SIMILAR

    return list(map(result, pairs))
