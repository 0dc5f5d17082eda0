"""Verify that a tree is forbidden, in exact and ball arithmetic. This file stands alone.

A certificate is a row of results/certified_hardness.csv: a margin `kappa`, a density `hard`, and a
tree with the `sizes` m₁ … m_K, the `overlaps` q₀ … q_K and the `weights` s₁ … s_K. It holds if the
inequalities of the theorem in docs/hardness.md do at α = `hard`, and so at every higher α.

    python -m binperc.certify.hardness results/certified_hardness.csv
"""

import csv
import math
import sys
from collections.abc import Iterator, Mapping
from decimal import Decimal, InvalidOperation
from functools import reduce
from itertools import accumulate, pairwise
from pathlib import Path
from typing import NamedTuple

from flint import arb, arb_poly, ctx, fmpz_poly

COLUMNS = ("kappa", "hard", "sizes", "overlaps", "weights")
# These only limit the time.
KAPPAS = -30, 6
MOST_LEAVES = 100_000
MOST_LEVELS = 6
MOST_POINTS = 300_000
MOST_BITS = 2500
# No constant below can make a false statement pass: a poor one only fails a true statement.
BALL_BITS = 96
# The spacing of the margins' grid, down to κ = -5. Each level costs about as much as lowering κ by
# half of it, which counts |κ| times as much further out.
SPACING = 3e-4
# The grid reaches so many deviations below where a tree passes, and above where it may fail.
BELOW = 5
ABOVE = 7
# A chance is a whole multiple of 2⁻ᵇ. So many bits come on top of what the smallest one needs.
SPARE_BITS = 80
# ψ₀ is bounded by its chords between points that are even up to 1, and then grow by a tenth.
EVEN_POINTS = 250
GROWING_POINTS = 32
# The supremum over b is taken on so many pieces.
PIECES = 150


class Tree(NamedTuple):
    sizes: list[int]
    overlaps: list[Decimal]
    weights: list[Decimal]

    @property
    def leaves(self) -> int:
        return self.sizes[0] if self.sizes else 1

    @property
    def ratios(self) -> list[int]:
        return [larger // smaller for larger, smaller in pairwise([*self.sizes, 1])]

    @property
    def row_sum(self) -> Decimal:
        """c, the row sum of Q - q₀. Decimals of so few digits add and multiply exactly."""
        steps = (
            m * (q - low) for m, (low, q) in zip(self.sizes, pairwise(self.overlaps), strict=True)
        )
        return 1 - self.overlaps[-1] + sum(steps)


def ball(number: Decimal) -> arb:
    return arb(str(number))


def below(x: arb) -> arb:
    """Φ(x)."""
    return (-x / arb(2).sqrt()).erfc() / 2


# Coordinates


def spin_weights(tree: Tree) -> list[arb]:
    """For j = 0 … m: the sum of exp(Σ R·(σσ′ - Q)) over the σ with j minuses.

    With S for the sum of a group's signs, Σ R·σσ′ adds (s_k - s_{k-1})·(S² - m_k)/2 for each group.
    """
    weights = [arb(0), *map(ball, tree.weights)]
    polynomial = arb_poly([1, 1])
    expected = arb(0)
    for k in range(len(tree.sizes), 0, -1):
        m, ratio = tree.sizes[k - 1], tree.ratios[k - 1]
        step = weights[k] - weights[k - 1]
        terms = enumerate((polynomial**ratio).coeffs())
        polynomial = arb_poly([a * (step * ((m - 2 * j) ** 2 - m) / 2).exp() for j, a in terms])
        expected += weights[k] * ball(tree.overlaps[k]) * tree.leaves * (m - m // ratio) / 2
    return [a * (-expected).exp() for a in polynomial.coeffs()]


def psi(weights: list[arb], h: arb) -> arb:
    """ψ₀(h)."""
    return h + arb_poly(weights)((-2 * h).exp()).log() / (len(weights) - 1)


def entropy(tree: Tree) -> arb:
    """At least ψ₀(0) if q₀ = 0, and otherwise the supremum of E ψ₀(bG) - cb²/2 over b ≥ 0.

    ψ₀ is even, convex and 1-Lipschitz. So it lies below its chords, and then a line of slope 1.
    """
    weights = spin_weights(tree)
    if not tree.overlaps[0]:
        return psi(weights, arb(0))
    points = [arb(i) / EVEN_POINTS for i in range(EVEN_POINTS)]
    points += [(arb(11) / 10) ** i for i in range(GROWING_POINTS)]
    values = [psi(weights, h) for h in points]
    chords = zip(pairwise(points), pairwise(values), strict=True)
    slopes = [arb(0), *((y1 - y0) / (x1 - x0) for (x0, x1), (y0, y1) in chords), arb(1)]
    kinks = [after - before for before, after in pairwise(slopes)]

    def mean(b: arb) -> arb:
        """E(b|G| - t)₊ is 2b·φ(t/b) - 2t·Φ(-t/b)."""
        excess = (
            b * (-((t / b) ** 2) / 2).exp() * (2 / arb.pi()).sqrt() - 2 * t * below(-t / b)
            for t in points
        )
        return values[0] + sum(kink * part for kink, part in zip(kinks, excess, strict=True))

    # Beyond b = 2√(2/π)/c, which is less than 1.6/c, the value is below that at 0.
    c = ball(tree.row_sum)
    width = arb(8) / 5 / c / PIECES
    ends = (mean(i * width) - c * (i * width) ** 2 / 2 for i in range(1, PIECES + 1))
    # E ψ₀(bG) is convex in b, so inside a piece only the parabola can gain.
    return reduce(arb.max, ends, values[0]).upper() + c * width**2 / 8


# Rows


class Grid(NamedTuple):
    """The margins κ + (`first` + i)·`spacing`, for i < `points`. Chances count in 1/`one`."""

    kappa: arb
    spacing: arb
    first: int
    points: int
    bits: int

    @property
    def one(self) -> int:
        return 1 << self.bits

    def margins(self) -> Iterator[arb]:
        return (self.kappa + (self.first + i) * self.spacing for i in range(self.points))

    def at_least(self, x: arb) -> int:
        """Φ(x), rounded up. It is computed from its smaller tail, which keeps its digits."""
        if x.mid() < 0:
            return min(_whole((below(x) * self.one).upper().ceil()), self.one)
        return self.one - max(_whole((below(-x) * self.one).lower().floor()), 0)

    def masses(self, edges: list[arb]) -> list[int]:
        """A law above the Gaussian: the mass at each of these rising edges, and then beyond all.

        Its distribution function is nowhere above Φ, so it raises the mean of whatever rises.
        """
        at_most = accumulate((self.one - self.at_least(-edge) for edge in edges), max)
        return [after - before for before, after in pairwise([0, *at_most, self.one])]

    def power(self, chance: int, exponent: int) -> int:
        """Rounded up."""
        result = chance
        for digit in f"{exponent:b}"[1:]:
            result = -(-result * result >> self.bits)
            if digit == "1":
                result = -(-result * chance >> self.bits)
        return result

    def smoothed(self, chances: list[int], deviation: arb) -> list[int]:
        """At least E f(z + deviation·G), for a rising f ≤ 1 that is at most these chances.

        Below the grid f is at most its first value, and above it at most 1.
        """
        reach = math.ceil(math.sqrt(2 * self.bits) * float(deviation / self.spacing))
        up = min(reach, self.points)
        down = min(math.ceil(2 * ABOVE * float(deviation / self.spacing)), up)
        steps = [i * self.spacing / deviation for i in range(-down, up + 1)]
        *masses, beyond = self.masses(steps)
        padded = [chances[0]] * down + chances + [self.one] * up
        sums = fmpz_poly(padded) * fmpz_poly(masses[::-1])
        totals = (int(sums[down + up + i]) + beyond * self.one for i in range(self.points))
        return [-(-total >> self.bits) for total in totals]


def _whole(number: arb) -> int:
    mantissa, exponent = map(int, number.mid().man_exp())
    return mantissa << exponent


def grid_for(kappa: Decimal, tree: Tree) -> Grid:
    """Floating point only chooses it."""
    margin = float(kappa)
    root, *others = map(float, tree.overlaps)
    spread = math.sqrt(1 - (root or next(iter(others), 0)))
    low = margin - BELOW * math.sqrt(1 - next(iter(others), root))
    low = min(low, -BELOW * math.sqrt(root)) if root else low
    high = margin + max(-margin, 0) * spread**2 + ABOVE * spread
    spacing = max(SPACING * 5 / max(-margin, 5), (high - low) / MOST_POINTS)
    # The exponents of the least chance that matters: of a failure, and of a whole tree's success.
    rare = min(margin, 0) ** 2 / 2
    if root:
        rare += tree.leaves * (margin - low) ** 2 / (2 * float(tree.row_sum))
    bits = min(SPARE_BITS + math.ceil(rare / math.log(2)), MOST_BITS)
    first = math.floor((low - margin) / spacing)
    return Grid(ball(kappa), arb(spacing), first, math.ceil((high - low) / spacing), bits)


def row_exponent(kappa: Decimal, tree: Tree) -> arb:
    """At least E φ₀(√q₀·G).

    P_k(z) is the chance that all the leaves of a group of size m_{k+1} pass. Each P_k rises.
    """
    grid = grid_for(kappa, tree)
    q = list(map(ball, tree.overlaps))
    own = (1 - q[-1]).sqrt()
    chances = [grid.at_least((z - grid.kappa) / own) for z in grid.margins()]

    def law(deviation: arb) -> list[int]:
        return grid.masses([z / deviation for z in grid.margins()])

    def log(chance: int, one: int) -> arb:
        return (arb(chance) / one).log() if 2 * chance < one else (arb(chance - one) / one).log1p()

    for k in range(len(tree.sizes), 0, -1):
        chances = [grid.power(chance, tree.ratios[k - 1]) for chance in chances]
        deviation = (q[k] - q[k - 1]).sqrt()
        if k == 1 and not tree.overlaps[0]:
            terms = zip(law(deviation), [*chances, grid.one], strict=True)
            return log(sum(mass * chance for mass, chance in terms), grid.one**2) / tree.leaves
        chances = grid.smoothed(chances, deviation)
    if not tree.overlaps[0]:
        return (-below(grid.kappa)).log1p()
    terms = zip(law(q[0].sqrt()), [*chances, grid.one], strict=True)
    return sum(mass * log(chance, grid.one) for mass, chance in terms) / grid.one / tree.leaves


# The theorem


def least_density(kappa: Decimal, tree: Tree) -> arb | None:
    """The inequalities hold at every α above this ball. None if a row may cost the tree nothing."""
    with ctx.workprec(BALL_BITS):
        cost = -row_exponent(kappa, tree).upper()
        if not cost > 0:
            return None
        density = entropy(tree) / cost
        if not tree.overlaps[0]:
            return density
        share = (1 + ball(tree.overlaps[0]).sqrt()) / 2
        tuples = -share * share.log() - (1 - share) * (1 - share).log()
        return density.max(tuples / -(-below(ball(kappa))).log1p())


def _numbers(row: Mapping[str, object], name: str) -> list[Decimal]:
    try:
        numbers = [Decimal(word) for word in str(row[name]).split()]
    except (KeyError, InvalidOperation):
        raise ValueError(f"the column {name!r} needs numbers, with spaces between") from None
    if not all(number.is_finite() and len(number.as_tuple().digits) < 200 for number in numbers):
        raise ValueError(f"the column {name!r} needs finite numbers")
    return numbers


def checked(row: Mapping[str, object]) -> tuple[Decimal, Decimal, Tree]:
    """κ, the density and the tree, or ValueError if that is no valid tree."""
    kappa, hard, sizes, overlaps, weights = (_numbers(row, name) for name in COLUMNS)
    if len(kappa) != 1 or not KAPPAS[0] <= kappa[0] <= KAPPAS[1]:
        raise ValueError("kappa must be one number from {} to {}".format(*KAPPAS))
    if len(hard) != 1 or hard[0] <= 0:
        raise ValueError("hard must be one positive number")
    if not len(overlaps) - 1 == len(weights) == len(sizes) <= MOST_LEVELS:
        raise ValueError(f"K ≤ {MOST_LEVELS} sizes need K weights, and K + 1 overlaps")
    if any(not 1 < m <= MOST_LEAVES or m != int(m) for m in sizes):
        raise ValueError(f"each size must be a whole number from 2 to {MOST_LEAVES}")
    if any(larger <= smaller or larger % smaller for larger, smaller in pairwise(sizes)):
        raise ValueError("each size must be a whole multiple of the next, and larger")
    if overlaps[0] < 0 or any(low >= high for low, high in pairwise([*overlaps, Decimal(1)])):
        raise ValueError("the overlaps must rise, from at least 0 to less than 1")
    if any(overlap != round(overlap, 15) for overlap in overlaps):
        raise ValueError("an overlap may have at most 15 decimals")
    if any(not 0 <= weight <= 1000 for weight in weights):
        raise ValueError("each weight must lie in [0, 1000]")
    return kappa[0], hard[0], Tree(list(map(int, sizes)), overlaps, weights)


def certify(row: Mapping[str, object]) -> bool:
    kappa, hard, tree = checked(row)
    least = least_density(kappa, tree)
    with ctx.workprec(BALL_BITS):
        return least is not None and bool(ball(hard) > least)


def rows_of(text: str) -> list[dict[str, str]]:
    """ValueError unless every cell of the table is one that `certify` checks."""
    header, *lines = [line for line in csv.reader(text.splitlines()) if any(line)] or [[]]
    header = [name.strip() for name in header]
    if sorted(header) != sorted(COLUMNS):
        raise ValueError(f"the columns must be {', '.join(COLUMNS)}, and are {', '.join(header)}")
    if odd := [number for number, line in enumerate(lines, 1) if len(line) != len(header)]:
        raise ValueError(f"row {odd[0]} has another number of cells than the header")
    if not lines:
        raise ValueError("the table has no row")
    return [dict(zip(header, line, strict=True)) for line in lines]


def main(arguments: list[str]) -> int:
    try:
        if len(arguments) != 1:
            raise ValueError("give one table of certificates")
        rows = rows_of(Path(arguments[0]).read_text("utf-8-sig"))
        for row in rows:
            checked(row)
    except (OSError, ValueError, csv.Error) as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    failures = 0
    for row in rows:
        holds = certify(row)
        failures += not holds
        print(f"{'' if holds else 'not '}certified at kappa = {row['kappa']}: hard {row['hard']}")
    return int(failures > 0)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
