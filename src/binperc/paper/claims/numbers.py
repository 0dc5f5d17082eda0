"""The numbers that the README and docs quote, also as LaTeX macros."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import pandas as pd
from scipy.special import betaincinv, log_ndtr

from binperc.paper.claims.digits import DOWN, UNKNOWN, UP, written
from binperc.paper.claims.evidence import Absent, Evidence, Measured
from binperc.paper.claims.ledger import corrections, is_ours
from binperc.paper.claims.measured import equal_free_counts, law_point, law_run


class Number(NamedTuple):
    """The table that a number is from, its format, its value, and the way that a bound rounds.

    A density has the `unit` that it is in. A number that is read from one `row` can lead to it.
    """

    table: str
    form: str
    value: Callable[[Evidence], Any]
    direction: str | None = None
    unit: str = ""
    row: Callable[[Evidence], pd.Series] | None = None


# The format of a number that is given in words.
WORDS = "s"
LEAST_MIXED = 2
# What a trend `assumes`.
LINE = "a line in N^-0.5"
ANY = "no rate"
# The table that the erratum offers for α = 0.1.
SHORT = "searched-no-norm-0.1"
UNITS = {
    "alpha": "alpha",
    "tail": "alpha * kappa^2 * Phi(kappa)",
    "stojnic": "alpha / Stojnic's bound",
    "upper": "alpha / the least upper bound",
}
COLUMN_UNITS = {"stojnic_share": "stojnic", "upper_share": "upper"}
COLUMN_UNITS |= dict.fromkeys(["alpha", "alpha_low", "alpha_high", "alpha_as_run"], "alpha")
COLUMN_UNITS |= dict.fromkeys(["load", "c_alg", "c_alg_printed"], "tail")
# What the words of a number hold that LaTeX would not take as it is.
LATEX = str.maketrans({"₁": "$_1$", "₂": "$_2$", "₃": "$_3$", "²": "$^2$", "·": r"$\cdot$"})


def _of_row(
    table: str, row: Callable[[Evidence], pd.Series], of: Callable[[pd.Series], Any], form: str
) -> Number:
    return Number(table, form, lambda e: of(row(e)), row=row)


def _cell(table: str, column: str, form: str, direction: str | None = None, **where: Any) -> Number:
    number = _of_row(table, lambda e: e.row(table, **where), lambda row: row[column], form)
    return number._replace(direction=direction, unit=COLUMN_UNITS.get(column, ""))


def _margin(number: Number) -> Number:
    """The κ at which this number is taken."""
    assert number.row
    return _of_row(number.table, number.row, lambda row: row.kappa, "g")


def _size(number: Number) -> Number:
    """The N/κ² at which this number is measured. No line of its table says that."""
    assert number.row
    size = _of_row(number.table, number.row, lambda row: row.N / row.kappa**2, ".0f")
    return size._replace(row=None)


def _interval(number: Number) -> Number:
    """A measurement's interval in words, rounded outwards."""

    def words(e: Evidence) -> str:
        found = number.value(e)
        if not math.isfinite(found.low + found.high):
            raise Absent("a closed interval")
        return f"{written(found.low, number.form, DOWN)} to {written(found.high, number.form, UP)}"

    return number._replace(form=WORDS, value=words)


def _with_interval(name: str, number: Number) -> dict[str, Number]:
    return {name: number, f"{name}-interval": _interval(number)}


def _largest(table: str, column: str, form: str, **where: Any) -> Number:
    def row(e: Evidence) -> pd.Series:
        return e.largest(table, **where).iloc[0]

    number = _of_row(table, row, lambda found: Measured.of(found, column), form)
    return number._replace(unit=where.get("unit") or COLUMN_UNITS.get(column, ""))


def _threshold(arm: str, kappa: float, form: str = ".2f", **where: Any) -> Number:
    """As the README defines it, in the unit of its regime."""
    unit = "tail" if kappa < 0 else "stojnic" if kappa else "alpha"
    where |= {"arm": arm, "kappa": kappa, "unit": unit}
    return _largest("credited_thresholds", "threshold", form, **where)


def _predicted(policy: str, kappa: float, column: str, form: str = ".2f") -> Number:
    return _cell("predicted_thresholds", column, form, policy=policy, kappa=kappa)


def _floor_as_run(kappa: float, column: str) -> Number:
    """At the step that we run, as every figure draws it."""
    row = _predicted("floor", kappa, column).row
    assert row
    number = _of_row(
        "predicted_thresholds", row, lambda one: one[column] * one.alpha_as_run / one.alpha, ".2f"
    )
    return number._replace(unit=COLUMN_UNITS[column])


def _count(verdict: str) -> Number:
    def count(e: Evidence) -> int:
        claims = e.rows("claims")
        return int(((claims.verdict == verdict) & claims.repeats.isna() & ~is_ours(claims)).sum())

    return Number("claims", "d", count)


def _line(arm: str) -> Number:
    """The limit at κ = 0, assuming a line in 1/√N."""
    return _largest(
        "threshold_trends", "limit", ".3f", arm=arm, kappa=0, unit="alpha", assumes=LINE
    )


def _allowed(arm: str) -> Number:
    """The limits at κ = 0 that the sizes allow, at any rate."""
    return _interval(
        _largest("threshold_trends", "limit", ".2f", arm=arm, kappa=0, unit="alpha", assumes=ANY)
    )


def _n95(arm: str) -> Number:
    def size(e: Evidence) -> Measured:
        found = Measured.of(e.largest("schedule_runs", arm=arm).iloc[0], "n95_own")
        return found._replace(value=float(f"{found.value:.2g}"))

    return Number("schedule_runs", ",.0f", size)


def _negative_slope(e: Evidence) -> float:
    """Of the log threshold against log 1/(κ²Φ(κ))."""
    near, far = equal_free_counts(e)
    scales = [-2 * math.log(-row.kappa) - log_ndtr(row.kappa) for row in (near, far)]
    return 1 + math.log(far.threshold / near.threshold) / (scales[1] - scales[0])


def _share_of_bound(curve: str, kappa: float) -> Number:
    return _cell("landscape", "upper_share", ".2f", DOWN, curve=curve, kappa=kappa)


def _claim(name: str, form: str, column: str = "computed") -> Number:
    return _cell("claims", column, form, id=name)


def _share(sweep: str, arm: str, column: str) -> Number:
    def percent(e: Evidence) -> Measured:
        rows = e.rows(sweep, arm=arm)
        count = rows[column].sum()
        rest = rows.trials.sum() - rows[column].sum()
        low = betaincinv(count, rest + 1, 0.025) if count else 0
        high = betaincinv(count + 1, rest, 0.975) if rest else 1
        return Measured(100 * count / (count + rest), 100 * low, 100 * high, rows.N.max())

    return Number(sweep, ".0f", percent)


def _at_largest(arm: str, column: str) -> Number:
    """In the sweep of the schedule for α = 0.05."""
    table = "sweep_printed_005"
    return _of_row(table, lambda e: e.largest(table, arm=arm).iloc[0], lambda row: row[column], "d")


def _repair(k: int, column: str) -> Number:
    return _cell("schedule_rounds", column, ".2f", schedule="repaired-0.1", round=k)


def _power_of_ten(e: Evidence) -> float:
    return math.log10(e.largest("schedule_runs", arm="searched").iloc[0].n95_own)


def _deepest(e: Evidence) -> pd.DataFrame:
    trees = e.rows("tree_thresholds", "kappa <= -10", root="annealed")
    return trees[trees.levels == trees.levels.max()].set_index("kappa")


def _tree_slope(e: Evidence) -> float:
    """Of the deepest tree's load against log|κ|, from κ = -10 to the farthest."""
    loads = _deepest(e).load
    if len(loads) < 2:
        raise Absent("two margins")
    return (loads.iloc[0] - loads.iloc[-1]) / math.log(loads.index[0] / loads.index[-1])


def _densest(column: str, form: str) -> Number:
    def cell(e: Evidence) -> float:
        rows = e.largest("witnesses", arm="tree-amp", kappa=0)
        return rows.assign(alpha=rows.M / rows.N).nlargest(1, "alpha")[column].iloc[0]

    return Number("witnesses", form, cell, unit=COLUMN_UNITS.get(column, ""))


def _law(arm: str, form: str) -> Number:
    return Number(
        "credited_thresholds",
        form,
        lambda e: Measured.of(equal_free_counts(e, arm)[1], "threshold"),
        unit="tail",
    )


def _control_is_level(e: Evidence) -> pd.Series:
    """For each κ and N of the law: whether the interval of `lp-sign` reaches that of the walk."""
    walk, control = (
        e.rows("credited_thresholds", "kappa <= -3", unit="tail", arm=arm).set_index(
            ["kappa", "N", "rows"]
        )
        for arm in ("adaptive", "lp-sign")
    )
    return (control.high - walk.low).dropna() >= 0


def _control(arm: str, of: Callable[[pd.Series], float], form: str = ".0f") -> Number:
    return _of_row("sweep_control", lambda e: law_run(e, arm), of, form)


def _fixed(is_above: bool, of: Callable[[pd.Series], Any], form: str = ".0f") -> Number:
    return _of_row("law_test", lambda e: law_point(e, is_above), of, form)


def _left_free(row: pd.Series) -> Measured:
    """In coordinates."""
    return Measured.of(row, "free_end", over=1 / row.N)


def _typically_free(e: Evidence) -> float:
    """The coordinates that the LP leaves to the paper's walk, at the size that is run across κ."""
    near, _ = equal_free_counts(e, "proportional")
    rows = e.rows("sweep_negative_sampled", arm="proportional")
    rows = rows[(rows.N / rows.kappa**2).round() == round(near.N / near.kappa**2)]
    return (rows.free_lp * rows.N).median()


def _certified_regions() -> dict[str, Number]:
    """At κ = -3, and the margins at which the gap is certified to open below the capacity."""
    found = {
        f"region-{name}": _cell(
            "certified_landscape", name, "g", kappa=-3, certified=True
        )._replace(unit="alpha")
        for name in ("easy", "gap", "satisfiable", "unsatisfiable")
    }
    found["region-kappa"] = _margin(found["region-gap"])
    for name, column in (("eta", "eta"), ("wide-eta", "wide_eta"), ("wide-gap", "wide_gap")):
        form = ".6f" if name == "eta" else "g"
        found[f"region-{name}"] = _cell("certified_landscape", column, form, kappa=-3)
    paper = _cell("landscape", "alpha", ".0f", UP, curve="ogp_paper", kappa=-3)
    found["region-paper-gap"] = paper
    for name, place in (("nearest", 0), ("farthest", -1)):

        def row(e: Evidence, place: int = place) -> pd.Series:
            return e.rows("certified_landscape", "gap < satisfiable", certified=True).iloc[place]

        found[f"region-{name}"] = _of_row("certified_landscape", row, lambda one: one.kappa, "g")
    return found


def _end_of_hardness(place: int) -> Number:
    def row(e: Evidence) -> pd.Series:
        return e.rows("certified_hardness").iloc[place]

    return _of_row("certified_hardness", row, lambda one: one.kappa, "g")


def _short_table(e: Evidence) -> str:
    rounds = e.rows("schedule_rounds", schedule=SHORT)
    slacks = ", ".join(f"{c:.1f}" for c in rounds.c)
    shares = ", ".join(f"{share:.2f}" for share in rounds.p1_claimed)
    return f"{len(rounds)} rounds, with c = {slacks} and p₁ = {shares}"


def _short_tail(e: Evidence) -> str:
    row = e.row("schedule_verdicts", schedule=SHORT)
    return (
        f"K₁ = {row.k1:g}, K₂ = {row.k2:g}, K₃ = {row.k3:g} and c = {row['tail']:g}·k² in round k"
    )


def _short_slack(e: Evidence) -> float:
    row = e.row("schedule_verdicts", schedule=SHORT)
    return row.listed_slack + row.tail_slack


def _side_by_side() -> dict[str, Number]:
    """The README's table: every α at each of three margins, and the N of each measurement."""
    bounds = {"proved": "easy_paper", "provable": "provable", "certified": "certified"}
    predictions = {
        "walk": "predicted_floor_as_run",
        "barrier": "tree_limit",
        "capacity": "capacity",
    }
    found = {}
    for word, kappa in (("minus-three", -3), ("zero", 0), ("two", 2)):
        for name, curve in bounds.items():
            form = ".4g" if name == "certified" else ".3g"
            found[f"at-{word}-{name}"] = _cell(
                "landscape", "alpha", form, DOWN, curve=curve, kappa=kappa
            )
        for name, curve in predictions.items():
            found[f"at-{word}-{name}"] = _cell(
                "landscape", "alpha", ".3g", curve=curve, kappa=kappa
            )
        found[f"at-{word}-hard"] = _cell("certified_hardness", "hard", "g", kappa=kappa)._replace(
            unit="alpha"
        )
        found[f"at-{word}-kappa"] = _margin(found[f"at-{word}-capacity"])
        for name, arm in (("runs", "floor"), ("tree", "tree-amp")):
            measured = _largest("landscape", "alpha", ".3g", curve=arm, kappa=kappa)
            found |= _with_interval(f"at-{word}-{name}", measured)
            found[f"at-{word}-{name}-size"] = _cell("landscape", "N", ".0f", curve=arm, kappa=kappa)
    return found


LAW = _threshold("proportional-near", -4, ".4f")
# Both at N = 20κ².
GREEDY_NEAR = _threshold("greedy-flips", -3, ".1f", N=180)
GREEDY_FAR = _threshold("greedy-flips", -10, ".1f", N=2000)
# A name is letters and hyphens, as it also names a macro.
NUMBERS: dict[str, Number] = {
    "claims": Number("claims", "d", lambda e: len(e.rows("claims"))),
    "findings": Number("claims", "d", lambda e: len(corrections(e.rows("claims")))),
    "reproduced": _count("reproduced"),
    "corrected": _count("reproduced after a stated correction"),
    "differs": _count("differs"),
    "consistent": _count("consistent at finite size"),
    "proof-only": _count("proof only"),
    "capacity": _claim("capacity_zero", ".3f"),
    "c-alg": _cell("provable", "c_alg", ".5f", DOWN, kappa=-1000),
    "certified-basic": _cell("certificates", "alpha", "g", schedule="basic", certified=True),
    "certified-improved": _cell("certificates", "alpha", "g", schedule="improved", certified=True),
    "c-alg-printed": _cell("negative_proof", "c_alg_printed", ".5f", DOWN, kappa=-1000),
    "certified-negative": _cell("certified_thresholds", "alpha", "g", kappa=-2, certified=True),
    "proved-positive": _share_of_bound("easy_paper", 12),
    "certified-positive": _share_of_bound("certified", 12),
    "predicted-walk-zero": _predicted("adaptive", 0, "alpha", ".3f"),
    "predicted-floor-zero": _predicted("floor", 0, "alpha_as_run", ".3f"),
    "predicted-recipe-negative": _predicted("proportional", -10, "load", ".4f"),
    "predicted-floor-negative": _floor_as_run(-10, "load"),
    "predicted-floor-positive": _floor_as_run(12, "stojnic_share"),
    "walk-zero": _threshold("adaptive", 0),
    "floor-zero": _threshold("floor", 0),
    **_with_interval("walk-limit", _line("adaptive")),
    **_with_interval("floor-limit", _line("floor")),
    **_with_interval("tree-limit", _line("tree-amp")),
    "floor-allowed": _allowed("floor"),
    "tree-allowed": _allowed("tree-amp"),
    **_with_interval("law-proportional", _law("proportional", ".3f")),
    **_with_interval("law-adaptive", _law("adaptive", ".2f")),
    "law-kappa": Number("credited_thresholds", "g", lambda e: equal_free_counts(e)[1].kappa),
    "control-points": Number("credited_thresholds", "d", lambda e: len(_control_is_level(e))),
    "control-level": Number("credited_thresholds", "d", lambda e: int(_control_is_level(e).sum())),
    "certified-no-norm": _cell("certificates", "alpha", "g", schedule="no-norm", certified=True),
    "short-table": Number("schedule_rounds", WORDS, _short_table),
    "short-tail": Number("schedule_verdicts", WORDS, _short_tail),
    "short-slack": Number("schedule_verdicts", ".2f", _short_slack, UP),
    "iterated-zero": _threshold("iterated-lp", 0),
    "amp-zero": _threshold("reinforced-amp", 0),
    "recipe-negative": _threshold("proportional", -4, ".3f"),
    "walk-negative": _threshold("adaptive", -4),
    "floor-negative": _threshold("floor", -3),
    "negative-slope": Number("credited_thresholds", ".2f", _negative_slope),
    "recipe-positive": _threshold("proportional", 12),
    "walk-positive": _threshold("adaptive", 12),
    "floor-positive": _threshold("floor", 12),
    "n-feasible-low": _n95("printed-0.05"),
    "n-feasible-high": _n95("printed-0.1"),
    "infeasible-low": _share("sweep_printed_005", "printed-0.05", "lp_infeasible"),
    "infeasible-high": _share("sweep_printed_01", "printed-0.1", "lp_infeasible"),
    "backed-off-low": _share("sweep_printed_005", "backed-off-0.05", "solved"),
    "backed-off-high": _share("sweep_printed_01", "backed-off-0.1", "solved"),
    "low-trials": _at_largest("printed-0.05", "trials"),
    "low-solved": _at_largest("printed-0.05", "solved"),
    "low-majority": _at_largest("majority", "solved"),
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
    "constants-gap": _claim("constants_gap", ".5f"),
    "mu-ratio": _claim("mu4", ".2f"),
    "k-p-needed": _cell("negative_proof", "k_p_needed", ".0f", kappa=-1000),
    "k-p-near": _cell("negative_proof", "k_p_needed", ".0f", kappa=-10),
    "k-p-against-one": _cell("negative_proof", "k_p_against_one", ".0f", kappa=-1000),
    "sup-norm": _claim("sup_norm", ".0f"),
    "k-p-printed": _cell("negative_proof", "k_p_printed", ".0f", kappa=-1000),
    "c-one": _cell("ogp_parameters", "c1", ".1f", UP, kappa=-1000, power=1),
    "c-one-squared": _cell("ogp_parameters", "c1", ".0f", UP, kappa=-1000, power=2),
    "ogp-crossing-printed": _cell(
        "ogp_crossings", "kappa", ".2f", DOWN, version="printed parameters"
    ),
    "ogp-crossing-paper": _cell("ogp_crossings", "kappa", ".2f", DOWN, version="paper"),
    "ogp-crossing-sharp": _cell("ogp_crossings", "kappa", ".2f", DOWN, version="sharp"),
    "certified-practical": _cell(
        "certificates", "alpha", "g", schedule="practical", certified=True
    ),
    "n-practical": _n95("practical"),
    "solved-practical": _largest("schedule_runs", "rate", ".2f", arm="practical"),
    "n-improved-power": Number("schedule_runs", ".0f", _power_of_ten),
    "certified-far": _cell("certified_thresholds", "alpha", ",.0f", DOWN, kappa=-6, certified=True),
    "cube-exits": _claim("step_size", ".0f"),
    "sign-positive": _threshold("lp-sign", 12),
    "tree-zero": _cell("tree_limits", "alpha", ".3f", kappa=0),
    "tree-zero-low": _cell("tree_limits", "alpha_low", ".4f", DOWN, kappa=0),
    "tree-zero-high": _cell("tree_limits", "alpha_high", ".4f", UP, kappa=0),
    "tree-far": _cell("tree_thresholds", "load", ".1f", UP, kappa=-100, root="annealed", levels=10),
    "level-far": _cell("tree_thresholds", "load", ".1f", UP, kappa=-100, root="annealed", levels=1),
    "tuple-far": _cell("ogp_thresholds", "load", ".0f", UP, kappa=-100, version="paper"),
    "tree-slope": Number("tree_thresholds", ".1f", _tree_slope),
    "law-size": _size(LAW),
    "law-margin": _margin(LAW),
    **_with_interval("law-largest", LAW),
    "law-below-load": _fixed(False, lambda row: row.load, "g")._replace(unit="tail"),
    "law-below-trials": _fixed(False, lambda row: row.trials),
    "law-below-finished": _fixed(False, lambda row: row.walk_rate * row.trials),
    "law-above-load": _fixed(True, lambda row: row.load, "g")._replace(unit="tail"),
    "law-above-size": _fixed(True, lambda row: row.N, ",.0f"),
    **_with_interval("law-above-free", _fixed(True, _left_free)),
    "law-above-predicted": _fixed(True, lambda row: row.predicted_free_end * row.N),
    "law-free": Number("sweep_negative_sampled", ".0f", _typically_free),
    "law-limit": _cell("law_limits", "predicted", ".4f", arm="proportional")._replace(unit="tail"),
    "control-power": _cell("law_limits", "predicted", ".0f", DOWN, quantity="log10_n"),
    "control-load": _control("floor-near", lambda row: row.load, "g")._replace(unit="tail"),
    "control-size": _size(_control("floor-near", lambda row: row.N)),
    "control-trials": _control("floor-near", lambda row: row.trials),
    "control-walk": _control("floor-near", lambda row: row.solved - row.lucky),
    "control-signs": _control("lp-sign-near", lambda row: row.solved),
    **_with_interval(
        "reach-floor", _largest("reach_gaps", "walk_rate_gap", ".2f", arm="floor-near")
    ),
    **_with_interval(
        "reach-paper", _largest("reach_gaps", "walk_rate_gap", ".2f", arm="proportional-near")
    ),
    "greedy-three": GREEDY_NEAR,
    "greedy-three-kappa": _margin(GREEDY_NEAR),
    "greedy-size": _size(GREEDY_NEAR),
    "greedy-four": _threshold("greedy-flips", -4, ".1f", N=320),
    **_with_interval("greedy-ten", GREEDY_FAR),
    "greedy-ten-kappa": _margin(GREEDY_FAR),
    "greedy-twenty": _threshold("greedy-flips", -20, ".1f"),
    "greedy-three-large": _threshold("greedy-flips", -3, ".1f"),
    "greedy-six-large": _threshold("greedy-flips", -6, ".1f"),
    "greedy-growth": _claim("greedy_growth", ".2f"),
    "greedy-growth-low": _cell("claims", "computed_low", ".2f", DOWN, id="greedy_growth"),
    "greedy-growth-high": _cell("claims", "computed_high", ".2f", UP, id="greedy_growth"),
    "greedy-horizon": _claim("greedy_horizon", ".2f"),
    "tree-ten": _cell("tree_thresholds", "load", ".1f", UP, kappa=-10, root="annealed", levels=10),
    "walk-ten": _threshold("adaptive", -10),
    "online-zero": _cell("landscape", "alpha", ".3f", DOWN, curve="online_low"),
    "densest": _densest("alpha", ".3f"),
    "densest-size": _densest("N", ".0f"),
    "densest-tried": _densest("tried", ".0f"),
    **_side_by_side(),
    **_certified_regions(),
    "hard-lowest": _end_of_hardness(0),
    "hard-highest": _end_of_hardness(-1),
}


def numbers(tables: dict[str, pd.DataFrame]) -> list[Any]:
    evidence = Evidence(tables).as_printed
    rows = []
    macros = []
    for name, number in NUMBERS.items():
        found = evidence.value(number.value)
        value, low, high = found[:3] if isinstance(found, Measured) else (found, None, None)
        is_known = isinstance(value, str) or math.isfinite(value)
        text = written(value, number.form, number.direction) if is_known else UNKNOWN
        if is_known and low is not None and _is_thin(number, evidence):
            number = _interval(number)
            text = number.value(evidence)
        row = {"name": name, "text": text.replace("-", "−"), "source": f"{number.table}.csv"}
        place = _place(number.row(evidence)) if number.row and is_known else {}
        rows.append(row | {"low": low, "high": high, "unit": number.unit} | place)
        macros.append(_macro(name, text, number))
    return [pd.DataFrame(rows), "".join(macros)]


def _is_thin(number: Number, e: Evidence) -> bool:
    """With fewer than two mixed loads, a threshold's place within its interval is guesswork."""
    return number.row is not None and number.row(e).get("mixed", LEAST_MIXED) < LEAST_MIXED


def _place(row: pd.Series) -> dict[str, Any]:
    """A table's first line is its header."""
    return {"line": row.name + 2, "kappa": row.get("kappa")}


def _macro(name: str, text: str, number: Number) -> str:
    """`certified-basic` becomes \\binpercCertifiedBasic."""
    in_maths = "\\ensuremath{" + text.replace(",", "{,}") + "}"
    body = text.translate(LATEX) if number.form == WORDS else in_maths
    unit = f" % {UNITS[number.unit]}" if number.unit else ""
    return (
        "\\newcommand{\\binperc" + name.title().replace("-", "") + "}{" + body + "}" + unit + "\n"
    )
