"""A workflow of two tiny sweeps, whose jobs run in this process. It has all but Snakemake."""

import dataclasses
import json
import shlex
import shutil
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from checkout import DATA

from binperc.pipeline import manifest
from binperc.pipeline import run as runner
from binperc.pipeline.build import Build
from binperc.pipeline.compare import replay
from binperc.pipeline.compare.baseline import set_aside
from binperc.pipeline.compare.closing import comparison
from binperc.pipeline.graph import JobGraph
from binperc.pipeline.jobs import Job, Role
from binperc.pipeline.plan import Plan
from binperc.pipeline.verify.advice import advice
from binperc.pipeline.verify.checks import Verification
from binperc.pipeline.verify.integrity import Integrity
from binperc.pipeline.verify.reruns import Reruns
from binperc.trials import arithmetic, fingerprint, tasks, trial_files
from binperc.trials.config.layers import resolve
from binperc.trials.config.yaml_text import read_yaml
from binperc.trials.contents import decoded
from binperc.trials.files.digests import file_digest
from binperc.trials.files.locations import CACHE, MANIFEST, MANIFESTS

TRIALS = "results/trials/sweep_tiny.csv"
TABLE = "results/sweep_tiny.csv"
FORMULAS = "results/capacity.csv"
FIGURE = "figures/sweep_tiny.png"
OTHER = {"arms": ["random"], "trials": 2, "series": [{"kappa": -2, "sizes": [20], "loads": [0.5]}]}
STOCK = [read_yaml(DATA / "tiny.yaml"), {"sweeps": {"tiny": {"trials": 8}, "other": OTHER}}]


def job(function, output, role=Role.PLAIN, inputs=None, **params):
    made = Job(f"binperc.{function}", params, role, 1e-8, rule=output.replace("/", "_"))
    made.inputs, made.outputs = inputs or {}, [output]
    return made


def graph_of(*layers, with_figure=False):
    config = resolve([*STOCK, *layers])
    plan = Plan(config)
    jobs = [job("pipeline.compare.replay:spot_check", f"{CACHE}/spot.json", Role.SPOT_CHECK)]
    for name in (f"sweep_{name}" for name in sorted(config.sweeps)):
        for number, batch in plan.batches[name].items():
            done = f"{CACHE}/{number}.done"
            own = {"inputs": {"searched": []}, "wanted": batch.tasks}
            jobs.append(job("pipeline.cache:run_batch", done, Role.BATCH, **own))
            jobs[-1].variant = number
        trials = f"results/trials/{name}.csv"
        jobs.append(
            job("pipeline.cache:gathered", trials, Role.TRIAL_FILE, wanted=plan.tasks(name))
        )
        own = {"inputs": {"trials": [trials]}, "arms": plan.arms_of(name.removeprefix("sweep_"))}
        jobs.append(job("lab.rates:rates", f"results/{name}.csv", **own))
    jobs.append(job("paper.tables.capacity:capacity", FORMULAS, kappas=[0.0, 1.0, 2.0]))
    jobs[-1].sample = "kappas", "kappa"
    if with_figure:
        jobs.append(job("lab.plots.sweep:draw", FIGURE, inputs={"table": TABLE}))
    last = job("pipeline.manifest:manifests", MANIFESTS[0], root=".", config={})
    last.outputs, last.topic = list(MANIFESTS), "report"
    return JobGraph(config, [*jobs, last], {}), plan


def due(build):
    """The jobs that a build of everything runs, in order."""
    jobs = build.graph.jobs
    outdated = [one for one in jobs if one.has_receipts and build.reason(one)]
    batches = [one for job in outdated if job in build.batches for one in build.awaited(job)]
    chosen = {*outdated, *batches, *(one for batch in batches for one in build.awaited(batch))}
    return [one for one in jobs if one in chosen]


class Folder:
    """It is the current folder."""

    def __init__(self, monkeypatch):
        self.patch = monkeypatch
        self.with_figure = False
        self.ran = []
        run = tasks.run
        monkeypatch.setattr(tasks, "run", lambda trial: self.ran.append(trial) or run(trial))

    def build(
        self, *layers, reuse=True, force=(), only=None, until=None, after_each=lambda job: None
    ):
        """The number of trials run. It stops at the file `until`, or makes `only` one."""
        self.ran = []
        graph, plan = graph_of(*layers, with_figure=self.with_figure)
        forced = {one for one in graph.jobs if {one.rule, *one.outputs} & {*force}}
        build = Build(graph, plan, reuse, forced)
        chosen = [one for one in due(build) if only in (None, *one.outputs)]
        self.reasons = {one.outputs[0]: build.reason(one) for one in chosen if one.has_receipts}
        for one in chosen:
            build.prepare(one)
        set_aside(graph, build.workspace)
        for one in chosen:
            runner.run(json.loads(graph.job_file(one).read_bytes()))
            after_each(one)
            if until in one.outputs:
                break
        lines, self.agrees = comparison(graph, graph.workspace())
        self.said = "\n".join(lines)
        return len(self.ran)

    def verify(self, *layers):
        """Its problems, as one text."""
        graph = graph_of(*layers, with_figure=self.with_figure)[0]
        with ThreadPoolExecutor(1) as worker:
            self.reruns = Reruns(Integrity(graph), worker)
            self.verification = Verification(self.reruns)
        problems = [one for check in self.verification.checks for one in check.problems]
        self.advice = list(advice(problems, "paper", []))
        tallies = self.verification.files, self.verification.trials
        self.summary = "\n".join(line for tally in tallies for line in tally.lines("All", 8))
        assert problems or "wrong" not in self.summary
        return "\n".join(problem.text for problem in problems)

    def mend(self, *layers):
        """Run the command that `verify` has just advised. Returns the number of trials run."""
        words = shlex.split(self.advice[-1].partition("run: binperc reproduce")[2])
        force = words[words.index("--forcerun") + 1 :] if "--forcerun" in words else []
        return self.build(*layers, reuse="--reuse" in words, force=force)

    def files(self):
        paths = (path for path in Path("results").rglob("*.*") if not path.is_relative_to(CACHE))
        return {path.as_posix(): path.read_bytes() for path in paths}

    def forget(self):
        """Leave what a fresh clone has."""
        shutil.rmtree(CACHE)

    def edit(self, name, old, new):
        text = Path(name).read_text("utf-8")
        assert old in text
        Path(name).write_text(text.replace(old, new, 1), "utf-8")

    def touch_code(self, name):
        """As if this module had been edited."""
        read = fingerprint.read

        def edited(module):
            found = read(module)
            is_it = module == f"binperc.{name}"
            return dataclasses.replace(found, tree=found.tree + "!") if is_it else found

        self.patch.setattr(fingerprint, "read", edited)
        fingerprint.code.cache_clear()

    def upgrade(self, library):
        version = fingerprint.version
        for module in (fingerprint, runner, manifest):
            self.patch.setattr(module, "version", lambda n: version(n) + "+1" * (n == library))
        fingerprint.code.cache_clear()

    def move(self, other_bits=False):
        """To a machine of another signature, as under another glibc. It may have `other_bits`."""
        for module in (arithmetic, tasks, replay, manifest):
            self.patch.setattr(module, "signature", lambda: "elsewhere")
        if other_bits:
            digest = tasks.digest
            self.patch.setattr(tasks, "digest", lambda x: digest([x] if "solved" in x else x))


def vouch_for(name, content):
    """As a forger would: write the file, and the manifest's digest to match."""
    old = file_digest(name)
    Path(name).write_bytes(content)
    Path(MANIFEST).write_text(Path(MANIFEST).read_text().replace(old, file_digest(name)))


def rewrite(change):
    trials = change(decoded(Path(TRIALS).read_bytes()))
    vouch_for(TRIALS, trial_files.as_file(trials).encode())
