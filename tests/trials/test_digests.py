import errno
import os

import pytest

from binperc.errors import InputError
from binperc.trials.files.digests import write_atomically


@pytest.mark.parametrize(
    ("mishap", "raised", "message"),
    [
        (OSError(errno.ENOSPC, os.strerror(errno.ENOSPC)), InputError, "a.csv: No space left"),
        (KeyboardInterrupt(), KeyboardInterrupt, None),
    ],
)
def test_a_write_that_fails_half_way_leaves_the_old_file(
    tmp_path, monkeypatch, mishap, raised, message
):
    def fail(descriptor):
        raise mishap

    (tmp_path / "a.csv").write_text("old")
    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(raised, match=message):
        write_atomically(tmp_path / "a.csv", b"half")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]
