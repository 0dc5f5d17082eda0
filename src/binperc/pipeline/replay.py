"""Judge code by what it does: compare trials that were run again with their committed lines.

Exactness is found by trying. What agrees to the bit is identical, whatever the signatures say, and
statistics decide only once the machine itself is shown to give other bits.
"""

from collections import Counter, defaultdict
from collections.abc import Set
from typing import Any, NamedTuple, TypedDict

from binperc.cache import tasks
from binperc.cache.arithmetic import signature
from binperc.cache.store import Store
from binperc.files.digests import digest
from binperc.pipeline import sample
from binperc.tables.trial_files import Trial, outcome_of

# With other arithmetic, the chance that all the tests together blame unchanged behaviour.
ALARM = 0.003
# Two numbers this near, relatively, differ only by rounding.
ROUNDING = 1e-6


class Pair(NamedTuple):
    """A committed trial, and the same one run again."""

    old: Trial
    new: Trial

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


class Verdict(TypedDict):
    """On one method. `identical` counts among the `sampled` of all its `trials`."""

    agrees: bool
    trials: int
    sampled: int
    identical: int
    cause: str


def _by_method(pairs: list[Pair]) -> dict[str, list[Pair]]:
    found = defaultdict(list)
    for pair in pairs:
        found[tasks.method_of(pair.old)].append(pair)
    return found


def is_machines_fault(pairs: list[Pair]) -> bool:
    """Whether trials that no change can have touched have other bits, under another signature.

    If the change touched them all, the machine is blamed only if no method repeats exactly. One
    that records only counts or truth values repeats anywhere, and so shows nothing.
    """
    if untouched := [pair for pair in pairs if pair.is_untouched]:
        return any(pair.may_be_the_machine for pair in untouched)
    methods = _by_method([pair for pair in pairs if "min_margin" in pair.old]).values()
    return bool(methods) and all(any(pair.may_be_the_machine for pair in some) for some in methods)


def _drifts(pairs: list[Pair]) -> dict[str, tuple[int, int]]:
    """For each number or truth value of the outcomes: how often it rose, and how often it fell."""
    counts: dict[str, tuple[int, int]] = {}
    for old, new in pairs:
        for name, was in outcome_of(old).items():
            if name != "seconds" and isinstance(was, int | float):
                now = new.get(name, was)
                rose, fell = counts.get(name, (0, 0))
                noise = ROUNDING * (1 + abs(was))
                counts[name] = rose + (now > was + noise), fell + (now < was - noise)
    return counts


def _is_uneven(rose: int, fell: int, level: float) -> bool:
    # SciPy's statistics take a second to load, and an exact replay never needs them.
    from scipy.stats import binomtest

    return rose + fell > 0 and binomtest(rose, rose + fell).pvalue < level


def verdicts(
    trials: list[Trial], pairs: list[Pair], for_outcome: Set[str], machine_differs: bool
) -> dict[str, Verdict]:
    """One bit of difference outdates a method, unless the `machine_differs`. Then each of its
    outcomes gets a sign test."""

    def is_excused(pair: Pair) -> bool:
        return machine_differs and pair.may_be_the_machine

    blind = [pair for pair in pairs if tasks.key_of(pair.old) not in for_outcome]
    excused = _by_method(list(filter(is_excused, blind)))
    drifts = {method: _drifts(some) for method, some in excused.items()}
    level = ALARM / max(sum(map(len, drifts.values())), 1)
    counts = Counter({tasks.key_of(trial): tasks.method_of(trial) for trial in trials}.values())
    found = {}
    for method, some in sorted(_by_method(pairs).items()):
        causes = [
            f"it fails at {tasks.place(old)} ({new['error']})"
            for old, new in some
            if "error" in new
        ]
        causes += [
            f"it differs at {tasks.place(pair.old)}"
            for pair in some
            if not pair.is_identical and not is_excused(pair)
        ]
        causes += [
            f"{name} rose in {rose} trials and fell in {fell}"
            for name, (rose, fell) in drifts.get(method, {}).items()
            if _is_uneven(rose, fell, level)
        ]
        found[method] = Verdict(
            agrees=not causes,
            trials=counts[method],
            sampled=len(some),
            identical=sum(pair.is_identical for pair in some),
            cause=causes[0] if causes else "",
        )
    return found


def rerun(trial: Trial, store: Store | None = None) -> Pair:
    """Code that now fails on a trial has changed its result."""
    try:
        return Pair(trial, store.run(trial) if store else tasks.run(trial))
    except Exception as error:
        return Pair(trial, {"bits": "", "arithmetic": signature(), "error": repr(error)})


def summary(found: dict[str, Any]) -> str:
    """For the methods that passed."""
    passed = [verdict for verdict in found.values() if verdict["agrees"]]
    trials, sampled, identical = (
        sum(verdict[count] for verdict in passed) for count in ("trials", "sampled", "identical")
    )
    ran = f"{sampled:,} trials, drawn from {trials:,}, were run again"
    if identical == sampled:
        return f"{ran}, and all came out the same to the last bit"
    return (
        f"{ran}. This machine gives other last bits, so there is no exact replay: "
        f"{identical:,} are identical, and the others agree in their statistics"
    )


def spot_check(trials: list[Trial], untouched: list[Trial], portable: bool) -> dict[str, Verdict]:
    """The job before a build takes trials that other code ran. The `untouched` ones run only if
    they could show that a difference is the machine's."""
    chosen = sample.drawn(trials, sample.CHANGED_SECONDS)
    pairs = [rerun(trial, Store(portable)) for trial in chosen.trials]
    is_in_doubt = any(pair.may_be_the_machine for pair in pairs)
    controls = [rerun(trial) for trial in untouched] if is_in_doubt else []
    return verdicts(trials, pairs, chosen.for_outcome, is_machines_fault([*pairs, *controls]))
