"""What a Snakemake user would try, where it takes a process of its own."""

import os
import pty
import re
import subprocess
import sys

from project import REPRODUCE, SNAKEMAKE, TABLE


def test_use_as_a_module_is_refused_with_the_reason(small):
    outer = 'module b:\n    snakefile: "Snakefile"\n    prefix: "b"\nuse rule * from b as b_*\n'
    (small.folder / "outer.smk").write_text(outer)
    assert "cannot be a module" in small.run(*SNAKEMAKE, "-s", "outer.smk", "-n", status=2)


def test_forced_trials_run_again_under_one_bar_with_the_time_left(small):
    before = small.trials()
    ours, theirs = pty.openpty()
    subprocess.run(["stty", "cols", "100", "rows", "24"], stdin=theirs, check=True)
    small.run("snakemake", TABLE, "-F", stderr=theirs)
    shown = os.read(ours, 10_000).decode()
    assert re.search(r"\r 33%\|.*1 of 3 jobs.* left", shown) and "done:" not in shown
    assert len(small.trials().items() - before.items()) == 32
    assert "max_rss" in next(small.folder.glob("results/cache/paper/benchmarks/*")).read_text()


def test_a_second_clone_runs_its_own_code_or_says_why_not(small):
    """With no PYTHONPATH, the environment's binperc is this checkout's and not the copy's."""
    del small.environment["PYTHONPATH"]
    small.edit("src/binperc/lab/rates.py", '{"alpha": row', '{"own": 1, "alpha": row')
    # The new column makes the table differ from the committed one.
    assert "because binperc.lab.rates changed" in small.run(*SNAKEMAKE, TABLE, status=1)
    assert b",own," in small.outputs()["sweep_tiny.csv"]
    refusal = small.run(*REPRODUCE, "-n", status=2)
    assert "another checkout" in refusal and refusal.count("\n") == 1


def test_under_conda_a_job_runs_the_python_of_its_environment(small):
    """Listing the rules needs no conda, and shows the command that the jobs would get."""
    small.edit("Snakefile", "rule all:", "print(RUN[0])\n\n\nrule all:")
    lines = small.run("snakemake", "-l", "--sdm", "conda").splitlines()
    assert "python" in lines and sys.executable not in lines


def test_a_reader_that_stops_early_causes_no_traceback(clone):
    process = clone.start(*REPRODUCE, "-n", "--verbose", stderr=subprocess.PIPE)
    process.stdout.close()
    assert "Traceback" not in process.stderr.read()
    process.wait()


def test_snakemakes_own_report_holds_each_figure_with_its_caption(small):
    small.run(*SNAKEMAKE, "--report", "jobs.html")
    page = (small.folder / "jobs.html").read_text("utf-8")
    assert "sweep_tiny.png" in page and "success rates, with exact" in page
