"""Control: the signs of the LP vertex from which the adaptive walk starts."""

from pydantic import Field

from binperc.arrays import signs
from binperc.fields import Model, Number
from binperc.solvers.result import Attempt, Status
from binperc.solvers.rows import Rows
from binperc.solvers.stage_one import adaptive_kappa0, stage_one

STREAMS = True


class Options(Model):
    kappa0: Number | None = Field(None, description="The LP's margin; adaptive if absent.")


def run(rows: Rows, kappa: float, seed: int, options: Options) -> Attempt:
    kappa0 = adaptive_kappa0(rows, kappa) if options.kappa0 is None else options.kappa0
    start = stage_one(rows, kappa0, seed)
    if start.theta is None:
        return Attempt(signs(start.v), Status.LP_INFEASIBLE, kappa0, [], start.fallbacks)
    return Attempt(signs(start.theta), Status.ROUNDING_FAILED, kappa0, [], start.fallbacks)
