"""What a Snakemake user would try, through plain `snakemake` and `binperc reproduce` alike."""

import os
import pty
import re
import subprocess
import sys

import pytest
from project import REPRODUCE, SNAKEMAKE, SWEEP, TABLE

both = pytest.mark.parametrize("entry", [SNAKEMAKE, REPRODUCE], ids=["snakemake", "reproduce"])


@pytest.mark.parametrize(
    ("entry", "force", "trials", "rules"),
    [
        (SNAKEMAKE, ["-F"], 8, SWEEP),
        (REPRODUCE, ["--forcerun", "run_sweep"], 8, SWEEP),
        (REPRODUCE, ["-R", "sweep_tiny"], 8, SWEEP),
        (SNAKEMAKE, ["--forcerun", TABLE], 0, SWEEP - {"run_sweep"}),
    ],
)
def test_forcing_recomputes(project, entry, force, trials, rules):
    assert project.build(*force, targets=["sweep_tiny"], entry=entry) == (trials, rules)


def test_a_dry_run_leaves_no_trace(project):
    project.build("-n", "-F", "--config", "seed=7")
    assert "run_sweep" in project.output
    assert project.build() == (0, set())


@both
def test_a_rule_or_a_file_as_the_target_with_options_first(project, entry):
    for name in ("joint_tail", "capacity"):
        (project.folder / f"results/{name}.csv").unlink()
    options = ["--configfile", "tiny.yaml", "--cores", "2", *["paper"] * (entry == REPRODUCE)]
    project.run(*entry, *options, "joint_tail", "results/capacity.csv")
    assert {"joint_tail.csv", "capacity.csv"} <= project.outputs().keys()


@pytest.mark.parametrize(
    ("command", "pointer"),
    [
        ((*REPRODUCE, "results/capacity.csv", "quick"), "Ask for runs/quick/results/capacity.csv"),
        ((*SNAKEMAKE, "runs/full/figures/capacity.png"), "./reproduce full runs/full/figures/"),
        ((*REPRODUCE, "ogp_treshold"), "Did you mean 'ogp_thresholds'?"),
    ],
)
def test_a_wrong_target_gets_a_pointer(built, command, pointer):
    assert pointer in built.run(*command, status=2).splitlines()[-1]


@both
def test_graphs_and_summaries_are_alone_on_stdout(project, entry):
    def stdout(*flags):
        return project.run(*entry, *flags, "--configfile", "tiny.yaml", stderr=subprocess.DEVNULL)

    for graph in (stdout("--rulegraph"), stdout("--dag")):
        assert re.fullmatch(r"digraph snakemake_dag \{.*\}\s*", graph, re.DOTALL)
    assert all("\t" in line for line in stdout("--summary").strip().splitlines())
    described = stdout("--list-rules").splitlines()
    assert all(re.fullmatch(r"\w+ \(.{15,}\)", line) for line in described)
    released = {"all", "thresholds", "schedules", "ogp", "lp", "simulations", "landscape", "claims"}
    assert released | {"sweep_tiny"} <= {line.split()[0] for line in described}


def test_a_terminal_gets_one_bar_with_the_time_left(project):
    ours, theirs = pty.openpty()
    subprocess.run(["stty", "cols", "100", "rows", "24"], stdin=theirs, check=True)
    project.run("snakemake", TABLE, "-F", "--configfile", "tiny.yaml", stderr=theirs)
    shown = os.read(ours, 10_000).decode()
    assert re.search(r"\r 50%\|.*1 of 2 jobs.* left", shown) and "steps" not in shown


def test_a_second_clone_runs_its_own_code_or_says_why_not(project):
    """With no PYTHONPATH, the environment's binperc is this checkout's and not the copy's."""
    del project.environment["PYTHONPATH"]
    project.edit("src/binperc/tables/ogp.py", '{"level": level,', '{"level": level, "own": 1,')
    project.build(targets=["joint_tail"])
    assert b",own," in project.outputs()["joint_tail.csv"]
    refusal = project.run(*REPRODUCE, "-n", status=2)
    assert "another checkout" in refusal and refusal.count("\n") == 1


def test_under_conda_a_job_runs_the_python_of_its_environment(project):
    """Listing the rules needs no conda, and shows the command that the jobs would get."""
    project.edit("Snakefile", "rule all:", "print(RUN[0])\n\n\nrule all:")
    plain, conda = (project.run("snakemake", "-l", *more) for more in ([], ["--sdm", "conda"]))
    assert sys.executable in plain.splitlines() and "python" in conda.splitlines()
