"""Multiscale majority, after Kim and Roche (1998): the method that the paper improves on.

The columns are set in blocks of falling size. Each block is voted on by the rows whose partial sums
are lowest, and by fewer of them each time. The constants are ours, and not Kim and Roche's.
"""

import math
from typing import Annotated

import numpy as np
from pydantic import Field

from binperc.arrays import signs
from binperc.fields import Model, Number
from binperc.solvers.result import Attempt
from binperc.solvers.rows import Rows

Share = Annotated[Number, Field(ge=0.01, le=0.99)]


class Options(Model):
    block: Share = Field(0.33, description="The share of the remaining columns that a block sets.")
    voters: Share = Field(
        0.6, description="The share of the voting rows that the next block keeps."
    )


def run(rows: Rows, kappa: float, seed: int, options: Options) -> Attempt:
    X = rows.matrix()
    sums = np.zeros(rows.M)
    voters = float(rows.M)
    theta = np.ones(rows.N, np.int64)
    start = 0
    while start < rows.N:
        columns = slice(start, start + math.ceil(options.block * (rows.N - start)))
        lowest = np.argsort(sums, kind="stable")[: math.ceil(voters)]
        theta[columns] = signs(X[lowest, columns].sum(axis=0))
        sums += X[:, columns] @ theta[columns]
        start = columns.stop
        voters = voters * options.voters
    return Attempt(theta)
