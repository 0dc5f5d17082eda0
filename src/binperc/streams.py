"""The solvers' random numbers: one stream for each seed and purpose."""

import enum

import numpy as np

# NumPy pads a seed with zeros, so default_rng([seed, 0]) is default_rng(seed), from which a user
# may have drawn X. No seed, list of seeds or spawned child of a user's has this key.
OURS = int.from_bytes(b"binperc")


class Purpose(enum.IntEnum):
    OBJECTIVE, WALK, ROUNDING, RANDOM_VECTOR, REHEATING, FIELDS = range(6)


def stream(seed: int, purpose: Purpose, *counters: int) -> np.random.Generator:
    return np.random.default_rng(np.random.SeedSequence(seed, spawn_key=(OURS, purpose, *counters)))
