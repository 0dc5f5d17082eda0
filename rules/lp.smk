# Section 3.1: the linear program at finite N, beside the limits of Theorem 3.1.


use rule batch as solve_lps_over_alpha with:
    """Solve the LP on random instances, over a range of α."""
    input:
        recipe=trials("lp"),
    output:
        batch_file("lp"),


use rule step as lp_behaviour with:
    """Theorem 3.1: the LP's vertex beside its limit, over α."""
    input:
        records=records("lp"),
        recipe=recipe("tables.vertices:behaviour"),
    output:
        table("lp_behaviour"),
    log:
        log_file("lp_behaviour"),


use rule step as lp_limits with:
    """Theorem 3.1: its limits, as curves."""
    input:
        recipe=recipe(
            "tables.vertices:limit_curves",
            ranges=[
                [one.kappa, 0.8 * one.loads[0], 1.2 * one.loads[-1]] for one in CONFIG.lp.series
            ],
        ),
    output:
        table("lp_limits"),
    log:
        log_file("lp_limits"),


use rule step as plot_lp_behaviour with:
    """The LP's tight share, value and norm, on their limits."""
    input:
        measured=table("lp_behaviour"),
        limits=table("lp_limits"),
        recipe=recipe("plots.lp_behaviour:draw"),
    output:
        figure("lp_behaviour"),
    log:
        log_file("plot_lp_behaviour"),


use rule batch as solve_lps_over_size with:
    """Solve the LP on random instances, over a range of N."""
    input:
        recipe=trials("margins"),
    output:
        batch_file("margins"),


use rule step as lp_margins with:
    """Theorem 3.1: the distance of the LP's margins to their law, over N, and their histogram."""
    input:
        records=records("margins"),
        recipe=recipe("tables.vertices:margin_law"),
    output:
        table("lp_convergence"),
        table("lp_margins"),
    log:
        log_file("lp_margins"),


use rule step as plot_lp_margins with:
    """The LP's margins, against the law max(ρG, κ)."""
    input:
        histogram=table("lp_margins"),
        distances=table("lp_convergence"),
        recipe=recipe("plots.lp_margins:draw"),
    output:
        figure("lp_margins"),
    log:
        log_file("plot_lp_margins"),


use rule batch as solve_lps_twice with:
    """Solve the same LPs with the dense back end and with HiGHS."""
    input:
        recipe=trials("agreement"),
    output:
        batch_file("agreement"),


use rule step as lp_agreement with:
    """The dense back end against HiGHS."""
    input:
        records=records("agreement"),
        recipe=recipe("tables.vertices:agreement"),
    output:
        table("lp_agreement"),
    log:
        log_file("lp_agreement"),


rule lp:
    """Target: the linear program against Theorem 3.1."""
    input:
        topic("lp"),
