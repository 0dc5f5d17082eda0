"""Setting up, in the shells that referees really have. venv and pip are replaced by recorders."""

import errno
import fcntl
import importlib.util
import os
import resource
import runpy
import subprocess
import sys
from pathlib import Path

import pytest
import yaml
from project import ROOT, SOURCES, copy

from binperc import cli
from binperc.pipeline import lock


@pytest.fixture
def bootstrap(tmp_path, monkeypatch):
    copy([*SOURCES, "pyproject.toml", "reproduce", "verify"], ROOT, tmp_path)
    spec = importlib.util.spec_from_file_location("bootstrap", tmp_path / "envs/bootstrap.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    module.installs = []

    def create(folder, **_):
        (folder / "bin").mkdir(parents=True, exist_ok=True)
        (folder / "bin/python").write_text(
            '#!/bin/sh\necho "$@" "[$PYTHONPATH$MPLBACKEND] $BINPERC_CALLER"\n'
        )
        (folder / "bin/python").chmod(0o755)

    def pip(command, env, **_):
        module.installs.append((command, env))

    monkeypatch.delenv("PYTHON", raising=False)
    monkeypatch.setattr(module.venv, "create", create)
    monkeypatch.setattr(subprocess, "run", pip)
    return module


def refusing(number):
    def refuse(*_, **__):
        raise number if isinstance(number, type) else OSError(number, os.strerror(number))

    return refuse


def shell(folder, *words, cwd=None, **environment):
    """Through `sh`, as after a zip download, which has no run bits."""
    command, streams = ["sh", folder / "reproduce", *words], {"stdout": -1, "stderr": -2}
    with subprocess.Popen(
        command, cwd=cwd, env=os.environ | environment, text=True, **streams
    ) as run:
        return run.communicate()[0]


def test_setup_is_redone_after_an_interruption_a_new_lock_or_another_python(bootstrap, monkeypatch):
    with monkeypatch.context() as patch, pytest.raises(SystemExit, match="did not finish"):
        patch.setattr(subprocess, "run", refusing(KeyboardInterrupt))
        bootstrap.main()
    bootstrap.main()
    bootstrap.main()
    assert len(bootstrap.installs) == 2 and "--require-hashes" in bootstrap.installs[0][0]
    with bootstrap.LOCK.open("a") as file:
        file.write("\n")
    bootstrap.main()
    assert len(bootstrap.installs) == 4
    monkeypatch.setattr(sys, "version", "another")
    bootstrap.main()
    assert len(bootstrap.installs) == 4
    monkeypatch.setenv("PYTHON", "another")
    bootstrap.main()
    assert len(bootstrap.installs) == 6


def test_setup_overrides_pips_destination_and_needs_no_locks(bootstrap, monkeypatch):
    monkeypatch.setenv("PIP_USER", "1")
    monkeypatch.setenv("PIP_TARGET", "elsewhere")
    monkeypatch.setattr(fcntl, "flock", refusing(errno.ENOLCK))
    bootstrap.main()
    assert all(env["PIP_USER"] == "0" and "PIP_TARGET" not in env for _, env in bootstrap.installs)
    assert bootstrap.is_current()


def test_a_read_only_checkout_gets_one_line(bootstrap, monkeypatch, capsys):
    monkeypatch.setattr(bootstrap.Path, "open", refusing(errno.EROFS))
    with pytest.raises(SystemExit):
        bootstrap.main()
    assert capsys.readouterr().err.endswith(
        "Read-only file system. Copy it to a folder of your own.\n"
    )


@pytest.mark.parametrize("is_link", [False, True], ids=["an environment", "a link"])
def test_setup_leaves_the_users_own_venv_alone(bootstrap, capsys, is_link):
    own = bootstrap.ROOT / "elsewhere" if is_link else bootstrap.VENV
    own.mkdir()
    (own / "pyvenv.cfg").write_text("mine")
    if is_link:
        (own / "complete").write_text("0" * 64)
        bootstrap.VENV.symlink_to(own)
    before = set(own.iterdir())
    with pytest.raises(SystemExit):
        bootstrap.main()
    assert "Move it away" in capsys.readouterr().err and set(own.iterdir()) == before


def test_only_a_developer_gets_the_second_lock(bootstrap):
    bootstrap.main()
    assert str(bootstrap.DEVELOPMENT_LOCK) not in str(bootstrap.installs)
    bootstrap.main(develops=True)
    bootstrap.main(develops=True)
    assert [command[-1] for command, _ in bootstrap.installs[2:]] == [
        str(bootstrap.DEVELOPMENT_LOCK)
    ]
    assert "playwright" not in bootstrap.LOCK.read_text() and bootstrap.is_current()


def test_the_script_works_through_a_link_and_with_cdpath(bootstrap, tmp_path_factory):
    bootstrap.main()
    elsewhere = tmp_path_factory.mktemp("bin")
    (elsewhere / "reproduce").symlink_to(bootstrap.ROOT / "reproduce")
    relative = Path(bootstrap.ROOT.name)
    for folder in (elsewhere, relative):
        output = shell(
            folder, "quick", cwd=bootstrap.ROOT.parent, CDPATH=str(bootstrap.ROOT.parent)
        )
        assert output.startswith("-P -m binperc reproduce quick")


def test_a_build_goes_on_without_locks(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(fcntl, "flock", refusing(errno.ENOSYS))
    lock.folder_lock().release()
    assert "no locks" in capsys.readouterr().err


def test_help_names_the_targets_and_installs_nothing(bootstrap):
    assert "landscape, claims" in shell(bootstrap.ROOT, "quick", "--help")
    assert not bootstrap.VENV.exists()


def test_the_script_says_where_the_caller_stands_and_clears_foreign_settings(bootstrap):
    bootstrap.main()
    (caller := bootstrap.ROOT / "my folder").mkdir()
    foreign = {"PYTHONPATH": "x", "MPLBACKEND": "y", "HOME": "/dev/null"}
    output = shell(bootstrap.ROOT, "--configfile", "a b.yaml", cwd=caller, **foreign)
    assert output == f"-P -m binperc reproduce --configfile a b.yaml [] {caller}\n"
    assert "is not Python 3.11" in shell(bootstrap.ROOT, PYTHON="false")


def test_a_relative_config_is_the_callers_and_else_the_checkouts(tmp_path, monkeypatch):
    (tmp_path / "a.yaml").touch()
    monkeypatch.setenv("BINPERC_CALLER", str(tmp_path))
    assert [cli._callers_path(n) for n in ("a.yaml", "b.yaml")] == [
        tmp_path / "a.yaml",
        Path("b.yaml"),
    ]


@pytest.mark.parametrize("harm", ["a package is gone", "python is no longer a link"])
def test_a_damaged_environment_is_made_again(bootstrap, harm):
    bootstrap.main()
    (package := bootstrap.VENV / "lib/python3/site-packages/numpy").mkdir(parents=True)
    python = bootstrap.VENV / "bin/python"
    python.unlink()
    python.symlink_to(sys.executable)
    bootstrap.CONTENTS.write_text("\n".join(bootstrap.contents()))
    assert bootstrap.is_current()
    if harm == "a package is gone":
        package.rmdir()
    else:
        python.unlink()
        python.write_text(sys.executable)
    assert not bootstrap.is_current()


@pytest.mark.parametrize("name", ["a:b", "{a}"])
def test_a_path_that_cannot_work_is_refused_before_the_install(
    bootstrap, monkeypatch, capsys, name
):
    monkeypatch.setattr(bootstrap, "ROOT", Path("/", name))
    with pytest.raises(SystemExit):
        bootstrap.main()
    assert f"Rename /{name}." in capsys.readouterr().err and not bootstrap.installs


def test_a_build_ignores_the_users_modules_profile_back_end_and_unusable_home(clone):
    for name in ("random", "argparse", "yaml", "pandas", "statistics", "tqdm"):
        (clone.folder / f"{name}.py").write_text("raise SystemExit('imported')")
    (clone.folder / "mine").mkdir()
    (clone.folder / "mine/config.yaml").write_text("executor: absent\nuse-conda: true\n")
    environment = clone.environment | {"SNAKEMAKE_PROFILE": str(clone.folder / "mine")}
    environment |= {"MPLBACKEND": "module://absent", "HOME": "/dev/null", "XDG_CACHE_HOME": ""}
    before = clone.outputs()
    figure = "figures/sweep_tiny.png"
    for words in (["reproduce", figure, "--reuse", "-R", figure], ["verify", "--cores", "1"]):
        command = [sys.executable, "-m", "binperc", *words]
        run = subprocess.run(
            command, cwd=clone.folder, env=environment, capture_output=True, text=True
        )
        assert run.returncode == 0 and "usage" not in run.stderr, run.stderr
        assert words[0] == "verify" or "done: plot_sweep" in run.stderr
    assert clone.outputs() == before


def test_a_limit_on_the_size_of_files_gets_one_line_and_loses_nothing(small):
    before = small.outputs()
    command = [sys.executable, "-m", "binperc", "reproduce", "-R", "plot_sweep", "sweep_tiny"]
    run = subprocess.run(
        command,
        cwd=small.folder,
        env=small.environment,
        capture_output=True,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (20_000, 20_000)),
    )
    assert run.returncode and "`ulimit -f`" in run.stderr and "Traceback" not in run.stderr
    assert small.outputs() == before


def test_solve_thresholds_and_verify_need_nothing_of_unix(small):
    (small.folder / "x.csv").write_text("0.5,1.5\n-0.25,2\n")
    (small.folder / "elsewhere.py").write_text(
        # These two choose their own back end for each system.
        "import psutil, subprocess, sys\n"
        "sys.modules.update(dict.fromkeys('fcntl pwd grp resource termios pty'.split()))\n"
        "from binperc.cli import main\n"
        "commands = 'solve x.csv --kappa 0', 'thresholds --kappa 20', 'verify'\n"
        "if __name__ == '__main__':\n"
        "    sys.exit(max(main(command.split()) for command in commands))"
    )
    assert "ok     Each file" in small.run("elsewhere")


def test_the_conda_environment_is_the_lock():
    text = (ROOT / "envs/environment.yaml").read_text("utf-8")
    assert text == runpy.run_path(ROOT / "envs/update.py")["environment"]()
    pins = yaml.safe_load(text)["dependencies"][-1]["pip"]
    assert len(pins) == (ROOT / "envs/requirements.lock").read_text("utf-8").count(
        "=="
    ) - text.count(" == ")
