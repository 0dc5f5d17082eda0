"""A fresh clone has the committed files and no cache. With --reuse it runs only what is new."""

from project import REPRODUCE, TABLE, TRIALS, VERIFY

RESTYLE = "src/binperc/lab/plots/style.py", '"font.size": 9', '"font.size": 8'
HARMLESS = "src/binperc/lp/dense.py", "FEW_ROWS = 32", "FEW_ROWS = 16 + 16"
UNUSED_CONSTANT = "src/binperc/lab/plots/style.py", "\nWIDTH = ", "\nUNUSED = 0\nWIDTH = "
BREAK_MAJORITY = "src/binperc/solvers/majority.py", "Attempt(signs(", "Attempt(-signs("
VOTE = "def vote(X, kappa, seed, sign):\n    return 1 - 2 * (sign * (X.sum(axis=0)) < 0)\n"


def test_a_restyled_figure_needs_no_trial_and_a_plain_build_then_runs_them(clone):
    clone.edit(*RESTYLE)
    output = clone.run(*REPRODUCE, "--from-tables")
    assert "To compute: 0 trials" in output and "done: tabulate_sweep" not in output
    assert not clone.trials() and "FAILED" not in clone.run(*VERIFY)
    assert "To compute: 34 trials" in clone.run(*REPRODUCE, "-n")


def test_an_edited_line_is_named_and_costs_one_trial(clone):
    original = clone.outputs()
    clone.edit(TRIALS, "True", "False")
    assert f"{TRIALS}, line 2: edited" in clone.run(*REPRODUCE, "--from-tables", TABLE, status=2)
    assert f"{TRIALS}, line 2: edited" in clone.run(*REPRODUCE, "--reuse", TABLE)
    assert len(clone.trials()) == 1 and clone.outputs() == original


def test_from_tables_refuses_to_run_a_trial(clone):
    before = clone.outputs()
    output = clone.run(*REPRODUCE, "--from-tables", "--set", "seed=7", TABLE, status=2)
    assert f"{TRIALS}: older than the code or config" in output and clone.outputs() == before


def test_the_referees_route_says_what_it_did_and_nothing_else(clone):
    lines = clone.run(*REPRODUCE, "--reuse").splitlines()
    assert lines[0] == "Every result is up to date, so only the report is written."
    assert [line.split()[0] for line in lines if "steps" not in line][1:] == [
        "Tables:",
        "Figures:",
        "Report:",
        "The",
    ]
    assert lines[-1].endswith("To check them: binperc verify --replay")
    output = clone.run(*VERIFY, "--replay", "--cores", "1")
    assert "on 1 core." in output and "% checked" in output and "FAILED" not in output
    assert output.index("Proved:") < output.index("Sampled:") < output.index("Not looked at:")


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


def test_after_a_harmless_edit_the_advised_command_mends_the_manifest(small):
    small.edit(*UNUSED_CONSTANT)
    small.edit(*HARMLESS)
    advised = small.run(*VERIFY, status=1).partition("To mend this, run: ./reproduce")[2]
    small.run(*REPRODUCE, *advised.split())
    assert "FAILED" not in small.run(*VERIFY)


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
