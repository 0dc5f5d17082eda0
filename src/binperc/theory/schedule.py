"""A κ=0 schedule: the numbers that the proofs of Theorems 3.12 and A.2 choose."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from binperc.fields import Model, Number, Positive, Share


class Schedule(Model):
    """Rounds with a `p1` use Theorem A.1, and all later ones Theorem 3.11."""

    alpha: Positive = Field(description="The density α.")
    kappa0: Number = Field(description="The LP's margin κ₀.")
    tight: Share = Field(description="The share of coordinates that the LP is claimed to fix.")
    r0: Share = Field(0.0, description="The claimed mean square of the LP's free coordinates.")
    k1: Positive = Field(description="K₁ of Theorem 3.11: the time horizon.")
    k2: Positive = Field(description="K₂ of Theorem 3.11.")
    k3: Annotated[Number, Field(gt=1)] = Field(description="K₃: a round fixes a share 1/K₃.")
    c: list[Annotated[Positive, Field(le=400)]] = Field(
        min_length=1, max_length=40, description="The slack of each round."
    )
    p1: list[Share] = Field([], description="The share fixed by each round of Theorem A.1.")
    p0: list[Share] = Field([], description="The mean square that each of those rounds leaves.")
    tail: Positive = Field(description="After the listed rounds, round k has slack tail·k².")

    @model_validator(mode="after")
    def _lengths_agree(self) -> Self:
        if not len(self.p0) == len(self.p1) <= len(self.c):
            raise ValueError("p0 and p1 must be equally long, and no longer than c")
        return self

    def slack(self, k: int) -> float:
        """c of round k = 1, 2, ..."""
        return self.c[k - 1] if k <= len(self.c) else self.tail * k**2

    def is_improved(self, k: int) -> bool:
        return k <= len(self.p1)

    def fixed_share(self, k: int) -> float:
        return self.p1[k - 1] if self.is_improved(k) else 1 / self.k3

    def free(self, k: int) -> float:
        """The share of all N coordinates that may be free when round k starts."""
        share = 1 - self.tight
        for earlier in range(1, k):
            share *= 1 - self.fixed_share(earlier)
        return share

    def start_norm(self, k: int) -> float:
        """The mean square of the free coordinates when the improved round k starts."""
        return self.r0 if k == 1 else self.p0[k - 2]
