"""The set-up script, with venv and pip replaced by recorders."""

import importlib.util
import subprocess

import pytest
from project import ROOT, copy


def test_setup_is_redone_after_an_interruption_or_a_new_lock(tmp_path, monkeypatch):
    copy(["envs", "pyproject.toml"], ROOT, tmp_path)
    spec = importlib.util.spec_from_file_location("bootstrap", tmp_path / "envs/bootstrap.py")
    bootstrap = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(bootstrap)
    installs = []

    def create(folder, **_):
        (folder / "bin").mkdir(parents=True, exist_ok=True)
        (folder / "bin/python").touch()

    def pip(command, **_):
        installs.append(command)
        if len(installs) == 1:
            raise KeyboardInterrupt

    monkeypatch.setattr(bootstrap.venv, "create", create)
    monkeypatch.setattr(subprocess, "run", pip)
    with pytest.raises(SystemExit, match="did not finish"):
        bootstrap.main()
    bootstrap.main()
    bootstrap.main()
    assert len(installs) == 3 and "--require-hashes" in installs[1]
    with bootstrap.LOCK.open("a") as lock:
        lock.write("\n")
    bootstrap.main()
    assert len(installs) == 5
