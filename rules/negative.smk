# Section 3.3.1, Theorem 3.9: the regime κ → −∞.


use rule job as negative_limits with:
    """Predicted at κ → −∞: what the walk leaves free, the margin reached, the rows violated."""
    output:
        table("negative_limits"),
    params:
        call=call(
            "paper.tables.predictions:curves",
            kappa=CONFIG.prediction.negative,
            unit="tail",
            proportional=PROPORTIONAL,
            loads=evenly(0.002, 0.66),
            tolerance=1e-3,
            sample=("loads", "load"),
        ),


use rule job as compare_sampling with:
    """The adaptive walk on full matrices, on sampled rows, and on those with twice the reach."""
    input:
        after=batches_of("sampling"),
    output:
        trial_file("sampling"),
    params:
        call=gather("sampling"),


use rule job as sampled_rows with:
    """Sampled rows beside full matrices: the success rates, and their differences."""
    input:
        trials=trials("sampling"),
    output:
        table("sampled_rows"),
    params:
        call=call("paper.tables.agreement:sampled_rows"),


if "reach" in SWEEPS:

    use rule job as reach_gaps with:
        """What watching fewer rows does to the success rate of each walk."""
        input:
            sweep=table("sweep_reach"),
        output:
            table("reach_gaps"),
        params:
            call=call("paper.tables.law:reaches"),


if "law" in SWEEPS:

    use rule job as law_test with:
        """Theorem 1.3 as it is stated: the paper's walk at fixed loads, as N grows."""
        input:
            trials=trials("sweep_law"),
        output:
            table("law_test"),
        params:
            call=call(
                "paper.tables.law:at_fixed_loads",
                points=[
                    list(point)
                    for point in sorted(
                        {(one.kappa, x) for one in CONFIG.sweeps["law"].series for x in one.loads}
                    )
                ],
                proportional=PROPORTIONAL,
                tolerance=5e-3,
            ),


if "control" in SWEEPS:

    use rule job as law_limits with:
        """Predicted at one margin, as N grows: the controls' success rates."""
        input:
            control=table("sweep_control"),
        output:
            table("law_limits"),
        params:
            call=call("paper.tables.law:limits", proportional=PROPORTIONAL, tolerance=5e-3),


if {"law", "control"} <= {*SWEEPS}:

    use rule job as plot_negative with:
        """Theorem 1.3 at one margin, as N grows at a fixed load.

        The first two panels have the paper's walk, below and above the limit that we predict. The
        third has our floor walk and its controls, at a far higher load. Points are measured on
        sampled rows, with 95% intervals. A walk counts only if it finishes.
        """
        input:
            test=table("law_test"),
            control=table("sweep_control"),
            limits=table("law_limits"),
        output:
            figure("regime_negative"),
        params:
            call=call("paper.plots.negative.regime_negative:draw"),


# The runs across κ are on sampled rows if the config has that sweep.
if ACROSS := next((name for name in ("negative_sampled", "negative") if name in SWEEPS), None):

    use rule job as plot_negative_margins with:
        """The threshold as κ → −∞, proved, predicted and measured.

        A walk counts only if it finishes.
        """
        input:
            provable=table("provable"),
            predicted=table("predicted_thresholds"),
            sweep=table(f"sweep_{ACROSS}"),
        output:
            figure("negative_margins"),
        params:
            call=call("paper.plots.negative.negative_margins:draw"),


if "negative" in SWEEPS:

    use rule job as plot_evidence_negative with:
        """At one negative margin: thresholds as N grows, and what the runs leave behind.

        Lines and stars are predicted for N → ∞. Points are measured, with 95% intervals.
        """
        input:
            sweep=table("sweep_negative"),
            limits=table("negative_limits"),
            predicted=table("predicted_thresholds"),
        output:
            figure("evidence_negative"),
        params:
            call=call("paper.plots.evidence:draw", kappa=CONFIG.prediction.negative, unit="tail"),


rule negative:
    """Target: the regime κ → −∞."""
    input:
        topic("negative"),
