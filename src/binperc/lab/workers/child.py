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
from binperc.experiments.trials import small_shape
from binperc.lab.frames import SUCCESS
from binperc.lab.workers import pools, relay, shipping, values
from binperc.lab.workers.loading import Location, Watch
from binperc.lab.workers.relay import Said
from binperc.lab.workers.values import Global, Unstable
from binperc.trials import fingerprint, tasks
from binperc.trials.arithmetic import signature
from binperc.trials.files.digests import digest
from binperc.trials.trial_files import KNOWN, Trial, as_stamp

# A user's live functions, by the column that names them.
Functions = dict[str, Callable[..., Any]]


class Shipment(NamedTuple):
    """What a child needs of its caller.

    `functions` is a pickle of each arm's with its options, and `examples` has the identity of one
    of its trials. `reached` has the names in the user's modules that those functions use. `values`
    is a pickle of those that the caller has changed.
    """

    folder: str
    search_path: list[str]
    named_folders: str | None
    modules: dict[str, Location]
    reached: list[Global]
    functions: bytes
    examples: dict[str, Trial]
    values: bytes = pickle.dumps({})


class Refusal(InputError):
    """No trial of this arm can work, so it is never counted as unsolved."""


class Child:
    """Each public method answers the request of that name."""

    def __init__(self, shipment: Shipment, say: Callable[[Said, Any], None]) -> None:
        self._say = say
        self._shipment = shipment
        with contextlib.suppress(OSError):  # Another machine may not have the folder.
            os.chdir(shipment.folder)
        sys.path[:] = dict.fromkeys([*shipment.search_path, *sys.path])
        if shipment.named_folders:
            os.environ[named.FOLDERS] = shipment.named_folders
        self._watch = Watch(shipment.modules, lambda files: say(Said.LOADED, files))
        if any(map(tasks.users_names, shipment.examples.values())):
            self._watch.start()
        (self._live, self._options), of_script = shipping.unpacked(shipment.functions)
        pools.restore_names(of_script, shipment.functions)
        for module, _ in shipment.reached:
            importlib.import_module(module)
        for name, value in pickle.loads(shipment.values).items():
            values.adopt(name, value)
        self._functions = {
            arm: tasks.named_functions(self._unlive(arm)) | live for arm, live in self._live.items()
        }
        self._watch.data.end()
        self._stamps: dict[str, str] = {}

    def _unlive(self, arm: str) -> Trial:
        example = self._shipment.examples[arm]
        return {name: example[name] for name in example if name not in self._live[arm]}

    def _stamp(self, arm: str, unstable: Unstable) -> str:
        """That of the workflow, with the digests of any live functions."""
        ours = tasks.todays_stamp(self._unlive(arm))
        if not (live := self._live[arm]):
            return ours
        # The function may call any of our solvers.
        solvers = fingerprint.code(*fingerprint.ALL_SOLVERS).key
        theirs = values.Reach(unstable).of((*live.values(), sorted(self._options[arm].items())))
        return as_stamp(digest([ours, solvers, theirs]))

    def values(self) -> dict[Global, values.Leaves]:
        with self._watch.looking():
            return values.compared(self._shipment.reached)

    def stamps(self, unstable: Unstable) -> dict[str, str]:
        """All are taken before the first call, which may fill a memo."""
        if not self._stamps:
            with self._watch.looking():
                self._stamps = {arm: self._stamp(arm, unstable) for arm in self._live}
        return self._stamps

    def files(self, keys: list[str]) -> dict[str, str | None]:
        return {key: self._watch.todays(key) for key in keys}

    def trial(self, arm: str, identity: Trial, unstable: Unstable) -> Trial:
        found = self._outcome(arm, identity, unstable)
        return found | {"measurements": _columns(found["measurements"])}

    def warm_up(self, arm: str, identity: Trial, unstable: Unstable) -> None:
        """A small run, so that what a process sets up only once is charged to no trial."""
        M, N = small_shape(identity["M"], identity["N"])
        self._outcome(arm, identity | {"M": M, "N": N, "seed": 0, "trial": 0}, unstable)

    def _outcome(self, arm: str, identity: Trial, unstable: Unstable) -> Trial:
        self._say(Said.STARTED, {"code": self.stamps(unstable)[arm], "arithmetic": signature()})
        self._watch.data.begin()
        try:
            return tasks.outcome(identity | {"options": self._options[arm]}, self._functions[arm])
        finally:
            self._watch.data.end()
            # So that no arm's seconds gain from another's LP.
            forget_instance()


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
    own = os.getpid()
    relay.IN_A_CHILD = True
    answers.write(b"\n" + relay.GREETING)

    def say(what: Said, value: Any) -> None:
        if os.getpid() != own:
            return  # A solver has forked, and only one process may speak.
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
