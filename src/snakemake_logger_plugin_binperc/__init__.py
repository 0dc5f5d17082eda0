"""A Snakemake logger: a progress bar on a terminal, plain lines elsewhere, and why a job failed.

Snakemake finds it by its name. It imports nothing of binperc: the Snakefile chooses which copy.
"""

import logging
import os
import sys
import time
from pathlib import Path
from typing import Any, TextIO

from snakemake_interface_logger_plugins.base import LogHandlerBase
from snakemake_interface_logger_plugins.common import LogEvent
from tqdm import tqdm

# The end of a failed job's log that is shown. It holds the cause.
LOG_LINES = 12
ROUTINE = ("Select jobs", "Execute ", "Complete log", "Elapsed time", "Job rate limit")
# Snakemake says the first of a file that we never touched, and we say the second ourselves.
NEEDLESS = ("Restored previous version", "Nothing to be done")
# The estimates count as much as this many seconds of jobs that took just as long as estimated.
TRUST_SECONDS = 30


class Progress:
    """`seconds` has each job's estimate. The jobs that have ended show how far off those are."""

    def __init__(self, total: int, seconds: dict[int, float], cores: int) -> None:
        self.total = total
        self.done = 0
        self.left = dict(seconds)
        self.cores = cores
        self.running: dict[int, tuple[str, float]] = {}
        self.estimated = self.spent = float(TRUST_SECONDS)
        layout = "{percentage:3.0f}%|{bar}| {n} of {total} jobs, {elapsed}{postfix}"
        self.bar = tqdm(total=total, bar_format=layout, disable=None, mininterval=0)

    def start(self, job: int, rule: str) -> None:
        self.running[job] = rule, time.monotonic()

    def finish(self, job: int) -> None:
        rule, started = self.running.pop(job)
        self.done += 1
        self.estimated += self.left.pop(job, 0)
        self.spent += time.monotonic() - started
        remaining = f"about {tqdm.format_interval(self.seconds_left())} left"
        if self.bar.disable:
            share = 100 * self.done // self.total
            line = f"{self.done} of {self.total} jobs ({share}%) done: {rule}, {remaining}"
            _write_line(line, sys.stderr)
        else:
            self.bar.set_postfix_str(remaining, refresh=False)
            self.bar.update()

    def seconds_left(self) -> float:
        width = max(min(self.cores, len(self.left)), 1)
        return sum(self.left.values()) * self.spent / self.estimated / width


class LogHandler(LogHandlerBase):
    writes_to_stream = True
    writes_to_file = has_filter = has_formatter = needs_rulegraph = False

    def __post_init__(self) -> None:
        self.progress: Progress | None = None
        # The workflow's own record of what it will compute, with each job's seconds.
        self.forecast: Any = None
        self.has_listed_jobs = False
        # Snakemake's last remark on its own set-up matters only if it then runs no job.
        self.remark = ""

    def emit(self, record: Any) -> None:
        event = getattr(record, "event", None)
        settings = self.common_settings
        if hasattr(record, "seconds"):
            self.forecast = record
            if not settings.dryrun:
                self.say(record.getMessage())
        elif event == LogEvent.JOB_ERROR:
            if self.progress is not None:
                self.progress.running.pop(record.jobid, None)
            self.say(_failure(record.rule_name, record.log, record.rule_msg))
        elif settings.verbose or record.levelno > logging.INFO or event == LogEvent.SHELLCMD:
            if event != LogEvent.WORKFLOW_STARTED:
                self.say(self.format(record))
        elif event == LogEvent.RUN_INFO:
            self._begin(record)
        elif not self.has_listed_jobs:
            if event is None:
                self.remark = self.format(record)
        elif self.progress is not None:
            self._follow(self.progress, record, event)

    def _begin(self, record: Any) -> None:
        """A dry run shows the count of jobs for each rule, once. --verbose lists every job."""
        if not self.common_settings.dryrun:
            seconds = self.forecast.seconds if self.forecast else {}
            cores = self.forecast.cores if self.forecast else 1
            self.progress = Progress(record.stats["total"], seconds, cores)
        elif not self.has_listed_jobs:
            self.say(self.format(record))
        self.has_listed_jobs = True

    def _follow(self, progress: Progress, record: Any, event: Any) -> None:
        if event == LogEvent.JOB_INFO:
            progress.start(record.jobid, record.rule_name)
        elif event == LogEvent.JOB_FINISHED and record.job_id in progress.running:
            progress.finish(record.job_id)
        elif event is None and not record.getMessage().strip().startswith(ROUTINE):
            # It may be an executor's, such as a Slurm job's id, or tell of a retry.
            self.say(self.format(record))

    def say(self, text: str) -> None:
        is_needless = text.startswith(NEEDLESS) and not self.common_settings.dryrun
        if text not in ("", "None") and not is_needless:
            _write_line(text, sys.stdout if self.common_settings.stdout else sys.stderr)

    def close(self) -> None:
        if self.progress is not None:
            self.progress.bar.close()
        elif self.forecast and self.common_settings.dryrun:
            self.say(self.forecast.getMessage())
        elif not self.has_listed_jobs:
            self.say(self.remark)
        self.forecast = None
        self.remark = ""
        super().close()


def _write_line(text: str, stream: TextIO) -> None:
    """In one write: we run in a thread of our own, and the Snakefile's hooks print too."""
    try:
        tqdm.write(f"{text}\n", file=stream, end="")
        stream.flush()
    except BrokenPipeError:
        # The reader, such as `head`, has left. Python would complain again on flushing at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def _failure(rule: str, logs: list[str], message: str | None) -> str:
    """The last lines of a job's log hold its cause. A scheduler's message may add to it."""
    lines = [f"Error in rule {rule}:", *([f"    {message}"] if message else [])]
    for log in logs:
        try:
            tail = Path(log).read_text("utf-8", "replace").splitlines()[-LOG_LINES:]
        except OSError:
            tail = []
        # An error of ours says all in one line. What stands above it is for those who want more.
        ours = [place for place, line in enumerate(tail) if line.startswith("error: ")]
        tail = tail[ours[-1] :] if ours else tail
        lines += [*(f"    {line}" for line in tail), f"    log: {log}"]
    return "\n".join(lines)
