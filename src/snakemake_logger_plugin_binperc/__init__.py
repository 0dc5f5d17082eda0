"""A Snakemake logger: a progress bar on a terminal, plain lines elsewhere, and why a job failed.

Snakemake finds it by its name. It imports nothing of binperc: the Snakefile chooses which copy.
"""

import logging
import sys
import time
from collections import Counter, defaultdict
from pathlib import Path
from typing import Any, TextIO

from snakemake_interface_logger_plugins.base import LogHandlerBase
from snakemake_interface_logger_plugins.common import LogEvent
from tqdm import tqdm

LOG_LINES = 12
ROUTINE = ("Select jobs", "Execute ", "Complete log", "Elapsed time", "Job rate limit")
# The guess for a rule until one of its jobs has ended.
FIRST_GUESS_SECONDS = 2.0


class Progress:
    """Jobs of one rule take about as long as each other, and those of different rules do not."""

    def __init__(self, jobs: dict[str, int]) -> None:
        self.left = Counter({rule: count for rule, count in jobs.items() if rule != "total"})
        self.total = self.left.total()
        self.running: dict[int, tuple[str, float]] = {}
        self.durations: dict[str, list[float]] = defaultdict(list)
        self.width = 1
        layout = "{percentage:3.0f}%|{bar}| {n} of {total} jobs, {elapsed}{postfix}"
        self.bar = tqdm(total=self.total, bar_format=layout, disable=None, mininterval=0)

    def start(self, job: int, rule: str) -> None:
        self.running[job] = rule, time.monotonic()
        self.width = max(self.width, len(self.running))

    def finish(self, job: int) -> None:
        rule, started = self.running.pop(job)
        self.durations[rule].append(time.monotonic() - started)
        self.left[rule] -= 1
        done = self.total - self.left.total()
        if self.bar.disable:
            share = 100 * done // self.total
            _write_line(f"{done} of {self.total} steps ({share}%) done: {rule}", sys.stderr)
        else:
            remaining = tqdm.format_interval(self.seconds_left())
            self.bar.set_postfix_str(f"about {remaining} left", refresh=False)
            self.bar.update()

    def seconds_left(self) -> float:
        def mean(rule: str) -> float:
            seen = self.durations[rule] or [FIRST_GUESS_SECONDS]
            return sum(seen) / len(seen)

        return sum(count * mean(rule) for rule, count in self.left.items()) / self.width


class LogHandler(LogHandlerBase):
    writes_to_stream = True
    writes_to_file = has_filter = has_formatter = needs_rulegraph = False

    def __post_init__(self) -> None:
        self.progress: Progress | None = None
        # Snakemake's remarks on its own set-up matter only if it then runs no job.
        self.remarks: list[str] = []

    def emit(self, record: Any) -> None:
        event = getattr(record, "event", None)
        settings = self.common_settings
        if event == LogEvent.JOB_ERROR:
            self.running_no_more(record.jobid)
            self.say(_failure(record.rule_name, record.log, record.rule_msg))
        elif settings.dryrun or settings.verbose or record.levelno > logging.INFO:
            if event != LogEvent.WORKFLOW_STARTED:
                self.say(self.format(record))
        elif event == LogEvent.RUN_INFO:
            self.progress = Progress(record.stats)
        elif self.progress is None:
            self.remarks += [self.format(record)] * (event is None)
        elif event == LogEvent.JOB_INFO:
            self.progress.start(record.jobid, record.rule_name)
        elif event == LogEvent.JOB_FINISHED and record.job_id in self.progress.running:
            self.progress.finish(record.job_id)
        elif event == LogEvent.SHELLCMD or (event is None and not _is_routine(record)):
            self.say(self.format(record))

    def running_no_more(self, job: int) -> None:
        if self.progress is not None:
            self.progress.running.pop(job, None)

    def say(self, text: str) -> None:
        if text not in ("", "None"):
            _write_line(text, sys.stdout if self.common_settings.stdout else sys.stderr)

    def close(self) -> None:
        if self.progress is not None:
            self.progress.bar.close()
        elif self.remarks:
            self.say(self.remarks[-1])
        self.remarks = []
        super().close()


def _write_line(text: str, stream: TextIO) -> None:
    """In one write: we run in a thread of our own, and the Snakefile's hooks print too."""
    tqdm.write(f"{text}\n", file=stream, end="")


def _is_routine(record: Any) -> bool:
    """Anything else may be an executor's, such as a Slurm job's id, or tell of a retry."""
    return record.getMessage().strip().startswith(ROUTINE)


def _failure(rule: str, logs: list[str], message: str | None) -> str:
    """The last lines of a job's log hold its cause. A scheduler's message may add to it."""
    lines = [f"Error in rule {rule}:", *([f"    {message}"] if message else [])]
    for log in logs:
        try:
            tail = Path(log).read_text("utf-8", "replace").splitlines()[-LOG_LINES:]
        except OSError:
            tail = []
        lines += [*(f"    {line}" for line in tail), f"    log: {log}"]
    return "\n".join(lines)
