"""Run trials on several cores. loky's workers need no `__main__` guard, and take a cell's code."""

import os
import signal
from collections.abc import Callable, Generator
from concurrent.futures import as_completed
from typing import Any

import cloudpickle
import loky

from binperc.errors import InputError, described
from binperc.trials import arithmetic, tasks
from binperc.trials.tasks import Task
from binperc.trials.trial_files import Trial

# A worker whose parent was killed leaves after so many seconds with nothing to do.
IDLE_SECONDS = 10
# For each arm: the user's live functions, by the column that names them.
Functions = dict[str, dict[str, Callable[..., Any]]]

_functions: Functions = {}


def _start(pickled: bytes) -> None:
    """Ctrl-C is the parent's to handle."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    _functions.update(cloudpickle.loads(pickled))


def _run(task: Task, stamp: str) -> Trial:
    with tasks.naming(task):
        return task["labels"] | tasks.run(
            task["identity"], _functions[task["labels"]["arm"]], stamp
        )


def finished(
    wanted: list[Task], functions: Functions, stamps: dict[str, str], cores: int
) -> Generator[Trial, None, None]:
    """Each trial as it ends. Even one core gets a worker, which has the workflow's arithmetic."""
    try:
        pickled = cloudpickle.dumps(functions)
    except Exception as error:
        raise InputError(f"a function cannot be sent to a worker: {described(error)}") from error
    workers = loky.ProcessPoolExecutor(
        min(cores, len(wanted)),
        timeout=IDLE_SECONDS,
        initializer=_start,
        initargs=(pickled,),
        # So that a worker imports from the user's folder only what the user's own process would.
        env=arithmetic.request(os.environ, portable=True) | {"PYTHONSAFEPATH": "1"},
    )
    try:
        runs = [workers.submit(_run, task, stamps[task["labels"]["arm"]]) for task in wanted]
        for run in as_completed(runs):
            yield run.result()
    except loky.BrokenProcessPool as error:
        cause = "a worker died: a function crashed, could not be loaded, or ran out of memory"
        raise InputError(cause) from error
    finally:
        workers.shutdown(kill_workers=True)
