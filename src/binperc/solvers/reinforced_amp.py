"""Reinforced approximate message passing: the heuristic behind the paper's α_BP ≈ 0.74.

This is belief propagation in its dense limit. A share λt of each coordinate's field is fed back,
so that the magnetisations m = tanh(h) polarise slowly, towards one solution. With unit rows A,
their bounds b, the variance V = mean(1 - m²), and the hazard H(u) = pdf(u)/Φ(-u), step t is

    u = (b - Am + Vg)/√V,    g ← H(u)/√V,    h ← Aᵀg + (ΣH(H - u)/NV)·m + λt·h.
"""

import logging
import math
from typing import Annotated

import numpy as np
from pydantic import Field
from scipy.special import erfcx

from binperc import deadline
from binperc.arrays import row_lengths, signs
from binperc.fields import Model, Number
from binperc.solvers.result import Attempt
from binperc.solvers.rows import Rows
from binperc.streams import Purpose, stream

# Trying the signs costs half a step.
CHECK_EVERY = 4
# No magnetisation goes beyond this, so that the variance stays positive.
MOST_POLARISED = 0.999
log = logging.getLogger(__name__)


class Options(Model):
    rate: Annotated[Number, Field(ge=1e-7, le=1)] = Field(
        1e-3, description="The reinforcement rate λ. A run takes at most 1/λ steps."
    )


def run(rows: Rows, kappa: float, seed: int, options: Options) -> Attempt:
    X = rows.matrix()
    N = rows.N
    lengths = row_lengths(X)
    lengths[lengths == 0] = math.sqrt(N)
    A = np.divide(X, lengths[:, None], out=np.empty(X.shape, np.float32), casting="same_kind")
    bound = kappa * math.sqrt(N) / lengths
    m = np.zeros(N)
    g = np.zeros(rows.M)
    h = stream(seed, Purpose.FIELDS).normal(0, 1e-3, N)
    best = signs(h)
    least = -math.inf
    for t in range(1, round(1 / options.rate) + 1):
        deadline.tick()
        variance = float(np.mean(1 - m**2))
        u = np.clip((bound - A @ m.astype(A.dtype) + variance * g) / math.sqrt(variance), -12, 1e3)
        hazard = math.sqrt(2 / math.pi) / erfcx(u / math.sqrt(2))
        g = hazard / math.sqrt(variance)
        reaction = float(hazard @ (hazard - u)) / (N * variance)
        h = g.astype(A.dtype) @ A + reaction * m + options.rate * t * h
        m = np.clip(np.tanh(h), -MOST_POLARISED, MOST_POLARISED)
        if t % CHECK_EVERY == 1:
            log.info("message passing, step %d", t)
            theta = signs(m)
            room = float((A @ theta.astype(A.dtype) - bound).min(initial=math.inf))
            if room > least:
                best = theta
                least = room
                deadline.offer(best, deadline.BEST)
            if room > -1e-5 and (X @ theta >= kappa * math.sqrt(N)).all():
                return Attempt(theta)
    return Attempt(best)
