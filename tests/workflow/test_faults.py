import os
import signal
import time

import psutil
import pytest
from project import REPRODUCE, TABLE

COMMAND = *REPRODUCE, TABLE


@pytest.mark.parametrize("stop", [signal.SIGKILL, signal.SIGINT], ids=["kill -9", "Ctrl-C"])
def test_an_interrupted_run_keeps_its_work(small, stop):
    """A trial of this copy waits while a file exists, so that the run is surely still under way."""
    hold = small.folder / "hold"
    hold.touch()
    wait = (
        '    while trial == 1 and __import__("os").path.exists("hold"):\n        time.sleep(0.05)\n'
    )
    small.edit("src/binperc/experiments/trials.py", "    X: Instance\n", wait)
    start = len(small.trials())
    before = small.outputs()
    process = small.start(*COMMAND)
    try:
        deadline = time.monotonic() + 200
        while len(small.trials()) < start + 4:
            assert process.poll() is None and time.monotonic() < deadline
            time.sleep(0.05)
        if stop == signal.SIGKILL:
            refusal = small.run(*COMMAND, status=2)
            assert "run is active in this folder. Wait for it, or stop it.\n" in refusal
            assert "run_sweep" in small.run("snakemake", TABLE, "-n")
        family = psutil.Process(process.pid).children(recursive=True)
        os.killpg(process.pid, stop)
        assert "Traceback" not in process.communicate(timeout=200)[0]
        psutil.wait_procs(family, timeout=2)
    finally:
        hold.unlink()
    assert process.returncode != 0 and small.outputs() == before
    kept = small.trials()
    small.run(*COMMAND)
    assert kept.items() <= small.trials().items()
    assert (len(kept), len(small.trials())) == (start + 4, start + 32)


def test_a_failed_job_is_tried_again_shows_its_cause_and_harms_no_other_file(small):
    with (small.folder / "src/binperc/lab/plots/sweep.py").open("a") as source:
        source.write("\n1 / 0\n")
    before = small.outputs()
    (small.folder / "results/sweep_other.csv").unlink()
    targets = "figures/sweep_tiny.png", "results/sweep_other.csv"
    output = small.run("snakemake", *targets, "-c1", "--retries", "1", status=1)
    assert "ZeroDivisionError" in output and small.outputs() == before
    assert "log: results/cache/paper/logs/plot_sweep_tiny.log" in output
    assert "Trying to restart job" in output and "Select jobs" not in output
    assert "Provided resources: mem_mb=" in max(small.folder.glob(".snakemake/log/*")).read_text()


def test_a_figure_outlives_the_job_that_was_interrupted_in_replacing_it(clone):
    with (clone.folder / "src/binperc/lab/plots/sweep.py").open("a") as source:
        source.write('\nopen("drawing", "w").close(); __import__("time").sleep(100)\n')
    before = clone.outputs()
    process = clone.start(*REPRODUCE, "--from-tables", "figures/sweep_tiny.png")
    while not (clone.folder / "drawing").exists():
        assert process.poll() is None
        time.sleep(0.05)
    os.killpg(process.pid, signal.SIGINT)
    process.communicate(timeout=200)
    assert process.returncode != 0 and clone.outputs() == before
