# Section 3.2 and Definition 4.2: the edge-walk at close quarters.


use rule step as predicted_thresholds with:
    """Predicted, not proved: the largest α at which each slack policy's walk finishes as N → ∞."""
    input:
        recipe=recipe(
            "tables.predictions:thresholds",
            kappas=CONFIG.prediction.kappas,
            tolerance=5e-3,
            sample="kappas",
        ),
    output:
        table("predicted_thresholds"),
    log:
        log_file("predicted_thresholds"),


use rule batch as simulate_lemmas with:
    """Simulate single lemmas, where their hypotheses only just hold."""
    input:
        recipe=trials("lemmas"),
    output:
        batch_file("lemmas"),


use rule step as lemma_trials with:
    """Theorems 3.4, 3.5 and 3.11, and Lemmas 3.10, 3.22 and 3.23, simulated."""
    input:
        records=records("lemmas"),
        recipe=recipe("tables.walks:probes"),
    output:
        table("lemma_trials"),
    log:
        log_file("lemma_trials"),


use rule step as walk_lemmas with:
    """Theorems A.1, 3.4 and 3.11, and Lemmas 3.6 and 3.7, on the rounds of real runs."""
    input:
        records=records(*ALL_SWEEPS),
        searched=SEARCHED_SCHEDULES,
        recipe=recipe("tables.walks:lemmas"),
    output:
        table("measured_rounds"),
        table("walk_success"),
        table("norm_lemmas"),
    log:
        log_file("walk_lemmas"),


use rule step as plot_walk_lemmas with:
    """The lemmas behind the rounding, beside real runs."""
    input:
        measured=table("measured_rounds"),
        success=table("walk_success"),
        norms=table("norm_lemmas"),
        recipe=recipe("plots.walk_lemmas:draw"),
    output:
        figure("walk_lemmas"),
    log:
        log_file("plot_walk_lemmas"),


use rule batch as run_once with:
    """Run one schedule on one instance."""
    input:
        recipe=trials("anatomy"),
    output:
        batch_file("anatomy"),


use rule step as anatomy with:
    """The trace of that run, beside what its schedule allows."""
    input:
        records=records("anatomy"),
        recipe=recipe(
            "tables.walks:anatomy", schedule=PLAN.arms[CONFIG.anatomy.arm].options["schedule"]
        ),
    output:
        table("anatomy"),
    log:
        log_file("anatomy"),


use rule step as plot_anatomy with:
    """One run, round by round."""
    input:
        table=table("anatomy"),
        recipe=recipe("plots.anatomy:draw"),
    output:
        figure("anatomy"),
    log:
        log_file("plot_anatomy"),


use rule batch as rotate_instances with:
    """Solve along X(τ) = cos τ·X₀ + sin τ·X₁, with the algorithm's randomness fixed."""
    input:
        recipe=trials("stability"),
    output:
        batch_file("stability"),


use rule step as stability with:
    """Definition 4.2: the overlaps of the outputs along X(τ)."""
    input:
        records=records("stability"),
        recipe=recipe(
            "tables.averages:averages",
            by=["kappa", "N", "M", "tau"],
            values=["stage_1", "lp_sign", "stage_2", "majority"],
        ),
    output:
        table("stability"),
    log:
        log_file("stability"),


use rule step as plot_stability with:
    """How far each output moves with τ."""
    input:
        table=table("stability"),
        recipe=recipe("plots.stability:draw"),
    output:
        figure("stability"),
    log:
        log_file("plot_stability"),


use rule batch as time_methods with:
    """Time each method on instances of its own."""
    input:
        recipe=trials("timing"),
    output:
        batch_file("timing"),


use rule step as timing with:
    """Wall times on one thread."""
    input:
        records=records("timing"),
        recipe=recipe("tables.averages:averages", by=["kappa", "N", "M", "arm"], values=["seconds"]),
    output:
        table("timing"),
    log:
        log_file("timing"),


use rule step as plot_timing with:
    """Wall time against N."""
    input:
        table=table("timing"),
        recipe=recipe("plots.timing:draw"),
    output:
        figure("timing"),
    log:
        log_file("plot_timing"),
