"""What happens as a build starts, and as it ends."""

from pathlib import Path

from binperc.errors import InputError
from binperc.pipeline import changes, notices
from binperc.pipeline.adapter import Adapter
from binperc.pipeline.compare import replay
from binperc.pipeline.compare.baseline import set_aside
from binperc.pipeline.compare.closing import comparison
from binperc.pipeline.forecast import UP_TO_DATE
from binperc.pipeline.overrides import stop
from binperc.text import read_text
from binperc.theory.printed import printed_schedules
from binperc.trials.config.schema import Config
from binperc.trials.files.digests import read_record
from binperc.trials.status import CacheStatus


class Hooks:
    def __init__(self, adapter: Adapter) -> None:
        self.adapter = adapter
        self.before: changes.Snapshot = {}

    def begin(self) -> None:
        try:
            self.adapter.start()
            has_committed = set_aside(self.adapter.graph, self.adapter.build.workspace)
        except InputError as error:
            stop(error)
        self.before = changes.in_folder(self.adapter.graph.root)
        if self.adapter.to_run:
            notices.before(self.adapter.build, has_committed)
        elif not self.adapter.plain_to_run:
            notices.say(UP_TO_DATE)

    def finish(self) -> None:
        graph = self.adapter.graph
        workspace = graph.workspace()
        needed = set().union(*map(graph.behind, self.adapter.to_run))
        for name in (name for name, job in graph.results.items() if job in needed):
            if graph.status(name, workspace, reuse=True).status is CacheStatus.EDITED:
                stop(f"{name} was edited during the run. Run the same command again.", status=1)
        lines, agrees = comparison(graph, workspace)
        news = [
            *self._theorems(),
            *self._spot_check(),
            *_schedule_verdicts(graph.config),
            *notices.moved(graph, self.before),
        ]
        notices.after(self.adapter.build, self.adapter.to_run, [*news, *lines], agrees)
        if not agrees:
            stop("the results differ from the committed ones, as listed above.", status=1)

    def _theorems(self) -> list[str]:
        """The target `theorems` makes no page, so its verdicts are said here."""
        jobs = (job for job in self.adapter.to_run if job.rule == "judge_theorems")
        return [line for job in jobs for line in read_text(Path(job.outputs[0])).splitlines()]

    def _spot_check(self) -> list[str]:
        job = self.adapter.graph.spot_check
        if job not in self.adapter.to_run:
            return []
        found = read_record(Path(job.outputs[0]))
        failed = {method: one for method, one in found.items() if not one["agrees"]}
        lines = [
            f"The code of {method} changed, and {one['cause']}. So all its trials ran again."
            for method, one in failed.items()
        ]
        if len(failed) < len(found):
            lines.append(f"Of changed code: {replay.summary(found)}. So the others were taken.")
        return lines


def _schedule_verdicts(config: Config) -> list[str]:
    """On each schedule that the config has changed or added."""
    if not config.schedules:
        return []
    # Ball arithmetic and SciPy's optimisers take time to load, and most builds have no such one.
    from binperc.certify.verdict import verdict

    printed = printed_schedules()
    own = {name: one for name, one in config.schedules.items() if one != printed.get(name)}
    verdicts = (verdict(f"Your schedule {name}", one.model_dump()) for name, one in own.items())
    return [line for one in verdicts for line in one.lines()]
