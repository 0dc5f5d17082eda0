"""All that an executor's worker does: pass a request to a child interpreter, and wait.

So what that worker has imported cannot matter, a daemonic one will do, and a trial that hangs or
aborts can be ended and named. This module imports no numerical library.
"""

import contextlib
import enum
import os
import pickle
import signal
import subprocess
import sys
import threading
import time
import uuid
from collections import defaultdict
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from binperc.trials import arithmetic
from binperc.trials.files.locations import PACKAGE

# The children of a sweep that has asked nothing of this process for so many seconds are ended.
IDLE_SECONDS = 10
# A child that has closed its pipe gets so many seconds to tell its exit code.
EXIT_SECONDS = 5
# A shipment is kept for so many seconds, in case a sweep comes back to this process.
KEEP_SECONDS = 3600
# The small call before a child's first trial may take this many times the trials' limit, and at
# least so many seconds. Compiling a solver takes a few.
WARM_UP_FACTOR = 10
WARM_UP_SECONDS = 60
# The first argument is where binperc is. The others are the caller's folders of libraries.
START = (
    "import sys; sys.path[:0] = sys.argv[1:]; del sys.argv[1:]; import binperc; del sys.path[0]; "
    "from binperc.lab.workers.child import main; main()"
)
# A child's answers follow this line. Python may have printed anything before it.
GREETING = b"binperc's child\n"
IN_A_CHILD = False
# Tells this process from the other workers.
WORKER = uuid.uuid4().hex
# Its input ends when we do, however we die. It then kills its process group, with the child and
# whatever that has started. No thread in the child could, while compiled code holds Python's lock.
WATCHDOG = "/bin/sh", "-c", "read line; kill -9 0"


class Said(enum.Enum):
    """What a child says, and how a request ends. The last three, the relay says of it."""

    LOADED = enum.auto()
    STARTED = enum.auto()
    DONE = enum.auto()
    FAILED = enum.auto()
    REFUSED = enum.auto()
    DIED = enum.auto()
    TIMED_OUT = enum.auto()
    NO_SHIPMENT = enum.auto()


@dataclass
class Reply:
    """`stamps` are those that the child gave as a trial started, and `loaded` has the digests of
    all that it has used. `seconds` is by the clock. It `is_cold` if the warm-up failed."""

    end: Said = Said.DIED
    value: Any = None
    stamps: dict[str, str] = field(default_factory=dict)
    loaded: dict[str, str] = field(default_factory=dict)
    seconds: float = 0.0
    is_cold: bool = False


class Cargo(NamedTuple):
    """A pickled shipment, with the folders from which a child must take its libraries."""

    shipment: bytes
    libraries: list[str]


class Order(NamedTuple):
    """A `request` for a child of this `group`, which all have one shipment.

    A child is first sent the request `warm_up`, unless it has had one under the same `warmth`.
    `number` makes each order another, as Dask would answer equal ones from its memory.
    """

    sweep: str
    group: str
    number: int
    request: bytes
    time_limit: float | None = None
    warmth: str = ""
    warm_up: bytes = b""


class _Child:
    def __init__(self, cargo: Cargo) -> None:
        self.warm: set[str] = set()
        self._unsent = [cargo.shipment]
        self._loaded: dict[str, str] = {}
        self._is_late = False
        self._watchdog = None
        if os.name == "posix":
            self._watchdog = subprocess.Popen(WATCHDOG, stdin=subprocess.PIPE, process_group=0)
        # With one hash seed, a set has one order in every child.
        settings = arithmetic.request(os.environ, portable=True) | {"PYTHONHASHSEED": "0"}
        self._process: Any = subprocess.Popen(
            [sys.executable, "-P", "-c", START, str(PACKAGE.parent), *cargo.libraries],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | settings,
            process_group=self._watchdog.pid if self._watchdog else None,
        )
        threading.Thread(target=self._end_its_pools, daemon=True).start()

    def _end_its_pools(self) -> None:
        """A process that the child has forked would keep its pipe open, and us waiting."""
        self._process.wait()
        self.kill()

    @property
    def is_alive(self) -> bool:
        return not self._is_late and self._process.poll() is None

    def ask(self, request: bytes, time_limit: float | None) -> Reply:
        reply = Reply()
        timer = threading.Timer(time_limit or 0, self._time_out)
        start = time.monotonic()
        try:
            for message in (*self._unsent, request):
                pickle.dump(message, self._process.stdin)
            self._process.stdin.flush()
            while self._unsent and self._process.stdout.readline() not in (GREETING, b""):
                pass
            self._unsent.clear()
            while (heard := pickle.load(self._process.stdout))[0] in (Said.LOADED, Said.STARTED):
                if heard[0] is Said.LOADED:
                    self._loaded |= heard[1]
                    continue
                reply.stamps, start = heard[1], time.monotonic()
                if time_limit:
                    timer.start()
            reply.end, reply.value = heard
        except (OSError, EOFError, pickle.UnpicklingError):
            timer.cancel()
            reply.end = Said.TIMED_OUT if self._is_late else Said.DIED
            reply.value = self._cause_of_death()
        timer.cancel()
        reply.loaded, reply.seconds = dict(self._loaded), time.monotonic() - start
        return reply

    def _time_out(self) -> None:
        self._is_late = True
        self.kill()

    def _cause_of_death(self) -> str:
        with contextlib.suppress(subprocess.TimeoutExpired):
            self._process.wait(EXIT_SECONDS)
        self.kill()
        code = self._process.wait()
        return f"exit code {code}" if code >= 0 else f"signal {-code}, {signal.strsignal(-code)}"

    def kill(self) -> None:
        if self._watchdog and self._watchdog.poll() is None:
            with contextlib.suppress(ProcessLookupError, PermissionError):
                os.killpg(self._watchdog.pid, signal.SIGKILL)
        self._process.kill()

    def close(self) -> None:
        self.kill()
        for process in filter(None, (self._process, self._watchdog)):
            with contextlib.suppress(OSError), process:
                pass  # Leaving it closes its pipes, and waits for it.


class _Children:
    """Those of one sweep in this process. An idle one waits with the others of its group."""

    def __init__(self, sweep: str) -> None:
        self.idle: dict[str, list[_Child]] = defaultdict(list)
        self.busy: set[_Child] = set()
        self.cargo: dict[str, Cargo] = {}
        self.last_used = time.monotonic()
        threading.Thread(target=self._end_when_idle, args=(sweep,), daemon=True).start()

    def _end_when_idle(self, sweep: str) -> None:
        while True:
            time.sleep(IDLE_SECONDS / 2)
            with _lock:
                idle = 0 if self.busy else time.monotonic() - self.last_used
                if idle > IDLE_SECONDS:
                    self.close()
                if idle > KEEP_SECONDS or sweep in _dismissed:
                    _children.pop(sweep, None)
                    return

    def close(self) -> None:
        """A busy one is closed by the thread that waits for it."""
        for child in self.busy:
            child.kill()
        while self.idle:
            for child in self.idle.popitem()[1]:
                child.close()


_lock = threading.Lock()
_children: dict[str, _Children] = {}
_dismissed: set[str] = set()


def _answer(order: Order, ours: _Children, warms_up: bool) -> Reply:
    with _lock:
        if order.sweep in _dismissed:
            return Reply(value="the sweep has ended")
        waiting = ours.idle[order.group]
        while waiting and not waiting[-1].is_alive:
            waiting.pop().close()
        child = waiting.pop() if waiting else _Child(ours.cargo[order.group])
        ours.busy.add(child)
    is_sound = False
    try:
        reply = Reply(Said.DONE)
        if warms_up and order.warmth not in child.warm:
            child.warm.add(order.warmth)
            limit = max(WARM_UP_FACTOR * (order.time_limit or 0), WARM_UP_SECONDS)
            reply = child.ask(order.warm_up, limit)
        is_cold = reply.end is not Said.DONE
        reply = reply if is_cold else child.ask(order.request, order.time_limit)
        reply.is_cold = is_cold
        is_sound = True
        return reply
    finally:
        with _lock:
            ours.busy.remove(child)
            ours.last_used = time.monotonic()
            if is_sound and child.is_alive and order.sweep not in _dismissed:
                ours.idle[order.group].append(child)
            else:
                child.close()


def deliver(sweep: str, group: str, cargo: Cargo | None) -> _Children:
    with _lock:
        if sweep not in _children:
            _children[sweep] = _Children(sweep)
        if cargo:
            _children[sweep].cargo[group] = cargo
        _children[sweep].last_used = time.monotonic()
        return _children[sweep]


def relay(order: Order, cargo: Cargo | None) -> Reply:
    """A child's answer. The `cargo` need only come once to each process."""
    ours = deliver(order.sweep, order.group, cargo)
    if order.group not in ours.cargo:
        return Reply(Said.NO_SHIPMENT, f"{WORKER} {os.getpid()}")
    reply = _answer(order, ours, warms_up=bool(order.warm_up))
    if reply.is_cold:
        reply = _answer(order, ours, warms_up=False)
        reply.is_cold = True
    return reply


def dismiss(sweep: str) -> None:
    """End its children in this process at once."""
    with _lock:
        _dismissed.add(sweep)
        if ours := _children.pop(sweep, None):
            ours.close()
