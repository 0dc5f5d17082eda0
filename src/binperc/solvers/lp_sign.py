"""Control: the signs of the LP vertex from which the walk starts."""

from typing import Literal

from pydantic import Field

from binperc.arrays import signs
from binperc.fields import Model, Number
from binperc.solvers.result import Attempt
from binperc.solvers.rows import Rows
from binperc.solvers.stage_one import Reach, on_held_rows, policy_start, reach_of, stage_one
from binperc.solvers.status import Status
from binperc.theory.starts import wished_start

NEEDS_EVERY_ROW = False
MOVES_FEW_COLUMNS = True


class Options(Model):
    kappa0: Number | None = Field(None, description="The LP's margin, in place of the policy's.")
    policy: Literal["adaptive", "floor"] = Field(
        "adaptive", description="The policy of `lp-walk` whose vertex is rounded."
    )
    reach: Reach = Field(None, description="As for `lp-walk`. With no walk, 0 is quickest.")


def run(rows: Rows, kappa: float, seed: int, options: Options) -> Attempt:
    def attempt(held: Rows) -> Attempt:
        if options.kappa0 is None:
            start = policy_start(held, kappa, options.policy, seed, "auto", options.reach)
        else:
            start = stage_one(held, options.kappa0, seed, "auto", reach)
        if start.theta is None:
            return Attempt(signs(start.v), Status.LP_INFEASIBLE, start.kappa0, [], start.fallbacks)
        cause = Status.ROUNDING_FAILED
        return Attempt(signs(start.theta), cause, start.kappa0, [], start.fallbacks)

    wish = wished_start(kappa, options.policy, rows.scale)
    kappa0 = wish if options.kappa0 is None else options.kappa0
    reach = reach_of("adaptive", kappa, min(kappa0, 0), rows.scale, options.reach)
    return on_held_rows(rows, kappa, kappa0 + reach, seed, attempt)
