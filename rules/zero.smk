# Section 3.3.2, Theorems 3.12 and A.2: at κ = 0, the algorithm succeeds up to α = 0.05 and 0.1.


use rule step as schedule_runs with:
    """The schedules at finite N: how often they succeed, and their margin round by round."""
    input:
        records=records(*PLAN.scheduled_sweeps),
        searched=SEARCHED_SCHEDULES,
        recipe=recipe("tables.feasibility:schedules_at_work"),
    output:
        table("schedule_runs"),
        table("schedule_traces"),
    log:
        log_file("schedule_runs"),


use rule step as plot_zero with:
    """Theorem 1.5: the paper's two schedules at work."""
    input:
        traces=table("schedule_traces"),
        runs=table("schedule_runs"),
        recipe=recipe("plots.regime_zero:draw"),
    output:
        figure("regime_zero"),
    log:
        log_file("plot_zero"),


use rule step as plot_schedule_runs with:
    """The share of feasible LPs against N, and the N at which it would reach 95%."""
    input:
        table=table("schedule_runs"),
        recipe=recipe("plots.schedule_runs:draw"),
    output:
        figure("schedule_runs"),
    log:
        log_file("plot_schedule_runs"),


use rule step as zero_limits with:
    """Predicted at κ = 0: what the walk leaves free, the margin reached, the rows violated."""
    input:
        recipe=recipe(
            "tables.predictions:curves",
            kappa=0.0,
            unit="alpha",
            loads=evenly(0.01, 0.6),
            tolerance=1e-3,
            sample="loads",
        ),
    output:
        table("zero_limits"),
    log:
        log_file("zero_limits"),


if "zero" in SWEEPS:

    use rule step as plot_evidence_zero with:
        """At one margin: thresholds as N grows, and what settles quickly, beside the predictions."""
        input:
            sweep=table("sweep_zero"),
            thresholds=scratch_table("thresholds_zero"),
            limits=table("zero_limits"),
            predicted=table("predicted_thresholds"),
            recipe=recipe("plots.evidence:draw", kappa=0.0, unit="alpha"),
        output:
            figure("evidence_zero"),
        log:
            log_file("plot_evidence_zero"),


rule zero:
    """Target: the regime κ = 0."""
    input:
        topic("zero"),
