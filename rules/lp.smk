# Section 3.1: the linear program at finite N, beside the limits of Theorem 3.1.


use rule job as solve_lps_over_alpha with:
    """Solve the LP on random instances, over a range of α."""
    input:
        after=batches_of("lp"),
    output:
        trial_file("lp"),
    params:
        call=gather("lp"),


use rule job as lp_behaviour with:
    """Theorem 3.1: the LP's vertex beside its limit, over α."""
    input:
        trials=trials("lp"),
    output:
        table("lp_behaviour"),
    params:
        call=call("paper.tables.vertices:behaviour"),


use rule job as lp_limits with:
    """Theorem 3.1: the LP's limits, as curves."""
    output:
        table("lp_limits"),
    params:
        call=call(
            "paper.tables.vertices:limit_curves",
            ranges=[
                [one.kappa, 0.8 * one.loads[0], 1.2 * one.loads[-1]] for one in CONFIG.lp.series
            ],
        ),


use rule job as plot_lp_behaviour with:
    """The LP's tight share, value and norm, beside their limits in Theorem 3.1."""
    input:
        measured=table("lp_behaviour"),
        limits=table("lp_limits"),
    output:
        figure("lp_behaviour"),
    params:
        call=call("paper.plots.lp.lp_behaviour:draw"),


use rule job as solve_lps_over_size with:
    """Solve the LP on random instances, over a range of N."""
    input:
        after=batches_of("margins"),
    output:
        trial_file("margins"),
    params:
        call=gather("margins"),


use rule job as lp_margins with:
    """Theorem 3.1: the distance of the LP's margins to their law, over N, and their histogram."""
    input:
        trials=trials("margins"),
    output:
        table("lp_convergence"),
        table("lp_margins"),
    params:
        call=call("paper.tables.vertices:margin_law"),


use rule job as plot_lp_margins with:
    """The LP's margins beside the law max(ρG, κ), and their distance to it at each N."""
    input:
        histogram=table("lp_margins"),
        distances=table("lp_convergence"),
    output:
        figure("lp_margins"),
    params:
        call=call("paper.plots.lp.lp_margins:draw"),


use rule job as solve_lps_twice with:
    """Solve the same LPs with the dense back end and with HiGHS."""
    input:
        after=batches_of("agreement"),
    output:
        trial_file("agreement"),
    params:
        call=gather("agreement"),


use rule job as lp_agreement with:
    """The dense back end against HiGHS."""
    input:
        trials=trials("agreement"),
    output:
        table("lp_agreement"),
    params:
        call=call("paper.tables.vertices:agreement"),


rule lp:
    """Target: the linear program against Theorem 3.1."""
    input:
        topic("lp"),
