"""Control: each column votes, θ = sign(Xᵀ1)."""

import numpy as np

from binperc.arrays import signs
from binperc.fields import Model
from binperc.solvers.result import Attempt
from binperc.solvers.rows import Rows


class Options(Model):
    pass


def run(rows: Rows, kappa: float, seed: int, options: Options) -> Attempt:
    return Attempt(signs(sum((block.sum(axis=0) for block in rows.blocks()), np.zeros(rows.N))))
