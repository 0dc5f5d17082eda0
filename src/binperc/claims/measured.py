"""One function for each claim that a simulation can support, though never prove."""

import numpy as np
import pandas as pd

from binperc.claims.evidence import Absent, Evidence


def _capacity_over(e: Evidence, bound: str) -> pd.Series:
    small = e.largest("exhaustive_capacity", "kappa < 0").set_index("kappa")
    return small.capacity / e.rows("capacity").set_index("kappa")[bound]


def _over_lemma(e: Evidence, name: str) -> float:
    measured = e.largest("measured_rounds", "round <= 3", arm="backed-off-0.1").set_index("round")
    lemma = e.rows("schedule_rounds", schedule="printed-0.1").set_index("round")
    return (measured[name] / lemma[name]).min()


def belief_propagation(e: Evidence) -> float:
    return e.largest("measured_thresholds", arm="reinforced-amp", kappa=0).alpha.iloc[0]


def first_moment_bound(e: Evidence) -> float:
    return _capacity_over(e, "alpha_first_moment").max()


def second_moment_bound(e: Evidence) -> float:
    return _capacity_over(e, "alpha_second_moment").min()


def tight_fraction(e: Evidence) -> float:
    table = e.largest("lp_behaviour")
    return (table.tight_fraction - table.tight_fraction_limit).abs().max()


def margin_law(e: Evidence) -> float:
    return e.largest("lp_convergence").w2.iloc[0]


def lovett_meka(e: Evidence) -> float:
    return e.row("walk_success", lemma="Theorem 3.4", hypothesis=True).rate


def final_rounding(e: Evidence) -> float:
    table = pd.concat(
        e.rows(name, "origin != 'control'") for name in ("sweep_printed_005", "sweep_printed_01")
    )
    return table.rounding_failed.sum() / table.trials.sum()


def norm_distance(e: Evidence) -> float:
    return e.rows("norm_lemmas", "free_from >= 16").norm_w2.max()


def norm_maximum(e: Evidence) -> float:
    return e.rows("norm_lemmas").norm_ratio.max()


def proportional_slack(e: Evidence) -> float:
    measured, provable = (
        e.rows("landscape", curve=name).set_index("kappa").alpha
        for name in ("proportional", "provable")
    )
    return (measured / provable).min()


def negative_scaling(e: Evidence) -> float:
    """At the one N that has the most κ, since the threshold also drifts with N."""
    table = e.rows("measured_thresholds", "threshold > 0", sweep="negative", arm="proportional")
    table = table[table["N"] == table.N.mode().max()]
    if len(table) < 2:
        raise Absent("two thresholds")
    return np.polyfit(np.log(table.alpha / table.threshold), np.log(table.alpha), 1)[0]


def basic_colouring(e: Evidence) -> float:
    return e.row("walk_success", lemma="Theorem 3.11", hypothesis=True).rate


def success_005(e: Evidence) -> float:
    return e.largest("sweep_printed_005", arm="backed-off-0.05").rate.min()


def positive_share(e: Evidence) -> float:
    table = e.largest("measured_thresholds", sweep="positive", arm="proportional")
    return table.threshold[table.kappa.idxmax()]


def improved_p1(e: Evidence) -> float:
    return _over_lemma(e, "p1")


def improved_p0(e: Evidence) -> float:
    return _over_lemma(e, "p0")


def success_010(e: Evidence) -> float:
    return e.largest("sweep_printed_01", arm="backed-off-0.1").rate.min()
