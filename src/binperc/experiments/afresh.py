"""A process runs many trials. Here a user's function starts each of them as new as it can."""

import io
import pickle
import random
import sys
from collections.abc import Callable
from functools import cache
from types import FunctionType, ModuleType
from typing import Any, TypeVar

import cloudpickle
import numpy as np

T = TypeVar("T")
# Code is shared, with its globals, so that what it has compiled is kept.
CODE = (FunctionType, ModuleType, type, type(cache(len)))
OF_COMPILERS = ("numba", "ctypes", "_ctypes")


@cache
def _numba_seeder() -> Callable[[int], None]:
    """Numba's generators can be seeded only from compiled code."""

    def seed_both(seed: int) -> None:
        np.random.seed(seed)
        random.seed(seed)

    return sys.modules["numba"].njit(seed_both)


def seed_global_generators(seed: int, trial: int) -> None:
    """So that a function which draws from one of them repeats too."""
    random.seed(seed + trial)
    np.random.seed([seed, trial])
    if "numba" in sys.modules:
        _numba_seeder()(int(np.random.SeedSequence([seed, trial]).generate_state(1)[0]))


@cache
def _is_code(kind: type) -> bool:
    packages = {str(base.__module__).partition(".")[0] for base in kind.__mro__}
    return issubclass(kind, CODE) or not packages.isdisjoint(OF_COMPILERS)


def copied(things: T) -> T:
    """A deep copy of a function's arguments and state."""
    shared: list[Any] = []

    class Packer(cloudpickle.Pickler):
        def persistent_id(self, thing: Any) -> int | None:
            if not _is_code(type(thing)):  # type: ignore[arg-type]
                return None
            shared.append(thing)
            return len(shared) - 1

    class Unpacker(pickle.Unpickler):
        def persistent_load(self, place: int) -> Any:
            return shared[place]

    buffer = io.BytesIO()
    try:
        Packer(buffer).dump(things)
    except (TypeError, ValueError, pickle.PicklingError):
        return things  # It holds a lock or a device, and so was made by a module, to be shared.
    buffer.seek(0)
    return Unpacker(buffer).load()
