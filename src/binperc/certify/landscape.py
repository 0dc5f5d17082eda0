"""Verify the paper's landscape at one κ < 0 in ball arithmetic. This file needs only Arb.

A certificate is a row of results/certified_landscape.csv. As N → ∞, with high probability:

- there is a solution at each α ≤ `satisfiable`, if Theorem 2.2 is taken as stated;
- there is none at α ≥ `unsatisfiable`, by Theorem 2.1;
- at α ≥ `gap`, no `m` solutions have all their overlaps between `beta` - `eta` and `beta`. That is
  the event of Theorem 4.1, for any exp(`c_family`·N) angles, by our sharper count;
- at α ≥ `wide_gap`, the same holds for the wider band of `wide_eta`;
- a schedule in schedules/by_margin.json, beside the table, succeeds up to `easy`. The checker of
  schedules, which lies beside this file, decides that.

A row may leave out `easy` and either gap. The others must rise from `easy` to `unsatisfiable`.

docs/methods.md has the argument. Each number becomes a ball around the decimal that it is written
as, and a comparison of balls is true only if it is certain.

    python -m binperc.certify.landscape results/certified_landscape.csv
"""

import csv
import json
import runpy
import sys
from collections.abc import Callable, Mapping
from decimal import Decimal, InvalidOperation
from itertools import pairwise
from math import comb
from pathlib import Path

from flint import acb, arb, ctx

# Each number of a certificate, with its test. The bounds on κ and m only limit the time.
RANGES: dict[str, Callable[[Decimal], bool]] = {
    "kappa": lambda x: -30 <= x < 0,
    **dict.fromkeys(["easy", "gap", "wide_gap", "satisfiable", "unsatisfiable"], lambda x: x > 0),
    "m": lambda x: 2 <= x <= 2000 and x == int(x),
    **dict.fromkeys(["beta", "eta", "wide_eta"], lambda x: 0 < x < 1),
    **dict.fromkeys(["tilt", "wide_tilt", "c_family"], lambda x: x >= 0),
}
# Each density, with the numbers that its check needs.
NEEDS = {
    "easy": (),
    "gap": ("m", "beta", "eta", "tilt", "c_family"),
    "wide_gap": ("m", "beta", "wide_eta", "wide_tilt", "c_family"),
    "satisfiable": (),
    "unsatisfiable": (),
}
ALWAYS = ("kappa", "satisfiable", "unsatisfiable")
ORDER = ("easy", "gap", "satisfiable", "unsatisfiable")
# The table's own word on a row, which we do not take.
VERDICT = "certified"
SCHEDULES = "schedules/by_margin.json"
# No constant here can make a false statement pass: a poor one only fails a true statement.
# κ² bits come on top of these, as differences of order Φ(κ) must survive.
BITS = 128
BISECTIONS = 100
# The terms of the series for e(q) that are computed one by one.
TERMS = 60
# The overlaps are cut at 1 - CUT_RATIOⁱ, as e(q) has a cusp at 1.
CUT_RATIO = "0.97"
CUTS = 600
# The integral covers so many standard deviations on either side, to this relative error.
DEVIATIONS = 8
INTEGRAL_ERROR = 1e-9


def below(x: arb | acb) -> arb:
    """Φ(x)."""
    return (-x / arb(2).sqrt()).erfc() / 2


def density(x: arb | acb) -> arb:
    """φ(x)."""
    return (-x * x / 2).exp() / (2 * arb.pi()).sqrt()


def weight_constant(kappa: arb) -> arb:
    """A ball around c* of Definition 2.1, or NaN. It may be tiny, so we bisect its logarithm."""

    def excess(c: arb) -> arb:
        return density(kappa + c) - c * below(-kappa - c)

    low, high = (density(kappa) / 2).mid(), (1 - 2 / kappa).mid()
    for _ in range(BISECTIONS):
        middle = (low * high).sqrt().mid()
        low, high = (middle, high) if excess(middle) > 0 else (low, middle)
    # A bisection may have gone wrong within rounding error of the root, so leave some room.
    low, high = low * (1 - arb(2) ** -80), high * (1 + arb(2) ** -80)
    return low.union(high) if excess(low) > 0 and excess(high) < 0 else arb("nan")


def growth_of_pairs(kappa: arb) -> Callable[[arb], arb]:
    """A rising d for which e(±q)/e(0) ≤ 1 + q²·d(q) on [0, 1].

    By Mehler's formula e(q)/e(0) = Σ aₖ²qᵏ, where aₖ = E[f·hₖ]/E f for the weight f and the
    orthonormal Hermite polynomials hₖ. Here a₀ = 1, and c* makes a₁ = 0.
    """
    c = weight_constant(kappa)
    # The weight times φ at κ, over E f, is c* by its own equation. So √k·aₖ = c*(hₖ₋₁(κ) - aₖ₋₁).
    a, earlier, hermite = arb(0), arb(1), kappa
    squares = []
    for k in range(2, TERMS + 1):
        a = c * (hermite - a) / arb(k).sqrt()
        squares.append(a * a)
        earlier, hermite = hermite, (kappa * hermite - arb(k - 1).sqrt() * earlier) / arb(k).sqrt()
    at_one = (c * c).exp() * below(-kappa - 2 * c) / below(-kappa - c) ** 2
    # All the later terms together, at the lowest power that any of them has.
    coefficients = [*squares, at_one - 1 - sum(squares)]

    def growth(q: arb) -> arb:
        total = arb(0)
        for coefficient in reversed(coefficients):
            total = total * q + coefficient
        return total

    return growth


def rarity(q: arb) -> arb:
    """I(q) = log 2 - H((1 + q)/2): the exponent of the share of pairs with the overlap q."""
    return ((1 + q) * (1 + q).log() + (1 - q) * (1 - q).log()) / 2


def is_satisfiable(kappa: arb, alpha: arb) -> bool:
    """α·log(e(q)/e(0)) < I(q) for 0 < |q| ≤ 1, and Ψ''(0) < 0, piece by piece.

    I(q)/q² rises from ½. The first piece can pass only the first test, which gives the curvature.
    """
    growth = growth_of_pairs(kappa)
    cuts = [arb(0), *(1 - arb(CUT_RATIO) ** i for i in range(1, CUTS)), arb(1)]
    for place, (left, right) in enumerate(pairwise(cuts)):
        most = growth(right)
        by_curvature = alpha * most < (rarity(left) / left**2 if place else arb(1) / 2)
        by_height = alpha * (right**2 * most).log1p() < rarity(left)
        if not (by_curvature or by_height):
            return False
    return True


def is_unsatisfiable(kappa: arb, alpha: arb) -> bool:
    """The first moment, 2^N·(1 - Φ(κ))^M, falls exponentially."""
    return bool(arb(2).log() + alpha * (-below(kappa)).log1p() < 0)


def tuples(m: int, overlap: arb, tilt: arb) -> arb:
    """Chernoff's bound on the exponent of the number of m-tuples with at least this mean overlap.

    A coordinate at which j of the m signs are -1 adds ((m - 2j)² - m)/(m(m - 1)) to that mean.
    """
    means = (arb((m - 2 * j) ** 2 - m) / (m * (m - 1)) for j in range(m + 1))
    terms = (comb(m, j) * (tilt * (mean - overlap)).exp() for j, mean in enumerate(means))
    return sum(terms, arb(0)).log()


def rejection(kappa: arb, m: int, beta: arb) -> arb:
    """At most the chance that a row rejects one of m vectors whose correlations are all β.

    Their margins share √β·z. The integrand is positive, so any range of z gives a lower bound.
    """
    shared, own = beta.sqrt(), (1 - beta).sqrt()

    def rejected(z: acb, analytic: bool) -> acb:
        """It is entire, so there is no branch cut to watch for."""
        return (1 - below((shared * z - kappa) / own) ** m) * density(z)

    first, last = kappa - DEVIATIONS, shared * kappa + DEVIATIONS * own
    # The chance is at least Φ(κ).
    errors = {"rel_tol": INTEGRAL_ERROR, "abs_tol": (INTEGRAL_ERROR * below(kappa)).mid()}
    return acb.integral(rejected, first.mid(), last.mid(), **errors).real


def has_gap(kappa: arb, alpha: arb, m: int, beta: arb, eta: arb, tilt: arb, family: arb) -> bool:
    """The expected number of m-tuples, over all choices of their angles, falls exponentially.

    Their margins have correlations of at most β, so by Slepian's inequality β is the worst case.
    """
    accepted = (-rejection(kappa, m, beta)).log1p()
    return bool(tuples(m, beta - eta, tilt) + m * family + alpha * accepted < 0)


def checked(row: Mapping[str, object]) -> dict[str, Decimal]:
    """The numbers of a certificate, or ValueError if one is missing, out of range or of no use."""
    given = {name: text for name, cell in row.items() if (text := str(cell).strip())}
    if given.pop(VERDICT, "True").lower() not in ("true", "false"):
        raise ValueError(f"the column {VERDICT!r} needs True or False")
    needed = {*ALWAYS, *(one for name in NEEDS if name in given for one in (name, *NEEDS[name]))}
    if unchecked := given.keys() - needed:
        raise ValueError(f"no check covers the column {min(unchecked)!r}")
    numbers = {}
    for name in (name for name in RANGES if name in needed):
        try:
            numbers[name] = Decimal(given[name])
            is_sound = numbers[name].is_finite() and RANGES[name](numbers[name])
        except (KeyError, InvalidOperation):
            raise ValueError(f"the column {name!r} needs a number") from None
        if not is_sound:
            raise ValueError(f"{name} = {row[name]} is out of range")
    for name in ("eta", "wide_eta"):
        if name in numbers and numbers[name] >= numbers["beta"]:
            raise ValueError(f"{name} must be less than beta")
    return numbers


def is_easy(kappa: Decimal, alpha: Decimal, file: Path) -> bool:
    if not file.is_file():
        raise ValueError(f"the column 'easy' needs the schedules in {file}")
    checker = runpy.run_path(str(Path(__file__).with_name("checker.py")))
    try:
        exact = {"parse_float": Decimal, "object_pairs_hook": checker["without_repeats"]}
        schedules = json.loads(file.read_bytes(), **exact)["schedules"]
        fitting = [one for one in schedules if one["kappa"] == kappa and one["alpha"] >= alpha]
        return any(all(line["holds"] for line in checker["certify"](one)) for one in fitting)
    except (ValueError, ArithmeticError, KeyError, TypeError):
        raise ValueError(f"{file} is damaged") from None


def certify(row: Mapping[str, object], folder: Path = Path()) -> dict[str, bool]:
    """Whether each of the row's densities holds, and their `order`. The table is in `folder`."""
    numbers = checked(row)
    verdict = {}
    if "easy" in numbers:
        verdict["easy"] = is_easy(numbers["kappa"], numbers["easy"], folder / SCHEDULES)
    with ctx.workprec(BITS + int(numbers["kappa"] ** 2)):
        ball = {name: arb(str(number)) for name, number in numbers.items()}
        kappa = ball["kappa"]
        for name in (name for name in ("gap", "wide_gap") if name in numbers):
            of_gap = (ball[one] for one in NEEDS[name][1:])
            verdict[name] = has_gap(kappa, ball[name], int(numbers["m"]), *of_gap)
        verdict["satisfiable"] = is_satisfiable(kappa, ball["satisfiable"])
        verdict["unsatisfiable"] = is_unsatisfiable(kappa, ball["unsatisfiable"])
    densities = (numbers[name] for name in ORDER if name in numbers)
    return verdict | {"order": all(low < high for low, high in pairwise(densities))}


def rows_of(text: str) -> list[dict[str, str]]:
    """ValueError unless every cell of the table is one that `certify` checks."""
    header, *lines = [line for line in csv.reader(text.splitlines()) if any(line)] or [[]]
    header = [name.strip() for name in header]
    if odd := [name for name in header if name not in (*RANGES, VERDICT) or header.count(name) > 1]:
        raise ValueError(f"the column {odd[0]!r} is unknown, or stands twice")
    if wrong := [number for number, line in enumerate(lines, 1) if len(line) != len(header)]:
        raise ValueError(f"row {wrong[0]} has another number of cells than the header")
    if not lines:
        raise ValueError("the table has no row")
    return [dict(zip(header, line, strict=True)) for line in lines]


def main(arguments: list[str]) -> int:
    try:
        if len(arguments) != 1:
            raise ValueError("give one table of certificates")
        path = Path(arguments[0])
        rows = rows_of(path.read_text("utf-8-sig"))
        verdicts = [certify(row, path.parent) for row in rows]
    except (OSError, ValueError, csv.Error) as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    for row, verdict in zip(rows, verdicts, strict=True):
        for name, holds in verdict.items():
            claim = f"{name} {row.get(name, 'of the densities')}"
            print(f"{'' if holds else 'not '}certified at kappa = {row['kappa']}: {claim}")
    return int(not all(all(verdict.values()) for verdict in verdicts))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
