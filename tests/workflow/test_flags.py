"""What a Snakemake user would ask without building. Snakemake runs in this process."""

import os
import re
import shutil
import sys
from pathlib import Path

import pandas as pd
import pytest
from checkout import DATA, ROOT

from binperc import cli
from binperc.cli import launch, reproduce

TABLE = "results/sweep_tiny.csv"
TINY = "--configfile", "tiny.yaml"


class Stopped(BaseException):
    pass


@pytest.fixture
def ask(tmp_path, monkeypatch, capfd):
    """`binperc reproduce` with the real rules, in an empty folder. Returns what it printed."""
    monkeypatch.chdir(tmp_path)
    shutil.copy(DATA / "tiny.yaml", tmp_path)

    def leave(status):
        raise Stopped(status)

    def start(command):
        monkeypatch.setattr(sys, "argv", ["snakemake", *command[3:]])
        with pytest.raises((SystemExit, Stopped)) as ended:
            launch.main()
        return int(ended.value.args[0])

    monkeypatch.setattr(os, "_exit", leave)
    monkeypatch.setattr(launch, "spare_the_collector", lambda: None)
    monkeypatch.setattr(reproduce, "_wait", start)

    def run(*words, status=0, stdout_only=False):
        code = cli.main(["reproduce", *words])
        out, err = capfd.readouterr()
        assert code == status, out + err
        return out if stdout_only else out + err

    return run


@pytest.fixture
def committed(ask):
    for name in ("results", "figures"):
        shutil.copytree(ROOT / name, name, ignore=shutil.ignore_patterns("cache"))


def rules_in(plan):
    return set(re.findall(r"(?m)^(\w+) +\d+$", plan)) - {"total"}


GATHERED = {"run_trials", "solve_lps_twice", "lp_agreement"}


@pytest.mark.parametrize(
    ("force", "rules"),
    [
        (["-F"], GATHERED),
        (["--forcerun", "solve_lps_twice"], GATHERED),
        (["-R", "lp"], GATHERED),
        (["--forcerun", "results/lp_agreement.csv"], {"lp_agreement"}),
    ],
)
def test_forcing_recomputes(ask, committed, force, rules):
    assert rules_in(ask("results/lp_agreement.csv", "--reuse", "-n", *force)) >= rules
    assert not Path("results/cache").exists(), "a dry run only reads"


def test_a_dry_run_says_when_all_is_up_to_date(ask, committed):
    said = ask("--reuse", "-n", "ogp_thresholds")
    assert said == "Nothing to be done: all that you asked for is up to date.\n"


def test_from_tables_refuses_to_run_a_trial_and_names_an_edited_line(ask, committed):
    trials = Path("results/trials/agreement.csv")
    words = "results/lp_agreement.csv", "-n"
    refusal = ask(*words, "--from-tables", "--set", "seed=7", status=2)
    assert f"{trials}: older than the code or config" in refusal
    trials.write_text(trials.read_text().replace("True", "False", 1))
    assert f"{trials}, line 2: edited" in ask(*words, "--from-tables", status=2)
    assert f"{trials}, line 2: edited" in (plan := ask(*words, "--reuse"))
    assert "To compute: 1 trial and" in plan


@pytest.mark.parametrize(
    "words",
    [
        ["--configfiles", "tiny.yaml", "more.yaml", TABLE],
        ["--configfile=tiny.yaml", "more.yaml", "--cores", "2", "paper", TABLE],
    ],
)
def test_every_spelling_of_configfile_counts(ask, words):
    Path("more.yaml").write_text("sweeps: {tiny: {trials: 5}}")
    assert "To compute: 20 trials" in ask(*words, "-n")


@pytest.mark.parametrize("flag", ["--touch", "--no-hooks"])
def test_what_cannot_work_is_refused_with_the_reason(ask, flag):
    assert f"error: {flag} cannot work: " in ask("joint_tail", *TINY, flag, status=2)


def test_a_misspelt_key_or_flag_is_named(ask):
    assert ask("--config", "search={round: 5}", status=2).endswith("key 'search.round'\n")
    assert "error: Snakemake refuses its arguments" in ask("--corez", "2", status=2)


def test_a_regime_needs_only_its_own_trials(ask):
    for target, foreign in [("figures/regime_zero.png", "negative|positive"), ("negative", "zero")]:
        plan = ask("quick", "-n", "--verbose", target.replace("figures", "runs/quick/figures"))
        assert "batch=sweep_" in plan and not re.search(rf"batch=sweep_\w*({foreign})", plan)


@pytest.mark.parametrize(
    ("words", "pointer"),
    [
        (["results/capacity.csv", "quick"], "Ask for runs/quick/results/capacity.csv"),
        (["runs/full/figures/capacity.png", *TINY], "./reproduce full runs/full/figures/"),
        (["ogp_treshold", *TINY], "Did you mean 'ogp_thresholds'?"),
    ],
)
def test_a_wrong_target_gets_a_pointer(ask, words, pointer):
    (error,) = re.findall(r"(?m)^error: .*", ask(*words, status=2))
    assert pointer in error


def test_graphs_and_summaries_are_alone_on_stdout(ask):
    def stdout(flag):
        return ask(flag, *TINY, stdout_only=True)

    for graph in (stdout("--rulegraph"), stdout("--dag")):
        assert re.fullmatch(r"digraph snakemake_dag \{.*\}\s*", graph, re.DOTALL)
    assert all("\t" in line for line in stdout("--summary").strip().splitlines())
    described = stdout("--list-rules").splitlines()
    assert all(re.fullmatch(r"\w+ \(.{15,}\)", line) for line in described)
    targets = {"all", "thresholds", "schedules", "ogp", "lp", "landscape", "claims", "sweep_tiny"}
    assert targets <= {line.split()[0] for line in described}


def test_a_grid_that_a_verdict_needs_is_named_with_its_missing_points(ask, committed):
    plan = ask("--reuse", "-n", "--set", "tree.certified=[-3]")
    assert re.search(r"certified_hardness.*tree.certified needs κ = 0", plan)


def test_a_trial_runs_again_only_if_a_value_that_it_uses_has_changed(ask, committed):
    plan = ask(
        "--reuse",
        "-n",
        "--verbose",
        "--set",
        "schedules.[printed-0.05].kappa0=3.3",
        "sweep_printed_005",
    )
    arms = pd.read_csv(ROOT / "results/trials/sweep_printed_005.csv").arm
    assert f"To compute: {(arms == 'printed-0.05').sum()} trials" in plan


def test_snakemakes_lists_tell_the_truth_about_our_jobs(ask, committed):
    def listed(*words):
        return ask("--reuse", "ogp", *words, stdout_only=True)

    assert "pending" not in listed("--summary") and not listed("--list-params-changes").strip()
    change = "--set", "ogp.levels=[-1]"
    # A figure's settings include those of its tables.
    changed = {"results/joint_tail.csv", "figures/ogp_band.png", "figures/ogp_band.pdf"}
    assert set(listed("--list-params-changes", *change).split()) == changed
    assert re.search(r"joint_tail.csv\t.*pending", listed("--summary", *change))
