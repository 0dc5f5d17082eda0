"""No stamp sees all, so a resume runs some stored trials of each of the user's arms again."""

from collections import defaultdict
from collections.abc import Callable
from itertools import chain, zip_longest

from binperc.errors import InputError
from binperc.solvers.status import Status
from binperc.trials import tasks
from binperc.trials.trial_files import Trial

# Beyond one trial of each kind of ending, so many are run again as take this share of the time.
SHARE = 0.05
# More than these would find next to nothing that they missed.
MOST = 200
# Each counts as at least so many seconds, which it takes to send one to a worker.
LEAST_SECONDS = 0.002
# A run that meets the time limit differs from one that ended within this share of it.
CLEARLY_WITHIN = 0.5


def _seconds(trial: Trial) -> float:
    return max(trial.get("clock_seconds", 0), LEAST_SECONDS)


def _ending(trial: Trial) -> str:
    return trial["status"] if "min_margin" not in trial else str(trial["solved"])


def chosen(stored: list[Trial]) -> list[Trial]:
    """At the largest N: the easiest failure, which has used its whole budget, and the hardest
    success. Then others of each size and ending in turn, in the chance order of their seals."""
    kinds = defaultdict(list)
    strata = defaultdict(list)
    for trial in sorted(stored, key=lambda one: one["seal"]):
        kinds[_ending(trial)].append(trial)
        strata[trial["solved"], trial["kappa"], trial["N"]].append(trial)
    first = [
        max(some, key=lambda one: (one["N"], one["M"] if one["solved"] else -one["M"]))
        for some in kinds.values()
    ]
    left = SHARE * sum(map(_seconds, stored)) - sum(map(_seconds, first))
    picked = {id(trial): trial for trial in first}
    for trial in filter(None, chain(*zip_longest(*(strata[key] for key in sorted(strata))))):
        if len(picked) < MOST and id(trial) not in picked and _seconds(trial) <= left:
            picked[id(trial)] = trial
            left -= _seconds(trial)
    return list(picked.values())


def _differ(one: Trial, other: Trial) -> bool:
    for late, timely in ((one, other), (other, one)):
        if late["status"] == Status.TIME_LIMIT.value:
            is_quick = _seconds(timely) < CLEARLY_WITHIN * late["time_limit"]
            return timely["status"] != late["status"] and is_quick
    # The words of an error may hold a time or an address.
    are_errors = one["status"] == other["status"] == Status.ERROR.value
    return not are_errors and one["bits"] != other["bits"]


def has_changed(stored: list[Trial], run: Callable[[list[Trial]], list[Trial]]) -> bool:
    """Whether today's solver is another than that of these trials. `run` gives each anew."""
    sample = chosen(stored)
    pairs = zip(sample, run(sample), strict=True)
    for old, second in ((old, new) for old, new in pairs if _differ(old, new)):
        (third,) = run([old])
        if _differ(second, third) or not _differ(old, third):
            raise InputError(
                f"arm '{second['arm']}', {tasks.place(old)}: two runs of this trial differ, so we "
                "cannot tell whether the stored trials still hold. Draw random numbers from the "
                'argument `seed`. If that cannot be, give the arm "repeats": False.'
            )
        return True
    return False
