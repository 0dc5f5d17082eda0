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
from collections import defaultdict
from dataclasses import dataclass, field
from typing import Any

from binperc.trials import arithmetic
from binperc.trials.files.locations import PACKAGE

# The children of a sweep that has asked nothing of this process for so many seconds are ended.
IDLE_SECONDS = 10
# A child that has closed its pipe gets so many seconds to tell its exit code.
EXIT_SECONDS = 5
START = (
    "import sys; sys.path.insert(0, sys.argv.pop()); import binperc; del sys.path[0]; "
    "from binperc.lab.workers.child import main; main()"
)
# Its input ends when we do, however we die. It then kills its process group, with the child and
# whatever that has started. No thread in the child could, while compiled code holds Python's lock.
WATCHDOG = "/bin/sh", "-c", "read line; kill -9 0"


class Said(enum.Enum):
    """What a child says, and how a request ends. The last two, the relay says of it."""

    LOADED = enum.auto()
    STARTED = enum.auto()
    DONE = enum.auto()
    FAILED = enum.auto()
    REFUSED = enum.auto()
    DIED = enum.auto()
    TIMED_OUT = enum.auto()


@dataclass
class Reply:
    """`stamps` are those that the child gave as a trial started, and `loaded` has the digests of
    the user's files that it has loaded. `seconds` is by the clock."""

    end: Said = Said.DIED
    value: Any = None
    stamps: dict[str, str] = field(default_factory=dict)
    loaded: dict[str, str] = field(default_factory=dict)
    seconds: float = 0.0


class _Child:
    def __init__(self, shipment: bytes) -> None:
        self._unsent = [shipment]
        self._loaded: dict[str, str] = {}
        self._is_late = False
        self._watchdog = None
        if os.name == "posix":
            self._watchdog = subprocess.Popen(WATCHDOG, stdin=subprocess.PIPE, process_group=0)
        # With one hash seed, a set has one order in every child.
        settings = arithmetic.request(os.environ, portable=True) | {"PYTHONHASHSEED": "0"}
        self._process: Any = subprocess.Popen(
            [sys.executable, "-P", "-c", START, str(PACKAGE.parent)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | settings,
            process_group=self._watchdog.pid if self._watchdog else None,
        )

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
            self._unsent.clear()
            self._process.stdin.flush()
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
        self.last_used = time.monotonic()
        threading.Thread(target=self._end_when_idle, args=(sweep,), daemon=True).start()

    def _end_when_idle(self, sweep: str) -> None:
        while True:
            time.sleep(IDLE_SECONDS / 2)
            with _lock:
                if not self.busy and time.monotonic() - self.last_used > IDLE_SECONDS:
                    _children.pop(sweep, None)
                    self.close()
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


def relay(
    sweep: str, group: str, shipment: bytes, request: bytes, time_limit: float | None
) -> Reply:
    """The answer of a child that has loaded this `shipment`, as all of its `group` have."""
    with _lock:
        if sweep in _dismissed:
            return Reply(value="the sweep has ended")
        if sweep not in _children:
            _children[sweep] = _Children(sweep)
        ours = _children[sweep]
        waiting = ours.idle[group]
        while waiting and not waiting[-1].is_alive:
            waiting.pop().close()
        child = waiting.pop() if waiting else _Child(shipment)
        ours.busy.add(child)
    is_sound = False
    try:
        reply = child.ask(request, time_limit)
        is_sound = True
        return reply
    finally:
        with _lock:
            ours.busy.remove(child)
            ours.last_used = time.monotonic()
            if is_sound and child.is_alive and sweep not in _dismissed:
                ours.idle[group].append(child)
            else:
                child.close()


def dismiss(sweep: str) -> None:
    """End its children in this process at once."""
    with _lock:
        _dismissed.add(sweep)
        if ours := _children.pop(sweep, None):
            ours.close()
