"""Between our jobs and Snakemake's, tested with the minor version that pyproject.toml pins.

Snakemake builds the graph. Before it does, we add one fact: which receipts no longer hold.
"""

from dataclasses import dataclass
from pathlib import Path
from types import SimpleNamespace
from typing import Any

from snakemake.api import SnakemakeApi
from snakemake.io import apply_wildcards
from snakemake.ioflags import update
from snakemake.jobs import Job as SnakemakeJob
from snakemake.logging import logger
from snakemake.settings.types import ConfigSettings, OutputSettings, Quietness, ResourceSettings

from binperc.errors import InputError
from binperc.machine import allowed_bytes
from binperc.pipeline import forecast, notices
from binperc.pipeline.build import Build
from binperc.pipeline.graph import JobGraph
from binperc.pipeline.jobs import Job, Role
from binperc.pipeline.lock import folder_lock
from binperc.pipeline.overrides import judge_by_receipts, replace, stop
from binperc.pipeline.plan import Plan
from binperc.trials import costs
from binperc.trials.config.layers import resolve
from binperc.trials.contents import edited_lines
from binperc.trials.files.locations import CACHE, WORKFLOW

# Local jobs together may ask for this share of the memory that we are allowed.
MEMORY_SHARE = 0.85
# They also keep within `memory_gb` for each core, less this much for Snakemake itself.
OWN_MEGABYTES = 300


@dataclass(eq=False)
class Call:
    """A rule's parameter `call`. It has a job for each value of the rule's wildcard."""

    adapter: "Adapter"
    jobs: dict[str, Job]

    def __call__(self, wildcards: Any) -> str:
        return str(self.adapter.graph.job_file(self.jobs["".join(wildcards)]))


class Adapter:
    """`reuse` lets committed results stand. With `from_tables`, no trial may be run besides."""

    graph: JobGraph
    build: Build

    def __init__(self, workflow: Any, plan: Plan, reuse: bool, from_tables: bool) -> None:
        self.workflow = workflow
        self.plan = plan
        self.reuse = reuse or from_tables
        self.from_tables = from_tables
        self.jobs: dict[str, list[Job]] = {}
        # The jobs that Snakemake has decided to run: ours, and the rules of any others.
        self.to_run: list[Job] = []
        self.plain_to_run: list[str] = []
        self.in_conda = "conda" in map(str, workflow.deployment_settings.deployment_method)
        if not workflow.modifier.is_main_snakefile():
            stop(
                "binperc cannot be a module: its jobs are started by an onstart handler, and their "
                "paths take no prefix. Run `binperc reproduce` in a folder of its own from a rule."
            )

    def call(self, jobs: list[Job]) -> Call:
        for job in jobs:
            job.topic = Path(self.workflow.included_stack[-1].get_filename()).stem
        return Call(self, {job.variant: job for job in jobs})

    def so_far(self, *topics: str) -> list[Job]:
        """Every job of the rules read so far, or of those in the files named `topics`."""
        for rule in self.workflow.rules:
            call = rule.params.get("call")
            if rule.name not in self.jobs and isinstance(call, Call):
                self.jobs[rule.name] = [_with_files(rule, job) for job in call.jobs.values()]
        jobs = (job for some in self.jobs.values() for job in some)
        return [job for job in jobs if not topics or job.topic in topics]

    def unread(self, *topics: str) -> list[str]:
        """The results that none of these rules reads. Asking for them asks for all the others."""
        jobs = self.so_far(*topics)
        read = {name for job in jobs if job.role is not Role.BATCH for name in job.reads}
        last = (name for job in jobs if read.isdisjoint(job.outputs) for name in job.outputs)
        return [name for name in last if not Path(name).is_relative_to(CACHE)]

    def descriptions(self) -> dict[str, str]:
        """The first line of each rule's docstring."""
        return {rule.name: _summary(rule) for rule in self.workflow.rules}

    def megabytes(self, estimate: int, attempt: int) -> int:
        """What a job asks for. Only a cluster kills one that needs more, so only there a margin."""
        is_local = self.workflow.executor_plugin and self.workflow.local_exec
        return estimate if is_local else costs.requested_megabytes(estimate, attempt)

    def awaited(self, output: str) -> list[str]:
        """The input `after` of the job that makes this file. A cluster job waits for nothing."""
        if not self.workflow.is_main_process:
            return []
        return [job.outputs[0] for job in self.build.awaited(self.graph.makers[output])]

    def close(self) -> None:
        """Called once all rules are read. The targets are known only as the graph is built."""
        self.graph = JobGraph(self.plan.config, self.so_far(), self.descriptions())
        for job in self.graph.jobs:
            if foreign := [name for name in job.reads if name not in self.graph.makers]:
                stop(
                    f"the rule {job.rule} reads {foreign[0]}, which no rule with a `call` makes. "
                    "Only a plain rule, with `shell:` or `script:`, can read such a file."
                )
        for name in self.jobs:
            _finish_inheriting(self.workflow.get_rule(name))
        build_dag = self.workflow._build_dag

        def build_with_receipts() -> None:
            try:
                self._refuse_unknown_targets()
                self._mark_outdated()
                build_dag()
                if self.workflow.executor_plugin:
                    self._announce()
                elif self.build.passes_over_committed and not self.workflow.dag_settings.forceall:
                    notices.say(notices.HOW_TO_REUSE)
            except InputError as error:
                stop(error)

        if self.workflow.is_main_process:
            replace(self.workflow, "_build_dag", build_with_receipts)

    def _mark_outdated(self) -> None:
        workflow = self.workflow
        if workflow.touch:
            stop("--touch cannot work: results are judged by content. Try --reuse.")
        if workflow.execution_settings and workflow.execution_settings.no_hooks:
            stop("--no-hooks cannot work: the onstart handler writes the job files.")
        is_local = workflow.executor_plugin and workflow.local_exec
        if is_local and "mem_mb" not in workflow.global_resources:
            by_cores = 1000 * self.plan.config.memory_gb * (workflow._cores or 1) - OWN_MEGABYTES
            megabytes = min(MEMORY_SHARE * allowed_bytes() / 1e6, max(by_cores, OWN_MEGABYTES))
            workflow.register_resource("mem_mb", int(megabytes))
        self.build = Build(self.graph, self.plan, self.reuse, self._forced(workflow.dag_settings))
        judge_by_receipts(workflow, self.build)

    def _refuse_unknown_targets(self) -> None:
        """Snakemake would answer with a traceback, and with no hint."""
        for target in map(str, self.workflow.dag.targetfiles):
            if not any(rule.is_producer(target) for rule in self.workflow.rules):
                stop(notices.unknown_target(self.graph, target))

    def _forced(self, settings: Any) -> set[Job]:
        """Forcing a target such as `ogp` forces all behind it, as it has no job to rerun."""
        if settings.forceall or (settings.forcetargets and not settings.targets):
            return set(self.graph.jobs)
        named = {*map(str, settings.forcerun), *(settings.targets if settings.forcetargets else ())}
        forced = {job for job in self.graph.jobs if named & {job.rule, *job.outputs}}
        for rule in self.workflow.rules:
            if rule.name in named and not rule.output:
                made = (self.graph.makers[n] for n in rule.input if n in self.graph.makers)
                forced = forced.union(*map(self.graph.behind, made))
        return forced

    def _announce(self) -> None:
        """Say what will be computed. With nothing to do, Snakemake would call no handler."""
        workflow = self.workflow
        due = [one for one in workflow.dag.needrun_jobs() if one.output]
        by_id = {one.jobid: self.graph.makers[one.output[0]] for one in due if self._is_ours(one)}
        self.to_run = list(by_id.values())
        self.plain_to_run = [one.rule.name for one in due if not self._is_ours(one)]
        self._refuse_damage_or_trials()
        if due or (workflow.dryrun and not len(workflow.dag)):
            cores = (workflow._cores if workflow.local_exec else workflow.nodes) or 1
            seconds = {number: forecast.seconds(self.build, job) for number, job in by_id.items()}
            lines = [forecast.line(self.build, self.to_run, cores, self.plain_to_run)]
            lines += notices.of_the_plan(self.build, self.plan, self.to_run)
            logger.info("\n".join(lines), extra={"seconds": seconds, "cores": cores})
        elif not len(workflow.dag):
            workflow._onstart(None)
            workflow._onsuccess(None)

    def _is_ours(self, job: SnakemakeJob) -> bool:
        return job.rule.name in self.jobs

    def _refuse_damage_or_trials(self) -> None:
        for job in (job for job in self.to_run if job.role is Role.TRIAL_FILE):
            name = job.outputs[0]
            edited = self.build.finder.contents(name).edited if self.reuse else []
            if self.from_tables and self.build.awaited(job):
                outdated = f"{name}: older than the code or config"
                cause = edited_lines(name, edited) if edited else outdated
                stop(f"--from-tables would have to run trials. {cause}. Use --reuse.")
            if edited:
                logger.warning(f"note: {edited_lines(name, edited)}, and so not taken.")

    def start(self) -> None:
        """Called only before a real run: lock the folder, and write each job's file."""
        self._lock = folder_lock()
        for job in self.to_run:
            self.build.prepare(job)


def _summary(rule: Any) -> str:
    return (rule.docstring or "").partition("\n")[0]


def _finish_inheriting(rule: Any) -> None:
    """What the template `job` cannot pass on: flags of outputs, and a log named after the rule."""
    # `--list-rules` gives each rule a line.
    rule.docstring = _summary(rule)
    for output in rule.output:
        # A job replaces an output once the new one is whole, so Snakemake must not delete it first.
        output._file = update(output._file)
    if not rule.wildcard_names:
        log = Path(rule.log[0]).with_stem(rule.name)
        rule.log.clear()
        rule.set_log(log)


def _with_files(rule: Any, job: Job) -> Job:
    """The input `after` only orders jobs, and is no part of what a job reads."""
    wildcards = dict.fromkeys(rule.wildcard_names, job.variant)

    def expanded(source: Any) -> str | list[str]:
        if isinstance(source, str):
            return apply_wildcards(source, wildcards)
        return list(map(str, source(SimpleNamespace(**wildcards)) if callable(source) else source))

    job.rule = rule.name
    job.docstring = rule.docstring or ""
    job.inputs = {name: expanded(one) for name, one in rule.input.items() if name != "after"}
    job.outputs = [apply_wildcards(path, wildcards) for path in rule.output]
    return job


def load_graph(layers: list[dict[str, Any]]) -> JobGraph:
    """Read the rules without running them, for the commands that only need to know them."""
    # A bad config raises here. Inside the Snakefile, it would end the process.
    Plan(resolve(layers))
    config = ConfigSettings(config={"layers": layers, "only_reading": True})
    with SnakemakeApi(OutputSettings(quiet={Quietness.ALL})) as api:
        loaded = api.workflow(ResourceSettings(cores=1), config, snakefile=WORKFLOW / "Snakefile")
        return loaded._workflow.globals["ADAPTER"].graph
