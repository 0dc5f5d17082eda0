"""Nothing in a resume file is lost, whoever else writes to it."""

import csv
import fcntl
import io
import os
import shutil
import signal
import subprocess
import sys
import time
import warnings
from pathlib import Path

import pandas as pd
import pytest
from checkout import DATA
from researcher import GRID, VOTE, cell

import binperc
from binperc.trials.store import TrialFile
from binperc.trials.trial_files import sealed

FILE = Path("r.csv")
RELEASED = DATA / "release_5/resume/mine.csv"
OF_EACH_RELEASE = sorted(DATA.glob("release_*/resume/mine.csv"))


def test_a_resume_runs_only_what_is_new_and_never_takes_an_edited_functions_trials(counting):
    def cost(source=VOTE, **changes):
        arms = {"mine": cell(source), "ours": "random"}
        trials = binperc.sweep(arms, resume=FILE, executor=counting, **GRID | changes)
        assert not pd.read_csv(FILE).duplicated(["arm", "M", "trial"]).any()
        return counting.ran(), int(trials[trials.arm == "mine"].solved.sum())

    # Each resume runs a solved and a failed trial of the user's again.
    assert cost() == (12, 3) and cost("# A comment.\n" + VOTE) == (2, 3)
    assert cost(trials=4, loads=[0.051, 0.2])[0] == 2 + 8 + 2
    assert cost(VOTE.replace("sign=1", "sign=-1")) == (6, 0)
    assert cost() == (2, 3)
    FILE.write_bytes(FILE.read_bytes()[:-9])
    with pytest.warns(UserWarning, match=r"r.csv, line \d+: edited"):
        binperc.sweep(["majority"], resume=FILE, **GRID)
    assert len(TrialFile(FILE).contents().edited) == 1


def test_other_entries_retire_no_gaussian_trial():
    binperc.sweep(["majority"], resume=FILE, **GRID)
    binperc.sweep(["majority"], resume=FILE, entries=lambda rng, shape: rng.random(shape), **GRID)
    assert len(pd.read_csv(FILE)) == 12 and not Path("r.retired.csv").exists()


def test_another_file_is_left_alone():
    Path("data.csv").write_text("x,y\n1,2\n")
    for name, cause in (
        ("data.csv", "left alone"),
        (DATA / "trials_v1.csv", "format 1"),
        (".", "folder"),
    ):
        with pytest.raises(ValueError, match=cause):
            binperc.sweep(["random"], resume=name, **GRID)
    assert Path("data.csv").read_text() == "x,y\n1,2\n"


@pytest.mark.parametrize("released", OF_EACH_RELEASE, ids=lambda path: path.parts[-3])
def test_a_released_file_opens_whole_and_loses_no_trial(released):
    old = TrialFile(released).contents()
    assert len(old.trials) == len(pd.read_csv(released)) > 5 and not old.edited
    with warnings.catch_warnings(action="ignore"):
        assert binperc.fit_thresholds(pd.read_csv(released)).trials.sum() == len(old.trials)
    shutil.copy(released, FILE)
    binperc.sweep({"vote": cell(VOTE)}, resume=FILE, **GRID)
    now = TrialFile(FILE).contents().trials + TrialFile(FILE).retired.contents().trials
    assert all(trial in now for trial in old.trials) and len(now) == len(old.trials) + 6


def test_a_trial_that_vanishes_from_the_file_during_a_sweep_is_appended_again():
    """As under a lock that only seems to work."""
    cutting = """import os
def f(X, kappa, seed):
    if seed == 2 and len(X) > 5:
        os.system("head -n 2 r.csv > cut && mv cut r.csv")
    return [1] * 40
"""
    binperc.sweep({"a": cell(cutting, "f")}, resume=FILE, seed=0, **GRID)
    assert len(TrialFile(FILE).contents().trials) == 6


def test_a_complete_file_need_not_be_writable():
    trials = binperc.sweep(["majority"], resume=FILE, **GRID)
    FILE.chmod(0o444)
    before = FILE.stat()
    assert binperc.sweep(["majority"], resume=FILE, **GRID).bits.equals(trials.bits)
    assert FILE.stat().st_mtime_ns == before.st_mtime_ns


@pytest.mark.parametrize("option", [(1, 2), {1: 0.5}, float("inf")], ids=str)
def test_an_option_that_json_would_alter_retires_nothing(option):
    vote = cell(VOTE.replace("sign=1", "sign=1, more=None"))
    for _ in range(2):
        binperc.sweep({"a": {"method": vote, "options": {"more": option}}}, resume=FILE, **GRID)
    assert len(pd.read_csv(FILE)) == 6 and not Path("r.retired.csv").exists()


@pytest.mark.filterwarnings("error::UserWarning")
def test_measurements_come_back_as_they_were_after_pandas_has_saved_the_file():
    measured = {"word": "NA", "digits": "12", "endless": float("inf")}
    arms = {"a": lambda X, kappa, seed: ([1] * 40, measured)}
    binperc.sweep(arms, resume=FILE, **GRID)
    pd.read_csv(FILE).to_csv(FILE, index=False)
    assert binperc.sweep(arms, resume=FILE, **GRID).iloc[0][list(measured)].to_dict() == measured


def as_a_spreadsheet_saves(text, delimiter, encoding):
    def shown(cell):
        if cell in ("True", "False"):
            return cell.upper()
        if cell == "240800796":
            return "240.800.796" if delimiter == ";" else "240,800,796"
        if cell.isdecimal():
            return cell.lstrip("0") or "0"
        if cell.lstrip("-").replace(".", "", 1).isdecimal():
            return cell.removesuffix(".0").replace(".", "," if delimiter == ";" else ".")
        return cell

    saved = io.StringIO()
    rows = ([*map(shown, row)] for row in csv.reader(io.StringIO(text)))
    csv.writer(saved, delimiter=delimiter).writerows(rows)
    return saved.getvalue().encode(encoding)


def trial(number, **more):
    identity = {"arm": "a", "kind": "trial", "kappa": 0.0, "M": 2, "N": 9, "trial": number}
    identity["seed"] = 240800796
    outcome = {"solved": True, "min_margin": 0.25, "bits": "00123456", "code": "c0de0000"}
    return sealed(identity | outcome | more)


@pytest.mark.parametrize(
    ("delimiter", "encoding"), [(",", "utf-8-sig"), (";", "cp1252"), ("\t", "utf-16")]
)
def test_a_file_that_a_spreadsheet_has_saved_is_read_and_never_cut(delimiter, encoding):
    TrialFile(FILE).add([trial(0), trial(1)])
    noted = pd.read_csv(FILE, dtype=str).assign(note=["très\nbien", "=A1"]).to_csv(index=False)
    FILE.write_bytes(as_a_spreadsheet_saves(noted + "my total,17\n", delimiter, encoding))
    FILE.chmod(0o664)
    file = TrialFile(FILE)
    assert file.contents().trials == [trial(0), trial(1)]

    file.add([trial(1), trial(2)])
    file.add([trial(3, violated=0.0) | {"steps": 5}])
    file.retire(lambda one: one["trial"] == 1)
    assert [one["trial"] for one in file.contents().trials] == [0, 2, 3]
    assert file.retired.contents().own == [{"note": "=A1"}]
    table = pd.read_csv(FILE, sep=delimiter, encoding=encoding.replace("16", "8"))
    assert table.note[0] == "très\nbien" and table.steps.iloc[-1] == 5
    assert table.iloc[1, :2].tolist() == ["my total", "17"] and FILE.stat().st_mode & 0o777 == 0o664


def test_a_file_that_pandas_has_saved_is_read():
    shutil.copy(RELEASED, FILE)
    pd.read_csv(FILE).assign(mine=1.5).to_csv(FILE)
    assert TrialFile(FILE).contents().trials == TrialFile(RELEASED).contents().trials


def test_with_no_locks_it_says_so_once(monkeypatch):
    def refuse(*arguments):
        raise OSError(37, "No locks available")

    monkeypatch.setattr(fcntl, "flock", refuse)
    with pytest.warns(UserWarning, match="without locks.*its own file") as told:
        binperc.sweep(["random"], resume=FILE, **GRID)
    assert sum(one.category is UserWarning for one in told) == 1 and len(pd.read_csv(FILE)) == 6


JOB = """
import os, sys, time
import binperc

job = int(sys.argv[1])

def own(X, kappa, seed):
    while seed == 20 and os.path.exists("hold"):
        time.sleep(0.02)
    return [1] * X.shape[1], {f"column_{job}_{seed // 15}": seed}

arms = {f"job {job}": own, "shared": "random"}
binperc.sweep(arms, kappa=0, sizes=9, loads=0.5, trials=40, seed=0, cores=1, resume="r.csv")
assert "snakemake" not in sys.modules
"""


def test_eight_processes_share_a_file_and_one_that_is_killed_loses_only_its_running_trial():
    """Each widens the header again and again, and all run the arm `shared`."""

    def start(job):
        return subprocess.Popen([sys.executable, "job.py", str(job)], stderr=subprocess.PIPE)

    Path("job.py").write_text(JOB)
    Path("hold").touch()
    jobs = [start(job) for job in range(8)]
    while not FILE.exists() or FILE.read_text().count(",job ") < 8 * 20:
        assert all(job.poll() is None for job in jobs)
        time.sleep(0.05)
    Path("hold").unlink()
    os.kill(jobs[0].pid, signal.SIGKILL)
    for job in jobs:
        job.communicate()
    assert [job.returncode for job in jobs] == [-signal.SIGKILL] + [0] * 7
    counts = pd.read_csv(FILE).arm.value_counts()
    assert (counts.drop("job 0") == 40).all() and len(counts) == 9 and counts["job 0"] >= 20

    assert f"{40 + counts['job 0']}/80" in start(0).communicate()[1].decode()
    table = pd.read_csv(FILE).query("arm != 'shared'")
    assert (table.filter(like="column_").sum(axis=1) == table.trial).all()
    assert len(TrialFile(FILE).contents().trials) == 360
