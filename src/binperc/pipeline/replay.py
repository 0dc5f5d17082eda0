"""Judge changed code by what it does: run a sample of the committed trials again.

A sample is evidence, and no proof. Today's fingerprints seed it, so no edit can be tuned to it.
"""

import math
import random
from collections import defaultdict
from collections.abc import Iterable
from typing import Any, TypedDict

from binperc.cache import tasks
from binperc.cache.arithmetic import signature
from binperc.cache.store import Store
from binperc.pipeline import costs
from binperc.tables.trial_files import Trial, outcome_of

# The estimated CPU-seconds of a sample.
SAMPLE_SECONDS = 45
# With other arithmetic, the chance that all the tests together blame unchanged behaviour.
ALARM = 0.003
# Two numbers this near, relatively, differ only by rounding.
ROUNDING = 1e-6


class Verdict(TypedDict):
    """On one method. `identical` counts among the `sampled` of all its `trials`."""

    agrees: bool
    is_exact: bool
    trials: int
    sampled: int
    identical: int
    cause: str


def _stratum(trial: Trial, arithmetic: str) -> tuple:
    """The arm, the regime and the outcome.

    With other arithmetic, a trial chosen for a rare outcome would rarely repeat it. So there the
    outcome plays no part.
    """
    arm = trial["kind"], trial.get("method"), str(trial.get("options")), trial.get("rows")
    kappa = trial.get("kappa", 0)
    outcome = [trial.get(name) for name in ("status", "solved", "finished", "feasible")]
    is_exact = trial["arithmetic"] == arithmetic
    return *arm, (kappa > 0) - (kappa < 0), *(outcome if is_exact else [])


def sample(trials: list[Trial], arithmetic: str, seconds: float = SAMPLE_SECONDS) -> list[Trial]:
    """Half of the time is shared equally among the strata, and each has at least one trial.

    The other half goes to trials drawn from all, so that large instances have a chance too.
    """
    unique = dict(sorted((tasks.key_of(trial), trial) for trial in _once_each(trials)))
    order = list(unique)
    random.Random(" ".join(sorted({tasks.todays_stamp(one) for one in trials}))).shuffle(order)
    price = {key: costs.seconds_alone(trial) for key, trial in unique.items()}
    strata = defaultdict(list)
    for key in order:
        strata[_stratum(unique[key], arithmetic)].append(key)

    def affordable(keys: list[str], budget: float) -> list[str]:
        bought = []
        for key in keys:
            if price[key] <= budget:
                bought.append(key)
                budget -= price[key]
        return bought

    chosen: set[str] = set()
    for keys in strata.values():
        chosen.update(
            affordable(keys, seconds / 2 / len(strata)) or [min(keys, key=price.__getitem__)]
        )
    left = seconds - math.fsum(price[key] for key in chosen)
    chosen.update(affordable([key for key in order if key not in chosen], left))
    return [unique[key] for key in order if key in chosen]


def _once_each(trials: list[Trial]) -> Iterable[Trial]:
    return {tasks.key_of(trial): trial for trial in trials}.values()


def _place(trial: Trial) -> str:
    return ", ".join(f"{n} = {trial[n]:g}" for n in ("kappa", "M", "N", "trial") if n in trial)


def _is_identical(old: Trial, new: Trial) -> bool:
    """Every bit of the outcome, and all that the file says of it."""
    recorded = {name: value for name, value in outcome_of(old).items() if name != "seconds"}
    return old["bits"] == new["bits"] and all(
        str(new.get(n)) == str(x) for n, x in _plain(recorded)
    )


def _plain(outcome: Trial) -> list[tuple[str, Any]]:
    """The entries that are single values."""
    return [(name, value) for name, value in outcome.items() if not isinstance(value, list | dict)]


def _drifts(pairs: list[tuple[Trial, Trial]]) -> dict[str, tuple[int, int]]:
    """For each number or truth value of the outcomes: how often it rose, and how often it fell."""
    counts: dict[str, tuple[int, int]] = {}
    for old, new in pairs:
        for name, was in _plain(outcome_of(old)):
            now = new.get(name, was)
            if name != "seconds" and not isinstance(was, str):
                rose, fell = counts.get(name, (0, 0))
                noise = ROUNDING * (1 + abs(was))
                counts[name] = rose + (now > was + noise), fell + (now < was - noise)
    return counts


def _sign_test(rose: int, fell: int) -> float:
    """The two-sided chance of so uneven a split, if a rise and a fall are equally likely."""
    tail = sum(math.comb(rose + fell, k) for k in range(min(rose, fell) + 1))
    return min(2 * tail / 2 ** (rose + fell), 1.0)


def verdicts(trials: list[Trial], chosen: list[Trial], again: list[Trial]) -> dict[str, Verdict]:
    """With the same arithmetic, one bit of difference outdates a method. With another, each of its
    outcomes gets a sign test."""
    pairs = defaultdict(list)
    for old, new in zip(chosen, again, strict=True):
        pairs[tasks.method_of(old)].append((old, new))
    drifts = {
        method: _drifts([(old, new) for old, new in some if old["arithmetic"] != new["arithmetic"]])
        for method, some in pairs.items()
    }
    level = ALARM / max(sum(map(len, drifts.values())), 1)
    found = {}
    for method, some in sorted(pairs.items()):
        exact = [(old, new) for old, new in some if old["arithmetic"] == new["arithmetic"]]
        causes = [
            f"it fails at {_place(old)} ({new['error']})" for old, new in some if "error" in new
        ]
        causes += [
            f"it differs at {_place(old)}" for old, new in exact if not _is_identical(old, new)
        ]
        causes += [
            f"{name} rose in {rose} trials and fell in {fell}"
            for name, (rose, fell) in drifts[method].items()
            if _sign_test(rose, fell) < level
        ]
        found[method] = Verdict(
            agrees=not causes,
            is_exact=len(exact) == len(some),
            trials=sum(tasks.method_of(trial) == method for trial in _once_each(trials)),
            sampled=len(some),
            identical=sum(_is_identical(old, new) for old, new in some),
            cause=causes[0] if causes else "",
        )
    return found


def rerun(trial: Trial, store: Store | None = None) -> Trial:
    """Code that now fails on a trial has changed its result."""
    try:
        return store.run(trial) if store else tasks.run(trial)
    except Exception as error:
        return {"bits": "", "arithmetic": signature(), "error": repr(error)}


def summary(found: dict[str, Verdict]) -> str:
    """For the methods that passed."""
    passed = [verdict for verdict in found.values() if verdict["agrees"]]
    count = f"{sum(one['sampled'] for one in passed):,} of {sum(one['trials'] for one in passed):,}"
    if all(verdict["is_exact"] for verdict in passed):
        return f"spot-checked: {count} trials identical"
    return (
        f"spot-checked: {count} trials agree in their statistics. "
        "The arithmetic differs, so there is no exact replay"
    )


def spot_check(trials: list[Trial], portable: bool) -> dict[str, Verdict]:
    """The job before a build takes trials that other code ran."""
    chosen = sample(trials, signature())
    return verdicts(trials, chosen, [rerun(trial, Store(portable)) for trial in chosen])
