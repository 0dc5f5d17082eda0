"""An id or a label is never silently a feature, and every piece of advice is safe to follow."""

import os
import pty
import re
import signal
import subprocess
import sys
import zipfile
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest

from binperc.cli import main
from binperc.errors import InputError
from binperc.matrices.load import load_matrix

RNG = np.random.default_rng(0)
REAL, PIXELS = RNG.standard_normal((80, 6)), RNG.integers(0, 17, (80, 12)).astype(float)
PIXELS[:, 0] = 0
ODD = {
    "row numbers": np.arange(1, 81),
    "ids": RNG.permutation(10**6)[:80] + 10**6,
    "labels 2 and 4": RNG.choice([2, 4], 80),
    "ten classes": np.arange(80) % 10,
}


def load(path, gigabytes=4, **roles):
    X, _, notes = load_matrix(path, roles | {"max_gb": gigabytes})
    return SimpleNamespace(X=X, notes=notes)


@pytest.mark.parametrize("odd", ODD.values(), ids=ODD)
@pytest.mark.parametrize(
    ("X", "place"),
    [(REAL, 0), (REAL, 3), (REAL, 6), (PIXELS, 0), (PIXELS, 12)],
    ids=lambda x: str(np.ndim(x) or x),
)
def test_an_odd_column_gets_a_question_whose_answers_work(tmp_path, X, place, odd):
    path, whole = tmp_path / "x.csv", np.insert(X, place, odd, axis=1)
    np.savetxt(path, whole, delimiter=",")
    with pytest.raises(InputError, match=f"column {place + 1} ") as question:
        load(path)
    dropped = load(path, drop=re.findall(r"--drop (\w+)", str(question.value)))
    assert (dropped.X == X).all() and dropped.notes == [f"dropped column {place + 1}"]
    assert (whole == load(path, all_features=True).X).all()


@pytest.mark.parametrize("X", [REAL, PIXELS, np.sign(REAL), 1.0 * (REAL > 0), np.round(2 * REAL)])
def test_plain_matrices_raise_no_question(tmp_path, X):
    np.savetxt(tmp_path / "x.csv", X, delimiter=",")
    assert (load(tmp_path / "x.csv").X == X).all()


def test_it_says_what_it_read(tmp_path, capsys):
    frame = (
        pd.DataFrame(REAL)
        .add_prefix("x")
        .assign(kind=np.where(ODD["labels 2 and 4"] == 2, "M", "R"))
    )
    (tmp_path / "x.csv").write_text("# From the lab\n" + frame.to_csv(index_label="id"))
    assert main(["solve", str(tmp_path / "x.csv"), "--kappa", "0"]) == 1
    outcome, _, evidence, method, read = capsys.readouterr().out.splitlines()
    assert read == (
        "read: 80 labelled rows, 6 columns; took line 2 as the header; skipped line 1; dropped "
        "column 1 ('id'), an id; took column 8 ('kind') as labels, with 'R' as +1 and 'M' as -1"
    )
    assert "no_solution" in outcome and method == "method: exhaustive"
    assert evidence == "Proved by trying every sign vector."


def test_labels_beside_a_matrix_are_never_ignored_silently(tmp_path):
    np.savez(tmp_path / "x.npz", X=np.sign(REAL), y=ODD["labels 2 and 4"])
    with pytest.raises(InputError, match="--labels y or --labels none"):
        load(tmp_path / "x.npz", labels="last")
    assert "skipped the array 'y'" in load(tmp_path / "x.npz", labels="none").notes


def test_sizes_are_refused_from_the_header_and_unused_arrays_stay_packed(tmp_path):
    np.savez(tmp_path / "x.npz", X=REAL)
    header = {"descr": "<f8", "fortran_order": False, "shape": (10**20, 10)}
    with zipfile.ZipFile(tmp_path / "x.npz", "a") as archive, archive.open("huge.npy", "w") as file:
        np.lib.format.write_array_header_1_0(file, header)
    assert (load(tmp_path / "x.npz").X == REAL).all()
    with (tmp_path / "x.npy").open("wb") as file:
        np.lib.format.write_array_header_1_0(file, header)
    np.savetxt(tmp_path / "x.csv.gz", REAL)
    for name in ("x.npy", "x.npz", "x.csv.gz"):
        with pytest.raises(InputError, match="the limit is 1e-06 GB"):
            load(tmp_path / name, 1e-6)


def test_a_long_solve_shows_its_progress_and_stops_on_ctrl_c_inside_highs(tmp_path):
    np.save(tmp_path / "x.npy", np.random.default_rng(0).standard_normal((1500, 3000)))
    script = (
        "import sys, binperc.lp.dense as dense, binperc.cli as cli\n"
        "dense.Problem.certifies = dense._solve = lambda *_: None\n"
        "sys.exit(cli.main(['solve', sys.argv[1], '--kappa', '0', '--method', 'lp-sign']))"
    )
    ours, theirs = pty.openpty()
    subprocess.run(["stty", "cols", "100", "rows", "24"], stdin=theirs, check=True)
    with subprocess.Popen(
        [sys.executable, "-c", script, tmp_path / "x.npy"],
        stderr=theirs,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        os.close(theirs)
        shown = b""
        while b"with HiGHS" not in shown:
            shown += os.read(ours, 1000)
        process.send_signal(signal.SIGINT)
        assert process.wait(timeout=30) == 130
