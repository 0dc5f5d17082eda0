# Section 3.3.2, Theorems 3.12 and A.2: the regime κ = 0.


use rule job as schedule_runs with:
    """The schedules at finite N: how often they succeed, and their margin round by round."""
    input:
        trials=trials(*PLAN.scheduled_sweeps),
    output:
        table("schedule_runs"),
        table("schedule_traces"),
    params:
        # n95 divides by κ₀'s distance from the LP's edge, which for our best schedule is 1e-8.
        call=call("paper.tables.feasibility:schedules_at_work", tolerance=1e-4),


use rule job as plot_zero with:
    """Theorem 1.5: the paper's two schedules at work.

    Margins are means over the feasible instances, until the last walk has ended. Shares are of all
    instances, with 95% intervals. The control floor-sign merely rounds an LP.
    """
    input:
        traces=table("schedule_traces"),
        sweeps=tables(*PRINTED_SWEEPS),
    output:
        figure("regime_zero"),
    params:
        call=call("paper.plots.zero.regime_zero:draw"),


use rule job as zero_limits with:
    """Predicted at κ = 0: what the walk leaves free, the margin reached, the rows violated."""
    output:
        table("zero_limits"),
    params:
        call=call(
            "paper.tables.predictions:curves",
            kappa=0.0,
            unit="alpha",
            proportional=PROPORTIONAL,
            loads=evenly(0.01, 0.6),
            tolerance=1e-3,
            sample=("loads", "load"),
        ),


if "zero" in SWEEPS:

    use rule job as plot_evidence_zero with:
        """At κ = 0: thresholds as N grows, and what the runs leave behind.

        Lines and stars are predicted for N → ∞. Points are measured, with 95% intervals.
        """
        input:
            sweep=table("sweep_zero"),
            limits=table("zero_limits"),
            predicted=table("predicted_thresholds"),
        output:
            figure("evidence_zero"),
        params:
            call=call("paper.plots.evidence:draw", kappa=0.0, unit="alpha"),


rule zero:
    """Target: the regime κ = 0."""
    input:
        topic("zero"),
