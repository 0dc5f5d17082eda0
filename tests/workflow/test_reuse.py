"""A fresh clone has the committed files and no cache. With --reuse it runs only what is new."""

from project import REPRODUCE, VERIFY

HARMLESS = "src/binperc/lp/dense.py", "FEW_ROWS = 32", "FEW_ROWS = 16 + 16"
BREAK_MAJORITY = "src/binperc/solvers/majority.py", "Attempt(signs(", "Attempt(-signs("
VOTE = "def vote(X, kappa, seed, sign):\n    return 1 - 2 * (sign * (X.sum(axis=0)) < 0)\n"


def test_a_plain_build_gives_the_same_bytes_leaves_git_clean_and_verifies(clone):
    clone.commit()
    output = clone.run(*REPRODUCE)
    assert output.index("./reproduce --reuse") < output.index("done: run_trials")
    assert "9 identical: made again" in output and "not looked at" not in output
    assert len(clone.trials()) == 34 and not clone.git("status", "--short")
    output = clone.run(*VERIFY, "--trials", "--cores", "1")
    assert "on 1 core." in output and "% checked" in output and "FAILED" not in output
    assert output.index("Files: 9") < output.index("Trials: 34") < output.index("did not check")


def test_a_changed_method_is_refused_by_name_and_then_run_again_alone(clone):
    clone.edit(*BREAK_MAJORITY)
    clone.edit(*HARMLESS)
    refusal = clone.run(*VERIFY, status=1)
    assert "majority: it differs at" in refusal and "lp-walk:" not in refusal
    assert refusal.endswith("To mend this, run: binperc reproduce --reuse\n")
    before = clone.outputs()["trials/sweep_tiny.csv"].splitlines()
    output = clone.run(*REPRODUCE, "--reuse", "results/sweep_tiny.csv", status=1)
    assert "The code of majority changed" in output and "column solved: is 8" in output
    new = set(clone.outputs()["trials/sweep_tiny.csv"].splitlines()) - set(before)
    assert len(new) == 16 and all(b",majority," in line for line in new)


def test_a_users_function_as_an_arm_in_a_folder_of_their_own(clone):
    clone.commit()
    (own := clone.folder.parent / "own").mkdir()
    (own / "a.yaml").write_text(
        'arms: {mine: {method: "vote.py:vote", sweeps: [tiny], options: {sign: 1}}}'
    )
    (own / "vote.py").write_text(VOTE)
    command = *REPRODUCE, "--reuse", "--into", "mine", "--configfile", str(own / "a.yaml")
    assert "To compute: 16 trials" in clone.run(*command)
    assert b",mine,user," in clone.outputs("mine")["sweep_tiny.csv"]
    assert "report.html" in clone.outputs("mine") and not clone.git("status", "--short")

    (own / "vote.py").write_text(VOTE.replace("X.sum", "X.absent"))
    output = clone.run(*command, status=1)
    assert "To compute: 16 trials" in output and "Traceback" not in output
    assert output.count("error: arm 'mine', kappa = 0, M = 6, N = 60, trial = 0: vote raised") == 1
    assert (
        "Traceback" in (clone.folder / "mine/results/cache/paper/logs/sweep_tiny-1.log").read_text()
    )
