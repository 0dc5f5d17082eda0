"""Control: a uniformly random sign vector, which never looks at X."""

import numpy as np

from binperc.arrays import signs
from binperc.fields import Model
from binperc.solvers.result import Attempt
from binperc.solvers.rows import Rows


class Options(Model):
    pass


def run(rows: Rows, kappa: float, seed: int, options: Options) -> Attempt:
    return Attempt(signs(np.random.default_rng([seed, 3]).standard_normal(rows.N)))
