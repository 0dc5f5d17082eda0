"""Gaussian tails that keep their relative accuracy, and the domain check on κ."""

import math

from scipy.special import erfcx, log_ndtr, ndtr

from binperc.arrays import real_number

LOG2 = math.log(2)
LARGEST_KAPPA = 37.0
# No formula is asked for a margin above this.
HIGHEST_MARGIN = 1e6


def checked_kappa(kappa: float, low: float = -LARGEST_KAPPA, high: float = HIGHEST_MARGIN) -> float:
    """Below -37, Φ(κ) leaves double precision, and with it every density of order 1/Φ(κ)."""
    kappa = real_number(kappa, "kappa")
    if not low <= kappa <= high:
        raise ValueError(f"kappa must lie in [{low:g}, {high:g}], not {kappa:g}")
    return kappa


def log_cdf(x: float) -> float:
    return float(log_ndtr(x))


def log_pdf(x: float) -> float:
    return -x * x / 2 - math.log(2 * math.pi) / 2


def log_shortfall(kappa: float, rho: float = 1.0) -> float:
    """log E(κ - ρG)₊². The closed form cancels for κ ≪ 0, so Mills' ratio takes over there."""
    z = kappa / rho
    if z > -1:
        return math.log((kappa**2 + rho**2) * ndtr(z) + kappa * rho * math.exp(log_pdf(z)))
    if z > -25:
        scaled = (1 + z * z) * math.sqrt(math.pi / 2) * erfcx(-z / math.sqrt(2)) + z
    else:
        terms = (1, -6, 45, -420, 4725, -62370)
        scaled = -2 / z**3 * math.fsum(term / z ** (2 * i) for i, term in enumerate(terms))
    return 2 * math.log(rho) + log_pdf(z) + math.log(scaled)


def log_tail_scale(kappa: float) -> float:
    """log of 1/(κ²Φ(κ)), the scale of the algorithmic threshold for κ ≪ 0."""
    return -2 * math.log(abs(kappa)) - log_cdf(kappa)


def log_rejection_rate(kappa: float) -> float:
    """log(-log(1 - Φ(κ))): the log of what one row costs one sign vector."""
    return log_cdf(kappa) if kappa < -9 else math.log(-log_cdf(-kappa))


def entropy_of_overlap(q: float) -> float:
    """H((1+q)/2), in nats."""
    p = (1 - abs(q)) / 2
    return -p * math.log(p) - (1 - p) * math.log1p(-p) if p else 0.0
