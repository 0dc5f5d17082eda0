"""A private copy of the project, in which tests run the real workflow."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[2]
SOURCES = ["Snakefile", "config", "envs", "profiles", "rules", "scripts", "src"]
TABLE = "results/sweep_tiny.csv"
TARGETS = ["sweep_tiny", "results/capacity.csv", "results/ogp_band.csv"]


def copy(names, source, folder):
    folder.mkdir(parents=True, exist_ok=True)
    for name in names:
        if (source / name).is_dir():
            shutil.copytree(source / name, folder / name, ignore=shutil.ignore_patterns("cache"))
        else:
            shutil.copy(source / name, folder / name)


class Project:
    def __init__(self, folder):
        self.folder = folder
        self.environment = os.environ | {"PYTHONPATH": str(folder / "src")}

    def edit(self, name, old, new):
        text = (self.folder / name).read_text("utf-8")
        assert old in text
        (self.folder / name).write_text(text.replace(old, new, 1), "utf-8")

    def start(self, *command):
        return subprocess.Popen(
            [sys.executable, "-m", *command],
            cwd=self.folder,
            env=self.environment,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            start_new_session=True,
        )

    def run(self, *command, status=0):
        process = self.start(*command)
        output = process.communicate(timeout=500)[0]
        assert process.returncode == status, output
        return output

    def cache(self):
        found = self.folder.glob("results/cache/*/*/*.zip")
        return {path: path.stat().st_mtime_ns for path in found}

    def build(self, *more, targets=TARGETS):
        """Run plain Snakemake. Returns the number of tasks run, and the entries made."""
        before = self.cache()
        self.output = self.run(
            "snakemake", *targets, "--cores", "2", *more, "--configfile", "tiny.yaml"
        )
        new = [path for path, time in self.cache().items() if before.get(path) != time]
        tasks = [path for path in new if path.parts[-3] == "tasks"]
        return len(tasks), {path.parent.name for path in new if path not in tasks}

    def outputs(self):
        found = [*self.folder.glob("results/*.csv"), *self.folder.glob("figures/*")]
        return {path.name: path.read_bytes() for path in found}

    def forget(self):
        """Leave what a fresh clone has: the sources and the committed files."""
        shutil.rmtree(self.folder / ".snakemake")
        shutil.rmtree(self.folder / "results/cache")
