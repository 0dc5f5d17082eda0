# Section 3.3.3, Theorem 3.13: the regime κ → +∞.


use rule job as positive_limits with:
    """Predicted at κ → +∞: what the walk leaves free, the margin reached, the rows violated."""
    output:
        table("positive_limits"),
    params:
        call=call(
            "paper.tables.predictions:curves",
            kappa=CONFIG.prediction.positive,
            unit="stojnic",
            proportional=PROPORTIONAL,
            loads=evenly(0.1, 0.98),
            tolerance=1e-3,
            sample=("loads", "load"),
        ),


if "positive" in SWEEPS:

    use rule job as plot_positive with:
        """Theorem 1.1: the threshold as κ → +∞, proved, predicted and measured.

        A walk counts only if it finishes.
        """
        input:
            provable=table("provable"),
            certified=table("certified_thresholds"),
            predicted=table("predicted_thresholds"),
            sweep=table("sweep_positive"),
        output:
            figure("regime_positive"),
        params:
            call=call("paper.plots.positive:draw"),

    use rule job as plot_evidence_positive with:
        """At one positive margin: thresholds as N grows, and what the runs leave behind.

        Lines and stars are predicted for N → ∞. Points are measured, with 95% intervals.
        """
        input:
            sweep=table("sweep_positive"),
            limits=table("positive_limits"),
            predicted=table("predicted_thresholds"),
        output:
            figure("evidence_positive"),
        params:
            call=call("paper.plots.evidence:draw", kappa=CONFIG.prediction.positive, unit="stojnic"),


rule positive:
    """Target: the regime κ → +∞."""
    input:
        topic("positive"),


rule simulations:
    """Target: every simulation of the algorithms, with the three regimes."""
    input:
        topic("sweeps", "walk", "literal", "negative", "zero", "positive"),
