"""A build ends by comparing what it computed with what was committed."""

from project import REPRODUCE, VERIFY


def test_the_same_arithmetic_gives_the_same_bytes_and_leaves_git_clean(clone):
    clone.commit()
    output = clone.run(*REPRODUCE)
    assert output.index("With --reuse") < output.index("done: run_trials")
    assert "yes 11 files are the same, byte for byte" in output and "Not compared" not in output
    assert len(clone.trials()) == 34 and not clone.git("status", "--short")
    assert "FAILED" not in clone.run(*VERIFY, "--trials")


def test_remaking_the_manifest_alone_vouches_for_nothing(clone):
    clone.edit("src/binperc/lab/plots/style.py", '"font.size": 9', '"font.size": 8')
    output = clone.run(*REPRODUCE, "results/manifest.json", "--allowed-rules", "manifest")
    assert "yes " not in output
    assert "sweep_tiny.png: older than the code" in clone.run(*VERIFY, status=1)
