"""The jobs of all rules: which one makes each file, and what its receipt should say today."""

from pathlib import Path

from binperc.pipeline.jobs import Job, Role
from binperc.pipeline.receipts import Workspace
from binperc.pipeline.status import Expected, FileStatus, file_status
from binperc.trials.config.schema import Config
from binperc.trials.files.digests import digest
from binperc.trials.files.locations import CACHE, MANIFEST, output_root

# Where results stand, in a preset's folder.
RESULT_PATTERNS = ("results/*.csv", "results/trials/*", "figures/*")


class JobGraph:
    """Only `workspace` reads a file. `about` has each rule's description."""

    def __init__(self, config: Config, jobs: list[Job], about: dict[str, str]) -> None:
        self.config = config
        self.jobs = jobs
        self.about = about
        self.root = output_root(config.preset)
        self.makers = {name: job for job in jobs for name in job.outputs}
        # What the manifests list.
        self.results = {
            name: job
            for name, job in self.makers.items()
            if not Path(name).is_relative_to(CACHE) and job.topic != "report"
        }
        self.trial_files = [job for job in jobs if job.role is Role.TRIAL_FILE]
        self.spot_check = next(job for job in jobs if job.role is Role.SPOT_CHECK)
        self.manifest = self.makers[(self.root / MANIFEST).as_posix()]
        self.manifest.inputs = {}
        self.manifest.watched = list(self.results)
        self._expected: dict[Job, Expected] = {}
        self._behind: dict[Job, set[Job]] = {}

    def upstream(self, job: Job) -> list[Job]:
        return [self.makers[name] for name in job.reads]

    def behind(self, job: Job) -> set[Job]:
        """This job, and all those whose outputs it needs, directly or not."""
        if job not in self._behind:
            self._behind[job] = {job}.union(*map(self.behind, self.upstream(job)))
        return self._behind[job]

    def expected(self, job: Job) -> Expected:
        """Its settings cover those of all behind it."""
        if job not in self._expected:
            earlier = [self.expected(one).settings for one in self.upstream(job)]
            settings = digest([job.params, job.inputs, job.outputs, earlier])
            portable = self.config.portable_arithmetic
            self._expected[job] = Expected(settings, job.fingerprint, job.reads, portable)
        return self._expected[job]

    def workspace(self) -> Workspace:
        """Of all that has a receipt, and of whatever else stands among the results."""
        made = (name for name, job in self.makers.items() if job.has_receipts)
        found = (path for pattern in RESULT_PATTERNS for path in self.root.glob(pattern))
        return Workspace.of(self.root, [*made, *(path.as_posix() for path in found)])

    def status(self, name: str, workspace: Workspace, reuse: bool) -> FileStatus:
        return file_status(name, self.expected(self.makers[name]), workspace, reuse)

    def is_timed(self, job: Job) -> bool:
        """Wall times differ in every build, so what rests on them stands apart."""
        return any(
            one.tasks and one.tasks[0]["identity"]["kind"] == "timed" for one in self.behind(job)
        )

    def job_file(self, job: Job) -> Path:
        name = f"{job.rule}-{job.variant}".rstrip("-")
        return CACHE / self.config.preset / "jobs" / f"{name}.json"
