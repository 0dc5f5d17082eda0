"""Propose schedules in floating point. Nothing here is trusted: the checker has the last word."""

import math

import numpy as np
from scipy.optimize import brentq, minimize, minimize_scalar
from scipy.special import ndtri

from binperc.arrays import Floats
from binperc.theory.colouring import improved_colouring
from binperc.theory.gaussian import log_tail_scale
from binperc.theory.relaxation import alpha_lp, free_mean_square, kappa_lp, lp_limit
from binperc.theory.schedule import Schedule
from binperc.theory.schedule_audit import audit

# The decimals of every claim in a schedule.
DIGITS = 6
# K₁ and K₂ of the tail that follows rounds of the improved lemma. The tail costs next to nothing,
# so they need no tuning.
TAIL_CONSTANTS = 4.5, 13.0
# While slacks are optimised, the tail is priced at this many times its first round.
TAIL_ROUNDS = 2.5
# What a schedule is said to spend if one of its rounds fixes nothing. It exceeds any real total.
PENALTY = 10
# No round can claim to leave less than this share free, as p₁ has only DIGITS decimals.
LEAST_KEPT = 10.0**-DIGITS
# Below this κ, a negative κ₀ beats the edge.
INNER_START = -2.8
# There, the best α·κ²Φ(κ) lies a little below this.
MOST_LOAD = 0.012
# The rounds of a table that is meant for print. More would gain nothing in two decimals.
SHORT_ROUNDS = 6


def _down(x: float, digits: int = DIGITS) -> float:
    """Strictly below x, so that the checker can be certain of it."""
    return math.floor(x * 10**digits - 0.01) / 10**digits


def _up(x: float, digits: int = DIGITS) -> float:
    return -_down(-x, digits)


def _least_c(alpha: float, free: float, k1: float, k2: float) -> float:
    """The least slack that Theorem 3.11 accepts."""
    return -math.sqrt(k1) * float(ndtri(min(free / (2 * alpha * k2), 0.49)))


def _edge(alpha: float) -> float:
    """The LP's largest margin. Near it, more room costs almost no tight coordinates."""
    return _down(kappa_lp(alpha))


def _best_start(alpha: float, kappa: float, cost: float) -> float:
    """The κ₀ that leaves the most margin, if the walk spends `cost`·√(free share)."""

    def loss(kappa0: float) -> float:
        return cost * math.sqrt(1 - lp_limit(alpha, kappa0).tight_fraction) - kappa0

    if kappa > INNER_START:
        return _edge(alpha)
    # Any room of more than 4/|κ| frees too many coordinates.
    return _down(minimize_scalar(loss, bounds=(kappa, kappa - 4 / kappa)).x)


def _lp_fields(alpha: float, kappa0: float) -> dict[str, float]:
    limit = lp_limit(alpha, kappa0)
    tight = _down(limit.tight_fraction)
    r0 = _down(free_mean_square(limit.t))
    return {"alpha": alpha, "kappa0": kappa0, "tight": tight, "r0": r0}


def _k3(k1: float, k2: float) -> float:
    return 1 / (0.999 - 1 / k1 - 1 / k2)


def _finish(alpha: float, free: float, k1: float, k2: float, rounds: int) -> dict[str, float]:
    """The constants, and a tail that starts after `rounds` rounds with `free` left."""
    n = rounds + 1
    k3 = _up(_k3(k1, k2))
    decay = math.sqrt(-2 * k1 * math.log(1 - 1 / k3) / ((n + 1) ** 4 - n**4))
    tail = _up(max(_least_c(alpha, free, k1, k2) / n**2, decay))
    return {"k1": k1, "k2": k2, "k3": k3, "tail": tail}


def basic_schedule(alpha: float, rounds: int) -> Schedule:
    """Theorem 3.11 throughout. K₁ and K₂ are optimised, and they determine every slack."""
    lp = _lp_fields(alpha, _edge(alpha))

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


def improved_schedule(
    alpha: float, kappa0: float, rounds: int, start: list[float] | None = None, norm: bool = True
) -> Schedule:
    """Theorem A.1 in every listed round, with the slacks optimised together.

    Without `norm`, every round starts from r₀ = 0, which is always true. Nothing then rests on the
    theorem's conclusion (iii), nor on the norm of the LP's vertex.
    """
    lp = _lp_fields(alpha, kappa0) | ({} if norm else {"r0": 0.0})
    k1, k2 = TAIL_CONSTANTS

    def spent(c: Floats) -> float:
        """Σ c_k·√free_k, and a rough price for the tail."""
        free = 1 - lp["tight"]
        r0 = lp["r0"]
        total = 0.0
        for k, slack in enumerate(c):
            lemma = improved_colouring(alpha / free, slack, r0)
            if lemma.surplus < 0:
                return PENALTY - k / rounds - lemma.surplus
            total += slack * math.sqrt(free)
            free *= max(1 - lemma.p1, LEAST_KEPT)
            r0 = lemma.p0 if norm else 0.0
        return total + TAIL_ROUNDS * _least_c(alpha, free, k1, k2) * math.sqrt(free)

    # Round k weighs about 2^(-k) in the total, so its variable is scaled to match.
    scale = 2 ** (np.arange(rounds) / 2)
    first = np.array(start or 2.5 + 2 * max(-kappa0, 0) + 1.3 * np.arange(rounds))
    found = minimize(
        lambda x: spent(x * scale),
        first / scale,
        method="SLSQP",
        bounds=[(1 / s, 40 / s) for s in scale],
        options={"ftol": 1e-10},
    )
    return _with_slacks(lp, [round(float(c), 3) for c in found.x * scale], norm, DIGITS)


def _with_slacks(lp: dict[str, float], c: list[float], norm: bool, digits: int) -> Schedule:
    """The schedule that claims what Theorem A.1 gives for these slacks, to so many decimals."""
    free = 1 - lp["tight"]
    r0 = lp["r0"]
    p1 = []
    p0 = []
    for slack in c:
        lemma = improved_colouring(lp["alpha"] / free, slack, r0)
        r0 = _down(lemma.p0, digits) if norm else 0.0
        p1.append(_down(lemma.p1, digits))
        p0.append(r0)
        free *= 1 - p1[-1]
    tail = _finish(lp["alpha"], free, *TAIL_CONSTANTS, len(c))
    return Schedule.model_validate(lp | tail | {"c": c, "p1": p1, "p0": p0})


def short_table(printed: Schedule) -> Schedule:
    """A table for the α, κ₀ and tight share of a printed one, without the norm, fit to print."""
    best = improved_schedule(printed.alpha, printed.kappa0, SHORT_ROUNDS, norm=False)
    lp = {"alpha": printed.alpha, "kappa0": printed.kappa0, "tight": printed.tight, "r0": 0.0}
    short = _with_slacks(lp, [round(c, 1) for c in best.c], norm=False, digits=2)
    return short.model_copy(update={"k3": _up(short.k3, 2), "tail": _up(1.05 * short.tail, 2)})


def best_schedule(lemma: str, rounds: int, digits: int, back_off: float = 0) -> Schedule:
    """The schedule of largest α, to `digits` decimals, whose slack fits within its κ₀.

    `lemma` is basic (Theorem 3.11), improved (Theorem A.1), or no-norm (the same without its
    conclusion (iii)). With Theorem A.1, κ₀ may stay `back_off` below the edge, so that finite
    instances are feasible.
    """
    norm = lemma == "improved"
    start = None if lemma == "basic" else improved_schedule(0.1, _edge(0.1), rounds, norm=norm).c

    def propose(alpha: float) -> Schedule:
        if start is None:
            return basic_schedule(alpha, rounds)
        return improved_schedule(alpha, round(_edge(alpha) - back_off, DIGITS), rounds, start, norm)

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
        last = tried[-1] if tried else None
        cost = audit(last)[-1].left / math.sqrt(last.free(1)) if last else 3 * abs(kappa)
        kappa0 = _best_start(alpha, kappa, cost)
        tried.append(improved_schedule(alpha, kappa0, rounds, last.c if last else None))
        return audit(tried[-1])[-1].left - (kappa0 - kappa)

    top = math.log(min(alpha_lp(max(kappa, 0)), 1.0))
    if kappa <= INNER_START:
        top = math.log(MOST_LOAD) + log_tail_scale(kappa)
    best = math.exp(brentq(lambda x: overspend(math.exp(x)), top - 2.5, top, xtol=10**-digits / 10))
    decimals = digits - 1 - math.floor(math.log10(best))
    steps = math.floor(best * 10**decimals)
    while steps > 1 and overspend(round(steps / 10**decimals, decimals)) > 0:
        steps -= 1
    return tried[-1]
