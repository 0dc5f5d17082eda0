"""Which committed trials a replay runs again.

Today's fingerprints and the trials' seals seed the draw, so no edit can be tuned to it.
"""

import math
import random
from collections import defaultdict
from collections.abc import Callable, Hashable
from dataclasses import dataclass

from binperc.solvers.rows import HELD_BYTES, TALL
from binperc.trials import costs, tasks
from binperc.trials.files.digests import digest
from binperc.trials.trial_files import Trial

# The estimated CPU-seconds for the trials whose code has changed, and for those of today's code.
# What a sample must hold is bought even beyond these.
CHANGED_SECONDS = 45
CURRENT_SECONDS = 12
# The arms whose thresholds the README and results/additions.md quote, as a test shows.
QUOTED_ARMS = ("floor", "tree-amp", "greedy-flips")
# The most estimated CPU-seconds for one trial at the largest size of such an arm.
MOST_QUOTED_SECONDS = 10


@dataclass(frozen=True)
class Sample:
    """The trials `for_outcome` were picked for how they ended, so no statistics may use them."""

    trials: list[Trial]
    for_outcome: set[str]
    left_out: list[str]

    def is_picked(self, trial: Trial) -> bool:
        return tasks.key_of(trial) in self.for_outcome


def holding(trial: Trial) -> str:
    """How a trial's rows are held. Each way has code of its own."""
    M = trial.get("M", 0)
    if trial.get("rows", "full") != "full":
        return trial["rows"]
    if 8 * M * trial["N"] > HELD_BYTES:
        return "generated"
    return "tall" if TALL * trial["N"] < M else "whole"


def _stratum(trial: Trial) -> Hashable:
    """The kind and the options name the back end too."""
    kappa = trial.get("kappa", 0)
    arm = trial["kind"], trial.get("method"), str(trial.get("options"))
    problem = trial.get("entries"), trial.get("two_sided"), (kappa > 0) - (kappa < 0)
    return arm, problem, holding(trial)


def _ending(trial: Trial) -> Hashable:
    """A rare ending is looked for where it is cheapest, however the rows are held there."""
    ending = [trial.get(name) for name in ("status", "solved", "finished", "feasible")]
    used_highs = bool(trial.get("lp_fallbacks") or trial.get("fallback"))
    return _stratum(trial | {"M": 0}), *ending, used_highs


def _grouped(trials: dict[str, Trial], by: Callable[[Trial], Hashable]) -> list[list[str]]:
    groups = defaultdict(list)
    for key, trial in trials.items():
        groups[by(trial)].append(key)
    return list(groups.values())


def _largest_quoted(trials: dict[str, Trial]) -> dict[str, list[str]]:
    """For each quoted arm and margin, in words: the keys of its trials at the largest size."""
    of_sweeps = {key: trial for key, trial in trials.items() if trial["kind"] == "trial"}
    quoted = {key: trial for key, trial in of_sweeps.items() if trial.get("arm") in QUOTED_ARMS}
    found = {}
    for keys in _grouped(quoted, lambda trial: (trial["arm"], trial["kappa"])):
        one = max((trials[key] for key in keys), key=lambda trial: trial["N"])
        words = f"{one['arm']} at kappa = {one['kappa']:g}, N = {one['N']}"
        found[words] = [key for key in keys if trials[key]["N"] == one["N"]]
    return found


def drawn(trials: list[Trial], seconds: float) -> Sample:
    """At least one trial of each stratum and of each ending, and the largest quoted sizes.

    Half of the time is shared equally among the strata. What is left at the end goes to trials
    drawn from all, so that large instances have a chance too.
    """
    unique = {tasks.key_of(trial): trial for trial in trials}
    order = sorted(unique)
    stamps = sorted({tasks.todays_stamp(trial) for trial in trials})
    random.Random(digest([stamps, [unique[key]["seal"] for key in order]])).shuffle(order)
    shuffled = {key: unique[key] for key in order}
    price = {key: costs.seconds_alone(trial) for key, trial in shuffled.items()}

    def affordable(keys: list[str], budget: float) -> list[str]:
        bought = []
        for key in keys:
            if price[key] <= budget:
                bought.append(key)
                budget -= price[key]
        return bought

    chosen: set[str] = set()
    strata = _grouped(shuffled, _stratum)
    for keys in strata:
        cheapest = min(keys, key=price.__getitem__)
        chosen.update(affordable(keys, seconds / 2 / len(strata)) or [cheapest])
    left = seconds / 2 - max(math.fsum(price[key] for key in chosen) - seconds, 0)
    chosen.update(affordable([key for key in order if key not in chosen], left))

    left_out = []
    for words, keys in _largest_quoted(shuffled).items():
        if chosen.isdisjoint(keys):
            if within := affordable(keys, MOST_QUOTED_SECONDS):
                chosen.add(within[0])
            else:
                left_out.append(words)

    unseen = [keys for keys in _grouped(shuffled, _ending) if chosen.isdisjoint(keys)]
    for_outcome = {min(keys, key=price.__getitem__) for keys in unseen}
    chosen |= for_outcome
    return Sample([shuffled[key] for key in order if key in chosen], for_outcome, sorted(left_out))
