"""The caller's side: send the arms to children, and see that those have the code that we have."""

import os
import pickle
import sys
from collections.abc import Iterable
from concurrent.futures import Executor
from pathlib import Path
from typing import Any

from binperc import named
from binperc.errors import InputError, described
from binperc.lab.arguments import Study
from binperc.lab.workers import shipping, values
from binperc.lab.workers.child import Functions, Shipment
from binperc.lab.workers.courier import Courier
from binperc.lab.workers.data_files import DATA
from binperc.lab.workers.loading import Location, is_users, users_modules
from binperc.lab.workers.relay import Cargo, Reply, Said
from binperc.lab.workers.values import Global, Leaves, Unstable
from binperc.trials import tasks
from binperc.trials.tasks import Task
from binperc.trials.trial_files import WRITTEN, Trial

RELOAD = "If you have edited a module, reload it with importlib.reload, or restart Python."
GUARD = 'if __name__ == "__main__":'
AS_OPTION = "To set a value from outside, pass it as an option, or with functools.partial."


class RemoteTraceback(Exception):
    """The traceback of the user's code, as a child saw it."""


def failure(reply: Reply) -> tuple[str, RemoteTraceback | None]:
    """Why a request was not answered, and the cause."""
    if reply.end is Said.DIED:
        return (
            f"its process died ({reply.value}): it crashed, ran out of memory, or was ended",
            None,
        )
    words, lines = reply.value
    return words, RemoteTraceback(f"\n{lines}") if lines else None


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


def _shipment(
    examples: dict[str, Trial], functions: dict[str, Functions], options: dict[str, Trial]
) -> Shipment:
    everything = users_modules()
    by_value = {name for name in everything if not shipping.is_imported_as_usual(sys.modules[name])}
    modules = {name: everything[name] for name in everything if name not in by_value}
    try:
        packed = shipping.packed((functions, options), by_value)
        reached = _reached((one for some in functions.values() for one in some.values()), modules)
    except Exception as error:
        raise InputError(
            f"arm '{next(iter(examples))}': its function uses something that cannot be sent to a "
            f"worker ({described(error)}). Make that inside the function, or in a module."
        ) from error
    return Shipment(
        folder=str(Path.cwd()),
        search_path=[str(Path(folder).absolute()) for folder in sys.path],
        named_folders=os.environ.get(named.FOLDERS),
        modules=modules,
        reached=reached,
        functions=packed,
        examples=examples,
    )


def _differing(one: Leaves, other: Leaves) -> set[str]:
    return {path for path in one.keys() | other.keys() if one.get(path) != other.get(path)}


class Crew:
    """The children of one sweep, wherever the executor starts them. `stamps` has each arm's."""

    def __init__(self, executor: Executor, examples: dict[str, Trial], study: Study) -> None:
        self.courier = Courier(executor)
        self._groups = {arm: _group(example) for arm, example in examples.items()}
        self._shipments: dict[str, Shipment] = {}
        for group in dict.fromkeys(self._groups.values()):
            arms = [arm for arm in examples if self._groups[arm] == group]
            parts = (
                {arm: of[arm] for arm in arms} for of in (examples, study.functions, study.given)
            )
            self._load(group, _shipment(*parts))
        self._unstable: dict[str, Unstable] = {}
        # Today's digest of each file and package that a trial has used.
        self._used: dict[str, str | None] = {}
        self._written: set[str] = set()
        # The data files that two trials of this sweep have seen with different contents.
        self._unsteady: set[str] = set()
        self._cold: set[str] = set()
        self.stamps: dict[str, str] = {}

    def _load(self, group: str, shipment: Shipment) -> None:
        self._shipments[group] = shipment
        libraries = [folder for folder in shipment.search_path if not is_users(folder)]
        self.courier.load(group, Cargo(pickle.dumps(shipment), libraries))

    def start(self) -> None:
        """Learn the stamps from the children, once they are shown to have our values."""
        asked = {group: self._send(group, "values") for group in self._shipments}
        for group, number in asked.items():
            settled = self._settled(group, self._answer(group, number))
            self._groups |= dict.fromkeys(self._shipments[group].examples, settled)
        asked = {one: self._send(one, "stamps", self._unstable[one]) for one in self._unstable}
        for group, number in asked.items():
            self.stamps |= self._answer(group, number)

    def submit(self, task: Task, time_limit: float | None) -> int:
        """Our methods set things up for each κ and N."""
        arm, identity = task["labels"]["arm"], task["identity"]
        group = self._groups[arm]
        trial = arm, identity, self._unstable[group]
        size = () if tasks.users_names(identity) else (identity["kappa"], identity["N"])
        return self.courier.send(
            group,
            pickle.dumps(("trial", *trial)),
            time_limit=time_limit,
            warmth=str((arm, *size)),
            warm_up=b"" if arm in self._cold else pickle.dumps(("warm_up", *trial)),
        )

    def note_written(self, loaded: dict[str, str]) -> None:
        self._written.update(key for key, seen in loaded.items() if seen == WRITTEN)

    def changed_files(self, arm: str, loaded: dict[str, str]) -> list[str]:
        """Those among a stored trial's that a child would now find otherwise."""
        keys = [key for key in loaded if key not in self._written]
        if unknown := [key for key in keys if key not in self._used]:
            group = self._groups[arm]
            self._used |= self._answer(group, self._send(group, "files", unknown))
        return [key for key in keys if self._used[key] != loaded[key]]

    def hear(self, arm: str, reply: Reply) -> None:
        """One sweep is of one version of the code, whenever a child started."""
        if reply.is_cold:
            self._cold.add(arm)
        self.note_written(reply.loaded)
        for key, seen in reply.loaded.items():
            if (self._used.get(key) or seen) != seen:
                if not key.startswith(DATA):
                    raise InputError(f"{key} was edited during the sweep. Run it again.")
                self._unsteady.add(key)
            self._used[key] = seen
        if reply.stamps and reply.stamps["code"] != self.stamps[arm]:
            raise InputError(
                "two workers have different code, values or library versions. Was something edited "
                "during the sweep? Run it again, with the same environment on every machine."
            )

    def require_steady_files(self) -> None:
        """Only at the end is it known which files the solver itself writes."""
        if edited := self._unsteady - self._written:
            raise InputError(f"{min(edited)} was edited during the sweep. Run it again.")

    def _send(self, group: str, *request: Any) -> int:
        return self.courier.send(group, pickle.dumps(request))

    def _answer(self, group: str, number: int) -> Any:
        _, reply = self.courier.receive(number)
        if reply.end is not Said.DONE:
            words, cause = failure(reply)
            arm = next(iter(self._shipments[group].examples))
            advice = "" if GUARD in words else f". {RELOAD}"
            raise InputError(
                f"arm '{arm}' cannot be loaded by a worker: {words}{advice}"
            ) from cause
        return reply.value

    def _values_with(self, group: str, shipment: Shipment) -> dict[Global, Leaves]:
        self._load(group, shipment)
        return self._answer(group, self._send(group, "values"))

    def _settled(self, group: str, theirs: dict[Global, Leaves]) -> str:
        """The group whose children have our values, which is a new one if some had to be sent.

        A part on which two children differ too, such as a time of day, is unstable, and is left.
        """
        shipment = self._shipments[group]
        ours = values.compared(shipment.reached)
        unstable: Unstable = {}

        def unlike(childs: dict[Global, Leaves]) -> list[Global]:
            differing = {name: _differing(ours[name], childs.get(name, {})) for name in ours}
            return [name for name in ours if differing[name] - unstable.get(name, set())]

        if unlike(theirs):
            again = self._values_with(f"{group} again", shipment)
            unstable = {name: _differing(theirs[name], again.get(name, {})) for name in theirs}
            unstable = {name: paths for name, paths in unstable.items() if paths}
        if changed := unlike(theirs):
            group = f"{group} with values"
            sendable = {n: one for n, one in values.present(changed).items() if _can_be_sent(one)}
            with_values = shipment._replace(values=shipping.packed(sendable, ()))
            # What only the caller has, such as the variable of a loop, no child could use.
            for module, name in filter(theirs.get, unlike(self._values_with(group, with_values))):
                file = Path(shipment.modules[module].file or module).name
                raise InputError(
                    f"{module}.{name} is not what {file} says, and cannot be sent to a worker. "
                    f"{RELOAD} {AS_OPTION}"
                )
        self._unstable[group] = unstable
        return group


def _can_be_sent(value: Any) -> bool:
    try:
        pickle.loads(shipping.packed(value, ()))
    except Exception:
        return False
    return True
