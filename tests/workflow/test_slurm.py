"""Opt in with `./check -m slurm`, as root, with slurmctld, slurmd, slurm-client and munge."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from project import TARGETS

pytestmark = pytest.mark.slurm


def test_slurm_builds_the_same_files_as_a_local_run(project, tmp_path):
    local = project.outputs()
    project.forget()
    for folder in ("results", "figures"):
        shutil.rmtree(project.folder / folder)
    # Snakemake does not quote the working folder in its Slurm job scripts.
    folder = project.folder = project.folder.rename(tmp_path / "cluster")
    isolate = ["unshare", "-n", "-u", "-m", "-p", "-f", "--mount-proc", "--kill-child"]
    slurm = ["sh", str(Path(__file__).with_name("with_slurm.sh")), str(tmp_path / "slurm")]
    command = [sys.executable, "-m", "binperc", "reproduce", *TARGETS, "--configfile", "tiny.yaml"]
    command += ["--profile", "slurm", "--cores", "2", "--slurm-status-command", "squeue"]
    command += ["--slurm-init-seconds-before-status-checks", "3", "--slurm-no-account"]
    environment = project.environment | {"PYTHONPATH": str(folder / "src")}
    subprocess.run(
        [*isolate, *slurm, *command], cwd=folder, env=environment, check=True, timeout=900
    )
    assert project.outputs() == local
    jobs = (tmp_path / "slurm/jobs").read_text().split()
    # Two batches of trials, and four table or figure jobs that share Slurm jobs.
    assert set(jobs) == {"COMPLETED"} and 3 <= len(jobs) < 6
