import os
import signal
import time

import psutil
import pytest
from project import TABLE

COMMAND = "binperc", "reproduce", TABLE, "--configfile", "tiny.yaml"


def tasks(project):
    return {path: at for path, at in project.cache().items() if path.parts[-3] == "tasks"}


@pytest.mark.parametrize("stop", [signal.SIGKILL, signal.SIGINT], ids=["kill -9", "Ctrl-C"])
def test_an_interrupted_run_keeps_its_work(project, stop):
    """A trial of this copy waits while a file exists, so that the run is surely still under way."""
    hold = project.folder / "hold"
    hold.touch()
    wait = (
        '    while trial == 1 and __import__("os").path.exists("hold"):\n        time.sleep(0.05)\n'
    )
    project.edit(
        "src/binperc/experiments/trials.py", "    rows = instance(", wait + "    rows = instance("
    )
    start = len(tasks(project))
    process = project.start(*COMMAND)
    try:
        deadline = time.monotonic() + 200
        while len(tasks(project)) < start + 2:
            assert process.poll() is None and time.monotonic() < deadline
            time.sleep(0.05)
        if stop == signal.SIGKILL:
            refusal = project.run(*COMMAND, status=2)
            assert (
                refusal == "error: another run is active in this folder. Wait for it, or stop it.\n"
            )
        family = psutil.Process(process.pid).children(recursive=True)
        os.killpg(process.pid, stop)
        assert "Traceback" not in process.communicate(timeout=200)[0]
        psutil.wait_procs(family, timeout=2)
    finally:
        hold.unlink()
    assert process.returncode != 0
    kept = tasks(project)
    project.run(*COMMAND)
    assert kept.items() <= tasks(project).items()
    assert (len(kept), len(tasks(project))) == (start + 2, start + 8)


def test_damaged_cache_files_and_outputs_are_made_again(project):
    original = project.outputs()
    entries = [
        next(project.folder.glob(f"results/cache/entries/{name}/*"))
        for name in ("sweep_tiny", "table_sweep_tiny")
    ]
    trial = next(path for path in tasks(project) if b"theta" in path.read_bytes())
    for path in [*entries, trial, project.folder / "results/capacity.csv"]:
        path.write_bytes(path.read_bytes()[:150])
    assert project.build() == (1, {"sweep_tiny", "table_sweep_tiny"})
    assert project.outputs() == original


def test_plain_snakemake_names_a_misspelt_key(project):
    output = project.run("snakemake", "--config", "search={round: 5}", status=2)
    assert (
        output.endswith("error: unknown config key 'search.round'\n") and "Traceback" not in output
    )
