import os
import signal
import time

import psutil
import pytest
from project import REPRODUCE, SWEEP, TABLE

COMMAND = "binperc", "reproduce", TABLE, "--configfile", "tiny.yaml"


@pytest.mark.parametrize("stop", [signal.SIGKILL, signal.SIGINT], ids=["kill -9", "Ctrl-C"])
def test_an_interrupted_run_keeps_its_work(project, stop):
    """A trial of this copy waits while a file exists, so that the run is surely still under way."""
    hold = project.folder / "hold"
    hold.touch()
    wait = (
        '    while trial == 1 and __import__("os").path.exists("hold"):\n        time.sleep(0.05)\n'
    )
    project.edit("src/binperc/experiments/trials.py", "    X: Instance\n", wait)
    start = len(project.trials())
    before = project.outputs()
    process = project.start(*COMMAND)
    try:
        deadline = time.monotonic() + 200
        while len(project.trials()) < start + 4:
            assert process.poll() is None and time.monotonic() < deadline
            time.sleep(0.05)
        if stop == signal.SIGKILL:
            refusal = project.run(*COMMAND, status=2)
            assert "run is active in this folder. Wait for it, or stop it.\n" in refusal
            for reading in ("-n", "--summary", "--rulegraph"):
                assert "sweep" in project.run("snakemake", *COMMAND[2:], reading)
        family = psutil.Process(process.pid).children(recursive=True)
        os.killpg(process.pid, stop)
        assert "Traceback" not in process.communicate(timeout=200)[0]
        psutil.wait_procs(family, timeout=2)
    finally:
        hold.unlink()
    assert process.returncode != 0 and project.outputs() == before
    kept = project.trials()
    project.run(*COMMAND)
    assert kept.items() <= project.trials().items()
    assert (len(kept), len(project.trials())) == (start + 4, start + 8)


def test_damaged_cache_files_and_outputs_are_made_again(project):
    original = project.outputs()
    gathered = next(project.folder.glob("results/trials/*"))
    trial = next(iter(project.trials()))
    for path in [gathered, trial, project.folder / TABLE, project.folder / "results/capacity.csv"]:
        path.write_bytes(path.read_bytes()[:150])
    assert project.build() == (1, SWEEP | {"capacity"})
    assert project.outputs() == original


def test_plain_snakemake_names_a_misspelt_key(project):
    output = project.run("snakemake", "--config", "search={round: 5}", status=2)
    assert (
        output.endswith("error: unknown config key 'search.round'\n") and "Traceback" not in output
    )


def test_a_failed_job_shows_its_cause_and_log_and_holds_back_no_other(project):
    project.edit(
        "src/binperc/solvers/majority.py", "    return Attempt(", "    return 1 / 0 or Attempt("
    )
    (project.folder / "results/joint_tail.csv").unlink()
    targets = TABLE, "results/joint_tail.csv"
    output = project.run(*REPRODUCE, *targets, "-c1", "--configfile", "tiny.yaml", status=1)
    assert "ZeroDivisionError" in output and "joint_tail.csv" in project.outputs()
    assert "log: results/cache/paper/logs/sweep_tiny-1.log" in output


@pytest.mark.parametrize("stop", [signal.SIGINT, None], ids=["Ctrl-C", "an error"])
def test_a_figure_outlives_the_job_that_was_to_replace_it(clone, stop):
    stall = 'open("drawing", "w").close(); __import__("time").sleep(100)' if stop else "1 / 0"
    with (clone.folder / "src/binperc/lab/plots/sweep.py").open("a") as source:
        source.write(f"\n{stall}\n")
    before = clone.outputs()
    process = clone.start(*REPRODUCE, "--reuse", "figures/sweep_tiny.png")
    while stop and not (clone.folder / "drawing").exists():
        assert process.poll() is None
        time.sleep(0.05)
    if stop:
        os.killpg(process.pid, stop)
    process.communicate(timeout=200)
    assert process.returncode != 0 and clone.outputs() == before
