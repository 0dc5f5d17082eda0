"""The book of steps: which job makes each file, and what its receipt should say today."""

from pathlib import Path

from binperc.cache.receipts import Receipt
from binperc.config.schema import Config
from binperc.files.digests import digest
from binperc.files.locations import CACHE, MANIFEST, output_root
from binperc.pipeline.steps import Role, Step


class Book:
    """It reads no result. `about` has each rule's description."""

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
        self._recipes: dict[Step, str] = {}
        self._behind: dict[Step, set[Step]] = {}

    def upstream(self, step: Step) -> list[Step]:
        return [self.makers[name] for name in step.reads]

    def behind(self, step: Step) -> set[Step]:
        """This step, and all those whose outputs it needs, directly or not."""
        if step not in self._behind:
            self._behind[step] = {step}.union(*map(self.behind, self.upstream(step)))
        return self._behind[step]

    def recipe(self, step: Step) -> str:
        """A digest of what a step is asked for: its settings and those of all behind it."""
        if step not in self._recipes:
            earlier = [self.recipe(one) for one in self.upstream(step)]
            if step is self.manifest:
                # It records each result's code, which may change while all their bytes stay.
                earlier += [one.fingerprint for one in self.upstream(step)]
            self._recipes[step] = digest([step.params, step.inputs, step.outputs, earlier])
        return self._recipes[step]

    def is_todays(self, step: Step, receipt: Receipt) -> bool:
        """Whether a receipt names today's settings and code, whatever its inputs were."""
        is_asked = receipt.get("recipe") == self.recipe(step)
        return is_asked and receipt.get("code") == step.fingerprint

    def is_simulated(self, step: Step) -> bool:
        return any(one.role is Role.TRIAL_FILE for one in self.behind(step))

    def is_timed(self, step: Step) -> bool:
        """Wall times differ in every build, so what rests on them stands apart."""
        return any(
            one.tasks and one.tasks[0]["identity"]["kind"] == "timed" for one in self.behind(step)
        )

    def recipe_file(self, step: Step) -> Path:
        name = f"{step.rule}-{step.variant}".rstrip("-")
        return CACHE / self.config.preset / "recipes" / f"{name}.json"
