"""The solvers' random numbers: one stream for each seed and purpose."""

import enum

import numpy as np

# NumPy pads a seed with zeros, so default_rng([seed, 0]) is default_rng(seed), from which a user
# may have drawn X. No seed, list of seeds or spawned child of a user's has this key.
OURS = int.from_bytes(b"binperc")


class Purpose(enum.IntEnum):
    """The numbers are part of every stream's seed, so they must never change."""

    OBJECTIVE = 0
    WALK = 1
    ROUNDING = 2
    RANDOM_VECTOR = 3
    REHEATING = 4
    FIELDS = 5


def stream(seed: int, purpose: Purpose, *counters: int) -> np.random.Generator:
    return np.random.default_rng(np.random.SeedSequence(seed, spawn_key=(OURS, purpose, *counters)))
