"""What a long solve is doing, on one line of a terminal."""

import contextlib
import logging
import sys
import threading
from collections.abc import Iterator

from tqdm import tqdm


class _Stage(logging.Handler):
    text = "reading the matrix"

    def emit(self, record: logging.LogRecord) -> None:
        self.text = record.getMessage()


@contextlib.contextmanager
def status_line() -> Iterator[None]:
    """The clock runs in a thread, so it moves during a long matrix product too."""
    if not sys.stderr.isatty():
        yield
        return
    stage = _Stage()
    done = threading.Event()
    logger = logging.getLogger("binperc")
    logger.addHandler(stage)
    logger.setLevel(logging.INFO)

    def tick() -> None:
        with tqdm(bar_format="{elapsed} {desc}", leave=False, delay=1, miniters=0) as line:
            while not done.wait(0.25):
                line.set_description_str(stage.text, refresh=False)
                line.update(0)

    clock = threading.Thread(target=tick, daemon=True)
    clock.start()
    try:
        yield
    finally:
        done.set()
        clock.join()
        logger.removeHandler(stage)
