"""Snakemake logs from a second thread, so a message written in pieces can be cut by another."""

from types import SimpleNamespace

from binperc.pipeline import notices
from snakemake_logger_plugin_binperc import Progress


def test_each_message_is_one_write_with_its_newline(monkeypatch):
    writes = []
    stream = SimpleNamespace(write=writes.append, flush=lambda: None, isatty=lambda: False)
    monkeypatch.setattr("sys.stderr", stream)
    progress = Progress(1, {7: 1.0}, cores=1)
    progress.start(7, "plot")
    progress.finish(7)
    notices.say("first", "second")
    assert list(filter(None, writes)) == [
        "1 of 1 jobs (100%) done: plot, about 00:00 left\n",
        "first\nsecond\n",
    ]
