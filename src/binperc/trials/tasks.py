"""What a trial is, which code runs it, and running it."""

import contextlib
import importlib
from collections.abc import Callable, Iterator
from typing import Any, TypedDict

from binperc import named
from binperc.errors import InputError
from binperc.experiments import afresh
from binperc.solvers.registry import SOLVERS
from binperc.trials.arithmetic import signature
from binperc.trials.files.digests import digest
from binperc.trials.fingerprint import Code, code
from binperc.trials.status import CacheStatus, trial_status
from binperc.trials.trial_files import (
    IDENTITY,
    OUTCOMES,
    STAMP_DIGITS,
    Trial,
    as_stamp,
    rounded,
    sealed,
)

# Each kind of trial, and the function of binperc.experiments that runs it.
KINDS = {
    "trial": "trials:trial",
    "success": "trials:success",
    "traced": "trials:traced",
    "timed": "trials:timed",
    "example": "example:example",
    "vertex": "vertices:vertex",
    "agreement": "vertices:agreement",
    "probe": "lemmas:probe",
    "capacity": "exhaustive:capacity",
}
# A sweep's trial measures these too. They need not repeat, so no digest of its bits has them.
MEASURED = ("seconds", "measurements")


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


def users_names(trial: Trial) -> dict[str, str]:
    """The user's functions that it names, by their column."""
    return {key: trial[key] for key in ("method", "entries") if named.is_name(trial.get(key))}


def modules_of(trial: Trial) -> tuple[str, ...]:
    own = "binperc.experiments." + KINDS[trial["kind"]].partition(":")[0]
    solver = [SOLVERS[trial["method"]]] if trial.get("method") in SOLVERS else []
    return own, *solver, *users_names(trial).values()


def code_of(trial: Trial) -> Code:
    return code(*modules_of(trial))


def todays_stamp(trial: Trial) -> str:
    """The fingerprint that today's code and libraries would leave on this trial."""
    return as_stamp(code_of(trial).key)


def status_of(identity: Trial, trial: Trial | None) -> CacheStatus:
    """The identity, which the config gave, names the code. A line of a file never does."""
    return trial_status(trial, todays_stamp(identity))


def place(trial: Trial) -> str:
    return ", ".join(
        f"{n} = {trial[n]:g}" for n in ("kappa", "M", "N", "tau", "trial") if n in trial
    )


def name_of(task: Task) -> str:
    arm = task["labels"].get("arm") or method_of(task["identity"])
    return f"arm '{arm}', {place(task['identity'])}"


@contextlib.contextmanager
def naming(task: Task) -> Iterator[None]:
    """An error that the user can mend gets the names of its arm and its trial."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{name_of(task)}: {error}") from error.__cause__


def named_functions(identity: Trial) -> dict[str, Callable[..., Any]]:
    return {column: named.function_of(name) for column, name in users_names(identity).items()}


def outcome(identity: Trial, functions: dict[str, Callable[..., Any]]) -> Trial:
    """Run a trial. `functions` are the user's, by the column that names them."""
    arguments: Trial = identity | functions
    if functions:
        arguments = afresh.copied(arguments)
        afresh.seed_global_generators(identity["seed"], identity["trial"])
    function = function_named("binperc.experiments." + KINDS[arguments.pop("kind")])
    if "method" in arguments:
        method = arguments.pop("method")
        arguments["solver"] = method if callable(method) else SOLVERS[method]
    found = function(**arguments)
    if unknown := found.keys() - {*OUTCOMES, *MEASURED}:
        raise RuntimeError(f"trial_files.py has no column for the outcome '{min(unknown)}'")
    return found


def bits_of(found: Trial) -> str:
    return digest({name: found[name] for name in found if name not in MEASURED})[:STAMP_DIGITS]


def run(trial: Trial) -> Trial:
    """The workflow's trial of this identity: with its outcome, its stamps and its seal."""
    identity = {name: trial[name] for name in IDENTITY if name in trial}
    found = outcome(identity, named_functions(identity))
    if identity["kind"] == "trial":
        # The bytes of a committed file must repeat.
        found = {name: found[name] for name in found if name not in MEASURED}
    stamps = {"bits": bits_of(found), "code": todays_stamp(identity), "arithmetic": signature()}
    return sealed(identity | rounded(found) | stamps)
