"""Single probabilistic lemmas, simulated where their hypotheses only just hold."""

import math

import numpy as np
from scipy.special import erf, gammainc, ndtr, ndtri

from binperc.arrays import Floats
from binperc.experiments.instances import GaussianRows
from binperc.rounding.rounds import randomised_rounding
from binperc.rounding.walk import face_walk
from binperc.streams import Purpose, stream
from binperc.theory.colouring import HORIZON
from binperc.theory.gaussian import log_shortfall
from binperc.theory.printed import printed_schedules

# With so many paths, one trial knows a probability to about 0.02.
PATHS = 400


def _fixed_share(X: Floats, c: float, horizon: float, rng: np.random.Generator) -> float:
    """One walk from the centre of the cube, which is the farthest from every corner."""
    walk = face_walk(X, np.zeros(X.shape[1]), c * np.linalg.norm(X, axis=1), horizon, rng)
    return float(np.mean(np.abs(walk.theta) == 1))


def lovett_meka(X: Floats, rng: np.random.Generator) -> float:
    """Theorem 3.4, with Σexp(-c²/16) = N/8: 1 if half the coordinates are fixed."""
    M, N = X.shape
    return float(_fixed_share(X, math.sqrt(16 * math.log(8 * M / N)), HORIZON, rng) >= 0.5)


def basic_colouring(X: Floats, rng: np.random.Generator) -> float:
    """Theorem 3.11, with 2ΣΦ(-c/√K₁) = N/K₂: the share fixed, over the bound on its mean."""
    M, N = X.shape
    printed = printed_schedules()["printed-0.05"]
    c = -math.sqrt(printed.k1) * ndtri(N / (2 * M * printed.k2))
    return _fixed_share(X, c, printed.k1, rng) / (1 - 1 / printed.k1 - 1 / printed.k2)


def final_rounding(X: Floats, rng: np.random.Generator) -> float:
    """Theorem 3.5, with every coordinate at 1 - δ: the most that a row loses, over its bound."""
    M, N = X.shape
    delta = 1 / math.log(N) ** 2
    theta = (1 - delta) * rng.choice([-1, 1], N)
    loss = float((X @ (theta - randomised_rounding(theta, rng))).max())
    return loss / (4 * math.sqrt(delta * N * math.log(M)))


def gaussian_tail(X: Floats, rng: np.random.Generator) -> float:
    """Lemma 3.10 at λ = 1, for the worst martingale: it stops once it is above λ√T."""
    steps = X.shape[1]
    highest = rng.standard_normal((PATHS, steps)).cumsum(axis=1).max(axis=1)
    return float(np.mean(highest >= math.sqrt(steps)) / (2 * ndtr(-1)))


def uniform_phi(X: Floats, rng: np.random.Generator) -> float:
    """Lemma 3.22: the largest gap between φ_N and φ, over a grid of ρ."""
    g = np.abs(rng.standard_normal(X.shape[1]))
    t = np.geomspace(1e-3, 50, 400)
    # φ(ρ) is the least over t of ρ²t/2 + E[min(|G|, t)²/2t + (|G| - t)₊]: Definition 3.1.
    terms = np.minimum(g, t[:, None]) ** 2 / (2 * t[:, None]) + np.maximum(g - t[:, None], 0)
    sample = terms.mean(axis=1)
    tail = 1 - erf(t / math.sqrt(2))
    excess = math.sqrt(2 / math.pi) * np.exp(-t * t / 2) - t * tail
    limit = (gammainc(1.5, t * t / 2) + t * t * tail) / (2 * t) + excess
    cost = np.outer(np.linspace(0.05, 1, 20) ** 2, t / 2)
    return float(np.abs((cost + sample).min(axis=1) - (cost + limit).min(axis=1)).max())


def uniform_shortfall(X: Floats, rng: np.random.Generator) -> float:
    """Lemma 3.23 at κ = 1/2: the largest gap between its two sides, over a grid of ρ."""
    h = rng.standard_normal(len(X))
    kappa = 0.5
    return max(
        abs(
            math.sqrt(np.mean(np.maximum(kappa - rho * h, 0) ** 2))
            - math.exp(log_shortfall(kappa, rho) / 2)
        )
        for rho in np.linspace(0.05, 1, 20).tolist()
    )


CHECKS = lovett_meka, basic_colouring, final_rounding, gaussian_tail, uniform_phi, uniform_shortfall


def probe(seed: int, M: int, N: int, trial: int) -> dict[str, dict[str, float]]:
    rows = GaussianRows(seed, M, N, trial)
    rng = stream(rows.solver_seed, Purpose.WALK, N)
    return {"checks": {check.__name__: check(rows.matrix(), rng) for check in CHECKS}}
