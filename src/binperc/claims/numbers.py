"""The numbers that the README and docs quote, also as LaTeX macros."""

from collections.abc import Callable
from typing import Any

import pandas as pd

from binperc.claims.evidence import Evidence

# name: (table, format, value). A name is letters and hyphens, as it also names a macro.
Number = tuple[str, str, Callable[[Evidence], Any]]


def _cell(table: str, column: str, form: str, **where: Any) -> Number:
    return table, form, lambda e: e.row(table, **where)[column]


def _largest(table: str, column: str, form: str, **where: Any) -> Number:
    return table, form, lambda e: e.largest(table, **where)[column].iloc[0]


def _threshold(arm: str, kappa: float, sweep: str) -> Number:
    return _largest("measured_thresholds", "threshold", ".2f", arm=arm, kappa=kappa, sweep=sweep)


def _count(verdict: str) -> Number:
    return "claims", "d", lambda e: int((e.rows("claims").verdict == verdict).sum())


def _claim(name: str, form: str, column: str = "computed") -> Number:
    return _cell("claims", column, form, id=name)


def _share(sweep: str, arm: str, column: str) -> Number:
    def percent(e: Evidence) -> float:
        rows = e.rows(sweep, arm=arm)
        return 100 * rows[column].sum() / rows.trials.sum()

    return sweep, ".0f", percent


def _repair(k: int, column: str) -> Number:
    return _cell("schedule_rounds", column, ".2f", schedule="repaired-0.1", round=k)


NUMBERS: dict[str, Number] = {
    "claims": ("claims", "d", lambda e: len(e.rows("claims"))),
    "reproduced": _count("reproduced"),
    "corrected": _count("reproduced after a stated correction"),
    "differs": _count("differs"),
    "consistent": _count("consistent at finite size"),
    "proof-only": _count("proof only"),
    "capacity": _claim("capacity_zero", ".3f"),
    "c-alg": _cell("provable", "c_alg", ".5f", kappa=-1000),
    "certified-basic": _cell("certificates", "alpha", "g", schedule="basic", certified=True),
    "certified-improved": _cell("certificates", "alpha", "g", schedule="improved", certified=True),
    "walk-zero": _threshold("adaptive", 0, "zero"),
    "iterated-zero": _threshold("iterated-lp", 0, "comparison"),
    "amp-zero": _threshold("reinforced-amp", 0, "comparison"),
    "recipe-negative": _threshold("proportional", -4, "negative"),
    "walk-negative": _threshold("adaptive", -4, "negative"),
    "negative-slope": _claim("negative_scaling", ".2f"),
    "recipe-positive": _threshold("proportional", 12, "positive"),
    "walk-positive": _threshold("adaptive", 12, "positive"),
    "infeasible-low": _share("sweep_printed_005", "printed-0.05", "lp_infeasible"),
    "infeasible-high": _share("sweep_printed_01", "printed-0.1", "lp_infeasible"),
    "backed-off-low": _share("sweep_printed_005", "backed-off-0.05", "solved"),
    "backed-off-high": _share("sweep_printed_01", "backed-off-0.1", "solved"),
    "majority-low": _share("sweep_printed_005", "majority", "solved"),
    "edge-low": _cell("schedule_verdicts", "kappa_lp", ".4f", schedule="printed-0.05"),
    "edge-high": _cell("schedule_verdicts", "kappa_lp", ".4f", schedule="printed-0.1"),
    "literal-slack": _claim("slack_010", ".2f"),
    "literal-tail": _claim("tail_010", ".2f"),
    "meant-slack": _claim("slack_010", ".4f", "corrected"),
    "repaired-slack": _cell("schedule_verdicts", "listed_slack", ".4f", schedule="repaired-0.1"),
    "round-five": _cell("schedule_rounds", "p1", ".4f", schedule="printed-0.1", round=5),
    "round-nine": _cell("schedule_rounds", "p0", ".4f", schedule="printed-0.1", round=9),
    "repair-five": _repair(5, "c"),
    "repair-nine": _repair(9, "p0_claimed"),
    "repair-ten": _repair(10, "c"),
    "alpha-zero": _claim("alpha0", ".6f"),
    "r-zero": _claim("r0", ".6f"),
    "spare-factor": _claim("rounds_005", ".0f"),
    "strong-round": _claim("strong_control", ",.0f"),
    "constants-gap": _claim("constants_gap", ".4f"),
    "mu-ratio": _claim("mu4", ".2f"),
    "k-p-needed": _cell("negative_proof", "k_p_needed", ".0f", kappa=-1000),
    "k-p-printed": _cell("negative_proof", "k_p_printed", ".0f", kappa=-1000),
    "c-one": _claim("ogp_constant", ".1f"),
    "c-one-squared": _claim("hardness_constant", ".0f"),
    "ogp-crossing-printed": _cell("ogp_crossings", "kappa", ".2f", version="printed parameters"),
    "ogp-crossing-paper": _cell("ogp_crossings", "kappa", ".2f", version="paper"),
    "ogp-crossing-sharp": _cell("ogp_crossings", "kappa", ".2f", version="sharp"),
}


def numbers(tables: dict[str, pd.DataFrame]) -> list[Any]:
    evidence, rows, macros = Evidence(tables), [], []
    for name, (table, form, function) in NUMBERS.items():
        value = evidence.value(function)
        text = "n/a" if pd.isna(value) else format(value, form)
        rows.append({"name": name, "text": text.replace("-", "−"), "source": table + ".csv"})
        macro = "binperc" + name.title().replace("-", "")
        macros.append(f"\\newcommand{{\\{macro}}}{{\\ensuremath{{{text.replace(',', '{,}')}}}}}\n")
    return [pd.DataFrame(rows), "".join(macros)]
