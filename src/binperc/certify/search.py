"""Propose schedules in floating point. Nothing here is trusted: the checker has the last word."""

import math

import numpy as np
from scipy.optimize import brentq, minimize
from scipy.special import ndtri

from binperc.arrays import Floats
from binperc.schedule import Schedule
from binperc.theory.colouring import improved_colouring
from binperc.theory.relaxation import alpha_lp, free_mean_square, kappa_lp, lp_limit
from binperc.theory.schedule_audit import audit

DIGITS = 6
# The constants of the tail that follows rounds of the improved lemma. The tail costs next to
# nothing, so they need no tuning.
TAIL_CONSTANTS = 4.5, 13.0


def _down(x: float) -> float:
    return math.floor(x * 10**DIGITS - 0.01) / 10**DIGITS


def _up(x: float) -> float:
    return -_down(-x)


def _least_c(alpha: float, free: float, k1: float, k2: float) -> float:
    """The least slack that Theorem 3.11 accepts."""
    return -math.sqrt(k1) * float(ndtri(min(free / (2 * alpha * k2), 0.49)))


def _lp_fields(alpha: float) -> dict[str, float]:
    """κ₀ at the edge of feasibility: more room costs almost no tight coordinates."""
    kappa0 = _down(kappa_lp(alpha))
    limit = lp_limit(alpha, kappa0)
    tight, r0 = _down(limit.tight_fraction), _down(free_mean_square(limit.t))
    return {"alpha": alpha, "kappa0": kappa0, "tight": tight, "r0": r0}


def _k3(k1: float, k2: float) -> float:
    return 1 / (0.999 - 1 / k1 - 1 / k2)


def _finish(alpha: float, free: float, k1: float, k2: float, rounds: int) -> dict[str, float]:
    """The constants, and a tail that starts after `rounds` rounds with `free` left."""
    n, k3 = rounds + 1, _up(_k3(k1, k2))
    decay = math.sqrt(-2 * k1 * math.log(1 - 1 / k3) / ((n + 1) ** 4 - n**4))
    tail = _up(max(_least_c(alpha, free, k1, k2) / n**2, decay))
    return {"k1": k1, "k2": k2, "k3": k3, "tail": tail}


def basic_schedule(alpha: float, rounds: int) -> Schedule:
    """Theorem 3.11 throughout. K₁ and K₂ are optimised, and they determine every slack."""
    lp = _lp_fields(alpha)

    def slacks(k1: float, k2: float, k3: float) -> tuple[Floats, Floats]:
        free = (1 - lp["tight"]) * (1 - 1 / k3) ** np.arange(rounds + 1)
        return np.array([_least_c(alpha, share, k1, k2) for share in free]), free

    def spent(constants: Floats) -> float:
        c, free = slacks(constants[0], constants[1], _k3(*constants))
        return float(c @ np.sqrt(free))

    best = minimize(spent, [4.0, 15.0], method="Nelder-Mead", bounds=[(2, 20), (4, 200)]).x
    k1, k2 = (round(float(value), 2) for value in best)
    c, free = slacks(k1, k2, _up(_k3(k1, k2)))
    fields = lp | _finish(alpha, free[-1], k1, k2, rounds)
    return Schedule.model_validate(fields | {"r0": 0, "c": [_up(value) for value in c[:-1]]})


def improved_schedule(alpha: float, rounds: int, start: list[float] | None = None) -> Schedule:
    """Theorem A.1 in every listed round, with the slacks optimised together."""
    lp = _lp_fields(alpha)
    k1, k2 = TAIL_CONSTANTS

    def spent(c: Floats) -> float:
        free, r0, total = 1 - lp["tight"], lp["r0"], 0.0
        for k, slack in enumerate(c):
            lemma = improved_colouring(alpha / free, slack, r0)
            if lemma.surplus < 0:
                return 10 - k / rounds - lemma.surplus
            total += slack * math.sqrt(free)
            free, r0 = free * (1 - lemma.p1), lemma.p0
        return total + 2.5 * _least_c(alpha, free, k1, k2) * math.sqrt(free)

    # Round k weighs about 2^(-k) in the total, so its variable is scaled to match.
    scale = 2 ** (np.arange(rounds) / 2)
    first = np.array(start or 2.5 + 1.3 * np.arange(rounds))
    bounds = [(1 / s, 40 / s) for s in scale]
    found = minimize(
        lambda x: spent(x * scale),
        first / scale,
        method="SLSQP",
        bounds=bounds,
        options={"ftol": 1e-10},
    )
    c = [round(float(value), 3) for value in found.x * scale]
    free, r0, p1, p0 = 1 - lp["tight"], lp["r0"], [], []
    for slack in c:
        lemma = improved_colouring(alpha / free, slack, r0)
        p1.append(_down(lemma.p1))
        p0.append(r0 := _down(lemma.p0))
        free *= 1 - p1[-1]
    fields = lp | _finish(alpha, free, k1, k2, rounds)
    return Schedule.model_validate(fields | {"c": c, "p1": p1, "p0": p0})


def best_schedule(lemma: str, rounds: int, digits: int) -> Schedule:
    """The schedule of largest α, to `digits` decimals, whose slack fits within its κ₀."""
    start = improved_schedule(0.1, rounds).c if lemma == "improved" else None

    def propose(alpha: float) -> Schedule:
        return improved_schedule(alpha, rounds, start) if start else basic_schedule(alpha, rounds)

    def overspend(alpha: float) -> float:
        total = audit(propose(alpha))[-1]
        return total.left - total.right

    steps = math.floor(brentq(overspend, 0.001, 0.2, xtol=10**-digits / 10) * 10**digits)
    while steps > 1 and overspend(steps / 10**digits) > 0:
        steps -= 1
    return propose(max(steps, 1) / 10**digits)


def schedule_for(kappa: float, rounds: int, digits: int) -> Schedule:
    """The improved schedule of largest α, to `digits` figures, whose slack fits within κ₀ - κ."""
    tried: list[Schedule] = []

    def overspend(alpha: float) -> float:
        """The best slacks hardly move with α, so each search starts from the last one's."""
        tried.append(improved_schedule(alpha, rounds, tried[-1].c if tried else None))
        total = audit(tried[-1])[-1]
        return total.left - (total.right - kappa)

    top = math.log(min(alpha_lp(max(kappa, 0)), 1.0))
    best = math.exp(brentq(lambda x: overspend(math.exp(x)), top - 2.5, top, xtol=10**-digits / 10))
    decimals = digits - 1 - math.floor(math.log10(best))
    steps = math.floor(best * 10**decimals)
    while overspend(steps / 10**decimals) > 0:
        steps -= 1
    return tried[-1]
