"""A build ends by comparing what it computed with what was committed."""

import shutil

import pytest
from project import REPRODUCE, TABLE, VERIFY

BREAK_THE_WALK = "src/binperc/solvers/lp_walk.py", "Attempt(chi,", "Attempt(-chi,"


def test_the_same_arithmetic_gives_the_same_bytes_and_leaves_git_clean(clone):
    clone.commit()
    output = clone.run(*REPRODUCE)
    assert output.index("With --reuse") < output.index("done: run_trials")
    assert "yes 9 files are the same, byte for byte" in output and "9 of 9 files" in output
    assert len(clone.trials()) == 34 and not clone.git("status", "--short")
    assert "FAILED" not in clone.run(*VERIFY, "--trials")


def test_a_harmless_edit_changes_only_stamps_and_that_is_said(clone):
    clone.edit("src/binperc/solvers/lp_walk.py", "Attempt(chi,", "Attempt(+chi,")
    output = clone.run(*REPRODUCE, TABLE)
    assert "yes 1 trial files are the same, but for the stamp" in output
    assert "yes 1 files are the same, byte for byte" in output


def test_other_arithmetic_gets_a_statistical_comparison(clone):
    clone.pretend_other_arithmetic()
    output = clone.run(*REPRODUCE, TABLE)
    assert "yes 1 tables of simulations agree" in output and "byte for byte" not in output


@pytest.mark.parametrize("is_exact", [True, False], ids=["exact", "statistical"])
def test_a_no_lasts_until_it_is_accepted(clone, is_exact):
    if not is_exact:
        clone.pretend_other_arithmetic()
    clone.edit(*BREAK_THE_WALK)
    cause = "trials differ (lp-walk)" if is_exact else "arm adaptive, kappa 0: solved was"
    # The second time there is nothing to build, and the third has a setting that changes no result.
    for more in ([], [], ["--set", "memory_gb=4"]):
        assert cause in clone.run(*REPRODUCE, *more, status=1)
    shutil.rmtree(clone.folder / "results/cache/committed")
    assert "NO " not in clone.run(*REPRODUCE)


def test_what_is_not_compared_is_counted_and_explained(clone):
    output = clone.run(*REPRODUCE, TABLE, "--set", "sweeps.tiny.trials=1")
    assert "0 of 9 files" in output
    assert "2 have other settings" in output and "7 were not computed here" in output


def test_remaking_the_manifest_alone_vouches_for_nothing(clone):
    clone.edit("src/binperc/plots/style.py", '"font.size": 9', '"font.size": 8')
    output = clone.run(*REPRODUCE, "results/manifest.json", "--allowed-rules", "manifest")
    assert "yes " not in output
    assert "sweep_tiny.png: older than the code" in clone.run(*VERIFY, status=1)
