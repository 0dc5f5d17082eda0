"""The caller's side: send the arms to children, and see that those have the code that we have."""

import os
import pickle
import sys
import uuid
import warnings
from collections import defaultdict
from collections.abc import Iterable
from concurrent.futures import Executor, Future
from pathlib import Path
from typing import Any

from binperc import named
from binperc.errors import InputError, described
from binperc.lab.workers import relay, shipping, values
from binperc.lab.workers.child import Functions, Shipment
from binperc.lab.workers.loading import Location, is_users, users_modules
from binperc.lab.workers.relay import Reply, Said
from binperc.lab.workers.values import Global
from binperc.trials import tasks
from binperc.trials.tasks import Task
from binperc.trials.trial_files import Trial

RELOAD = "If you have edited a module, reload it with importlib.reload, or restart Python."
AS_OPTION = "To set a value from outside, pass it as an option, or with functools.partial."


class RemoteTraceback(Exception):
    """The traceback of the user's code, as a child saw it."""


def failure(reply: Reply) -> tuple[str, RemoteTraceback | None]:
    """Why a request was not answered, and the cause."""
    if reply.end is Said.DIED:
        return f"its process died ({reply.value}): it crashed, or ran out of memory", None
    words, lines = reply.value
    return words, RemoteTraceback(f"\n{lines}") if lines else None


def reply_of(future: "Future[Reply]") -> Reply:
    try:
        return future.result()
    except Exception as error:
        raise InputError(f"the executor failed: {described(error)}") from error


def _group(example: Trial) -> str:
    """Arms share their children if their functions are from the same modules."""
    return " ".join(name.rpartition(":")[0] for name in tasks.users_names(example).values())


def _reached(functions: Iterable[Any], modules: dict[str, Location]) -> list[Global]:
    """The names in the user's modules that these functions may use."""
    reach = values.Reach()
    reach.of(tuple(functions))
    whole = (sys.modules[name] for name in modules if name.partition(".")[0] in reach.packages)
    names = {(module.__name__, name) for module in whole for name in values.members(module)}
    return sorted(name for name in names | reach.names if name[0] in modules)


def _shipment(examples: dict[str, Trial], functions: dict[str, Functions]) -> Shipment:
    everything = users_modules()
    by_value = {name for name in everything if not shipping.is_imported_as_usual(sys.modules[name])}
    modules = {name: everything[name] for name in everything if name not in by_value}
    try:
        packed = shipping.packed(functions, by_value)
        reached = _reached((one for some in functions.values() for one in some.values()), modules)
    except Exception as error:
        raise InputError(
            f"arm '{next(iter(examples))}': its function uses something that cannot be sent to a "
            f"worker ({described(error)}). Make that inside the function, or in a module."
        ) from error
    folders = (str(Path(folder).absolute()) for folder in sys.path)
    return Shipment(
        folder=str(Path.cwd()),
        search_path=[folder for folder in folders if is_users(folder)],
        named_folders=os.environ.get(named.FOLDERS),
        modules=modules,
        reached=reached,
        functions=packed,
        examples=examples,
    )


class Crew:
    """The children of one sweep, wherever the executor starts them. `stamps` has each arm's."""

    def __init__(
        self, executor: Executor, examples: dict[str, Trial], functions: dict[str, Functions]
    ) -> None:
        self._executor = executor
        self._sweep = uuid.uuid4().hex
        self._groups = {arm: _group(example) for arm, example in examples.items()}
        arms = defaultdict(list)
        for arm, group in self._groups.items():
            arms[group].append(arm)
        self._shipments = {
            group: _shipment({arm: examples[arm] for arm in its}, {a: functions[a] for a in its})
            for group, its in arms.items()
        }
        self._packed = {group: pickle.dumps(one) for group, one in self._shipments.items()}
        self._unstable: dict[str, list[Global]] = {}
        self._files: dict[str, str | None] = {}
        self.stamps: dict[str, str] = {}

    def start(self) -> None:
        """Learn the stamps from the children, once they are shown to have our values."""
        asked = {group: self._send(group, "values") for group in self._shipments}
        for group, future in asked.items():
            self._unstable[group] = self._compare(group, self._answer(group, future))
        asked = {group: self._send(group, "stamps", self._unstable[group]) for group in asked}
        for group, future in asked.items():
            self.stamps |= self._answer(group, future)

    def dismiss(self) -> None:
        relay.dismiss(self._sweep)

    def submit(self, task: Task, time_limit: float | None) -> "Future[Reply]":
        arm = task["labels"]["arm"]
        group = self._groups[arm]
        request = "trial", arm, task["identity"], self._unstable[group]
        return self._send(group, *request, time_limit=time_limit)

    def changed_files(self, arm: str, loaded: dict[str, str]) -> list[str]:
        """Those among a stored trial's that a child would now find otherwise."""
        if unknown := [key for key in loaded if key not in self._files]:
            group = self._groups[arm]
            self._files |= self._answer(group, self._send(group, "files", unknown))
        return [key for key in loaded if self._files[key] != loaded[key]]

    def require_same_code(self, arm: str, reply: Reply) -> None:
        """One sweep is of one version of the code, whenever a child started."""
        for key, seen in reply.loaded.items():
            if (self._files.get(key) or seen) != seen:
                raise InputError(f"{key} was edited during the sweep. Run it again.")
            self._files[key] = seen
        if reply.stamps["code"] != self.stamps[arm]:
            raise InputError(
                "two workers have different code, values or library versions. Was something edited "
                "during the sweep? Run it again, with the same environment on every machine."
            )

    def _send(
        self, group: str, *request: Any, time_limit: float | None = None, apart: bool = False
    ) -> "Future[Reply]":
        """A request that is sent `apart` goes to a child of its own."""
        place = self._sweep, group + " apart" * apart, self._packed[group]
        try:
            return self._executor.submit(relay.relay, *place, pickle.dumps(request), time_limit)
        except Exception as error:
            raise InputError(f"the executor takes no work: {described(error)}") from error

    def _answer(self, group: str, future: "Future[Reply]") -> Any:
        reply = reply_of(future)
        if reply.end is not Said.DONE:
            words, cause = failure(reply)
            arm = next(iter(self._shipments[group].examples))
            raise InputError(
                f"arm '{arm}' cannot be loaded by a worker: {words}. {RELOAD}"
            ) from cause
        return reply.value

    def _compare(self, group: str, theirs: dict[Global, values.Compared]) -> list[Global]:
        """Name what our modules have, and their files do not give.

        Returns the unstable names, such as a time of day: those on which two children differ too.
        """
        ours = values.compared(theirs)
        if not (different := [name for name in ours if ours[name] != theirs[name]]):
            return []
        again = self._answer(group, self._send(group, "values", apart=True))
        unstable = [name for name in different if again.get(name) != theirs[name]]
        stable = [name for name in different if name not in unstable]
        for module, name in sorted(stable, key=lambda one: ours[one].fixed == theirs[one].fixed):
            file = Path(self._shipments[group].modules[module].file or module).name
            words = f"{module}.{name} is not what {file} says, and a worker has only the file."
            if ours[module, name].fixed != theirs[module, name].fixed:
                raise InputError(f"{words} {RELOAD} {AS_OPTION}")
            warnings.warn(
                f"{words} For a memo, that is harmless. {RELOAD} {AS_OPTION}", stacklevel=2
            )
        return unstable
