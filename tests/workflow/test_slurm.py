"""Opt in with `./check --all -m slurm`, as root, with slurmctld, slurmd, slurm-client and munge."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

TARGETS = ["sweep_tiny"]

pytestmark = pytest.mark.slurm


def test_slurm_builds_the_same_files_as_a_local_run(small, tmp_path):
    local = {name: content for name, content in small.outputs().items() if "tiny" in name}
    # The batch's first job is killed half way, as by a scheduler's limit.
    kill = (
        '    if trial == 1 and not (os := __import__("os")).path.exists("killed"):\n'
        '        os.mkdir("killed")\n        os.kill(os.getpid(), 9)\n'
    )
    small.edit("src/binperc/experiments/trials.py", "    X: Instance\n", kill + "    X: Instance\n")
    small.forget()
    for folder in ("results", "figures"):
        shutil.rmtree(small.folder / folder)
    # Snakemake does not quote the working folder in its Slurm job scripts.
    folder = small.folder = small.folder.rename(tmp_path / "cluster")
    isolate = ["unshare", "-n", "-u", "-m", "-p", "-f", "--mount-proc", "--kill-child"]
    slurm = ["sh", str(Path(__file__).with_name("with_slurm.sh")), str(tmp_path / "slurm")]
    command = [sys.executable, "-m", "binperc", "reproduce", *TARGETS]
    command += ["--profile=slurm", "--cores", "2", "--slurm-status-command", "squeue"]
    command += ["--slurm-init-seconds-before-status-checks", "3", "--slurm-no-account"]
    command += ["--default-resources", "slurm_partition=all"]
    environment = small.environment | {"PYTHONPATH": str(folder / "src")}
    run = subprocess.run(
        [*isolate, *slurm, *command], cwd=folder, env=environment, capture_output=True, timeout=900
    )
    assert run.returncode == 0, run.stderr.decode()
    assert b"SLURM jobid" in run.stderr and b"Trying to restart" in run.stderr
    # The edit above leaves another stamp on the trials, and changes nothing else.
    changed = [name for name, content in local.items() if small.outputs()[name] != content]
    assert changed == ["trials/sweep_tiny.csv"]
    jobs = [line.split() for line in (tmp_path / "slurm/jobs").read_text().splitlines()]
    # The batch twice, its trial file, its table and its figure.
    assert sorted(state for state, _ in jobs) == ["COMPLETED"] * 4 + ["FAILED"]
    first, second = (int(size[:-1]) for _, size in jobs if int(size[:-1]) < 1000)
    assert second > 1.4 * first
