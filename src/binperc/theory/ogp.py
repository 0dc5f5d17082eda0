"""The first moment behind the m-OGP (Theorem 4.1), in three versions.

Per coordinate, the log of the expected number of m-tuples is entropy - α·cost, where cost is
-log P(one row accepts all m). Each version bounds the same first moment from above:

    paper   the paper's count, with Bonferroni's inequality and Lemma 4.2
    exact   the paper's count, with the exact probability; by Slepian's inequality τ = 0 is worst
    sharp   the exact probability, with a Chernoff bound on the mean overlap as the count
"""

import math
from bisect import bisect_left
from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy.integrate import quad
from scipy.optimize import brentq, minimize_scalar
from scipy.special import gammaln, log_ndtr

from binperc.arrays import elementwise
from binperc.theory.gaussian import (
    LOG2,
    checked_kappa,
    entropy_of_overlap,
    log_cdf,
    log_rejection_rate,
)

VERSIONS = ("paper", "exact", "sharp")
# Below this κ, the exact row probability leaves double precision.
EXACT_FROM = -35
# Below this log p, -log(1 - p) is p in double precision.
LOG_NEGLIGIBLE = -40


@dataclass(frozen=True)
class Threshold:
    """Above exp(log_alpha), no m-tuple of solutions has all its overlaps near β."""

    log_alpha: float
    m: int
    beta: float


def entropy(m: int, overlap: float, version: str) -> float:
    """The exponent of the number of m-tuples whose overlaps are all at least `overlap`."""
    if version == "sharp":
        return chernoff_count(m, overlap)[1]
    return LOG2 + (m - 1) * entropy_of_overlap(overlap)


def chernoff_count(m: int, overlap: float) -> tuple[float, float]:
    """The λ that minimises log Σ_j C(m, j)·exp(λ·(q_j - q)), and that minimum.

    q_j is the mean overlap of m signs with j minuses.
    """
    j = np.arange(m + 1)
    log_count = gammaln(m + 1) - gammaln(j + 1) - gammaln(m - j + 1)
    excess = ((m - 2 * j) ** 2 - m) / (m * (m - 1)) - overlap

    def tilted(tilt: float) -> tuple[float, float]:
        exponents = log_count + tilt * excess
        weights = np.exp(exponents - exponents.max())
        return float(exponents.max() + math.log(weights.sum())), float(weights @ excess)

    # The second value is the derivative of the first.
    best_tilt = brentq(lambda tilt: tilted(tilt)[1], 0, 40 * m, xtol=1e-9)
    return best_tilt, tilted(best_tilt)[0]


def _log_rejected_by_paper(kappa: float, m: int, beta: float) -> float:
    """P(a row rejects one of the m) ≥ mΦ(κ)·(1 - 2(m - 1)·Φ(κ√((1 - β)/2))), or -inf if void."""
    kept = 1 - 2 * (m - 1) * math.exp(log_cdf(kappa * math.sqrt((1 - beta) / 2)))
    return math.log(m * kept) + log_cdf(kappa) if kept > 0 else -math.inf


def _log_rejected(kappa: float, m: int, beta: float) -> float:
    """P(a row rejects one of the m) = E[1 - Φ((√β·Z - κ)/√(1 - β))^m], by the trapezoid rule.

    Z is what the m margins share. The grid covers all of it that can bring one of them below κ.
    """
    checked_kappa(kappa, EXACT_FROM, 0)
    width = math.sqrt(1 - beta)
    step = width / 12
    z = np.arange(kappa - 9 - 10 * width, math.sqrt(beta) * kappa + 12 * width, step)
    rejected = -np.expm1(m * log_ndtr((math.sqrt(beta) * z - kappa) / width))
    return math.log(rejected @ np.exp(-z * z / 2) * step / math.sqrt(2 * math.pi))


def log_cost(kappa: float, m: int, beta: float, version: str) -> float:
    """log(-log P(one row accepts all m)), or -inf where the paper's bound on P says nothing."""
    if version == "paper":
        log_rejected = _log_rejected_by_paper(kappa, m, beta)
        if log_rejected >= 0:
            return -math.inf
    else:
        log_rejected = _log_rejected(kappa, m, beta)
    if log_rejected < LOG_NEGLIGIBLE:
        return log_rejected
    return math.log(-math.log1p(-math.exp(log_rejected)))


def log_threshold(kappa: float, m: int, beta: float, eta: float, version: str) -> float:
    """log of the α at which the exponent changes sign."""
    checked_kappa(kappa, -1e6, 0)
    if version not in VERSIONS:
        raise ValueError(f"version must be one of {', '.join(VERSIONS)}, not {version!r}")
    if not (m >= 2 and m == int(m) and 0 <= eta < beta < 1):
        raise ValueError(f"need an integer m ≥ 2 and 0 ≤ η < β < 1, not {(m, beta, eta)}")
    return math.log(entropy(m, beta - eta, version)) - log_cost(kappa, m, beta, version)


def exponent(
    kappa: float, alpha: float, m: int, beta: float, eta: float, version: str = "paper"
) -> float:
    """A bound on (1/N)·log E|S_κ(β, η, m, α, I)|, for subexponential |I|."""
    if not 0 < alpha < math.inf:
        raise ValueError(f"alpha must be positive and finite, not {alpha}")
    load = math.log(alpha) - log_threshold(kappa, m, beta, eta, version)
    return -entropy(m, beta - eta, version) * math.expm1(load)


def best_overlap(kappa: float, m: int, version: str) -> Threshold:
    """The threshold of m-tuples, as η → 0, at the best β in [0.001, 1 - 1e-4/(1+κ²)]."""

    def loss(log_gap: float) -> float:
        return min(log_threshold(kappa, m, -math.expm1(log_gap), 0, version), kappa**2 + 1e3)

    grid = np.linspace(math.log(1e-4 / (1 + kappa**2)), math.log(0.999), 14)
    best = int(np.argmin([loss(x) for x in grid[2:]])) + 2
    bounds = grid[best - 1 if best > 2 else 0], grid[min(best + 1, len(grid) - 1)]
    found = minimize_scalar(loss, bounds=bounds, options={"xatol": 1e-7})
    beta = -math.expm1(found.x)
    return Threshold(log_threshold(kappa, m, beta, 0, version), m, beta)


def optimal_threshold(kappa: float, version: str) -> Threshold:
    """The least threshold over m ≥ 2 and β. It is infinite if the paper's bound says nothing."""
    at = cache(lambda m: best_overlap(kappa, m, version))
    sizes = range(2, int(kappa**2) + 8)
    # The threshold falls with m and then rises, so bisection finds the first rise.
    first_rise = bisect_left(sizes, True, key=lambda m: at(m + 1).log_alpha >= at(m).log_alpha)
    return at(sizes.start + first_rise)


def forbidden_band(
    kappa: float, log_alpha: float, best: Threshold, version: str
) -> tuple[float, float]:
    """The overlaps β around the best one at which the exponent of its m-tuples is negative."""
    if log_alpha <= best.log_alpha:
        raise ValueError("no overlap is forbidden below the threshold")

    def excess(beta: float) -> float:
        return min(log_threshold(kappa, best.m, beta, 0, version) - log_alpha, 1e3)

    low, high = (
        brentq(excess, end, best.beta, xtol=1e-12) if excess(end) > 0 else round(end)
        for end in (1e-6, 1 - 1e-6)
    )
    return float(low), float(high)


def paper_parameters(kappa: float, power: int = 1) -> tuple[int, float, float]:
    """m = ⌊κ²⌋, β = 1 - 9L and η = L, with L = log^power|κ|/κ².

    Theorem 4.1 has power 1 and asks for b₁ > 8. The proof of Theorem 4.3 has power 2, 9 and 1.
    """
    unit = math.log(-kappa) ** power / kappa**2
    return int(kappa**2), 1 - 9 * unit, unit


def log_chaos_threshold(kappa: float, power: int) -> float:
    """Lemma 4.5: independent instances, and overlaps of at least 1 - 11L."""
    m, beta, eta = paper_parameters(kappa, power)
    if not (m >= 2 and 0 < beta - 2 * eta < 1):
        raise ValueError(f"the lemma's overlaps are not in (0, 1) at kappa={kappa:g}")
    return math.log(entropy(m, beta - 2 * eta, "paper") / m) - log_rejection_rate(kappa)


def joint_tail_ratio(a: float, q: float) -> float:
    """P(G ≤ A, G' ≤ A) over the bound of Lemma 4.2. The lemma holds where this is at most 1."""
    if not (a < 0 and 0 <= q <= 1):
        raise ValueError(f"need A < 0 and 0 ≤ q ≤ 1, not {(a, q)}")
    log_bound = math.log(4) + log_cdf(a) + log_cdf(a * math.sqrt((1 - q) / 2))

    def joint(angle: float) -> float:
        return math.exp(-a * a / (1 + math.sin(angle)) - log_bound) / (2 * math.pi)

    end = math.asin(q)
    area = quad(joint, 0, end, epsabs=0, epsrel=1e-10, points=[max(end + 10 / a, end / 2)])[0]
    return math.exp(2 * log_cdf(a) - log_bound) + area


def hardness_constants(kappa: float, log_alpha: float, power: int) -> dict[str, float]:
    """The constants in the proof of Theorem 4.3 with L = 1, as base-10 logs.

    T = 2^2^(4mQ·log₂Q) has no useful first or second log. 1/p_f and 1/p_st are as large as T.
    """
    m, _, eta = paper_parameters(kappa, power)
    log_q = math.log10(4800 * math.pi / eta**2) + log_alpha / (2 * math.log(10))
    return {
        "log10_c": math.log10(eta**2 / 1600),
        "log10_q": log_q,
        "log10_log2_log2_t": math.log10(4 * m * log_q * math.log2(10)) + log_q,
        "log10_one_minus_rho": math.log10(math.pi**2 / 8) - 2 * log_q,
    }


@elementwise
def alpha_ogp(kappa: float, version: str = "paper") -> float:
    """The density from which the first moment of Theorem 4.1 shows a gap, at its best m and β.

    Parameters
    ----------
    kappa : float or array
        The margin, from -1000 to -0.001. Below -35 only the paper's version is computed.
    version : {"paper", "exact", "sharp"}
        The paper's bound; ours with the exact chance of a row; or ours with a sharper count too.

    Returns
    -------
    float or array
        It says something only below the capacity. It is infinite where the bound is void, and below
        κ = -37, where no float holds it.

    Examples
    --------
    >>> from binperc import theory
    >>> round(theory.alpha_ogp(-3)), round(theory.alpha_ogp(-3, "sharp"))
    (536, 378)
    """
    log_alpha = optimal_threshold(checked_kappa(kappa, -1000, -1e-3), version).log_alpha
    return math.exp(log_alpha) if log_alpha < 709 else math.inf


def ogp_exponent(kappa: float, alpha: float, m: int, beta: float, version: str = "paper") -> float:
    """A bound on (1/N)·log of the expected number of m solutions with all overlaps near β.

    Parameters
    ----------
    kappa, version
        As in `alpha_ogp`.
    alpha : float
        The density.
    m : int
        At least 2.
    beta : float
        Between 0 and 1.

    Returns
    -------
    float
        If it is negative, there are no such solutions, with high probability.

    Examples
    --------
    >>> from binperc import theory
    >>> theory.ogp_exponent(-3, 400, m=6, beta=0.94, version="sharp") < 0
    True
    """
    return exponent(kappa, alpha, m, beta, 0, version)
