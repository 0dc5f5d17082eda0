"""One function for each claim that a simulation can support, though never prove."""

import math

import numpy as np
import pandas as pd

from binperc.paper.claims.evidence import Absent, Evidence, Measured, Outside

# The least load and N/κ² at which the law is judged. There the signs of the LP's vertex solve one
# instance in some hundreds, by their formula.
LAW_LOAD = 0.35
LAW_SIZE = 400
# The least N/κ² for the paper's own walk, to which the LP then leaves some hundred coordinates.
PAPERS_LAW_SIZE = 6400


def _capacities(e: Evidence, bound: str, finite_size: bool) -> list[Measured]:
    bounds = e.rows("capacity").set_index("kappa")[bound]
    small = e.largest("exhaustive_capacity", f"kappa < 0 and kappa in {list(bounds.index)}")
    return [
        Measured.of(row, "capacity", bounds[row.kappa] * (1 + finite_size / (row.N * math.log(2))))
        for _, row in small.iterrows()
    ]


def _power(near: Measured, far: Measured, ratio: float) -> Measured:
    """The p for which far/near = ratio^p. Their errors are independent, and add in squares."""
    if not (near.low > 0 and far.low > 0):
        return Measured(math.log(far.value / near.value, ratio), math.nan, math.nan, far.N)
    error = math.hypot(*(math.log(x.high / x.low, ratio) / 2 for x in (near, far)))
    power = math.log(far.value / near.value, ratio)
    return Measured(power, power - error, power + error, far.N)


def _power_of_size(table: pd.DataFrame, column: str) -> Measured:
    table = table[table[column] > 0].sort_values("N")
    if len(table) < 2:
        raise Absent("two sizes")
    small, large = (Measured.of(table.iloc[i], column) for i in (0, -1))
    return _power(small, large, large.N / small.N)


def _lemma(e: Evidence, name: str) -> Measured:
    return Measured.of(e.largest("lemma_trials", check=name).iloc[0], "value")


def _over_lemma(e: Evidence, name: str) -> Measured:
    row = e.largest("measured_rounds", arm="backed-off-0.1", round=1).iloc[0]
    # The lemma's value is for the schedule's own density.
    if not e.rows("schedule_runs", sweep=row.sweep, arm=row.arm, N=row.N).alpha.max() <= 0.1005:
        raise Outside("α ≤ 0.1")
    return Measured.of(row, name, row[f"{name}_lemma"])


def _success(e: Evidence, arm: str, alpha: float) -> Measured:
    runs = e.rows("schedule_runs", arm=arm)
    runs = runs[(runs.kappa == 0) & (runs.alpha <= alpha + 0.5 / runs.N) & runs.within_budget]
    runs = runs[runs.kappa0 == e.row("schedule_verdicts", schedule=arm).kappa0]
    if not len(runs):
        raise Outside(f"κ = 0, α ≤ {alpha}, and the schedule's own κ₀, which must cover its slack")
    return Measured.of(runs.loc[runs.N.idxmax()], "rate")


def equal_free_counts(e: Evidence, arm: str = "adaptive") -> tuple[pd.Series, pd.Series]:
    """An arm's thresholds at the nearest and the farthest κ ≤ -3, with N ∝ κ², on rows alike."""
    table = e.rows("credited_thresholds", "kappa <= -3", unit="tail", arm=arm)
    table = table[table.rows == table.rows[table.kappa.idxmin()]]
    scaled = (table.N / table.kappa**2).round()
    table = table[scaled == scaled.mode().min()].sort_values("kappa")
    if table.kappa.nunique() < 2:
        raise Absent("two margins")
    return table.iloc[-1], table.iloc[0]


def _power_of_margin(e: Evidence, arm: str) -> Measured:
    near, far = equal_free_counts(e, arm)
    thresholds = Measured.of(near, "threshold"), Measured.of(far, "threshold")
    return _power(*thresholds, far.kappa / near.kappa)


def _pooled(e: Evidence, name: str, column: str, **where: str) -> Measured:
    """The row of such a table that has no N pools the others."""
    rows = e.rows(name, **where)
    return Measured.of(rows[rows.N.isna()].assign(N=rows.N.max()).iloc[0], column)


def belief_propagation(e: Evidence) -> Measured:
    row = e.largest("credited_thresholds", arm="reinforced-amp", kappa=0, unit="alpha").iloc[0]
    return Measured.of(row, "threshold")


def first_moment_bound(e: Evidence) -> Measured:
    """P(capacity ≥ M/N) ≤ 2^N(1 - Φ(κ))^M, and the sum of that over M bounds the mean."""
    return max(_capacities(e, "alpha_first_moment", True), key=lambda one: one.high)


def second_moment_bound(e: Evidence) -> Measured:
    return min(_capacities(e, "alpha_second_moment", False), key=lambda one: one.low)


def tight_fraction(e: Evidence) -> Measured:
    table = e.largest("lp_behaviour", "feasible > 0 and tight_fraction_limit < 1")
    limit = 1 - table.tight_fraction_limit
    mean = ((1 - table.tight_fraction) / limit).mean()
    errors = ((table.tight_fraction_high - table.tight_fraction) / limit).to_numpy()
    error = np.linalg.norm(errors) / len(table)
    return Measured(mean, mean - error, mean + error, int(table.N.max()))


def margin_law(e: Evidence) -> Measured:
    return _power_of_size(e.rows("lp_convergence"), "w2")


def lovett_meka(e: Evidence) -> Measured:
    return _lemma(e, "lovett_meka")


def final_rounding(e: Evidence) -> Measured:
    return _lemma(e, "final_rounding")


def norm_distance(e: Evidence) -> Measured:
    """The table's ratio to √(2/N_k), as an excess over it at the lower end of each bin."""
    bins = e.rows("norm_lemmas", "free_from >= 16 and walks >= 30")
    columns = ["norm_w2", "norm_w2_low", "norm_w2_high"]
    excess = (bins[columns] - 1).mul(np.sqrt(2 / bins.free_from), axis=0).assign(N=bins.N)
    return Measured.of(excess.loc[excess.norm_w2_high.idxmax()], "norm_w2")


def norm_maximum(e: Evidence) -> Measured:
    table = e.rows("norm_lemmas")
    worst = table.norm_ratio.max()
    return Measured(worst, worst, worst, int(table.N.max()))


def proportional_slack(e: Evidence) -> float:
    predicted = e.farthest("predicted_thresholds", -4, policy="proportional").load
    return predicted / e.farthest("negative_proof", -4).c_alg_printed


def law_run(e: Evidence, arm: str) -> pd.Series:
    """An arm's row at the point where the law is judged. With a smaller load or size, the signs of
    the LP's vertex could pass too."""
    runs = e.rows("sweep_control", arm="floor-near", unit="tail")
    runs = runs[(runs.load >= LAW_LOAD) & (LAW_SIZE * runs.kappa**2 <= runs.N)]
    if runs.empty:
        raise Outside(f"a load of {LAW_LOAD} and N ≥ {LAW_SIZE}κ²")
    point = runs.loc[runs.N.idxmax()]
    return e.row("sweep_control", arm=arm, kappa=point.kappa, N=point.N, load=point.load)


def negative_law(e: Evidence) -> Measured:
    row = law_run(e, "floor-near")
    return Measured.of(row, "walk_rate" if pd.notna(row.walk_rate) else "rate")


def negative_control(e: Evidence) -> Measured:
    return Measured.of(law_run(e, "lp-sign-near"), "rate")


def law_point(e: Evidence, is_above: bool) -> pd.Series:
    """The paper's walk at the largest N, and the fixed load nearest to the limit on this side."""
    runs = e.rows("law_test")
    is_large = PAPERS_LAW_SIZE * runs.kappa**2 <= runs.N
    runs = runs[is_large & ((runs.load > runs.predicted_limit) == is_above)]
    if runs.empty:
        side = "above" if is_above else "below"
        raise Outside(f"a load {side} the predicted limit, and N ≥ {PAPERS_LAW_SIZE}κ²")
    return runs.sort_values(["N", "load"], ascending=[False, is_above]).iloc[0]


def law_below(e: Evidence) -> Measured:
    return Measured.of(law_point(e, is_above=False), "walk_rate")


def law_above(e: Evidence) -> Measured:
    row = law_point(e, is_above=True)
    return Measured.of(row, "free_end", over=row.predicted_free_end)


def negative_margins(e: Evidence) -> Measured:
    return _power_of_margin(e, "proportional")


def shorter_reach(e: Evidence) -> Measured:
    return Measured.of(e.row("reach_gaps", arm="proportional-near"), "walk_rate_gap")


def shorter_floor_reach(e: Evidence) -> Measured:
    return Measured.of(e.row("reach_gaps", arm="floor-near"), "walk_rate_gap")


def _ratio(top: Measured, bottom: Measured) -> Measured:
    if not min(top.value, bottom.value) > 0:
        raise Absent("positive thresholds")
    power = _power(bottom, top, math.e)
    return Measured(math.exp(power.value), math.exp(power.low), math.exp(power.high), top.N)


def greedy_growth(e: Evidence) -> Measured:
    """At the largest N/κ² that both margins have."""
    far, near = (
        e.rows("credited_thresholds", arm="greedy-flips", unit="tail", kappa=kappa)
        for kappa in (-6, -3)
    )
    far, near = (one.set_index((one.N / one.kappa**2).round()) for one in (far, near))
    if (shared := far.index.intersection(near.index)).empty:
        raise Absent("equal sizes")
    rows = (one.loc[[shared.max()]].iloc[0] for one in (far, near))
    return _ratio(*(Measured.of(row, "threshold") for row in rows))


def greedy_horizon(e: Evidence) -> Measured:
    long = e.row("credited_thresholds", arm="greedy-long", kappa=-6)
    usual = e.row("credited_thresholds", arm="greedy-flips", kappa=long.kappa, N=long.N)
    return _ratio(Measured.of(long, "threshold"), Measured.of(usual, "threshold"))


def negative_scaling(e: Evidence) -> Measured:
    return _power_of_margin(e, "adaptive")


def sampled_rows(e: Evidence) -> Measured:
    return _pooled(e, "sampled_rows", "walk_rate_gap", rows="sampled")


def doubled_reach(e: Evidence) -> Measured:
    return _pooled(e, "sampled_rows", "walk_rate_gap", rows="doubled")


def literal_walk(e: Evidence) -> Measured:
    return _pooled(e, "literal_agreement", "rate_gap", walk="literal")


def gaussian_tail(e: Evidence) -> Measured:
    return _lemma(e, "gaussian_tail")


def basic_colouring(e: Evidence) -> Measured:
    return _lemma(e, "basic_colouring")


def success_005(e: Evidence) -> Measured:
    return _success(e, "printed-0.05", 0.05)


def positive_share(e: Evidence) -> Measured:
    table = e.largest("credited_thresholds", unit="stojnic", arm="proportional")
    return Measured.of(table.loc[table.kappa.idxmax()], "threshold")


def uniform_phi(e: Evidence) -> Measured:
    return _power_of_size(e.rows("lemma_trials", check="uniform_phi"), "value")


def uniform_shortfall(e: Evidence) -> Measured:
    return _power_of_size(e.rows("lemma_trials", check="uniform_shortfall"), "value")


def improved_p1(e: Evidence) -> Measured:
    return _over_lemma(e, "p1")


def improved_p0(e: Evidence) -> Measured:
    return _over_lemma(e, "p0")


def success_010(e: Evidence) -> Measured:
    return _success(e, "printed-0.1", 0.1)


def feasible_is_solved(e: Evidence) -> Measured:
    arms = ("printed-0.05", "printed-0.1")
    rows = (e.largest("schedule_runs", arm=arm, origin="paper").iloc[0] for arm in arms)
    return min((Measured.of(row, "feasible_rate") for row in rows), key=lambda one: one.low)


def signs_do_as_well(e: Evidence) -> Measured:
    rows = (
        e.largest("sweep_printed_005", arm="floor-sign"),
        e.largest("sweep_printed_01", arm="floor-sign"),
    )
    return min((Measured.of(one.iloc[0], "rate") for one in rows), key=lambda one: one.low)


def _at_zero(e: Evidence, arm: str) -> pd.Series:
    return e.row("landscape", curve=arm, origin="measured", kappa=0)


def beyond_proof(e: Evidence) -> Measured:
    return Measured.of(_at_zero(e, "floor"), "alpha")


def near_barrier(e: Evidence) -> Measured:
    return Measured.of(_at_zero(e, "tree-amp"), "alpha", over=e.row("tree_limits", kappa=0).alpha)


def looks_stable(e: Evidence) -> Measured:
    rows = e.largest("stability", arm="coupled", tau=0.01)
    return Measured.of(rows.loc[rows.kappa.idxmin()], "overlap")
