"""The book of steps: which job makes each file, and what its receipt should say today."""

from pathlib import Path

from binperc.pipeline.jobs import Role, Step
from binperc.pipeline.receipts import Snapshot
from binperc.pipeline.status import Demand, Judgement, judge_file
from binperc.trials.config.schema import Config
from binperc.trials.files.digests import digest
from binperc.trials.files.locations import CACHE, MANIFEST, output_root

# Where results stand, in a preset's folder.
RESULT_PATTERNS = ("results/*.csv", "results/trials/*", "results/thresholds/*", "figures/*")


class Book:
    """Only `snapshot` reads a file. `about` has each rule's description."""

    def __init__(self, config: Config, steps: list[Step], about: dict[str, str]) -> None:
        self.config = config
        self.steps = steps
        self.about = about
        self.root = output_root(config.preset)
        self.makers = {name: step for step in steps for name in step.outputs}
        # What the manifests list.
        self.results = {
            name: step
            for name, step in self.makers.items()
            if not Path(name).is_relative_to(CACHE) and step.topic != "report"
        }
        self.trial_files = [step for step in steps if step.role is Role.TRIAL_FILE]
        self.manifest = self.makers[(self.root / MANIFEST).as_posix()]
        self.manifest.inputs = {}
        self.manifest.watched = list(self.results)
        self._demands: dict[Step, Demand] = {}
        self._behind: dict[Step, set[Step]] = {}

    def upstream(self, step: Step) -> list[Step]:
        return [self.makers[name] for name in step.reads]

    def behind(self, step: Step) -> set[Step]:
        """This step, and all those whose outputs it needs, directly or not."""
        if step not in self._behind:
            self._behind[step] = {step}.union(*map(self.behind, self.upstream(step)))
        return self._behind[step]

    def demand(self, step: Step) -> Demand:
        """Its settings cover those of all behind it."""
        if step not in self._demands:
            earlier = [self.demand(one).settings for one in self.upstream(step)]
            settings = digest([step.params, step.inputs, step.outputs, earlier])
            portable = self.config.portable_arithmetic
            self._demands[step] = Demand(settings, step.fingerprint, step.reads, portable)
        return self._demands[step]

    def snapshot(self) -> Snapshot:
        """Of all that has a receipt, and of whatever else stands among the results."""
        made = (name for name, step in self.makers.items() if step.has_receipts)
        found = (path for pattern in RESULT_PATTERNS for path in self.root.glob(pattern))
        return Snapshot.of(self.root, [*made, *(path.as_posix() for path in found)])

    def judge(self, name: str, snapshot: Snapshot, trusts_committed: bool) -> Judgement:
        return judge_file(name, self.demand(self.makers[name]), snapshot, trusts_committed)

    def is_timed(self, step: Step) -> bool:
        """Wall times differ in every build, so what rests on them stands apart."""
        return any(
            one.tasks and one.tasks[0]["identity"]["kind"] == "timed" for one in self.behind(step)
        )

    def job_file(self, step: Step) -> Path:
        name = f"{step.rule}-{step.variant}".rstrip("-")
        return CACHE / self.config.preset / "jobs" / f"{name}.json"
