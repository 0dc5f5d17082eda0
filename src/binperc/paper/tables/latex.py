"""The main tables as short `tabular`s, to stand inside an author's `table`. They need booktabs."""

import math
import re
from collections.abc import Iterable, Sequence

import pandas as pd

from binperc.paper.claims.digits import DOWN, UNKNOWN, UP, written
from binperc.paper.claims.evidence import AS_PRINTED

# The margins of the two tables of formulas, as far as the config has them.
CAPACITY_KAPPAS = [-10, -6, -4, -3, -2, -1, 0, 1, 2, 3, 6]
OGP_KAPPAS = [-100, -30, -10, -8, -6, -5, -4, -3]
CAPACITIES = {
    "alpha_second_moment": (r"$\alpha_{\mathrm{low}}$", DOWN),
    "alpha_krauth_mezard": (r"Krauth--M\'ezard (predicted)", None),
    "alpha_first_moment": ("First moment", UP),
    "alpha_stojnic": ("Stojnic's bound", UP),
}
GAPS = {"paper": "The paper's bound", "exact": "Exact row (ours)", "sharp": "Sharp count (ours)"}
SCHEDULES = {
    "printed-0.05": "Theorem 3.12",
    "printed-0.1": r"Theorem A.2, with $1 - p_1$ for $p_1$",
    "repaired-0.1": "Theorem A.2, with our repair",
    "basic": "Ours, from Theorem 3.11 alone",
    "no-norm-0.1": "Ours, short",
    "no-norm": "Ours, without Theorem A.1 (iii)",
    "practical": r"Ours, for moderate $N$",
    "improved": "Ours, densest",
}
# The README's table. Its numbers are named at-MARGIN-ROW.
MARGINS = {"minus-three": -3, "zero": 0, "two": 2}
DENSITIES = {
    "proved": "Proved by the paper's theorems",
    "certified": "Certified by us, from its lemmas",
    "runs": "Measured: its walk, with our floor",
    "tree": r"Measured: our solver \texttt{tree-amp}",
    "hard": "Certified by us: hard from",
    "barrier": "Predicted: our barrier",
    "capacity": "Predicted: the capacity",
}
_SPECIAL = {"\\": r"\textbackslash{}", "^": r"\^{}", "~": r"\~{}"}


def _text(words: str) -> str:
    return re.sub(r"[\\^~&%$#_{}]", lambda mark: _SPECIAL.get(mark[0], "\\" + mark[0]), words)


def _number(value: float, form: str = "g", direction: str | None = None) -> str:
    if not math.isfinite(value):
        return ""
    mantissa, _, power = written(value, form, direction).partition("e")
    return f"${mantissa}\\times10^{{{int(power)}}}$" if power else f"${mantissa}$"


def _tabular(what: str, columns: str, head: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """`what` is a comment, from which to write a caption."""
    first, *others = (" & ".join(cells) + r" \\" for cells in (head, *rows))
    lines = [f"% {what}", rf"\begin{{tabular}}{{{columns}}}", r"\toprule", first, r"\midrule"]
    return "\n".join([*lines, *others, r"\bottomrule", r"\end{tabular}", ""])


def _capacity(table: pd.DataFrame) -> str:
    rows = (
        [
            _number(row.kappa),
            *(_number(row[name], ".4g", way) for name, (_, way) in CAPACITIES.items()),
        ]
        for _, row in table[table.kappa.isin(CAPACITY_KAPPAS)].iterrows()
    )
    head = [r"$\kappa$", *(heading for heading, _ in CAPACITIES.values())]
    return _tabular("Bounds on the capacity, each rounded to its safe side.", "rrrrr", head, rows)


def _schedule(name: str, origin: str) -> str:
    if origin in ("changed", "user") or (name == "repaired-0.1" and origin != "paper"):
        return f"Yours: {_text(name)}"
    return SCHEDULES.get(name.removesuffix(AS_PRINTED)) or _text(name)


def _certificates(table: pd.DataFrame) -> str:
    rows = (
        [
            _schedule(row.schedule, row.origin),
            _number(row.alpha),
            _number(row.kappa0, ".4g"),
            *("yes" if holds else "no" for holds in (row.rests_on_norm, row.certified)),
        ]
        for row in table.sort_values(["alpha", "certified"], kind="stable").itertuples()
    )
    head = ["Schedule", r"$\alpha$", r"$\kappa_0$", "Uses A.1 (iii)", "Certified"]
    return _tabular("Schedules at margin 0, checked in ball arithmetic.", "lrrcc", head, rows)


def _landscape(numbers: pd.DataFrame) -> str:
    texts = dict(zip(numbers.name, numbers.text, strict=True))

    def cell(margin: str, row: str) -> str:
        text, size = (texts.get(f"at-{margin}-{row}{end}", UNKNOWN) for end in ("", "-size"))
        return "" if text == UNKNOWN else text + ("" if size == UNKNOWN else f" ($N = {size}$)")

    rows = ([words, *(cell(at, row) for at in MARGINS)] for row, words in DENSITIES.items())
    head = [r"Density $\alpha$", *(rf"$\kappa = {kappa}$" for kappa in MARGINS.values())]
    what = (
        "Measured: half of the instances are solved. Hard: for stable algorithms. "
        "Theorem 3.8 has our parameters."
    )
    return _tabular(what, "llll", head, rows)


def _gap(table: pd.DataFrame) -> str:
    shares = table[table.kappa.isin(OGP_KAPPAS)].set_index(["kappa", "version"]).upper_share
    rows = (
        [_number(kappa), *(_number(shares.get((kappa, one), math.nan), ".3f", UP) for one in GAPS)]
        for kappa in shares.index.unique("kappa")
    )
    what = "Where the overlap gap begins, as a share of the first-moment bound, rounded up."
    return _tabular(what, "rrrr", [r"$\kappa$", *GAPS.values()], rows)


def tabulars(
    capacity: pd.DataFrame, certificates: pd.DataFrame, numbers: pd.DataFrame, ogp: pd.DataFrame
) -> list[str]:
    return [_capacity(capacity), _certificates(certificates), _landscape(numbers), _gap(ogp)]
