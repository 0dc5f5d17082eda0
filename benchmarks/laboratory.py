"""What `binperc.sweep` adds to a user's solver, and the symmetric perceptron."""

import json
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from functools import partial

from benchmarks.measure import PEAK_UNIT, SEED, Line, at_least, seconds, under
from binperc import gaussian_instance, solve

SWEEP = """
import binperc, numpy
idle = lambda X, kappa, seed: numpy.ones(X.shape[1])
arms = {{"arm": {}}}
binperc.sweep(arms, kappa=0, sizes={}, loads=0.4, trials={}, cores={}, seed={}, resume={!r})
"""
USAGE = """
import json, resource
own, workers = map(resource.getrusage, (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
cpu = own.ru_utime + own.ru_stime + workers.ru_utime + workers.ru_stime
print(json.dumps([cpu, own.ru_maxrss]))
"""
IDLE_TRIALS = 200_000
# In seconds, for a solve that would take far longer.
TIME_LIMIT = 1
# About a minute on one core.
WALKS = 100


def _sweep(solver: str, N: int, trials: int, cores: int) -> float:
    """In a new process, so that the imports count."""
    with tempfile.TemporaryDirectory() as folder:
        program = SWEEP.format(solver, N, trials, cores, SEED, f"{folder}/trials.csv")
        return seconds(lambda: _python(program))


def _python(program: str) -> bytes:
    return subprocess.run([sys.executable, "-c", program], check=True, capture_output=True).stdout


def resume() -> Iterator[Line]:
    """The second call finds all its trials in the file."""
    with tempfile.TemporaryDirectory() as folder:
        program = SWEEP.format("idle", 20, IDLE_TRIALS, 1, SEED, f"{folder}/trials.csv")
        first = seconds(lambda: _python(program))
        cpu, peak = json.loads(_python(program + USAGE))
    yield under("lab-milliseconds", 1e3 * first / IDLE_TRIALS, 5, ".1f")
    yield under("resume-seconds", cpu, 40, ".0f")
    yield under("resume-gigabytes", peak * PEAK_UNIT / 1e9, 1)


def laboratory() -> Iterator[Line]:
    yield under("lab-start-seconds", _sweep("idle", 20, 2, 2), 2, ".1f")
    one, two = (_sweep("'floor'", 1500, WALKS, cores) for cores in (1, 2))
    yield Line("lab-seconds", f"{one:.0f}")
    yield at_least("lab-speedup", one / two, 1.7, ".2f")
    instances = (gaussian_instance(SEED, 550, 500, trial) for trial in range(10))
    solved = sum(solve(X, 1, "auto", two_sided=True).solved for X in instances)
    yield at_least("solved-two-sided", solved, 8)
    X = gaussian_instance(SEED, 4800, 8000, 0)
    for name, kappa, two_sided in (("one", 0, False), ("two", 0.7, True)):
        limited = partial(solve, X, kappa, "auto", time_limit=TIME_LIMIT, two_sided=two_sided)
        yield Line(f"overshoot-{name}-sided", f"{seconds(limited) - TIME_LIMIT:.1f}")
