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
        """The main figure for κ → −∞: proved, predicted and measured, beside the controls."""
        input:
            sweep=table("sweep_negative"),
            thresholds=table("credited_thresholds"),
            limits=table("negative_limits"),
            landscape=table("landscape"),
            recipe=recipe("plots.regime:draw", kappa=CONFIG.prediction.negative, unit="tail"),
        output:
            figure("regime_negative"),
        log:
            log_file("plot_negative"),


rule negative:
    """Target: the regime κ → −∞."""
    input:
        topic("negative"),
