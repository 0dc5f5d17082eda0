"""One function for each claim that formulas decide. A pair is (as printed, as corrected)."""

import math

import pandas as pd

from binperc.paper.claims.evidence import Evidence


def _schedule(e: Evidence, name: str) -> pd.Series:
    return e.row("schedule_verdicts", schedule=name)


def _proved(e: Evidence, name: str) -> float:
    row = _schedule(e, name)
    return row.alpha if row.holds else 0.0


def _misses(e: Evidence, name: str) -> float:
    return (~e.rows("schedule_checks", "round > 0", schedule=name).holds).sum()


def _listed(e: Evidence, name: str) -> float:
    return _schedule(e, name).listed_slack


def _tail(e: Evidence, name: str) -> float:
    return _schedule(e, name).tail_slack


def capacity_zero(e: Evidence) -> float:
    return e.row("capacity", kappa=0).alpha_krauth_mezard


def curvature(e: Evidence) -> float:
    """Ψ''(0) + 1 is proportional to α."""
    row = e.farthest("capacity", -3)
    return (row.psi_curvature + 1) / row.second_moment_ratio - 1


def _power_of_kappa(e: Evidence, column: str) -> float:
    far, near = e.two_farthest("weight_lemma", -5)
    return math.log(far[column] / near[column]) / math.log(far.kappa / near.kappa)


def weight_constant(e: Evidence) -> float:
    return _power_of_kappa(e, "c_star_ratio")


def weight_slope(e: Evidence) -> float:
    return e.rows("weight_lemma").slope_at_zero.abs().max()


def weight_bend(e: Evidence) -> float:
    return _power_of_kappa(e, "bend_ratio")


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


def stojnic_negative(e: Evidence) -> float:
    row = e.farthest("capacity", -8)
    return row.alpha_stojnic / row.alpha_first_moment


def stojnic_ratio(e: Evidence) -> float:
    return e.farthest("capacity", 30).stojnic_ratio


def c_alg_settles(e: Evidence) -> float:
    far, near = e.two_farthest("provable", -100)
    return far.c_alg / near.c_alg


def beta_sum(e: Evidence) -> float:
    return e.row("negative_proof").beta_sum


def free_share(e: Evidence) -> float:
    return e.farthest("negative_proof", -300).free_ratio


def mu4(e: Evidence) -> tuple[float, float]:
    row = e.farthest("negative_proof", -300)
    return row.mu4_ratio, row.mu4_corrected_ratio


def k_p(e: Evidence) -> float:
    far = e.farthest("negative_proof", -300)
    near = e.rows("negative_proof", "-100 < kappa <= -10").iloc[0]
    return (far.k_p_needed - near.k_p_needed) / (far.k_p_printed - near.k_p_printed)


def sup_norm(e: Evidence) -> tuple[float, float]:
    values = e.rows("lemma_checks").set_index("check").value
    return values["sup_norm"], values["sup_norm_corrected"]


def step_size(e: Evidence) -> tuple[float, float]:
    values = e.rows("lemma_checks").set_index("check").value
    return values["cube_exits"], values["cube_exits_corrected"]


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


def _power_of_log(e: Evidence, column: str, power: int) -> float:
    far, near = e.two_farthest("ogp_parameters", -50, power=power)
    return math.log(far[column] / near[column]) / math.log(math.log(-far.kappa, -near.kappa))


def ogp_constant(e: Evidence) -> float:
    return _power_of_log(e, "c1", 1)


def joint_tail(e: Evidence) -> float:
    return max(
        e.rows(name).lemma_ratio.max()
        for name in ("joint_tail", "ogp_thresholds", "ogp_parameters")
    )


def hardness_constant(e: Evidence) -> tuple[float, float]:
    return _power_of_log(e, "c1", 2), _power_of_log(e, "c1", 1)


def chaos_constant(e: Evidence) -> tuple[float, float]:
    return _power_of_log(e, "chaos_c1", 2), _power_of_log(e, "chaos_c1", 1)


def chaos_band(e: Evidence) -> tuple[float, float]:
    """The lemma rules out [1 - 11ℓ, 1 - 10ℓ], where the table's η is ℓ. Corrected, up to 1."""
    row = e.farthest("ogp_parameters", -50, power=2)

    def covered(top: float) -> float:
        return max(min(top, row.beta) - max(1 - 11 * row.eta, row.beta - row.eta), 0) / row.eta

    return round(covered(1 - 10 * row.eta), 4), round(covered(1), 4)


def alpha0(e: Evidence) -> float:
    return _schedule(e, "printed-0.1").alpha0


def r0(e: Evidence) -> float:
    return _schedule(e, "printed-0.1").r0


def proved_010(e: Evidence) -> float | tuple[float, float]:
    """The table has two readings, unless the config has changed it."""
    if e.is_changed("printed-0.1"):
        return _proved(e, "printed-0.1")
    return _proved(e, "literal-0.1"), _proved(e, "repaired-0.1")


def without_norm(e: Evidence) -> float:
    row = e.row("certificates", schedule="no-norm-0.1")
    return row.alpha if row.certified and not row.rests_on_norm else 0.0


def feasible_010(e: Evidence) -> float:
    return _schedule(e, "printed-0.1").alpha_stojnic


def tight_010(e: Evidence) -> float:
    return _schedule(e, "printed-0.1").tight_fraction


def rounds_010(e: Evidence) -> tuple[float, float]:
    return _misses(e, "printed-0.1"), _misses(e, "repaired-0.1")


def slack_010(e: Evidence) -> tuple[float, float]:
    return _listed(e, "literal-0.1"), _listed(e, "printed-0.1")


def tail_010(e: Evidence) -> tuple[float, float]:
    return _tail(e, "literal-0.1"), _tail(e, "printed-0.1")


def _certified(e: Evidence, name: str) -> float:
    row = e.row("certificates", schedule=name)
    return row.alpha if row.certified else 0.0


def certified_repair(e: Evidence) -> float:
    return _certified(e, "repaired-0.1")


def certified_improved(e: Evidence) -> float:
    return _certified(e, "improved")


def certified_margins(e: Evidence) -> float:
    return (~e.rows("certified_thresholds").certified).sum()


def certified_gap(e: Evidence) -> float:
    rows = e.rows("certified_landscape", "kappa <= -2")
    return (rows.gap / rows.satisfiable).where(rows.certified, math.inf).max()


def tree_gain(e: Evidence) -> float:
    trees = e.rows("tree_thresholds", kappa=-100, root="annealed")
    tuples = e.row("ogp_thresholds", kappa=-100, version="paper")
    return trees.load[trees.levels.idxmax()] / tuples.load


def tree_barrier(e: Evidence) -> float:
    row = e.row("tree_limits", kappa=0)
    return row.alpha_high / row.alpha_krauth_mezard


def certified_hardness(e: Evidence) -> float:
    return e.row("certified_hardness", kappa=0).hard / capacity_zero(e)


def hard_and_satisfiable(e: Evidence) -> float:
    hard = e.rows("certified_hardness").set_index("kappa").hard
    rows = e.rows("certified_landscape", "kappa <= -2", certified=True).set_index("kappa")
    return (hard / rows.satisfiable).max()
