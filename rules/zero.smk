# Section 3.3.2, Theorems 3.12 and A.2: at κ = 0, the algorithm succeeds up to α = 0.05 and 0.1.


use rule step as schedule_runs with:
    """The schedules at finite N: how often their LP is feasible, and their success when it is."""
    input:
        records=records(*PLAN.scheduled_sweeps),
        searched=SEARCHED_SCHEDULES,
        recipe=recipe("tables.feasibility:schedule_runs"),
    output:
        table("schedule_runs"),
    log:
        log_file("schedule_runs"),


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

    use rule step as plot_zero with:
        """The main figure for κ = 0: proved, predicted and measured, beside the controls."""
        input:
            sweep=table("sweep_zero"),
            thresholds=table("credited_thresholds"),
            limits=table("zero_limits"),
            landscape=table("landscape"),
            recipe=recipe("plots.regime:draw", kappa=0.0, unit="alpha"),
        output:
            figure("regime_zero"),
        log:
            log_file("plot_zero"),


rule zero:
    """Target: the regime κ = 0."""
    input:
        topic("zero"),
