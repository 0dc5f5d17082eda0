"""Verify a schedule in ball arithmetic. This file stands alone: it shares no code with the search.

A certificate shows that the numerical conditions of the paper's argument hold, with Theorems 3.1,
3.11 and A.1 and the step from them to Theorems 3.12 and A.2 taken as stated. Each number is read
as the decimal that it is written as. A comparison of balls is true only if it is certain.

A file holds one schedule, or several under the key "schedules". Each is for the margin `kappa`,
which is 0 if absent.

    python -m binperc.certify.checker results/schedules/improved.json
"""

import json
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from flint import acb, arb, ctx

POSITIVE, SHARES = ("alpha", "kappa0", "k1", "k2", "k3", "tail", "c"), ("tight", "r0", "p1", "p0")
LISTS, DEFAULTS = ("c", "p1", "p0"), {"kappa": 0, "r0": 0, "p1": [], "p0": []}


def root(falling: Callable[[arb], arb], low: arb, high: arb) -> arb:
    """A ball around a sign change of a continuous function, or NaN if none is certain."""
    if not (falling(low) > 0 and falling(high) < 0):
        return arb("nan")
    for _ in range(90):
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
    max-min objective is concave where it is finite.
    """

    def free(t: arb) -> arb:
        return 1 - 2 * cdf(-t)

    def square(t: arb) -> arb:
        return 2 * cdf(-t) + (free(t) - 2 * t * pdf(t)) / t**2

    t = root(lambda t: alpha * cdf(kappa0 / square(t).sqrt()) - free(t), arb(2) ** -30, arb(2))
    rho = square(t).sqrt()
    shortfall = (kappa0**2 + rho**2) * cdf(kappa0 / rho) + kappa0 * rho * pdf(kappa0 / rho)
    return (free(t) / t) ** 2 - alpha * shortfall, 1 - free(t), square(t)


def improved_round(alpha: arb, c: arb, r0: arb) -> tuple[arb, arb]:
    """p₁ and p₀ of Definition A.1, or NaN if T₂ does not certainly exist."""

    def v(t: arb) -> arb:
        return 2 * alpha * cdf(-c / t.sqrt())

    def speed(t: arb) -> arb:
        """e^t·u'(t) = 1 - r₀ - ∫₀ᵗ e^s v'(s) ds, which falls through zero at T₁."""
        phase = acb(0, c * arb(2).sqrt()).exp()
        return 1 - r0 - alpha * (phase * acb(c / (2 * t).sqrt(), t.sqrt()).erfc()).real

    def u(t: arb) -> arb:
        return 1 - v(t) - (-t).exp() * speed(t)

    def integral_of_v(t: arb) -> arb:
        return (t + c * c) * v(t) - 2 * alpha * c * t.sqrt() * pdf(c / t.sqrt())

    early, late = arb(2) ** -20, arb(1)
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
    keys = {"kappa", *POSITIVE, *SHARES}
    if odd := keys ^ schedule.keys():
        raise ValueError(f"the key {min(odd)!r} is {'missing' if min(odd) in keys else 'unknown'}")
    for key, value in schedule.items():
        if isinstance(value, list) != (key in LISTS):
            raise ValueError(f"{key} must be a {'list' if key in LISTS else 'number'}")
        for x in value if key in LISTS else [value]:
            if type(x) not in (int, float) or not abs(x) < 1e100:
                raise ValueError(f"{key} must be finite, and a number")
            if (key in POSITIVE and x <= (key == "k3")) or (key in SHARES and not 0 <= x < 1):
                raise ValueError(f"{key} = {x} is out of range")
    if not len(schedule["p0"]) == len(schedule["p1"]) <= len(schedule["c"]):
        raise ValueError("p0 and p1 must be equally long, and no longer than c")
    if any(c > 400 for c in schedule["c"][: len(schedule["p1"])]):
        raise ValueError("c is out of range: it may be at most 400 in a round with a p1")
    return schedule


def margins(schedule: dict[str, Any]) -> Iterator[tuple[int, str, arb]]:
    """(round, condition, a ball that must be positive) for every condition."""
    alpha, kappa0, tight, k1, k2, k3, tail = (
        arb(str(schedule[key])) for key in ("alpha", "kappa0", "tight", "k1", "k2", "k3", "tail")
    )
    c, p1, p0 = ([arb(str(x)) for x in schedule[key]] for key in ("c", "p1", "p0"))
    free, r0, spent = 1 - tight, arb(str(schedule["r0"])), arb(0)
    feasible, fixed, square = linear_program(alpha, kappa0)
    yield 0, "lp_feasible", feasible
    yield 0, "tight_fraction", fixed - tight
    if p1:
        yield 0, "r0", (square - tight) / free - r0
    yield 0, "constants", arb("0.999") - 1 / k1 - 1 / k2 - 1 / k3
    n = len(c) + 1
    for k, slack in enumerate([*c, tail * n**2], 1):
        if k <= len(p1):
            share, norm = improved_round(alpha / free, slack, r0)
            yield k, "p1", share - p1[k - 1]
            yield k, "p0", norm - p0[k - 1]
            kept, r0 = 1 - p1[k - 1], p0[k - 1]
        else:
            yield k, "tight_rows", 1 - 2 * alpha * cdf(-slack / k1.sqrt()) * k2 / free
            kept = 1 - 1 / k3
        if k < n:
            spent, free = spent + slack * free.sqrt(), free * kept
    # Φ(-y)/Φ(-x) ≤ exp((x² - y²)/2) for y ≥ x ≥ 0, and this factor falls with the round.
    yield n, "tail_induction", kept - (tail**2 * (n**4 - (n + 1) ** 4) / (2 * k1)).exp()
    s = kept.sqrt()
    series = n**2 / (1 - s) + 2 * n * s / (1 - s) ** 2 + s * (1 + s) / (1 - s) ** 3
    yield (
        0,
        "total_slack",
        kappa0 - arb(str(schedule["kappa"])) - spent - tail * free.sqrt() * series,
    )


def certify(schedule: dict[str, Any]) -> list[dict[str, Any]]:
    """One record for each condition. The schedule is certified if all of them hold."""
    with ctx.workprec(256):
        return [
            {"round": k, "check": name, "margin": float(ball.mid()), "holds": bool(ball > 0)}
            for k, name, ball in margins(checked(schedule))
        ]


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(fields := dict(pairs)) < len(pairs):
        raise ValueError("a key appears twice")
    return fields


def main(arguments: list[str]) -> int:
    try:
        if len(arguments) != 1:
            raise ValueError("give one schedule file, in JSON")
        content = json.loads(Path(arguments[0]).read_bytes(), object_pairs_hook=_without_repeats)
        several = isinstance(content, dict) and list(content) == ["schedules"]
        if not (schedules := content["schedules"] if several else [content]):
            raise ValueError("the file holds no schedule")
        failures = [[record for record in certify(one) if not record["holds"]] for one in schedules]
    except (OSError, ValueError, TypeError) as error:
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
