"""A private copy of the project, in which tests run the real workflow."""

import os
import re
import shutil
import signal
import subprocess
import sys

import yaml
from checkout import ROOT

from binperc.trials.config.layers import merged
from binperc.trials.config.yaml_text import read_yaml

SOURCES = [
    "Snakefile",
    "config",
    "envs",
    "profiles",
    "rules",
    "scripts",
    "src",
    "docs/algorithm.md",
    "docs/proof.md",
    "docs/hardness.md",
    "CITATION.cff",
]
ARTIFACT = [*SOURCES, "results", "figures", "docs", "benchmarks", "examples", "README.md"]
TABLE = "results/sweep_tiny.csv"
TRIALS = "results/trials/sweep_tiny.csv"
SNAKEMAKE = ("snakemake",)
REPRODUCE = ("binperc", "reproduce")
VERIFY = ("binperc", "verify")
OTHER = {"arms": ["random"], "trials": 2, "series": [{"kappa": -2, "sizes": [20], "loads": [0.5]}]}

# As `python -m`, with fewer garbage collections: most of a short run is spent on imports.
RUN_MODULE = (
    "import gc, runpy, sys; gc.set_threshold(200_000); "
    "runpy.run_module(sys.argv.pop(1), run_name='__main__', alter_sys=True)"
)


def copy(names, source, folder):
    folder.mkdir(parents=True, exist_ok=True)
    for name in names:
        if (source / name).is_dir():
            skipped = shutil.ignore_patterns(*["cache"] * (name == "results"))
            shutil.copytree(source / name, folder / name, ignore=skipped, dirs_exist_ok=True)
        else:
            (folder / name).parent.mkdir(exist_ok=True)
            shutil.copy(source / name, folder / name)


class Project:
    def __init__(self, folder):
        self.folder = folder
        self.environment = os.environ | {"PYTHONPATH": str(folder / "src")}

    def edit(self, name, old, new):
        text = (self.folder / name).read_text("utf-8")
        assert old in text
        (self.folder / name).write_text(text.replace(old, new, 1), "utf-8")

    def start(self, *command, stderr=subprocess.STDOUT):
        return subprocess.Popen(
            [sys.executable, "-c", RUN_MODULE, *command],
            cwd=self.folder,
            env=self.environment,
            stdout=subprocess.PIPE,
            stderr=stderr,
            text=True,
            start_new_session=True,
            # A background job, as under `nohup ./check &`, inherits an ignored Ctrl-C.
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        )

    def run(self, *command, status=0, **streams):
        process = self.start(*command, **streams)
        output = process.communicate(timeout=500)[0]
        assert process.returncode == status, output
        return output

    def trials(self):
        found = self.folder.glob("results/cache/tasks/*/*.gz")
        return {path: path.stat().st_mtime_ns for path in found}

    def keep_only_sweeps(self):
        """A workflow that goes from trials to the report in seconds, with two tiny sweeps."""
        snakefile = self.folder / "Snakefile"
        others = r'include: "rules/(?!common|templates|trials|sweeps|report).*'
        text = re.sub(others, "", snakefile.read_text("utf-8"))
        snakefile.write_text("VERDICTS = []\n" + text, "utf-8")
        sweeps = self.folder / "rules/sweeps.smk"
        fits = r"(?s)use rule job as credited_thresholds.*(?=use rule job as witnesses)"
        sweeps.write_text(re.sub(fits, "", sweeps.read_text("utf-8")), "utf-8")
        stock = self.folder / "config/paper.yaml"
        settings = merged(read_yaml(stock), read_yaml(ROOT / "tests/data/tiny.yaml"))
        settings["sweeps"]["tiny"]["trials"] = 8
        settings["sweeps"]["other"] = OTHER
        stock.write_text(yaml.safe_dump(settings))

    def outputs(self, root="."):
        """By file name, and trial files as trials/NAME."""
        folder = self.folder / root
        patterns = "results/*.*", "figures/*", "report.html"
        files = {path.name: path for one in patterns for path in folder.glob(one)}
        files |= {f"trials/{path.name}": path for path in folder.glob("results/trials/*")}
        return {name: path.read_bytes() for name, path in files.items()}

    def git(self, *words, status=0):
        identity = "-c", "user.name=test", "-c", "user.email=test@example.invalid"
        done = subprocess.run(
            ["git", *identity, *words], cwd=self.folder, capture_output=True, text=True
        )
        assert done.returncode == status, done.stdout + done.stderr
        return done.stdout

    def commit(self):
        if not (self.folder / ".git").exists():
            shutil.copy(ROOT / ".gitignore", self.folder)
            self.git("init", "--initial-branch", "main")
        self.git("add", ".")
        self.git("commit", "-m", "test")

    def forget(self):
        """Leave what a fresh clone has: the sources and the committed files."""
        shutil.rmtree(self.folder / ".snakemake")
        shutil.rmtree(self.folder / "results/cache")
        (self.folder / "report.html").unlink(missing_ok=True)
