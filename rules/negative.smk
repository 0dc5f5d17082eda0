# Section 3.3.1, Theorem 3.9: as κ → −∞, the algorithm succeeds up to α = const/(κ²Φ(κ)).


use rule step as negative_limits with:
    """Predicted at κ → −∞: what the walk leaves free, the margin reached, the rows violated."""
    input:
        recipe=recipe(
            "tables.predictions:curves",
            kappa=CONFIG.prediction.negative,
            unit="tail",
            loads=evenly(0.002, 0.66),
            tolerance=1e-3,
            sample="loads",
        ),
    output:
        table("negative_limits"),
    log:
        log_file("negative_limits"),


if "negative" in SWEEPS:

    use rule step as plot_negative with:
        """Theorem 1.3: the threshold as κ → −∞, proved, predicted and measured."""
        input:
            provable=table("provable"),
            certified=table("certified_thresholds"),
            predicted=table("predicted_thresholds"),
            measured=scratch_table("thresholds_negative"),
            recipe=recipe("plots.regime:draw", unit="tail"),
        output:
            figure("regime_negative"),
        log:
            log_file("plot_negative"),

    use rule step as plot_evidence_negative with:
        """At one margin: thresholds as N grows, and what settles quickly, beside the predictions."""
        input:
            sweep=table("sweep_negative"),
            thresholds=scratch_table("thresholds_negative"),
            limits=table("negative_limits"),
            predicted=table("predicted_thresholds"),
            recipe=recipe("plots.evidence:draw", kappa=CONFIG.prediction.negative, unit="tail"),
        output:
            figure("evidence_negative"),
        log:
            log_file("plot_evidence_negative"),


rule negative:
    """Target: the regime κ → −∞."""
    input:
        topic("negative"),
