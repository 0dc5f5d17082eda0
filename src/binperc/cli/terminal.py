"""Output that survives any encoding, such as that of a pipe on Windows."""

import io
import sys


def write_any_text() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
