"""Judge code by what it does: run a sample of its trials again."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from typing import TypedDict

from binperc.pipeline.cache import TrialCache
from binperc.pipeline.compare import sample
from binperc.pipeline.compare.comparer import Comparer
from binperc.pipeline.compare.outcomes import Outcome, Result
from binperc.pipeline.compare.trials import TrialPair
from binperc.pipeline.passed import entry_of
from binperc.trials import tasks
from binperc.trials.arithmetic import signature
from binperc.trials.trial_files import Trial


class Verdict(TypedDict):
    """On one method. `identical` counts among the `sampled` of all its `trials`.

    `passed_samples` is its part of the record of that name.
    """

    agrees: bool
    trials: int
    sampled: int
    identical: int
    cause: str
    passed_samples: list[str]


def rerun(trial: Trial, is_picked: bool = False, cache: TrialCache | None = None) -> TrialPair:
    """Code that now fails on a trial has changed its result."""
    try:
        return TrialPair(trial, cache.run(trial) if cache else tasks.run(trial), is_picked)
    except Exception as error:
        return TrialPair(trial, {"bits": "", "arithmetic": signature(), "error": repr(error)})


def verdicts(
    trials: list[Trial], sampled: Iterable[tuple[TrialPair, Result]]
) -> dict[str, Verdict]:
    """One wrong trial outdates all those of its method."""
    counts = Counter({tasks.key_of(trial): tasks.method_of(trial) for trial in trials}.values())
    entries = defaultdict(set)
    for trial in trials:
        entries[tasks.method_of(trial)].add(entry_of(trial))
    by_method = defaultdict(list)
    for pair, result in sampled:
        by_method[tasks.method_of(pair.old)].append(result)
    found = {}
    for method, results in sorted(by_method.items()):
        causes = [problem for result in results for problem in result.problems]
        found[method] = Verdict(
            agrees=not causes,
            trials=counts[method],
            sampled=len(results),
            identical=sum(result.outcome is Outcome.IDENTICAL for result in results),
            cause=causes[0] if causes else "",
            passed_samples=[] if causes else sorted(entries[method]),
        )
    return found


def summary(found: dict[str, Verdict]) -> str:
    """For the methods that passed."""
    passed = [verdict for verdict in found.values() if verdict["agrees"]]
    trials = sum(verdict["trials"] for verdict in passed)
    sampled = sum(verdict["sampled"] for verdict in passed)
    identical = sum(verdict["identical"] for verdict in passed)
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
    pairs = [rerun(one, chosen.is_picked(one), TrialCache(portable)) for one in chosen.trials]
    is_in_doubt = any(pair.may_be_the_machine for pair in pairs)
    controls = [rerun(trial) for trial in untouched] if is_in_doubt else []
    return verdicts(trials, Comparer([*pairs, *controls]).trials[: len(pairs)])
