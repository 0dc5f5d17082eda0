"""The interpreter that runs trials. It stamps each with the code that it really has."""

import contextlib
import importlib
import json
import os
import pickle
import sys
import threading
import traceback
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from binperc import named
from binperc.errors import InputError, described
from binperc.experiments.instances import forget_instance
from binperc.experiments.trials import warm_up
from binperc.lab.frames import SUCCESS
from binperc.lab.workers import values
from binperc.lab.workers.loading import Location, Watch
from binperc.lab.workers.relay import Said
from binperc.lab.workers.values import Global
from binperc.solvers.registry import SOLVERS
from binperc.trials import fingerprint, tasks
from binperc.trials.arithmetic import signature
from binperc.trials.files.digests import digest
from binperc.trials.trial_files import KNOWN, STAMP_DIGITS, Trial

# A user's live functions, by the column that names them.
Functions = dict[str, Callable[..., Any]]


class Shipment(NamedTuple):
    """What a child needs of its caller.

    `functions` is a pickle of each arm's, and `examples` has the identity of one of its trials.
    `reached` has the names in the user's modules that those functions use.
    """

    folder: str
    search_path: list[str]
    named_folders: str | None
    modules: dict[str, Location]
    reached: list[Global]
    functions: bytes
    examples: dict[str, Trial]


class Refusal(InputError):
    """No trial of this arm can work, so it is never counted as unsolved."""


class Child:
    """Each public method answers the request of that name."""

    def __init__(self, shipment: Shipment, say: Callable[[Said, Any], None]) -> None:
        self._say = say
        self._shipment = shipment
        with contextlib.suppress(OSError):  # Another machine may not have the folder.
            os.chdir(shipment.folder)
        sys.path[:0] = shipment.search_path
        if shipment.named_folders:
            os.environ[named.FOLDERS] = shipment.named_folders
        self._watch = Watch(shipment.modules, lambda files: say(Said.LOADED, files))
        self._watch.start()
        self._live: dict[str, Functions] = pickle.loads(shipment.functions)
        for module, _ in shipment.reached:
            importlib.import_module(module)
        self._functions = {
            arm: tasks.named_functions(self._unlive(arm)) | live for arm, live in self._live.items()
        }
        self._stamps: dict[str, str] = {}
        self._warm: set[tuple[str, float, int]] = set()

    def _unlive(self, arm: str) -> Trial:
        example = self._shipment.examples[arm]
        return {name: example[name] for name in example if name not in self._live[arm]}

    def _stamp(self, arm: str, unstable: list[Global]) -> str:
        """That of the workflow, with the digests of any live functions."""
        ours = tasks.todays_stamp(self._unlive(arm))
        if not (live := self._live[arm]):
            return ours
        # The function may call any of our solvers.
        solvers = fingerprint.code(*fingerprint.ALL_SOLVERS).key
        return digest([ours, solvers, values.Reach(unstable).of((*live.values(),))])[:STAMP_DIGITS]

    def values(self) -> dict[Global, values.Compared]:
        return values.compared(self._shipment.reached)

    def stamps(self, unstable: list[Global]) -> dict[str, str]:
        """All are taken before the first trial, which may fill a memo."""
        if not self._stamps:
            self._stamps = {arm: self._stamp(arm, unstable) for arm in self._live}
        return self._stamps

    def files(self, keys: list[str]) -> dict[str, str | None]:
        return {key: self._watch.todays(key) for key in keys}

    def trial(self, arm: str, identity: Trial, unstable: list[Global]) -> Trial:
        stamps = {"code": self.stamps(unstable)[arm], "arithmetic": signature()}
        self._warm_up(arm, identity)
        self._say(Said.STARTED, stamps)
        try:
            found = tasks.outcome(identity, self._functions[arm])
        finally:
            # So that no arm's seconds gain from another's LP.
            forget_instance()
        return found | {"measurements": _columns(found["measurements"])}

    def _warm_up(self, arm: str, identity: Trial) -> None:
        """Only our methods, as a user's function may not be meant for a small matrix."""
        M, N, kappa = (identity[name] for name in ("M", "N", "kappa"))
        if identity["method"] in SOLVERS and (arm, kappa, N) not in self._warm:
            self._warm.add((arm, kappa, N))
            margin = -kappa if identity.get("two_sided") else kappa
            warm_up(M, N, margin, SOLVERS[identity["method"]], identity["options"])


def _plain(value: Any) -> Any:
    if isinstance(value, np.generic | np.ndarray):
        return value.tolist()
    raise TypeError


def _columns(measurements: dict[Any, Any]) -> Trial:
    """A function's measurements, as a file will give them back."""
    columns = {}
    for name, value in measurements.items():
        if name in KNOWN or name == SUCCESS:
            raise Refusal(
                f"the measurement {name!r} has the name of one of our columns. Rename it."
            )
        is_text = isinstance(name, str) and name.isprintable() and name == name.strip()
        if not is_text or not (name[:1].isalnum() or name[:1] == "_"):
            raise Refusal(f"a measurement's name must be text that starts a word, not {name!r}")
        try:
            columns[name] = json.loads(json.dumps(value, default=_plain))
        except (TypeError, ValueError):
            kind = type(value).__name__
            raise Refusal(
                f"the measurement {name!r} is a {kind}: return a number or text"
            ) from None
    return {name: value for name, value in columns.items() if value is not None}


def _failure(error: BaseException) -> tuple[str, str]:
    """One line, and the traceback of the user's code."""
    if not isinstance(error, InputError):
        return described(error), "".join(traceback.format_exception(error))
    cause = error.__cause__
    return str(error), "".join(traceback.format_exception(cause)) if cause else ""


def main() -> None:
    requests = os.fdopen(os.dup(0), "rb")
    answers = os.fdopen(os.dup(1), "wb")
    # The user's code may read and print as it likes.
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    sys.stdout = sys.stderr
    lock = threading.Lock()

    def say(what: Said, value: Any) -> None:
        with lock:
            answers.write(pickle.dumps((what, value)))
            answers.flush()

    child = None
    with contextlib.suppress(EOFError, BrokenPipeError):
        shipment = pickle.loads(pickle.load(requests))
        while True:
            name, *arguments = pickle.loads(pickle.load(requests))
            try:
                child = child or Child(shipment, say)
                answer = Said.DONE, getattr(child, name)(*arguments)
            except BaseException as error:
                is_final = child is None or isinstance(error, Refusal)
                answer = Said.REFUSED if is_final else Said.FAILED, _failure(error)
            say(*answer)
