"""Changed code is judged by a sample of its trials. Each edit is made in a copy of the source."""

import json
import os
import shutil
import subprocess
import sys

import pytest

from binperc.pipeline.compare import replay
from binperc.pipeline.compare.trials import TrialPair, results, show_other_bits
from binperc.trials import tasks
from binperc.trials.files.locations import PACKAGE, WORKFLOW

# (κ, M, N): one that the walk solves and one that it does not, on either side of κ = 0.
POINTS = [(0.0, 12, 60), (0.0, 42, 60), (-2.0, 100, 60), (-2.0, 1200, 60)]
REPLAY = """
import json, sys
from binperc.pipeline.compare import replay
from binperc.pipeline.compare import sample
from binperc.trials.tasks import todays_stamp
from binperc.pipeline.compare.comparer import Comparer
trials = [one for one in json.load(sys.stdin) if one["code"] != todays_stamp(one)]
chosen = sample.drawn(trials, seconds=0)
pairs = [replay.rerun(one) for one in chosen.trials]
print(json.dumps(replay.verdicts(trials, Comparer(pairs).trials)))
"""


def run(method, kappa, M, N, trial):
    identity = {"kind": "trial", "method": method, "options": {}, "seed": 1, "trial": trial}
    identity |= {"kappa": kappa, "M": M, "N": N}
    return tasks.run(identity)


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
}
ONLY_WORDS = {
    "reworded advice": ("solvers/words.py", "Allow more time.", "Give it longer."),
    "a reworded error": ("arrays.py", " must ", " has to "),
    "a new export": (
        "__init__.pyi",
        "from .solvers.api",
        "from .arrays import signs\nfrom .solvers.api",
    ),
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
    assert found and all(
        one["agrees"] and one["identical"] == one["sampled"] for one in found.values()
    )


@pytest.mark.parametrize("edit", ONLY_WORDS.values(), ids=ONLY_WORDS)
def test_words_and_exports_outdate_no_trial(trials, tmp_path, edit):
    assert verdicts_after(trials, tmp_path, *edit) == {}


@pytest.mark.parametrize(("name", "old", "new", "blamed"), MUTATIONS.values(), ids=MUTATIONS)
def test_a_mutation_outdates_its_methods_and_no_other(trials, tmp_path, name, old, new, blamed):
    found = verdicts_after(trials, tmp_path, name, old, new)
    assert {method for method, one in found.items() if not one["agrees"]} == blamed


def verdict(old, new, machine_differs, is_picked=False):
    pairs = [TrialPair(*both, is_picked) for both in zip(old, new, strict=True)]
    return replay.verdicts(old, zip(pairs, results(pairs, machine_differs), strict=True))["lp-walk"]


def test_a_difference_beyond_the_recorded_digits_counts(trials):
    assert not verdict(trials[:1], [trials[0] | {"bits": "other"}], True)["agrees"]


@pytest.mark.parametrize(
    "change", [{"solved": False}, {"round_free": [1]}, {"arithmetic": "x", "solved": False}]
)
def test_an_edited_outcome_counts_on_any_machine_if_its_bits_agree(trials, change):
    assert not verdict([trials[0] | change], trials[:1], True)["agrees"]


@pytest.mark.parametrize(("shifts", "agrees"), [((0.1, -0.1), True), ((-0.1, -0.1), False)])
def test_on_a_machine_with_other_bits_only_a_drift_counts(trials, shifts, agrees):
    old = [trials[0] | {"trial": i, "arithmetic": "other"} for i in range(20)]
    new = [
        trials[0] | {"bits": "other", "min_margin": trials[0]["min_margin"] + shift}
        for shift in shifts * 10
    ]
    found = verdict(old, new, True)
    assert found["agrees"] == agrees and not verdict(old, new, False)["agrees"]
    assert not agrees or "no exact replay" in replay.summary({"lp-walk": found})
    assert verdict(old, new, True, is_picked=True)["agrees"], "picked for their outcome"


@pytest.mark.parametrize(
    ("walk", "majority", "is_at_fault"),
    [
        ({"bits": "new", "code": "new"}, {}, False),
        ({"bits": "new", "code": "new"}, {"bits": "new"}, True),
        ({"bits": "new", "code": "new"}, {"code": "new"}, False),
        ({"bits": "new", "code": "new"}, {"bits": "new", "code": "new"}, True),
    ],
    ids=[
        "only the touched",
        "the untouched too",
        "all touched, one same",
        "all touched, none same",
    ],
)
def test_whose_fault_other_bits_are(trials, walk, majority, is_at_fault):
    old = trials[0], next(trial for trial in trials if trial["method"] == "majority")
    for arithmetic in ("other", old[0]["arithmetic"]):
        new = [
            one | change | {"arithmetic": arithmetic}
            for one, change in zip(old, (walk, majority), strict=True)
        ]
        found = show_other_bits(list(map(TrialPair, old, new)))
        assert found == (is_at_fault and arithmetic == "other")
