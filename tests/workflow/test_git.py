"""Results travel with git, and the receipts of a folder do not."""

from project import REPRODUCE, VERIFY


def change_sweep(project, old, new):
    project.edit("config/paper.yaml", old, new)
    project.run(*REPRODUCE, "--reuse")


def test_two_branches_that_change_different_sweeps_merge_with_one_command(clone):
    clone.commit()
    clone.git("switch", "-c", "theirs")
    change_sweep(clone, "trials: 8", "trials: 9")
    clone.commit()
    clone.git("switch", "main")
    change_sweep(clone, "sizes:\n      - 20\n", "sizes:\n      - 21\n")
    clone.commit()
    clone.forget()

    clone.git("merge", "theirs", status=1)
    refusal = clone.run(*VERIFY, status=1)
    assert "manifest.json: has the conflict markers" in refusal and "sweep_" not in refusal
    assert "./reproduce --reuse" in refusal
    clone.run(*REPRODUCE, "--reuse")
    assert not clone.trials() and "FAILED" not in clone.run(*VERIFY)


def test_verify_is_right_after_a_stash_and_after_its_return(clone):
    """The edit changes the figures' receipts and not their bytes."""
    clone.commit()
    clone.edit("src/binperc/plots/style.py", '"font.size": 9', '"font.size": 4 + 5')
    clone.run(*REPRODUCE, "--reuse")
    for words in (["stash"], ["stash", "pop"]):
        clone.git(*words)
        assert "FAILED" not in clone.run(*VERIFY)


def test_a_damaged_manifest_is_blamed_and_no_table(clone):
    clone.edit("results/manifest.json", '"files": {', '"files": [')
    refusal = clone.run(*VERIFY, status=1)
    assert "results/manifest.json: damaged" in refusal and "sweep_" not in refusal


def test_a_table_that_is_older_than_its_trials_is_made_again(clone):
    """Its own receipt still holds, but for the digest of its input."""
    before = clone.outputs()["sweep_tiny.csv"]
    clone.run(
        *REPRODUCE, "--reuse", "results/trials/sweep_tiny.csv", "--set", "sweeps.tiny.trials=1"
    )
    clone.run(*REPRODUCE, "--reuse", "results/sweep_tiny.csv", "--set", "sweeps.tiny.trials=1")
    assert clone.outputs()["sweep_tiny.csv"] != before
