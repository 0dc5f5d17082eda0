"""What a Snakemake user would try, through plain `snakemake` and `binperc reproduce` alike."""

import os
import pty
import re
import subprocess
import sys

import pandas as pd
import pytest
from project import REPRODUCE, SNAKEMAKE, SWEEP, TABLE, TRIALS, UP_TO_THE_TABLE

both = pytest.mark.parametrize("entry", [SNAKEMAKE, REPRODUCE], ids=["snakemake", "reproduce"])


@pytest.mark.parametrize(
    ("entry", "force", "target", "trials", "rules"),
    [
        (SNAKEMAKE, ["-F"], TABLE, 8, UP_TO_THE_TABLE),
        (REPRODUCE, ["--forcerun", "run_sweep"], TABLE, 8, UP_TO_THE_TABLE),
        (REPRODUCE, ["-R", "sweep_tiny"], "sweep_tiny", 8, SWEEP),
        (SNAKEMAKE, ["--forcerun", TABLE], TABLE, 0, {"tabulate_sweep"}),
    ],
)
def test_forcing_recomputes(project, entry, force, target, trials, rules):
    assert project.build(*force, targets=[target], entry=entry) == (trials, rules)


def test_a_dry_run_only_reads_and_names_the_module_that_changed(project):
    def times():
        return {path: path.stat().st_mtime_ns for path in project.folder.glob("[rf][ei][sg]*/**/*")}

    before = times()
    project.build("-n", "-F", "--set", "seed=7", entry=REPRODUCE)
    assert "run_sweep" in project.output
    assert project.build() == (0, set())
    project.edit("src/binperc/rounding/subspace.py", "WIDTH = 64", "WIDTH = 8")
    project.build("-n")
    assert "binperc.rounding.subspace changed" in project.output
    assert before and times() == before


def test_every_spelling_of_configfile_counts(project):
    (project.folder / "seed.yaml").write_text("seed: 7")
    plan = project.run(*REPRODUCE, "--configfiles", "tiny.yaml", "seed.yaml", TABLE, "-n")
    assert "run_sweep" in plan
    project.run(*REPRODUCE, "--configfile=tiny.yaml", "seed.yaml", TABLE)
    assert set(pd.read_csv(project.folder / TRIALS).seed) == {7}


@pytest.mark.parametrize("flag", ["--touch", "--no-hooks"])
def test_what_cannot_work_is_refused_with_the_reason(built, flag):
    assert f"error: {flag} cannot work: " in built.run(*SNAKEMAKE, "joint_tail", flag, status=2)


def test_use_as_a_module_is_refused_with_the_reason(project):
    outer = 'module b:\n    snakefile: "Snakefile"\n    prefix: "b"\nuse rule * from b as b_*\n'
    (project.folder / "outer.smk").write_text(outer)
    assert "cannot be a module" in project.run(*SNAKEMAKE, "-s", "outer.smk", "-n", status=2)


def test_a_retry_is_told_and_a_batch_is_benchmarked_within_a_memory_limit(project):
    assert "max_rss" in next(project.folder.glob("results/cache/paper/benchmarks/*")).read_text()
    project.edit("src/binperc/paper/tables/ogp.py", '{"level": level,', '{"level": 1 / 0,')
    command = "joint_tail", "--retries", "1", "--configfile", "tiny.yaml"
    output = project.run(*SNAKEMAKE, *command, status=1)
    assert "Trying to restart job" in output and "Select jobs" not in output
    log = max(project.folder.glob(".snakemake/log/*")).read_text()
    assert "Provided resources: mem_mb=" in log


def test_a_regime_needs_only_its_own_trials(built):
    for target, foreign in [("figures/regime_zero.png", "negative|positive"), ("negative", "zero")]:
        plan = built.run(*SNAKEMAKE, "-n", "--verbose", target)
        assert "batch=sweep_" in plan and not re.search(rf"batch=sweep_\w*({foreign})", plan)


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


def test_graphs_and_summaries_are_alone_on_stdout(project):
    def stdout(*flags, entry=REPRODUCE):
        return project.run(*entry, *flags, "--configfile", "tiny.yaml", stderr=subprocess.DEVNULL)

    for graph in (stdout("--rulegraph"), stdout("--dag", entry=SNAKEMAKE)):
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
    assert re.search(r"\r 33%\|.*1 of 3 jobs.* left", shown) and "steps" not in shown


def test_a_second_clone_runs_its_own_code_or_says_why_not(project):
    """With no PYTHONPATH, the environment's binperc is this checkout's and not the copy's."""
    del project.environment["PYTHONPATH"]
    project.edit(
        "src/binperc/paper/tables/ogp.py", '{"level": level,', '{"level": level, "own": 1,'
    )
    project.build(targets=["joint_tail"])
    assert b",own," in project.outputs()["joint_tail.csv"]
    refusal = project.run(*REPRODUCE, "-n", status=2)
    assert "another checkout" in refusal and refusal.count("\n") == 1


def test_under_conda_a_job_runs_the_python_of_its_environment(project):
    """Listing the rules needs no conda, and shows the command that the jobs would get."""
    project.edit("Snakefile", "rule all:", "print(RUN[0])\n\n\nrule all:")
    plain, conda = (project.run("snakemake", "-l", *more) for more in ([], ["--sdm", "conda"]))
    assert sys.executable in plain.splitlines() and "python" in conda.splitlines()


def test_a_reader_that_stops_early_causes_no_traceback(built):
    process = built.start(*REPRODUCE, "-n", "--verbose", stderr=subprocess.PIPE)
    process.stdout.close()
    assert "Traceback" not in process.stderr.read()
    process.wait()
