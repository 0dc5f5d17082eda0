# Section 3.3.3, Theorem 3.13: as κ → +∞, the algorithm reaches the capacity 2/(πκ²).


use rule step as positive_limits with:
    """Predicted at κ → +∞: what the walk leaves free, the margin reached, the rows violated."""
    input:
        recipe=recipe(
            "tables.predictions:curves",
            kappa=CONFIG.prediction.positive,
            unit="stojnic",
            loads=evenly(0.1, 0.98),
            tolerance=1e-3,
            sample="loads",
        ),
    output:
        table("positive_limits"),
    log:
        log_file("positive_limits"),


if "positive" in SWEEPS:

    use rule step as plot_positive with:
        """Theorem 1.1: the threshold as κ → +∞, proved, predicted and measured."""
        input:
            provable=table("provable"),
            certified=table("certified_thresholds"),
            predicted=table("predicted_thresholds"),
            measured=scratch_table("thresholds_positive"),
            recipe=recipe("plots.regime:draw", unit="stojnic"),
        output:
            figure("regime_positive"),
        log:
            log_file("plot_positive"),

    use rule step as plot_evidence_positive with:
        """At one margin: thresholds as N grows, and what settles quickly, beside the predictions."""
        input:
            sweep=table("sweep_positive"),
            thresholds=scratch_table("thresholds_positive"),
            limits=table("positive_limits"),
            predicted=table("predicted_thresholds"),
            recipe=recipe("plots.evidence:draw", kappa=CONFIG.prediction.positive, unit="stojnic"),
        output:
            figure("evidence_positive"),
        log:
            log_file("plot_evidence_positive"),


rule positive:
    """Target: the regime κ → +∞."""
    input:
        topic("positive"),


rule simulations:
    """Target: every simulation of the algorithms, with the three regimes."""
    input:
        topic("sweeps", "walk", "negative", "zero", "positive"),
