"""The caller's end of an executor. Orders go out, and a shipment follows where it is missing."""

import contextlib
import itertools
import queue
import sys
import time
import uuid
from concurrent.futures import Executor, Future
from typing import Any

from binperc.errors import InputError, described
from binperc.lab.workers import relay
from binperc.lab.workers.relay import Cargo, Order, Reply, Said

# A shipment of fewer bytes costs less than the round trip that would save it.
SMALL_CARGO = 20_000
# An order that came back for want of its shipment goes out again after so many seconds.
RETRY_SECONDS = 0.5
# No executor lets us choose the worker. If one still lacks the shipment so many seconds after it
# was sent, another worker got it. Each further copy waits twice as long.
FIRST_RESEND = 2.0
# After so many seconds with no answer we say so, and then after twice as many.
SILENCE = 60.0


class Courier:
    """All of it runs in the caller's thread."""

    def __init__(self, executor: Executor) -> None:
        self._executor = executor
        self._sweep = uuid.uuid4().hex
        self._numbers = itertools.count()
        self._cargo: dict[str, Cargo] = {}
        self._out: dict[Future[Reply], Order] = {}
        self._ended: queue.SimpleQueue[Future[Reply]] = queue.SimpleQueue()
        self._answers: dict[int, Reply] = {}
        self._returned: list[Order] = []
        self._retry_at = 0.0
        # For a worker and a group: when the next copy may go, and the wait after that.
        self._resends: dict[tuple[str, str], tuple[float, float]] = {}

    def load(self, group: str, cargo: Cargo) -> None:
        self._cargo[group] = cargo
        relay.deliver(self._sweep, group, cargo)  # For the threads of this process.

    def send(self, group: str, request: bytes, **more: Any) -> int:
        """Returns the number under which the answer will come."""
        order = Order(self._sweep, group, next(self._numbers), request, **more)
        self._submit(order, with_cargo=len(self._cargo[group].shipment) < SMALL_CARGO)
        return order.number

    def _submit(self, order: Order, with_cargo: bool) -> None:
        cargo = self._cargo[order.group] if with_cargo else None
        try:
            future = self._executor.submit(relay.relay, order, cargo)
        except Exception as error:
            raise InputError(f"the executor takes no work: {described(error)}") from error
        self._out[future] = order
        future.add_done_callback(self._ended.put)

    def receive(self, number: int | None = None) -> tuple[int, Reply]:
        """The answer of this number, or else the first of any."""
        since = time.monotonic()
        patience = SILENCE
        while not (self._answers if number is None else number in self._answers):
            self._retry()
            with contextlib.suppress(queue.Empty):
                self._take(self._ended.get(timeout=RETRY_SECONDS))
            if time.monotonic() - since > patience:
                print(
                    f"No answer for {patience / 60:.3g} min. A trial is slow, or the executor has "
                    "no worker. We go on waiting: Ctrl-C ends the sweep.",
                    file=sys.stderr,
                )
                patience *= 2
        number = next(iter(self._answers)) if number is None else number
        return number, self._answers.pop(number)

    def _take(self, future: "Future[Reply]") -> None:
        order = self._out.pop(future)
        try:
            reply = future.result()
        except Exception as error:
            raise InputError(f"the executor failed: {described(error)}") from error
        if reply.end is not Said.NO_SHIPMENT:
            self._answers[order.number] = reply
            return
        now = time.monotonic()
        due, wait = self._resends.get((reply.value, order.group), (now, FIRST_RESEND))
        if now >= due:
            self._resends[reply.value, order.group] = now + wait, 2 * wait
            self._submit(order, with_cargo=True)
        else:
            self._retry_at = self._retry_at if self._returned else now + RETRY_SECONDS
            self._returned.append(order)

    def _retry(self) -> None:
        if self._returned and time.monotonic() >= self._retry_at:
            orders, self._returned = self._returned, []
            for order in orders:
                self._submit(order, with_cargo=False)

    def dismiss(self) -> None:
        """End what is running, too. Dask cannot cancel a task that has begun, but it can call a
        function on each of its workers beside their tasks."""
        for future in self._out:
            future.cancel()
        relay.dismiss(self._sweep)
        if client := getattr(self._executor, "_client", None):
            with contextlib.suppress(Exception):
                client.run(relay.dismiss, self._sweep, on_error="ignore")
