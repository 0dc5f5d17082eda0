"""What happens as a build starts, and as it ends."""

from pathlib import Path

from binperc.errors import InputError
from binperc.pipeline import notices
from binperc.pipeline.adapter import Graph, stop
from binperc.pipeline.compare import replay
from binperc.pipeline.compare.baseline import set_aside
from binperc.pipeline.compare.closing import comparison
from binperc.pipeline.status import Standing
from binperc.theory.printed import printed_schedules
from binperc.trials.config.schema import Config
from binperc.trials.files.digests import read_record


class Hooks:
    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        self.before: notices.Readings = {}

    def begin(self) -> None:
        try:
            self.graph.start()
            has_committed = set_aside(self.graph.book, self.graph.work.snapshot)
        except InputError as error:
            stop(error)
        self.before = notices.readings(self.graph.book)
        notices.before(self.graph.work, self.graph.to_run, has_committed)

    def finish(self) -> None:
        book = self.graph.book
        snapshot = book.snapshot()
        needed = set().union(*map(book.behind, self.graph.to_run))
        for name in (name for name, step in book.results.items() if step in needed):
            if book.judge(name, snapshot, trusts_committed=True).standing is Standing.EDITED:
                stop(f"{name} was edited during the run. Run the same command again.", status=1)
        lines, agrees = comparison(book, snapshot)
        changes = [
            *self._spot_check(),
            *_schedule_verdicts(book.config),
            *notices.moved(book, self.before),
        ]
        notices.after(self.graph.work, self.graph.to_run, [*changes, *lines], agrees)
        if not agrees:
            stop("the results differ from the committed ones, as listed above.", status=1)

    def _spot_check(self) -> list[str]:
        step = self.graph.work.spot_check
        if step not in self.graph.to_run:
            return []
        found = read_record(Path(step.outputs[0]))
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
