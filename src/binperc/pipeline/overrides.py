"""Where Snakemake would judge one of our jobs by file times and its own metadata, receipts answer.

A plain rule is judged as in any workflow. This is tested with the minor version of Snakemake that
pyproject.toml pins.
"""

import os
import sys
from collections.abc import Callable
from typing import Any, NoReturn

from snakemake.jobs import Job as SnakemakeJob
from snakemake.persistence import ParamsChange

from binperc.errors import InputError
from binperc.pipeline.build import Build

_OUTPUT_TIME = SnakemakeJob.output_mintime


def stop(error: InputError | str, status: int = 2) -> NoReturn:
    """Snakemake would wrap any exception, even SystemExit, in a traceback."""
    # In one write, so that the logger's thread cannot cut into the line.
    print(f"error: {error}\n", end="", file=sys.stderr, flush=True)
    os._exit(status)


def replace(owner: Any, name: str, value: Any) -> None:
    """Plain assignment would do nothing, in silence, if Snakemake renamed what we replace."""
    if not hasattr(owner, name):
        stop(f"this Snakemake has no '{name}'. Install the version in envs/requirements.lock.")
    setattr(owner, name, value)


def judge_by_receipts(workflow: Any, build: Build) -> None:
    ours = {job.rule for job in build.graph.jobs}
    persistence = workflow.persistence

    async def output_time(job: SnakemakeJob) -> float | None:
        """File times mean nothing after a clone. Snakemake compares no input with a time of 0."""
        return 0 if job.rule.name in ours else await _OUTPUT_TIME.fget(job)

    def answer(question: str, part: str, form: Callable[[list[str], bool], Any]) -> None:
        usual = getattr(persistence, question)

        def changed(job: SnakemakeJob, file: str | None = None) -> Any:
            if job.rule.name not in ours:
                return usual(job, file=file)
            names = map(str, [file] if file else job.output)
            return form([name for name in names if part in build.changes(name)], bool(file))

        replace(persistence, question, changed)

    replace(SnakemakeJob, "output_mintime", property(output_time))
    answer("params_changed", "settings", _as_params)
    answer("input_changed", "inputs", _as_files)
    answer("code_changed", "code", _as_files)
    # The versions of the libraries are a part of our code's digest.
    answer("software_stack_changed", "environment", _as_files)
    workflow.dag.forcefiles.update(
        name for job in filter(build.reason, build.graph.jobs) for name in job.outputs
    )


def _as_files(files: list[str], is_of_one: bool) -> bool | list[str]:
    return bool(files) if is_of_one else files


def _as_params(files: list[str], is_of_one: bool) -> ParamsChange:
    return ParamsChange(only_new={"settings"} if files else set(), files=set(files))
