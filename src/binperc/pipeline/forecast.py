"""What a build will compute, why, and for about how long."""

from collections import Counter
from itertools import groupby

from binperc.pipeline.build import NEW_INPUTS, Build
from binperc.pipeline.compare import sample
from binperc.pipeline.jobs import Job, Role
from binperc.trials import costs
from binperc.trials.tasks import Task, key_of

# More reasons than these would not fit on a line.
MOST_REASONS = 2
UP_TO_DATE = "Nothing to be done: all that you asked for is up to date."


def _seconds_of(tasks: list[Task]) -> float:
    identities = [task["identity"] for task in tasks]
    return sum(costs.seconds(list(some)) for _, some in groupby(identities, costs.instance_of))


def seconds(build: Build, job: Job) -> float:
    """A doubtful trial is expected to pass its spot check."""
    if job.role is Role.BATCH:
        return costs.START_SECONDS + _seconds_of(build.sources(job).missing)
    if job.role is Role.SPOT_CHECK:
        return sample.CHANGED_SECONDS
    return costs.job_seconds(job.function, len(job.grid) or 1)


def duration(seconds: float) -> str:
    if seconds < 90:
        return f"{seconds:.0f} s"
    return f"{seconds / 60:.0f} min" if seconds < 5400 else f"{seconds / 3600:.1f} hours"


def count(number: int, noun: str) -> str:
    return f"{number:,} {noun}" + ("" if number == 1 else "s")


def line(build: Build, jobs: list[Job], cores: int, plain: list[str]) -> str:
    """`plain` has the rules of the other jobs, whose time we do not know."""
    sentences = [_of_ours(build, jobs, cores)] if jobs else []
    if plain:
        sentences.append(f"Of plain rules, these run: {', '.join(dict.fromkeys(plain))}.")
    return " ".join(sentences) or UP_TO_DATE


def _of_ours(build: Build, jobs: list[Job], cores: int) -> str:
    results = [job for job in jobs if job.outputs[0] in build.graph.results]
    if not results:
        return "Every result is up to date, so only the report is written."
    sources = [build.sources(job) for job in jobs if job.role is Role.BATCH]
    reasons = Counter(build.reason(job) for job in results)
    causes = [str(reason) for reason, _ in reasons.most_common() if reason != NEW_INPUTS]
    waiting = [task for one in sources for task in one.waiting]
    # Arms with the same options share their trials.
    missing = {
        (key_of(task["identity"]), task["searched"]) for one in sources for task in one.missing
    }
    most = len(missing) + len(waiting)
    trials = ("up to " if waiting else "") + count(most, "trial")
    files = count(sum(len(job.outputs) for job in results), "file")
    total = sum(seconds(build, job) for job in jobs)
    text = (
        f"To compute: {trials} and {files}, because "
        f"{' and '.join(causes[:MOST_REASONS]) or NEW_INPUTS}. "
        f"About {duration(total / min(cores, len(jobs)))} on {count(cores, 'core')}."
    )
    if waiting:
        text += (
            f" Of those trials, {len(waiting):,} run only if the search finds other schedules. "
            f"That takes up to {duration(_seconds_of(waiting) / cores)} more."
        )
    if doubtful := [task for one in sources for task in one.doubtful]:
        text += (
            f" The code behind {count(len(doubtful), 'more trial')} has changed, so a sample of "
            "them runs first. If it differs, that takes up to "
            f"{duration(_seconds_of(doubtful) / cores)} more."
        )
    return text
