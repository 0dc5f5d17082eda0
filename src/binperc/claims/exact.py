"""One function for each claim that formulas decide. A pair is (as printed, as corrected)."""

import pandas as pd

from binperc.claims.evidence import Evidence


def _schedule(e: Evidence, name: str) -> pd.Series:
    return e.row("schedule_verdicts", schedule=name)


def _proved(e: Evidence, name: str) -> float:
    row = _schedule(e, name)
    return row.alpha if row.holds else 0.0


def _misses(e: Evidence, name: str) -> float:
    return (~e.rows("schedule_checks", "round > 0", schedule=name).holds).sum()


def capacity_zero(e: Evidence) -> float:
    return e.row("capacity", kappa=0).alpha_krauth_mezard


def curvature(e: Evidence) -> float:
    return e.rows("capacity", "kappa < 0").psi_curvature.max()


def weight_constant(e: Evidence) -> float:
    return e.farthest("weight_lemma", -10).c_star_ratio


def weight_mass(e: Evidence) -> float:
    return e.farthest("weight_lemma", -10).e0


def weight_jump(e: Evidence) -> float:
    return e.farthest("weight_lemma", -10).jump_ratio


def weight_derivative(e: Evidence) -> float:
    return e.farthest("weight_lemma", -10).derivative_ratio


def lower_ratio(e: Evidence) -> float:
    return e.farthest("capacity", -8).second_moment_ratio


def upper_ratio(e: Evidence) -> float:
    return e.farthest("capacity", -8).first_moment_ratio


def bounds_ordered(e: Evidence) -> float:
    table = e.rows("capacity", "kappa < 0")
    return (table.alpha_second_moment / table.alpha_first_moment).max()


def stojnic_ratio(e: Evidence) -> float:
    return e.farthest("capacity", 30).stojnic_ratio


def c_alg_settles(e: Evidence) -> float:
    return (
        e.farthest("provable", -300).c_alg / e.rows("provable", "-300 < kappa <= -20").c_alg.iloc[0]
    )


def beta_sum(e: Evidence) -> float:
    return e.row("negative_proof").beta_sum


def free_share(e: Evidence) -> float:
    return e.farthest("negative_proof", -300).free_ratio


def mu4(e: Evidence) -> tuple[float, float]:
    row = e.farthest("negative_proof", -300)
    return row.mu4_ratio, row.mu4_corrected_ratio


def k_p(e: Evidence) -> float:
    row = e.farthest("negative_proof", -300)
    return row.k_p_needed / row.k_p_printed


def constants_gap(e: Evidence) -> float:
    return 1 - constants_005(e)


def proved_005(e: Evidence) -> float:
    return _proved(e, "printed-0.05")


def feasible_005(e: Evidence) -> float:
    return _schedule(e, "printed-0.05").alpha_stojnic


def tight_005(e: Evidence) -> float:
    return _schedule(e, "printed-0.05").tight_fraction


def constants_005(e: Evidence) -> float:
    return e.row("schedule_checks", schedule="printed-0.05", check="constants").left


def rounds_005(e: Evidence) -> float:
    return _schedule(e, "printed-0.05").least_spare_factor


def strong_control(e: Evidence) -> float:
    return _schedule(e, "printed-0.05").strong_from_round


def slack_005(e: Evidence) -> float:
    return _schedule(e, "printed-0.05").listed_slack


def tail_005(e: Evidence) -> float:
    return _schedule(e, "printed-0.05").tail_slack


def positive_limit(e: Evidence) -> float:
    return e.farthest("provable", 300).limit_ratio


def positive_free(e: Evidence) -> float:
    return e.farthest("lp_asymptotics", 100).free_constant


def positive_aspect(e: Evidence) -> float:
    return e.farthest("lp_asymptotics", 100).aspect_ratio


def feasible_positive(e: Evidence) -> float:
    table = e.rows("capacity", "kappa > 0")
    return (table.alpha_lp / table.alpha_stojnic).min()


def rho_and_t(e: Evidence) -> float:
    return e.farthest("lp_asymptotics", 300).slope_ratio


def negative_rho(e: Evidence) -> float:
    return e.farthest("lp_asymptotics", -300).rho_ratio


def negative_t(e: Evidence) -> float:
    return e.farthest("lp_asymptotics", -300).t_ratio


def positive_rho(e: Evidence) -> float:
    return e.farthest("lp_asymptotics", 300).rho_ratio


def positive_t(e: Evidence) -> float:
    return e.farthest("lp_asymptotics", 300).t_ratio


def ogp_constant(e: Evidence) -> float:
    return e.farthest("ogp_parameters", -50, power=1).c1


def joint_tail(e: Evidence) -> float:
    return max(
        e.rows(name).lemma_ratio.max()
        for name in ("joint_tail", "ogp_thresholds", "ogp_parameters")
    )


def hardness_constant(e: Evidence) -> tuple[float, float]:
    return e.farthest("ogp_parameters", -50, power=2).c1, ogp_constant(e)


def chaos_constant(e: Evidence) -> tuple[float, float]:
    printed, corrected = (e.farthest("ogp_parameters", -50, power=p) for p in (2, 1))
    return printed.chaos_c1, corrected.chaos_c1


def alpha0(e: Evidence) -> float:
    return _schedule(e, "printed-0.1").alpha0


def r0(e: Evidence) -> float:
    return _schedule(e, "printed-0.1").r0


def proved_010(e: Evidence) -> tuple[float, float]:
    return _proved(e, "literal-0.1"), _proved(e, "repaired-0.1")


def feasible_010(e: Evidence) -> float:
    return _schedule(e, "printed-0.1").alpha_stojnic


def tight_010(e: Evidence) -> float:
    return _schedule(e, "printed-0.1").tight_fraction


def rounds_010(e: Evidence) -> tuple[float, float]:
    return _misses(e, "printed-0.1"), _misses(e, "repaired-0.1")


def slack_010(e: Evidence) -> tuple[float, float]:
    return _schedule(e, "literal-0.1").listed_slack, _schedule(e, "printed-0.1").listed_slack


def tail_010(e: Evidence) -> tuple[float, float]:
    return _schedule(e, "literal-0.1").tail_slack, _schedule(e, "printed-0.1").tail_slack
