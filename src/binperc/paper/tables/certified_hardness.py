"""Forbidden trees: floating point proposes each, and a checker says from which density it holds."""

import math
from collections.abc import Iterator
from typing import Any

import pandas as pd

from binperc.certify import hardness
from binperc.paper.claims.digits import UP, written
from binperc.theory.capacity import alpha_first_moment
from binperc.theory.gaussian import LOG2, entropy_of_overlap
from binperc.theory.tree import ROOTLESS, Tree, whole_tree

# A fourth level would gain 0.3% at κ = 0, with three times the leaves.
LEVELS = 3
# Digits of the density, and of the tree's numbers. An optimum is flat, so these lose nothing.
FORM = ".4g"
TREE_DIGITS = 6
# The float nearest to the checker's bound is raised by this share before it is rounded up.
ROOM = 1e-9


def _density(tree: Tree) -> float:
    """With a quenched root, the theorem has a second inequality."""
    if tree.root == "annealed":
        return tree.alpha
    share = entropy_of_overlap(math.sqrt(tree.overlaps[0])) / LOG2
    return max(tree.alpha, share * alpha_first_moment(tree.kappa))


def _candidates(kappa: float) -> Iterator[Tree]:
    """A shallower quenched tree has a larger q₀, and so may meet that second inequality."""
    if kappa < 0:
        yield whole_tree(kappa, LEVELS, "annealed")
    for levels in range(1, LEVELS + 1) if kappa > ROOTLESS else ():
        yield whole_tree(kappa, levels, "quenched")


def _listed(numbers: Any) -> str:
    return " ".join(f"{number:.15g}" for number in numbers)


def _short(number: float) -> float:
    return float(f"{number:.{TREE_DIGITS}g}")


def certificate(kappa: float) -> dict[str, Any] | None:
    """None if the checker finds no density."""
    tree = min(_candidates(kappa), key=_density)
    root, *others = tree.multipliers
    gaps = [1.0 if tree.root == "annealed" else tree.gaps[0], *tree.gaps[1:]]
    row = {
        "kappa": kappa,
        "hard": 1,
        "sizes": _listed(tree.sizes),
        "overlaps": _listed(round(1 - _short(gap), 14) for gap in gaps),
        "weights": _listed(_short(multiplier - root) for multiplier in others),
    }
    margin, _, checked = hardness.checked(row)
    if (least := hardness.least_density(margin, checked)) is None or not least.is_finite():
        return None
    return row | {"hard": float(written(float(least.upper()) * (1 + ROOM), FORM, UP))}


def table(kappas: list[float]) -> pd.DataFrame:
    return pd.DataFrame(filter(None, map(certificate, kappas)), columns=hardness.COLUMNS)
