import os
import sys

from binperc.artifact.build import Build, hold_folder
from binperc.artifact.files import CACHE, WORKFLOW, InputError
from binperc.artifact.report import caption_file, front_page_file

try:
    # `binperc reproduce` hands over its files and --set values as layers, to be applied in order.
    BUILD = Build(
        [
            *config.get("layers", []),
            {k: v for k, v in config.items() if k not in ("layers", "front_page")},
        ]
    )
    if workflow.is_main_process:
        hold_folder()
        BUILD.prepare()
        config["front_page"] = front_page_file(BUILD.root, BUILD.config.preset)
except InputError as error:
    # Snakemake would wrap any exception, even SystemExit, in a traceback.
    print(f"error: {error}", file=sys.stderr, flush=True)
    os._exit(2)

ENVIRONMENT = str(WORKFLOW / "envs" / "environment.yaml")
LOGS = CACHE / "logs"
TOPICS = list(dict.fromkeys(node.topic for node in BUILD.nodes))
BATCHES = {job.key: job for job in BUILD.jobs if job.kind == "trials"}


def command(script):
    """The interpreter that is running Snakemake, which need not be on PATH."""
    return [sys.executable, str(WORKFLOW / "scripts" / f"{script}.py")]


def stamps(jobs):
    """A stamp's path holds its fingerprint, so its age says nothing."""
    return [ancient(str(job.stamp)) for job in jobs]


def targets(*topics):
    topics += tuple(t for t in TOPICS if t.startswith("sweep_") and "simulations" in topics)
    jobs = [job for job in BUILD.jobs if job.nodes[0].topic in topics]
    return stamps(jobs) + [str(BUILD.root / name) for job in jobs for name in job.files]


def batch_inputs(wildcards):
    return stamps(BATCHES[wildcards.key].after)


def batch_memory(wildcards):
    return BATCHES[wildcards.key].nodes[0].memory_mb


def batch_minutes(wildcards):
    """A generous limit for a scheduler: the work grows like MN·min(M, N)."""
    tasks = BATCHES[wildcards.key].nodes[0].tasks
    shapes = [(task.params.get("M", 1), task.params.get("N", 1)) for task in tasks]
    return 15 + sum(M * N * min(M, N) for M, N in shapes) // 10**10


def refresh(job):
    marker = str(BUILD.marker)
    return marker if job.rule in BUILD.stale else ancient(marker)


def reported(job):
    """A job's published files. All but the PDF twins of the figures go into the report."""
    return [
        (
            str(path)
            if path.suffix == ".pdf"
            else report(
                str(path),
                caption=caption_file(node.name),
                category="Figures" if job.kind == "figure" else "Tables",
                labels={"name": path.name, "topic": node.topic},
            )
        )
        for node in job.nodes
        for path in (BUILD.root / name for name in node.files)
    ]
