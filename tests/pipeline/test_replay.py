"""Changed code is judged by a sample of its trials. Each edit is made in a copy of the source."""

import json
import os
import shutil
import subprocess
import sys

import pytest

from binperc.cache import tasks
from binperc.files.locations import PACKAGE, WORKFLOW
from binperc.pipeline import replay

# (κ, M, N): one that the walk solves and one that it does not, on either side of κ = 0.
POINTS = [(0.0, 12, 60), (0.0, 42, 60), (-2.0, 100, 60), (-2.0, 1200, 60)]
REPLAY = """
import json, sys
from binperc.pipeline import replay
from binperc.cache.tasks import todays_stamp
trials = [one for one in json.load(sys.stdin) if one["code"] != todays_stamp(one)]
chosen = replay.sample(trials, replay.signature(), seconds=0)
print(json.dumps(replay.verdicts(trials, chosen, [replay.rerun(one) for one in chosen])))
"""


def run(method, kappa, M, N, trial):
    identity = {"kind": "trial", "method": method, "options": {}, "seed": 1, "trial": trial}
    identity |= {"kappa": kappa, "M": M, "N": N}
    return identity | tasks.run(identity)


@pytest.fixture(scope="module")
def trials():
    methods = "lp-walk", "lp-sign", "majority", "multiscale-majority", "reinforced-amp"
    return [run(method, *point, i) for method in methods for point in POINTS for i in range(2)]


def verdicts_after(trials, folder, name, old, new):
    """With no time to spend, a sample is as small as it can be: one trial of each stratum."""
    shutil.copytree(WORKFLOW / "config", folder / "config")
    source = shutil.copytree(PACKAGE, folder / "src/binperc")
    text = (source / name).read_text("utf-8")
    assert old in text
    (source / name).write_text(text.replace(old, new), "utf-8")
    environment = os.environ | {"PYTHONPATH": str(folder / "src")}
    command = [sys.executable, "-c", REPLAY]
    return json.loads(
        subprocess.check_output(command, input=json.dumps(trials), text=True, env=environment)
    )


HARMLESS = {
    "an unused helper": ("arrays.py", "def signs(", "def unused():\n    pass\n\n\ndef signs("),
    "a renamed local": ("lp/dense.py", "objections", "complaints"),
    "reworded advice": ("solvers/status.py", "Lower κ.", "Try a lower κ."),
}
WALK = "solvers/lp_walk.py"
MUTATIONS = {
    "the sign of an answer": (WALK, "Attempt(chi,", "Attempt(-chi,", {"lp-walk"}),
    "only at κ < 0": (WALK, "Attempt(chi,", "Attempt(-chi if kappa < 0 else chi,", {"lp-walk"}),
    "only in runs that fail": (
        "solvers/result.py",
        "min_margin=least / root,",
        "min_margin=least / root if solved else least,",
        {"lp-walk", "lp-sign", "majority", "multiscale-majority", "reinforced-amp"},
    ),
    "a crash": ("solvers/majority.py", "return Attempt(", "return 1 / 0 or Attempt(", {"majority"}),
    "a little less slack": (
        "rounding/policies.py",
        "share * np.max",
        "0.999 * share * np.max",
        {"lp-walk"},
    ),
    "the LP's objective": (
        "solvers/stage_one.py",
        "Purpose.OBJECTIVE).standard_normal",
        "Purpose.OBJECTIVE).random",
        {"lp-walk", "lp-sign"},
    ),
    "a biased step": (
        "rounding/walk.py",
        "coin * (a + b) < b",
        "coin * (a + b) < a",
        {"lp-walk"},
    ),
    "the control's failures": (
        "solvers/lp_sign.py",
        "Status.ROUNDING_FAILED",
        "Status.NOT_FOUND",
        {"lp-sign"},
    ),
    "a constant of message passing": (
        "solvers/reinforced_amp.py",
        "MOST_POLARISED = 0.999",
        "MOST_POLARISED = 0.9",
        {"reinforced-amp"},
    ),
    "a default option": (
        "solvers/multiscale_majority.py",
        "Field(0.33,",
        "Field(0.5,",
        {"multiscale-majority"},
    ),
}


@pytest.mark.parametrize("edit", HARMLESS.values(), ids=HARMLESS)
def test_a_harmless_edit_passes(trials, tmp_path, edit):
    found = verdicts_after(trials, tmp_path, *edit)
    assert found and all(one["agrees"] and one["is_exact"] for one in found.values())


@pytest.mark.parametrize(("name", "old", "new", "blamed"), MUTATIONS.values(), ids=MUTATIONS)
def test_a_mutation_outdates_its_methods_and_no_other(trials, tmp_path, name, old, new, blamed):
    found = verdicts_after(trials, tmp_path, name, old, new)
    assert {method for method, one in found.items() if not one["agrees"]} == blamed


def test_a_difference_beyond_the_recorded_digits_counts(trials):
    old = trials[:1]
    assert not replay.verdicts(old, old, [old[0] | {"bits": "other"}])["lp-walk"]["agrees"]


def test_an_edited_outcome_counts_though_its_bits_agree(trials):
    edited = [trials[0] | {"solved": not trials[0]["solved"]}]
    assert not replay.verdicts(edited, edited, trials[:1])["lp-walk"]["agrees"]


@pytest.mark.parametrize(("shifts", "agrees"), [((0.1, -0.1), True), ((-0.1, -0.1), False)])
def test_with_other_arithmetic_only_a_drift_counts(trials, shifts, agrees):
    old = [trials[0] | {"trial": i, "arithmetic": "other"} for i in range(20)]
    new = [
        trials[0] | {"bits": "other", "min_margin": trials[0]["min_margin"] + shift}
        for shift in shifts * 10
    ]
    found = replay.verdicts(old, old, new)
    assert found["lp-walk"]["agrees"] == agrees and not found["lp-walk"]["is_exact"]
    assert not agrees or "no exact replay" in replay.summary(found)
