"""What a build will compute, why, and for about how long."""

from collections import Counter
from itertools import groupby

from binperc.cache.tasks import Task
from binperc.pipeline import costs, replay
from binperc.pipeline.steps import Role, Step
from binperc.pipeline.work import NEW_INPUTS, Work

# More reasons than these would not fit on a line.
MOST_REASONS = 2


def _seconds_of(tasks: list[Task]) -> float:
    identities = [task["identity"] for task in tasks]
    return sum(costs.seconds(list(some)) for _, some in groupby(identities, costs.instance_of))


def seconds(work: Work, step: Step) -> float:
    """A doubtful trial is expected to pass its spot check."""
    if step.role is Role.BATCH:
        return costs.START_SECONDS + _seconds_of(work.sources(step).missing)
    if step.role is Role.SPOT_CHECK:
        return replay.SAMPLE_SECONDS
    return costs.step_seconds(step.function, len(step.params[step.sample]) if step.sample else 1)


def _duration(seconds: float) -> str:
    if seconds < 90:
        return f"{seconds:.0f} s"
    return f"{seconds / 60:.0f} min" if seconds < 5400 else f"{seconds / 3600:.1f} hours"


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}" + ("" if number == 1 else "s")


def line(work: Work, steps: list[Step], cores: int) -> str:
    sources = [work.sources(step) for step in steps if step.role is Role.BATCH]
    makers = [step for step in steps if step.role in (Role.PLAIN, Role.TRIAL_FILE)]
    results = [step for step in makers if step.outputs[0] in work.book.results]
    reasons = Counter(work.reason(step) for step in results or makers)
    causes = [str(reason) for reason, _ in reasons.most_common() if reason != NEW_INPUTS]
    trials = _count(sum(len(one.missing) for one in sources), "trial")
    files = _count(sum(len(step.outputs) for step in makers), "file")
    total = sum(seconds(work, step) for step in steps)
    text = (
        f"To compute: {trials} and {files}, because of "
        f"{' and '.join(causes[:MOST_REASONS]) or NEW_INPUTS}. "
        f"About {_duration(total / min(cores, len(steps)))} on {_count(cores, 'core')}."
    )
    if doubtful := [task for one in sources for task in one.doubtful]:
        text += (
            f" Other code ran {_count(len(doubtful), 'trial')}: if their spot check fails, "
            f"up to {_duration(_seconds_of(doubtful) / cores)} more."
        )
    return text
