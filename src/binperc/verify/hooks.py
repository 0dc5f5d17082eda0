"""What happens as a build starts, and as it ends."""

from pathlib import Path

from binperc.errors import InputError
from binperc.files.digests import read_record
from binperc.pipeline import notices, replay
from binperc.pipeline.graph import Graph, stop
from binperc.verify.baseline import set_aside
from binperc.verify.comparison import comparison


class Hooks:
    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        self.before: notices.Readings = {}

    def begin(self) -> None:
        try:
            self.graph.start()
            has_committed = set_aside(self.graph.book)
        except InputError as error:
            stop(error)
        self.before = notices.readings(self.graph.book)
        notices.before(self.graph.work, self.graph.to_run, has_committed)

    def finish(self) -> None:
        book = self.graph.book
        work = self.graph.work
        lines, agrees = comparison(work)
        has_report = book.manifest in self.graph.to_run or not work.reason(book.manifest)
        notices.after(
            book, [*self._spot_check(), *notices.moved(book, self.before), *lines], has_report
        )
        if not agrees:
            stop("the results differ from the committed ones, as listed above.", status=1)

    def _spot_check(self) -> list[str]:
        step = self.graph.work.spot_check
        if step not in self.graph.to_run:
            return []
        found = read_record(Path(step.outputs[0]))
        failed = {method: one for method, one in found.items() if not one["agrees"]}
        lines = [
            f"The code of {method} changed, and {one['cause']}." for method, one in failed.items()
        ]
        if len(failed) < len(found):
            lines.append(f"Changed code was {replay.summary(found)}.")
        return lines
