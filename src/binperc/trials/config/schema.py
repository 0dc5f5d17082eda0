"""The type and meaning of every setting. config/paper.yaml holds the defaults."""

import math
from collections.abc import Iterator
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from binperc.fields import Count, Model, Number, Positive
from binperc.named import is_name
from binperc.theory.schedule import Schedule
from binperc.theory.starts import BETA0


def _expand(value: Any) -> Any:
    """A grid is a list of values and of ranges {from, to, step}."""
    values = []
    for item in value if isinstance(value, list) else [value]:
        if not isinstance(item, dict):
            values.append(item)
            continue
        try:
            start, stop, step = (float(item[key]) for key in ("from", "to", "step"))
            count = int((stop - start) / step + 1e-9) + 1
        except (KeyError, TypeError, ValueError, ArithmeticError):
            count = 0
        if len(item) != 3 or not 0 < count <= 10_000:
            raise ValueError("a range is {from: A, to: B, step: S}, with 1 to 10000 points")
        values += [round(start + i * step, 12) for i in range(count)]
    return values


def _canonical(values: list[float]) -> list[float]:
    if not values:
        raise ValueError("the grid is empty")
    return sorted({value + 0 for value in values})


def _grid(low: float, high: float) -> tuple[Any, ...]:
    def within(values: list[float]) -> list[float]:
        if values[0] < low or values[-1] > high:
            raise ValueError(f"values must lie in [{low:g}, {high:g}]")
        return values

    return BeforeValidator(_expand), AfterValidator(_canonical), AfterValidator(within)


Sizes = Annotated[list[Count], *_grid(1, 10**9)]
Loads = Annotated[list[Positive], *_grid(0, 1e15)]
Angles = Annotated[list[Number], *_grid(0, 1.5708)]
Margin = Annotated[Number, Field(ge=-30, le=1000), AfterValidator(lambda kappa: kappa + 0.0)]
Seed = Annotated[int, Field(ge=0, lt=2**32)]
# Names become file names, rule names and labels, so they are kept plain.
Name = Annotated[str, Field(pattern=r"^[a-z][a-z0-9.-]{0,39}$")]
SweepName = Annotated[str, Field(pattern=r"^[a-z][a-z0-9_]{0,39}$")]


class Series(Model):
    kappa: Margin = Field(description="The margin κ.")
    sizes: Sizes = Field(description="The numbers of columns N.")
    loads: Loads = Field(description="The densities: α, in the sweep's unit if it has one.")


AllSeries = Annotated[list[Series], Field(min_length=1)]


class Measurement(Model):
    series: AllSeries = Field(description="The grid: a list of series.")
    trials: Count = Field(description="Instances at each grid point.")


class Thresholds(Model):
    kappas: Annotated[list[Number], *_grid(-35, 35)] = Field(
        description="Margins for the capacity bounds and the provable threshold."
    )
    far: Annotated[list[Number], *_grid(3, 1000)] = Field(
        description="Values of |κ| at which asymptotic formulas are tested."
    )
    psi_kappas: Annotated[list[Number], *_grid(-35, -0.01)] = Field(
        description="Margins at which Ψ(q) is tabulated."
    )
    load: Annotated[Positive, Field(lt=0.6)] = Field(description="The c of Lemmas 3.19 and 3.20.")
    c0: Annotated[Number, Field(ge=0.5, le=8)] = Field(
        description="c₀ of Theorem 3.9: in its proof, our predictions and the proportional walks."
    )
    beta0: Annotated[Number, Field(ge=0.001, lt=1 / 6)] = Field(
        BETA0, description="Its β₀, in the same three places."
    )


class Exhaustive(Model):
    kappas: Annotated[list[Number], *_grid(-3, 5)] = Field(description="The margins.")
    sizes: Annotated[list[Count], *_grid(2, 24)] = Field(description="The numbers of columns N.")
    trials: Count = Field(description="Instances at each grid point.")


class Ogp(Model):
    kappas: Annotated[list[Number], *_grid(-1000, -0.25)] = Field(
        description="Margins for the thresholds. Below −35 only the paper's version is computed."
    )
    certified: Annotated[list[Number], *_grid(-30, -0.5)] = Field(
        [-20.0, *map(float, range(-10, -1))],
        description="Margins at which the gap and the capacity's bounds are certified.",
    )
    band_kappa: Annotated[Number, Field(ge=-35, le=-1)] = Field(
        description="The margin at which the exponent and the forbidden band are tabulated."
    )
    band_share: Positive = Field(description="The exponent's α, over the first-moment bound.")
    levels: Annotated[list[Number], *_grid(-35, -0.01)] = Field(
        description="The levels A at which Lemma 4.2 is tested."
    )


class Tree(Model):
    kappas: Annotated[list[Number], *_grid(-300, 12)] = Field(
        description="Margins. The annealed root is tabulated up to −2, and the quenched from −8 on."
    )
    certified: Annotated[list[Number], *_grid(-30, 6)] = Field(
        [-20.0, *map(float, range(-10, 4))],
        description="Margins at which a forbidden tree is certified.",
    )
    annealed_levels: Annotated[Count, Field(le=12)] = Field(description="Its deepest tree.")
    quenched_levels: Annotated[Count, Field(ge=3, le=12)] = Field(
        description="The same for the quenched root. The last three give the limit."
    )


class Search(Model):
    rounds: Annotated[Count, Field(ge=3, le=20)] = Field(description="Rounds before the tail.")
    digits: Annotated[Count, Field(ge=2, le=6)] = Field(description="Decimals of the best α.")
    back_off: Annotated[Number, Field(ge=0, le=0.5)] = Field(
        description="How far the practical schedule's κ₀ stays below the edge of the LP."
    )
    kappas: Annotated[list[Number], *_grid(-7, 20)] = Field(
        description="Margins at which a schedule is searched for and certified."
    )


class Prediction(Model):
    kappas: Annotated[list[Number], *_grid(-30, 12)] = Field(
        description="Margins at which the walk's thresholds are predicted."
    )
    negative: Annotated[Number, Field(ge=-8, le=-2)] = Field(
        description="The margin that the main figure for κ → −∞ looks at closely."
    )
    positive: Annotated[Number, Field(ge=1, le=12)] = Field(description="The same for κ → +∞.")
    points: Annotated[Count, Field(ge=2, le=200)] = Field(
        description="Points on a predicted curve."
    )


class Lemmas(Model):
    sizes: Annotated[list[Count], *_grid(10, 3000)] = Field(description="The dimensions N.")
    trials: Count = Field(description="Trials at each size.")


class Arm(Model):
    method: str = Field(description="One of our methods, or yours: FILE.py:NAME or MODULE:NAME.")
    origin: Literal["paper", "extension", "control", "user"] = Field(
        "extension",
        description="Whose algorithm and parameters these are. Your function is `user`.",
    )
    options: dict[str, Any] = Field({}, description="The method's options.")
    stacked: bool = Field(
        False, description="Two-sided, your one-sided function gets [X; −X] and −κ."
    )
    sweeps: list[SweepName] | None = Field(
        None,
        description="Sweeps that it joins. Your function joins `comparison` if no sweep lists it.",
    )


Arms = Annotated[list[Name], Field(min_length=1), AfterValidator(lambda a: list(dict.fromkeys(a)))]


def _as_a_grid(value: Any) -> Any:
    if not isinstance(value, list | tuple) or len(value) != 4:
        raise ValueError("expected [low, high, count, repeat]")
    return value


# The loads keep so many digits, which would not hold many more than the most of them apart.
PLACED_DIGITS = 4
Placed = Annotated[
    tuple[Positive, Positive, Annotated[Count, Field(ge=2, le=100)], Positive],
    BeforeValidator(_as_a_grid),
]


class Focus(Model):
    kappa: Margin = Field(description="The margin κ.")
    arms: Arms = Field(description="Those of the sweep's arms that run here.")
    sizes: Sizes | None = Field(None, description="The numbers of columns N.")
    loads: Loads | None = Field(None, description="The loads at each of them.")
    repeat: Positive = Field(1, description="The trials here, in multiples of the sweep's.")
    placed: dict[Count, Placed] | None = Field(
        None,
        description="In place of those three, for each N: `[low, high, count, repeat]`. "
        "The loads are even in their logarithm.",
    )

    @model_validator(mode="after")
    def _one_kind_of_grid(self) -> Self:
        if self.placed and (self.sizes or self.loads or self.repeat != 1):
            raise ValueError("this entry is `placed`, so set placed.N=[low, high, count, repeat]")
        if not self.placed and not (self.sizes and self.loads):
            raise ValueError("give `sizes` and `loads`, or `placed`")
        return self

    def grids(self) -> Iterator[tuple[Series, float]]:
        """Each series that it stands for, with its `repeat`."""
        if self.sizes and self.loads:
            yield Series(kappa=self.kappa, sizes=self.sizes, loads=self.loads), self.repeat
        for N, (low, high, count, repeat) in (self.placed or {}).items():
            step = (math.log(high) - math.log(low)) / (count - 1)
            loads = [float(f"{low * math.exp(i * step):.{PLACED_DIGITS}g}") for i in range(count)]
            yield Series(kappa=self.kappa, sizes=[N], loads=loads), repeat


def _known_entries(name: str) -> str:
    if name not in ("gaussian", "rademacher") and not is_name(name):
        raise ValueError("expected gaussian, rademacher, or a function, such as FILE.py:NAME")
    return name


class Sweep(Measurement):
    arms: Arms = Field(description="The arms, all run on the same instances.")
    unit: Literal["alpha", "tail", "stojnic"] = Field(
        "alpha", description="A load of 1 is α = 1, α = 1/(κ²Φ(κ)), or Stojnic's bound."
    )
    rows: Literal["full", "sampled"] = Field(
        "full", description="Whole matrices, or for κ ≤ −3 only the rows that a run comes near."
    )
    entries: Annotated[str, AfterValidator(_known_entries)] = Field(
        "gaussian", description="gaussian, rademacher, or your function, named as a method is."
    )
    two_sided: bool = Field(False, description="Whether the problem is |Xθ| ≤ κ√N.")
    figure: bool = Field(
        True, description="Whether it gets a figure. One that has a function of yours always does."
    )
    batch: Count = Field(10, description="A job may end after this many trials of each load.")
    focus: list[Focus] = Field(
        [],
        description="More series, near some arms' thresholds. A new `series` list drops them.",
    )
    memory_gb: Positive | None = Field(
        None, description="A higher limit than the config's, for this sweep alone."
    )
    keep_signs: dict[Name, Count] = Field(
        {}, description="For some arms: the N from which every solved trial keeps its signs."
    )

    @model_validator(mode="after")
    def _unit_fits(self) -> Self:
        kappas = [one.kappa for one in self.series] + [one.kappa for one in self.focus]
        if self.unit == "tail" and max(kappas) >= 0:
            raise ValueError("the unit 'tail' needs kappa < 0")
        if self.rows == "sampled" and self.entries != "gaussian":
            raise ValueError("sampled rows are Gaussian, so they take no other entries")
        if self.two_sided and (self.rows != "full" or self.unit != "alpha"):
            raise ValueError("two_sided needs whole matrices, and the unit 'alpha'")
        return self

    @property
    def is_the_papers_problem(self) -> bool:
        """Only such a sweep may be set beside our theory."""
        return self.entries == "gaussian" and not self.two_sided


class Anatomy(Model):
    arm: Name = Field(description="An arm with a printed schedule or one of yours; it sets α.")
    size: Count = Field(description="The number of columns N. The run is on instance 0.")


class Example(Model):
    alpha: Annotated[Positive, Field(lt=2)] = Field(description="The density, at κ = 0.")
    size: Annotated[Count, Field(le=2000)] = Field(description="N. The run is on instance 0.")


class Case(Model):
    arm: Name = Field(description="An arm of `lp-walk`.")
    kappa: Margin = Field(description="The margin κ.")
    alpha: Positive = Field(description="The density α.")
    size: Count = Field(description="The number of columns N.")


class LiteralWalk(Model):
    cases: Annotated[list[Case], Field(min_length=1)] = Field(
        description="Where both walks are run."
    )
    trials: Count = Field(description="Instances in each case.")
    timed: Count = Field(description="On how many of them the walks are timed.")
    delta: Annotated[Positive, Field(lt=1)] = Field(description="δ. The step is δ/√(log N).")


class Stability(Measurement):
    taus: Angles = Field(description="The angles τ.")
    arms: Arms = Field(["coupled", "lp-sign", "majority", "tree-amp"], description="The arms.")


class Timing(Measurement):
    arms: Arms = Field(description="The arms to time.")


class Config(Model):
    version: Annotated[Count, Field(le=1)] = Field(description="The version of this format.")
    preset: Literal["quick", "paper", "full"] = Field(description="The preset to start from.")
    seed: Seed = Field(description="The root of all seeds.")
    memory_gb: Positive = Field(
        description="The most memory for one job. Local jobs share this much for each core."
    )
    portable_arithmetic: bool = Field(
        description="Whether jobs ask for the AVX2 kernels, to give the same bytes on every x86-64."
    )
    thresholds: Thresholds = Field(description="The N → ∞ thresholds.")
    exhaustive: Exhaustive = Field(description="Exact capacities of small instances.")
    ogp: Ogp = Field(description="The overlap-gap first moment.")
    tree: Tree = Field(description="The overlap gap on trees.")
    schedules: dict[Name, Schedule] = Field(
        description="Your own κ=0 schedules, or changes to a printed one."
    )
    search: Search = Field(description="Our search for better schedules.")
    prediction: Prediction = Field(description="The walk as N → ∞: our heuristic, not a theorem.")
    lemmas: Lemmas = Field(description="Simulations of single lemmas, at their hypotheses' edge.")
    lp: Measurement = Field(description="The LP against Theorem 3.1, over α.")
    margins: Measurement = Field(description="Its margin law, over N. Use one κ and one load.")
    agreement: Measurement = Field(description="The dense back end against HiGHS.")
    arms: dict[Name, Arm] = Field(description="Named methods with their options.")
    sweeps: Annotated[dict[SweepName, Sweep], Field(min_length=1)] = Field(
        description="Success rates. Each sweep gets a table."
    )
    anatomy: Anatomy = Field(description="One run, round by round.")
    example: Example = Field(description="One small run, for the picture of the algorithm.")
    sampling: Measurement = Field(
        description="Sampled rows beside full matrices, at κ ≤ −3. Loads are in the unit `tail`."
    )
    literal: LiteralWalk = Field(description="The walk as printed, beside our fast one.")
    stability: Stability = Field(description="Overlaps along an interpolation of instances.")
    timing: Timing = Field(description="Wall time against N.")

    @model_validator(mode="after")
    def _one_margin_law(self) -> Self:
        if len(self.margins.series) > 1 or len(self.margins.series[0].loads) > 1:
            raise ValueError("config key 'margins.series' takes one series with one load")
        return self
