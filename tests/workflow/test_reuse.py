"""A fresh clone has the committed files and no cache. With --reuse it runs only what is new."""

import shutil

import pytest
import yaml
from project import REPRODUCE, TABLE, TRIALS, VERIFY

from binperc.config.layers import resolve

RESTYLE = "src/binperc/plots/style.py", '"font.size": 9', '"font.size": 8'
HARMLESS = "src/binperc/lp/dense.py", "FEW_ROWS = 32", "FEW_ROWS = 16 + 16"
UNUSED_CONSTANT = "src/binperc/plots/style.py", "\nWIDTH = ", "\nUNUSED = 0\nWIDTH = "
BREAK_MAJORITY = "src/binperc/solvers/majority.py", "Attempt(signs(", "Attempt(-signs("


def test_on_quick_reuse_equals_a_full_rebuild_as_a_sweep_grows_and_shrinks(clone):
    """A load, a size, an arm and a trial for each point are added, and then removed."""
    sweeps = [*resolve([{"preset": "quick"}]).sweeps, "tiny", "other"]
    smaller = {
        "arms": ["adaptive"],
        "trials": 2,
        "series": [{"kappa": 0, "sizes": [50], "loads": [0.1]}],
    }
    series = [{"kappa": 0, "sizes": [40, 50], "loads": [0.05, 0.1]}]
    larger = {"arms": ["adaptive", "lp-sign"], "trials": 3, "series": series}

    def build(sweep, *more):
        config = {"sweeps": dict.fromkeys(sweeps) | {"zero": sweep}}
        (clone.folder / "change.yaml").write_text(yaml.safe_dump(config))
        ran = -len(clone.trials())
        clone.run(*REPRODUCE, "quick", "--configfile", "change.yaml", *more)
        ran += len(clone.trials())
        clone.forget()
        outputs = clone.outputs("runs/quick")
        del outputs["report.html"]  # It says whether trials were reused.
        return ran, outputs

    _, small_files = build(smaller)
    ran, large_files = build(larger, "--reuse")
    assert ran == 24 - 2
    assert build(smaller, "--reuse") == (0, small_files)
    shutil.rmtree(clone.folder / "runs")
    assert build(larger) == (24, large_files)


def test_a_restyled_figure_needs_no_trial_and_a_plain_build_then_runs_them(clone):
    clone.edit(*RESTYLE)
    output = clone.run(*REPRODUCE, "--from-tables")
    assert "To compute: 0 trials" in output and "done: tabulate_sweep" not in output
    assert not clone.trials() and "FAILED" not in clone.run(*VERIFY)
    assert "To compute: 34 trials" in clone.run(*REPRODUCE, "-n")


@pytest.mark.parametrize(
    "damage", [("True", "False"), ("\n1,tiny,", "\n1,")], ids=["edited", "cut"]
)
def test_a_damaged_trial_file_is_named_and_never_taken(clone, damage):
    original = clone.outputs()
    clone.edit(TRIALS, *damage)
    assert f"{TRIALS}: edited" in clone.run(*REPRODUCE, "--from-tables", TABLE, status=2)
    assert f"{TRIALS} is damaged or was edited" in clone.run(*REPRODUCE, "--reuse", TABLE)
    assert len(clone.trials()) == 32 and clone.outputs() == original


def test_from_tables_refuses_to_run_a_trial(clone):
    before = clone.outputs()
    output = clone.run(*REPRODUCE, "--from-tables", "--set", "seed=7", TABLE, status=2)
    assert f"{TRIALS}: older than the code or config" in output and clone.outputs() == before


def test_a_harmless_edit_passes_the_replay_and_not_the_strict_check(clone):
    clone.edit(*HARMLESS)
    assert "other code ran 16 trials of lp-walk" in clone.run(*VERIFY, status=1)
    assert "16 of 16 trials identical" in clone.run(*VERIFY, "--replay")


def test_a_changed_method_is_refused_by_name_and_then_run_again_alone(clone):
    clone.edit(*BREAK_MAJORITY)
    clone.edit(*HARMLESS)
    refusal = clone.run(*VERIFY, "--replay", status=1)
    assert "majority: it differs at" in refusal and "lp-walk:" not in refusal
    assert refusal.endswith("To mend this, run: ./reproduce --reuse\n")
    before = clone.outputs()["trials/sweep_tiny.csv"].splitlines()
    output = clone.run(*REPRODUCE, "--reuse", status=1)
    assert "The code of majority changed" in output and "column solved: is 8" in output
    new = set(clone.outputs()["trials/sweep_tiny.csv"].splitlines()) - set(before)
    assert len(new) == 16 and all(b",majority," in line for line in new)


def test_a_plain_build_runs_the_trials_that_an_earlier_one_had_taken(clone):
    one_more = TRIALS, "--set", "sweeps.tiny.trials=9"
    assert "To compute: 4 trials" in clone.run(*REPRODUCE, "--reuse", *one_more)
    assert "To compute: 32 trials" in clone.run(*REPRODUCE, "-n", *one_more)


def test_a_table_follows_when_only_its_inputs_changed(small):
    before = small.outputs()["sweep_tiny.csv"]
    small.edit(*BREAK_MAJORITY)
    small.run(*REPRODUCE, TRIALS, status=1)
    small.run(*REPRODUCE, TABLE, status=1)
    assert small.outputs()["sweep_tiny.csv"] != before


def test_a_removed_sweep_takes_its_files_along_but_none_of_the_users(clone):
    (clone.folder / "results/mine.csv").write_text("mine")
    clone.edit("results/sweep_other.csv", "random", "my note")
    clone.run(*REPRODUCE, "--reuse", "--set", "sweeps.other=null")
    left = clone.outputs().keys()
    assert {"mine.csv", "sweep_other.csv"} <= left
    assert not {"sweep_other.png", "trials/sweep_other.csv"} & left


@pytest.mark.parametrize("edit", [UNUSED_CONSTANT, HARMLESS], ids=["in a figure", "in the LP"])
def test_after_a_harmless_edit_the_advised_command_mends_the_manifest(small, edit):
    small.edit(*edit)
    advised = small.run(*VERIFY, status=1).partition("To mend this, run: ./reproduce")[2]
    small.run(*REPRODUCE, *advised.split())
    assert "FAILED" not in small.run(*VERIFY)
