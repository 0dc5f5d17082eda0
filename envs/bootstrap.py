"""Create .venv from the hash-pinned lock, unless it is already complete and current.

With --develop, add the tools of the second lock too.

The mark is written first, so that we only ever empty a folder of our own. The stamp is written
last, so an interrupted install is redone. Standard library only.
"""

import compileall
import contextlib
import fcntl
import hashlib
import os
import re
import shutil
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
LOCK = ROOT / "envs" / "requirements.lock"
DEVELOPMENT_LOCK = ROOT / "envs" / "development.lock"
STAMP = VENV / "complete"
DEVELOPMENT_STAMP = VENV / "development-complete"
INTERPRETER = VENV / "interpreter"
CONTENTS = VENV / "contents"
MARK = VENV / "made-by-binperc"


def wanted() -> str:
    """What the environment depends on. A venv cannot be moved, so its place is part of it."""
    content = LOCK.read_bytes() + (ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)
    return hashlib.sha256(content).hexdigest()


def interpreter() -> str:
    return f"{Path(sys.base_prefix).resolve()} {sys.version}"


def contents() -> set[str]:
    """Each package's folder, and what bin/python is: an archive or a copy may have replaced it."""
    python = VENV / "bin" / "python"
    packages = {path.name for path in VENV.glob("lib/*/site-packages/*")} - {"__pycache__"}
    return packages | {f"python: {python.resolve(strict=True)}"}


def is_current() -> bool:
    """An environment that works is kept, unless $PYTHON asks for another interpreter."""
    try:
        same_python = not os.environ.get("PYTHON") or INTERPRETER.read_text() == interpreter()
        is_whole = set(CONTENTS.read_text("utf-8").splitlines()) <= contents()
        return is_whole and STAMP.read_text() == wanted() and same_python
    except (OSError, UnicodeError):
        return False


def empty_venv() -> None:
    """Leave a folder that holds only our mark, or stop if what is there may be someone's own."""
    advice = "Move it away, or run `binperc` from an environment of your own: see docs/cluster.md."
    if VENV.is_symlink():
        fail(f"{VENV} is a symbolic link, and we change nothing behind it. {advice}")
    if VENV.exists() and not (VENV.is_dir() and (MARK.is_file() or not any(VENV.iterdir()))):
        fail(f"{VENV} was not made by this project, so we leave it alone. {advice}")
    VENV.mkdir(exist_ok=True)
    MARK.touch()
    STAMP.unlink(missing_ok=True)
    for path in set(VENV.iterdir()) - {MARK}:
        if path.is_dir() and not path.is_symlink():
            shutil.rmtree(path)
        else:
            path.unlink()


def pip_install(*arguments: str | Path) -> None:
    # Settings that send packages elsewhere, from the environment or from pip's own files.
    elsewhere = ("PIP_TARGET", "PIP_PREFIX", "PIP_ROOT")
    env = {name: value for name, value in os.environ.items() if name not in elsewhere}
    env["PIP_USER"] = "0"
    pip = [VENV / "bin" / "python", "-P", "-m", "pip", "install"]
    options = ["--quiet", "--disable-pip-version-check", "--no-deps", "--no-compile"]
    command = [str(word) for word in (*pip, *options, *arguments)]
    try:
        subprocess.run(command, check=True, env=env, stdout=sys.stderr)
    except subprocess.CalledProcessError:
        advice = "Check the network and the free disk space."
        if sys.version_info >= (3, 14):
            advice = "This Python needs a C compiler: name 3.11, 3.12 or 3.13 in $PYTHON."
        fail(f"pip could not install the lock, for the reason above. {advice}")


def compile_packages() -> None:
    """pip would compile on one core, and the libraries' own tests too, which are half of them."""
    their_tests = re.compile(r"site-packages/.*/tests/")
    compileall.compile_dir(VENV / "lib", rx=their_tests, quiet=2, workers=0)


def install() -> None:
    empty_venv()
    print("Setting up .venv from envs/requirements.lock ...", file=sys.stderr, flush=True)
    try:
        venv.create(VENV, with_pip=True, symlinks=True)
    except (subprocess.CalledProcessError, OSError) as error:
        fail(f"{sys.executable} cannot make .venv ({error}). On Debian, install python3-venv.")
    pip_install("--require-hashes", "-r", LOCK)
    pip_install("--no-build-isolation", "-e", ROOT)
    compile_packages()
    INTERPRETER.write_text(interpreter())
    CONTENTS.write_text("\n".join(sorted(contents())), "utf-8")
    STAMP.write_text(wanted())


def wanted_tools() -> str:
    return hashlib.sha256(DEVELOPMENT_LOCK.read_bytes()).hexdigest()


def has_tools() -> bool:
    return DEVELOPMENT_STAMP.is_file() and DEVELOPMENT_STAMP.read_text() == wanted_tools()


def install_tools() -> None:
    print("Adding envs/development.lock to .venv ...", file=sys.stderr, flush=True)
    pip_install("--require-hashes", "-r", DEVELOPMENT_LOCK)
    compile_packages()
    DEVELOPMENT_STAMP.write_text(wanted_tools())


def fail(message: str) -> None:
    print(f"error: {message}", file=sys.stderr)
    sys.exit(2)


def main(develops: bool = False) -> None:
    if odd := set(":{}").intersection(str(ROOT)):
        fail(f"Python's venv and Snakemake cannot work under a '{min(odd)}'. Rename {ROOT}.")
    if is_current() and (has_tools() or not develops):
        return
    try:
        with (ROOT / ".venv.lock").open("a") as guard:
            # Some network file systems have no locks. Two set-ups at once are rare enough.
            with contextlib.suppress(OSError):
                fcntl.flock(guard, fcntl.LOCK_EX)
            if not is_current():
                install()
            if develops and not has_tools():
                install_tools()
    except OSError as error:
        fail(f"cannot write to {ROOT}: {error.strerror}. Copy it to a folder of your own.")
    except KeyboardInterrupt:
        sys.exit("error: setting up .venv did not finish. Run the same command to try again.")


if __name__ == "__main__":
    main(develops="--develop" in sys.argv)
