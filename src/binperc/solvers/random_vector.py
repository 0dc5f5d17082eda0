"""Control: a uniformly random sign vector, which never looks at X."""

from binperc.arrays import signs
from binperc.fields import Model
from binperc.solvers.result import Attempt
from binperc.solvers.rows import Rows
from binperc.streams import Purpose, stream

NEEDS_EVERY_ROW = False


class Options(Model):
    pass


def run(rows: Rows, kappa: float, seed: int, options: Options) -> Attempt:
    return Attempt(signs(stream(seed, Purpose.RANDOM_VECTOR).standard_normal(rows.N)))
