"""What a trial is, which code runs it, and running it."""

import importlib
from collections.abc import Callable
from typing import Any, TypedDict

from binperc.cache.arithmetic import signature
from binperc.cache.fingerprint import Code, code
from binperc.cache.standing import Standing, judge_trial
from binperc.files.digests import digest
from binperc.solvers.registry import SOLVERS
from binperc.tables.trial_files import IDENTITY, OUTCOMES, Trial, rounded, sealed

# Each kind of trial, and the function of binperc.experiments that runs it.
KINDS = {
    "trial": "trials:trial",
    "success": "trials:success",
    "traced": "trials:traced",
    "timed": "trials:timed",
    "example": "example:example",
    "vertex": "vertices:vertex",
    "agreement": "vertices:agreement",
    "overlaps": "stability:overlaps",
    "probe": "lemmas:probe",
    "capacity": "exhaustive:capacity",
}
# Hexadecimal digits of a stamp. It is only ever compared with a few others.
STAMP_DIGITS = 8


class Task(TypedDict):
    """A trial that the config asks for. `identity` has the columns of that name in a trial file.

    `searched` names the searched schedule that is yet to be added to its options, if any.
    """

    identity: Trial
    labels: Trial
    searched: str | None


def function_named(name: str) -> Callable[..., Any]:
    module, _, function = name.partition(":")
    return getattr(importlib.import_module(module), function)


def identity_of(task: Task, searched: dict[str, Any]) -> Trial:
    identity = task["identity"]
    if task["searched"] is None:
        return identity
    return identity | {"options": identity["options"] | {"schedule": searched[task["searched"]]}}


def key_of(trial: Trial) -> str:
    return digest([trial.get(name) for name in IDENTITY])


def method_of(trial: Trial) -> str:
    """Trials are outdated method by method. One that runs no solver goes by its kind."""
    return trial.get("method") or trial["kind"]


def modules_of(trial: Trial) -> tuple[str, ...]:
    own = "binperc.experiments." + KINDS[trial["kind"]].partition(":")[0]
    return (own, SOLVERS[trial["method"]]) if "method" in trial else (own,)


def code_of(trial: Trial) -> Code:
    return code(*modules_of(trial))


def todays_stamp(trial: Trial) -> str:
    """The fingerprint that today's code and libraries would leave on this trial."""
    return code_of(trial).key[:STAMP_DIGITS]


def standing_of(identity: Trial, trial: Trial | None) -> Standing:
    """The identity, which the config gave, names the code. A line of a file never does."""
    return judge_trial(trial, todays_stamp(identity))


def place(trial: Trial) -> str:
    return ", ".join(f"{n} = {trial[n]:g}" for n in ("kappa", "M", "N", "trial") if n in trial)


def run(trial: Trial) -> Trial:
    """The trial of this identity: with its outcome, its stamps and its seal."""
    identity = {name: trial[name] for name in IDENTITY if name in trial}
    arguments = dict(identity)
    function = function_named("binperc.experiments." + KINDS[arguments.pop("kind")])
    if "method" in arguments:
        arguments["solver"] = SOLVERS[arguments.pop("method")]
    outcome = function(**arguments)
    if unknown := outcome.keys() - OUTCOMES:
        raise RuntimeError(f"trial_files.py has no column for the outcome '{min(unknown)}'")
    bits = digest({name: value for name, value in outcome.items() if name != "seconds"})
    stamps = {"bits": bits[:STAMP_DIGITS], "code": todays_stamp(trial), "arithmetic": signature()}
    return sealed(identity | rounded(outcome) | stamps)
