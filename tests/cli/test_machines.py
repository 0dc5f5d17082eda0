"""Ordinary machines: each case works, or ends in one line with the cause and the cure."""

import errno
import getpass
import io
import os
import sys
import tempfile
from pathlib import Path

import pytest
from checkout import ROOT

from binperc import machine
from binperc.cli import into, main, surroundings
from binperc.errors import InputError
from binperc.pipeline.verify import quotes
from binperc.trials import costs
from binperc.trials.files.digests import write_atomically


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(os, "environ", dict(os.environ))
    Path("x.csv").write_text("1,1\n-1,-1\n")


@pytest.mark.parametrize("encoding", ["cp1252", "latin-1", "ascii"])
def test_output_in_a_legacy_encoding(monkeypatch, encoding):
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(io.BytesIO(), encoding))
    with pytest.raises(SystemExit):
        main(["--help"])
    assert main(["thresholds", "--kappa", "20"]) == 0
    assert main(["solve", "x.csv", "--kappa", "1", "--output", "theta.txt"]) == 1
    sys.stdout.seek(0)
    text = sys.stdout.read()
    assert r"X\u03b8 \u2265 \u03ba" in text and r"Lower \u03ba." in text


def test_a_result_is_written_before_anything_is_printed(monkeypatch):
    monkeypatch.setattr(sys, "stdout", io.StringIO())
    sys.stdout.close()
    with pytest.raises(ValueError, match="closed file"):
        main(["solve", "x.csv", "--kappa", "1", "--output", "theta.txt"])
    assert len(Path("theta.txt").read_text().split()) == 2


def test_a_git_lfs_pointer(capsys):
    Path("x.npy").write_text("version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 9\n")
    assert main(["solve", "x.npy", "--kappa", "0"]) == 2
    assert "git lfs pull" in capsys.readouterr().err


def test_strays_in_the_docs_and_a_byte_order_mark():
    write_atomically(Path("results/numbers.csv"), "\ufeffname,text\nrate,0.5\n".encode())
    write_atomically(Path("docs/page.md"), "caf\xe9 [0.4][rate]".encode("latin-1"))
    for name in ("._page.md", "note.md", "page (conflicted copy).md"):
        Path("docs", name).write_bytes(b"\0\x05\x16\x07\xff [0.1][rate]")
    Path("README.md").write_text("[A page](docs/page.md)")
    assert [one.text.split(",")[0] for one in quotes.misquoted({})] == ["docs/page.md"]


def test_a_byte_order_mark_on_the_costs(monkeypatch):
    Path("costs.csv").write_bytes(b"\xef\xbb\xbf" + costs.TABLE.read_bytes())
    before = costs.weights()
    monkeypatch.setattr(costs, "TABLE", Path("costs.csv"))
    assert costs.weights.__wrapped__() == before


def test_a_user_with_no_name(monkeypatch):
    for name in ("LOGNAME", "USER", "LNAME", "USERNAME"):
        os.environ.pop(name, None)
    monkeypatch.setattr(os, "getuid", lambda: 2**31 - 7)
    surroundings.prepare([])
    assert getpass.getuser()


def test_a_home_with_no_free_inodes(monkeypatch, tmp_path):
    make = tempfile.mkdtemp

    def full(suffix=None, prefix=None, dir=None):
        if dir is not None:
            raise OSError(errno.ENOSPC, "No space left on device")
        return make(dir=tmp_path)

    monkeypatch.setattr(tempfile, "mkdtemp", full)
    surroundings.prepare([])
    assert Path(os.environ["HOME"]).parent == tmp_path


def test_braces_in_the_checkouts_path(monkeypatch, capsys):
    monkeypatch.setattr(surroundings, "WORKFLOW", Path("/a/{b}"))
    assert main(["verify"]) == 2 and "Rename that folder" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("groups", "files", "cores", "limit"),
    [
        ("0::/a/b", {"a/cpu.max": "150000 100000", "a/b/cpu.max": "max 100000"}, 2, None),
        ("0::/", {"cpu.max": "50000 100000", "memory.max": "1000"}, 1, 1000),
        ("0::/a", {"memory.max": "2000", "a/memory.max": "max"}, 6, 2000),
        (
            "3:cpu,cpuacct:/a",
            {"cpu/a/cpu.cfs_quota_us": "300", "cpu/a/cpu.cfs_period_us": "100"},
            3,
            None,
        ),
        (
            "3:cpu:/\n4:memory:/",
            {
                "cpu/cpu.cfs_quota_us": "-1",
                "cpu/cpu.cfs_period_us": "1",
                "memory/memory.limit_in_bytes": "7",
            },
            6,
            7,
        ),
    ],
)
def test_cores_and_memory_follow_what_is_allowed(monkeypatch, groups, files, cores, limit):
    for name, text in (files | {"own": groups}).items():
        write_atomically(Path(name), text.encode())
    monkeypatch.setattr(machine, "CGROUPS", Path())
    monkeypatch.setattr(machine, "OWN_GROUPS", Path("own"))
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(6), raising=False)
    assert machine.allowed_cores() == cores
    assert machine.allowed_bytes() == limit or (not limit and machine.allowed_bytes() > 1e8)


def test_into_copies_the_results_again_only_when_they_have_changed(tmp_path):
    source = tmp_path / "checkout"
    for name in (
        "results/manifest.json",
        "results/trials/a.csv",
        "results/cache/x",
        "figures/b.png",
    ):
        write_atomically(source / name, b"first")
    folder = into.prepared(Path("mine"), source)
    assert (folder / "figures/b.png").exists() and not (folder / "results/cache/x").exists()
    assert (folder / ".gitignore").read_text() == "*\n"
    (folder / "results/trials/a.csv").write_bytes(b"my own")
    into.prepared(folder, source)
    assert (folder / "results/trials/a.csv").read_bytes() == b"my own"
    (source / "results/manifest.json").write_bytes(b"second")
    into.prepared(folder, source)
    assert (folder / "results/manifest.json").read_bytes() == b"second"


@pytest.mark.parametrize("name", [ROOT, ROOT / "results/mine", "x.csv", "."])
def test_into_refuses_a_folder_that_it_would_harm(name):
    Path("figures").mkdir()
    with pytest.raises(InputError, match="Name a new folder"):
        into.prepared(Path(name), ROOT)
