"""What a trial needs in time and memory."""

import math

from binperc.cache.store import Task
from binperc.experiments.instances import HELD_BYTES

BASE_MB = 300


def megabytes(task: Task) -> int:
    M, N = task["params"].get("M", 1), task["params"]["N"]
    size = 8 * M * N
    needed = 2.2 * size + 40 * min(M, N) ** 2 if M < 50 * N else min(size, HELD_BYTES) + 32 * M
    return BASE_MB + math.ceil(needed / 1e6)


def seconds(task: Task) -> float:
    M, N = task["params"].get("M", 1), task["params"]["N"]
    return 0.005 + M * N * (1e-8 + min(M, N) * 2e-10 * (M < 4 * N))
