"""Every inequality in the proofs of Theorems 3.12 and A.2, in floating point."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from scipy.optimize import brentq

from binperc.theory.colouring import improved_colouring
from binperc.theory.gaussian import LOG2, log_cdf
from binperc.theory.relaxation import alpha_lp, free_fraction, free_mean_square, lp_limit
from binperc.theory.schedule import Schedule


@dataclass(frozen=True)
class Check:
    """The inequality left ≤ right. Round 0 stands for the LP and for the whole schedule."""

    round: int
    check: str
    left: float
    right: float

    @property
    def holds(self) -> bool:
        return self.left <= self.right


def listed_slack(schedule: Schedule) -> float:
    return math.fsum(c * math.sqrt(schedule.free(k)) for k, c in enumerate(schedule.c, 1))


def tail_slack(schedule: Schedule) -> float:
    """Σ tail·k²·√free(k) over all rounds after the listed ones, in closed form."""
    n = len(schedule.c) + 1
    s = math.sqrt(1 - 1 / schedule.k3)
    series = n**2 / (1 - s) + 2 * n * s / (1 - s) ** 2 + s * (1 + s) / (1 - s) ** 3
    return schedule.tail * math.sqrt(schedule.free(n)) * series


def round_checks(schedule: Schedule, k: int) -> Iterator[Check]:
    c = schedule.slack(k)
    free = schedule.free(k)
    if schedule.is_improved(k):
        lemma = improved_colouring(schedule.alpha / free, c, schedule.start_norm(k))
        yield Check(k, "t2_exists", 0, lemma.surplus)
        yield Check(k, "p1", schedule.p1[k - 1], lemma.p1)
        yield Check(k, "p0", schedule.p0[k - 1], lemma.p0)
    else:
        load = 2 * schedule.alpha * math.exp(log_cdf(-c / math.sqrt(schedule.k1)))
        yield Check(k, "tight_rows", load, free / schedule.k2)


def audit(schedule: Schedule) -> list[Check]:
    """All the checks. The schedule proves its α if every one holds.

    The infinite tail is an induction from its first round: Φ(-y)/Φ(-x) ≤ exp((x² - y²)/2) for
    y ≥ x ≥ 0, and that factor only falls with k, so it need only be below 1 - 1/K₃ once.
    """
    checks = [Check(0, "lp_feasible", schedule.alpha, alpha_lp(schedule.kappa0))]
    if checks[0].left < checks[0].right:
        limit = lp_limit(schedule.alpha, schedule.kappa0)
        checks.append(Check(0, "tight_fraction", schedule.tight, limit.tight_fraction))
        if schedule.p1:
            # Where the LP fixes more than is claimed, the surplus counts as free, at ±1.
            deficit = free_fraction(limit.t) * (1 - free_mean_square(limit.t))
            checks.append(Check(0, "r0", schedule.r0, 1 - deficit / schedule.free(1)))
    checks.append(Check(0, "constants", 1 / schedule.k1 + 1 / schedule.k2 + 1 / schedule.k3, 0.999))
    n = len(schedule.c) + 1
    for k in range(1, n + 1):
        checks.extend(round_checks(schedule, k))
    decay = (schedule.slack(n) ** 2 - schedule.slack(n + 1) ** 2) / (2 * schedule.k1)
    checks.append(Check(n, "tail_induction", math.exp(decay), 1 - 1 / schedule.k3))
    slack = listed_slack(schedule) + tail_slack(schedule)
    return [*checks, Check(0, "total_slack", slack, schedule.kappa0)]


def repaired(schedule: Schedule) -> Schedule:
    """Mend each listed round that misses, in steps of 0.01: raise its c, or lower its p₀.

    More slack raises p₁, but hardly moves p₀.
    """
    for k in range(1, len(schedule.c) + 1):
        for _ in range(500):
            missed = [check.check for check in round_checks(schedule, k) if not check.holds]
            if not missed:
                break
            name, step = ("p0", -0.01) if missed == ["p0"] else ("c", 0.01)
            values = list(getattr(schedule, name))
            values[k - 1] = round(values[k - 1] + step, 8)
            schedule = schedule.model_copy(update={name: values})
    return schedule


def first_strong_round(schedule: Schedule) -> float:
    """The round from which the 'stronger control' in Theorem 3.12's proof holds for good, or ∞.

    Its log slack is convex in k over the tail, so it fails on one interval of rounds.
    """
    n = len(schedule.c) + 1

    def excess(k: float) -> float:
        z = schedule.tail * k**2 / (100 * (k + 1) * math.sqrt(schedule.k1))
        right = math.log(schedule.free(n) / schedule.k2) + (k - n) * math.log(1 - 1 / schedule.k3)
        return LOG2 + math.log(schedule.alpha) + log_cdf(-z) - right

    if excess(1e30) > 0:
        return math.inf
    return math.ceil(brentq(excess, n, 1e30, maxiter=500)) if excess(n) > 0 else n
