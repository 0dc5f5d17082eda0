"""Verify a schedule in ball arithmetic. This file stands alone: it shares no code with the search.

A certificate shows that the numerical conditions of the paper's argument hold, with Theorems 3.1,
3.11 and A.1 and the step from them to Theorems 3.12 and A.2 taken as stated. Each number becomes
a ball around the decimal that it is written as, to its last digit. A comparison of balls is true
only if it is certain.

A file holds one schedule, or several under the key "schedules". Each is for the margin `kappa`,
which is 0 if absent.

    python -m binperc.certify.checker results/schedules/improved.json
"""

import json
import sys
from collections.abc import Callable, Iterator
from decimal import Decimal
from pathlib import Path
from typing import Any

from flint import acb, arb, ctx

# Each key of a schedule, with the test of its numbers.
RANGES: dict[str, Callable[[float], bool]] = {
    **dict.fromkeys(["kappa", "kappa0"], lambda x: True),
    **dict.fromkeys(["alpha", "k1", "k2", "tail", "c"], lambda x: x > 0),
    **dict.fromkeys(["tight", "r0", "p1", "p0"], lambda x: 0 <= x < 1),
    "k3": lambda x: x > 1,
}
LISTS = ("c", "p1", "p0")
DEFAULTS = {"kappa": 0, "r0": 0, "p1": [], "p0": []}
# No constant here can make a false statement pass: too little precision only fails a true one.
BITS = 256
BISECTIONS = 90
# Beyond this slack, the search for T₁ would take too long.
LARGEST_IMPROVED_C = 400
# (round, name, a ball that must be positive). Round 0 stands for the LP and the whole schedule.
Condition = tuple[int, str, arb]


def root(falling: Callable[[arb], arb], low: arb, high: arb) -> arb:
    """A ball around a sign change of a continuous function, or NaN if none is certain."""
    if not (falling(low) > 0 and falling(high) < 0):
        return arb("nan")
    for _ in range(BISECTIONS):
        middle = ((low + high) / 2).mid()
        value = falling(middle)
        if value > 0:
            low = middle
        elif value < 0:
            high = middle
        else:
            break
    return low.union(high)


def cdf(x: arb) -> arb:
    return (-x / arb(2).sqrt()).erfc() / 2


def pdf(x: arb) -> arb:
    return (-x * x / 2).exp() / (2 * arb.pi()).sqrt()


def linear_program(alpha: arb, kappa0: arb) -> tuple[arb, arb, arb]:
    """φ² - αE(κ₀ - ρG)₊², the tight fraction and ρ², at a root of Lemma 3.16's equation.

    If the first is positive, the LP is feasible and that root is the maximiser, because the
    max-min objective is concave where it is finite. κ₀ may have either sign: Lemma 3.17.
    """

    def free(t: arb) -> arb:
        """1 - 2Φ(-t), the share of coordinates inside (-1, 1). Also φ(ρ) = free(t)/t."""
        return 1 - 2 * cdf(-t)

    def square(t: arb) -> arb:
        """ρ² = E min(|G|/t, 1)² of Definition 3.1."""
        return 2 * cdf(-t) + (free(t) - 2 * t * pdf(t)) / t**2

    t = root(lambda t: alpha * cdf(kappa0 / square(t).sqrt()) - free(t), arb(2) ** -30, arb(2))
    rho = square(t).sqrt()
    shortfall = (kappa0**2 + rho**2) * cdf(kappa0 / rho) + kappa0 * rho * pdf(kappa0 / rho)
    return (free(t) / t) ** 2 - alpha * shortfall, 1 - free(t), square(t)


def improved_round(alpha: arb, c: arb, r0: arb) -> tuple[arb, arb]:
    """p₁ and p₀ of Definition A.1, or NaN if T₂ does not certainly exist."""

    def v(t: arb) -> arb:
        """The bound on the tight rows at time t, for each coordinate."""
        return 2 * alpha * cdf(-c / t.sqrt())

    def speed(t: arb) -> arb:
        """e^t·u'(t) = 1 - r₀ - ∫₀ᵗ e^s v'(s) ds, which falls through zero at T₁.

        v'/α is the density of Brownian motion's first passage to c. Its Laplace transform up to t,
        taken at -1, is the real part of exp(ic√2)·erfc(c/√(2t) + i√t).
        """
        phase = acb(0, c * arb(2).sqrt()).exp()
        return 1 - r0 - alpha * (phase * acb(c / (2 * t).sqrt(), t.sqrt()).erfc()).real

    def u(t: arb) -> arb:
        """The solution of u' = 1 - u - v with u(0) = r₀."""
        return 1 - v(t) - (-t).exp() * speed(t)

    def integral_of_v(t: arb) -> arb:
        """∫₀ᵗ v, by parts."""
        return (t + c * c) * v(t) - 2 * alpha * c * t.sqrt() * pdf(c / t.sqrt())

    early = arb(2) ** -20
    late = arb(1)
    while speed(late) > 0:
        late *= 2
    t1 = root(speed, early, late)

    def surplus(t: arb) -> arb:
        """Its derivative is -u'(t)(T₁ - t), so it falls, and T₂ is its one root."""
        return (1 - u(t)) * (t1 - t - 1) - integral_of_v(t1) + integral_of_v(t)

    t2 = root(surplus, early, t1.lower())
    return u(t2), 1 - v(t1) / (1 - u(t2))


def checked(given: Any) -> dict[str, Any]:
    """The schedule with its defaults, or ValueError if any key or value is not of a schedule."""
    if not isinstance(given, dict):
        raise ValueError("a schedule must be a JSON object")
    schedule: dict[str, Any] = DEFAULTS | given
    keys = RANGES.keys()
    if odd := keys ^ schedule.keys():
        raise ValueError(f"the key {min(odd)!r} is {'missing' if min(odd) in keys else 'unknown'}")
    for key, value in schedule.items():
        if isinstance(value, list) != (key in LISTS):
            raise ValueError(f"{key} must be a {'list' if key in LISTS else 'number'}")
        for x in value if key in LISTS else [value]:
            if type(x) not in (int, float, Decimal) or not -1e100 < x < 1e100:
                raise ValueError(f"{key} must be finite, and a number")
            if not RANGES[key](x):
                raise ValueError(f"{key} = {x} is out of range")
    if not len(schedule["p0"]) == len(schedule["p1"]) <= len(schedule["c"]):
        raise ValueError("p0 and p1 must be equally long, and no longer than c")
    if any(c > LARGEST_IMPROVED_C for c in schedule["c"][: len(schedule["p1"])]):
        raise ValueError(f"c is out of range: with a p1, it may be at most {LARGEST_IMPROVED_C}")
    return schedule


class Proof:
    """The argument of Theorems 3.12 and A.2, one step to a method.

    As the steps go by, `free` bounds the share of coordinates not yet fixed, `norm` their mean
    square from below, and `spent` the margin that any row has lost.
    """

    def __init__(self, schedule: dict[str, Any]) -> None:
        self.c, self.p1, self.p0 = ([arb(str(x)) for x in schedule[key]] for key in LISTS)
        ball = {key: arb(str(value)) for key, value in schedule.items() if key not in LISTS}
        self.alpha = ball["alpha"]
        self.kappa = ball["kappa"]
        self.kappa0 = ball["kappa0"]
        self.k1 = ball["k1"]
        self.k2 = ball["k2"]
        self.k3 = ball["k3"]
        self.tail = ball["tail"]
        self.free = 1 - ball["tight"]
        self.norm = ball["r0"]
        self.spent = arb(0)
        # The share of the free coordinates that a round of Theorem 3.11 leaves free.
        self.kept = 1 - 1 / self.k3

    def conditions(self) -> Iterator[Condition]:
        yield from self.vertex()
        yield self.constants()
        for k, c in enumerate(self.c, 1):
            if k <= len(self.p1):
                yield from self.by_theorem_a1(k, c)
                self.advance(c, 1 - self.p1[k - 1])
                self.norm = self.p0[k - 1]
            else:
                yield self.by_theorem_3_11(k, c)
                self.advance(c, self.kept)
        n = len(self.c) + 1
        yield self.by_theorem_3_11(n, self.tail * n**2)
        yield self.tail_induction(n)
        yield 0, "total_slack", self.kappa0 - self.spent - self.tail_slack(n) - self.kappa

    def vertex(self) -> Iterator[Condition]:
        """Theorem 3.1: the LP is feasible at κ₀, and fixes as much as is claimed.

        For Theorem A.1, what it fixes beyond the claim counts as free, with a square of 1.
        """
        feasible, fixed, square = linear_program(self.alpha, self.kappa0)
        claimed = 1 - self.free
        yield 0, "lp_feasible", feasible
        yield 0, "tight_fraction", fixed - claimed
        if self.p1:
            yield 0, "r0", (square - claimed) / self.free - self.norm

    def constants(self) -> Condition:
        """Theorem 3.11 needs 1/K₁ + 1/K₂ + 1/K₃ ≤ 0.999."""
        return 0, "constants", arb("0.999") - 1 / self.k1 - 1 / self.k2 - 1 / self.k3

    def by_theorem_3_11(self, k: int, c: arb) -> Condition:
        """Its condition on the tight rows: 2M·Φ(-c/√K₁) ≤ N_k/K₂."""
        tight_rows = 2 * self.alpha * cdf(-c / self.k1.sqrt())
        return k, "tight_rows", 1 - tight_rows * self.k2 / self.free

    def by_theorem_a1(self, k: int, c: arb) -> Iterator[Condition]:
        """The round fixes at least the claimed share p₁, and leaves at least the mean square p₀."""
        p1, p0 = improved_round(self.alpha / self.free, c, self.norm)
        yield k, "p1", p1 - self.p1[k - 1]
        yield k, "p0", p0 - self.p0[k - 1]

    def advance(self, c: arb, kept: arb) -> None:
        """A round costs a row at most c·√N_k, which is c·√free of its margin."""
        self.spent += c * self.free.sqrt()
        self.free *= kept

    def tail_induction(self, n: int) -> Condition:
        """From round n on, c = tail·k², and the tight rows fall faster than the free coordinates.

        For y ≥ x ≥ 0, Φ(-y)/Φ(-x) ≤ exp((x² - y²)/2). That factor falls with k, so if it is below
        `kept` from round n to the next, Theorem 3.11's condition holds in every later round.
        """
        now = self.tail * n**2
        then = self.tail * (n + 1) ** 2
        return n, "tail_induction", self.kept - ((now**2 - then**2) / (2 * self.k1)).exp()

    def tail_slack(self, n: int) -> arb:
        """Round n + j costs tail·(n + j)²·√free·s^j, with s = √kept. Sum it over all j ≥ 0.

        Expand (n + j)² = n² + 2nj + j². Applying s·d/ds to Σs^j gives Σj·s^j, and then Σj²·s^j.
        """
        s = self.kept.sqrt()
        ones = 1 / (1 - s)
        linear = s / (1 - s) ** 2
        squares = s * (1 + s) / (1 - s) ** 3
        return self.tail * self.free.sqrt() * (n**2 * ones + 2 * n * linear + squares)


def certify(schedule: dict[str, Any]) -> list[dict[str, Any]]:
    """One record for each condition. The schedule is certified if all of them hold."""
    with ctx.workprec(BITS):
        return [
            {"round": k, "check": name, "margin": float(ball.mid()), "holds": bool(ball > 0)}
            for k, name, ball in Proof(checked(schedule)).conditions()
        ]


def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(fields := dict(pairs)) < len(pairs):
        raise ValueError("a key appears twice")
    return fields


def main(arguments: list[str]) -> int:
    try:
        if len(arguments) != 1:
            raise ValueError("give one schedule file, in JSON")
        content = json.loads(
            Path(arguments[0]).read_bytes(), object_pairs_hook=without_repeats, parse_float=Decimal
        )
        several = isinstance(content, dict) and list(content) == ["schedules"]
        if not (schedules := content["schedules"] if several else [content]):
            raise ValueError("the file holds no schedule")
        failures = [[record for record in certify(one) if not record["holds"]] for one in schedules]
    except (OSError, ValueError, TypeError, ArithmeticError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    for schedule, failed in zip(schedules, failures, strict=True):
        where = f" at kappa = {schedule['kappa']}" if "kappa" in schedule else ""
        for record in failed:
            print(f"not certified{where}: {record['check']} in round {record['round']}")
        if not failed:
            print(f"certified{where}: alpha = {schedule['alpha']}")
    return int(any(failures))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
