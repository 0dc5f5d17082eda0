"""A solver's own process pool finds a function by its name. Those of a script came here by value,
so they are given their names back: in this process, and in any that it spawns."""

import multiprocessing.spawn
import sys
from typing import Any

# Runs in a spawned process as it reads its first message, before that has set its path.
IN_SPAWNED = """
import sys
sys.path[:] = path
from binperc.lab.workers.shipping import unpacked
vars(sys.modules["__main__"]).update(unpacked(packed)[1])
"""


class _Script:
    def __init__(self, packed: bytes) -> None:
        self._packed = packed

    def __reduce__(self) -> tuple:
        return exec, (IN_SPAWNED, {"path": list(sys.path), "packed": self._packed})


def restore_names(members: dict[str, Any], packed: bytes) -> None:
    """A spawned process gets the `members` as they were `packed`. By now they may hold a pool."""
    vars(sys.modules["__main__"]).update(members)
    usual = multiprocessing.spawn.get_preparation_data

    def with_script(name: str) -> dict[str, Any]:
        return usual(name) | {"script": _Script(packed)}

    multiprocessing.spawn.get_preparation_data = with_script
