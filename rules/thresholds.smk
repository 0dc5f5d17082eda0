# Section 2, and the thresholds of Section 3 that are formulas: the limit N → ∞, with no sampling.


use rule step as capacity with:
    """Theorems 2.1 to 2.4: the bounds on the capacity at each κ, and their ratios to the limits."""
    input:
        recipe=recipe("tables.capacity:capacity", kappas=CONFIG.thresholds.kappas),
    output:
        table("capacity"),
    log:
        log_file("capacity"),


use rule step as plot_capacity_limit with:
    """Theorem 1.2: both bounds tend to log 2/Φ(κ)."""
    input:
        capacity=table("capacity"),
        recipe=recipe("plots.capacity_limit:draw"),
    output:
        figure("capacity_limit"),
    log:
        log_file("plot_capacity_limit"),


use rule step as second_moment with:
    """Definition 2.1: Ψ(q) − Ψ(0) at α_low."""
    input:
        recipe=recipe("tables.capacity:psi", kappas=CONFIG.thresholds.psi_kappas),
    output:
        table("second_moment"),
    log:
        log_file("second_moment"),


use rule step as weight_lemma with:
    """Lemma 2.3: the exact quantities of the weighted second moment, over its formulas."""
    input:
        recipe=recipe(
            "tables.asymptotics:weight_lemma", magnitudes=CONFIG.thresholds.far, tolerance=1e-6
        ),
    output:
        table("weight_lemma"),
    log:
        log_file("weight_lemma"),


use rule batch as search_small_instances with:
    """Try all 2^N sign vectors on small instances."""
    input:
        recipe=trials("exhaustive"),
    output:
        batch_file("exhaustive"),


use rule step as exhaustive_capacity with:
    """Mean exact capacities of small instances."""
    input:
        records=records("exhaustive"),
        recipe=recipe("tables.averages:averages", by=["kappa", "N"], values=["capacity"]),
    output:
        table("exhaustive_capacity"),
    log:
        log_file("exhaustive_capacity"),


use rule step as plot_capacity with:
    """The capacity bounds, beside the exact capacities of small instances."""
    input:
        capacity=table("capacity"),
        small=table("exhaustive_capacity"),
        psi=table("second_moment"),
        recipe=recipe("plots.capacity:draw"),
    output:
        figure("capacity"),
    log:
        log_file("plot_capacity"),


use rule step as lemma_checks with:
    """The small lemmas, evaluated from their definitions."""
    input:
        recipe=recipe("tables.lemmas:lemma_checks", tolerance=1e-6),
    output:
        table("lemma_checks"),
    log:
        log_file("lemma_checks"),


use rule step as lp_asymptotics with:
    """Lemmas 3.18 to 3.20: the exact ρ and t, over their formulas."""
    input:
        recipe=recipe(
            "tables.asymptotics:lp_asymptotics",
            magnitudes=CONFIG.thresholds.far,
            load=CONFIG.thresholds.load,
        ),
    output:
        table("lp_asymptotics"),
    log:
        log_file("lp_asymptotics"),


use rule step as plot_lp_asymptotics with:
    """The errors of Lemmas 3.18 to 3.20, against |κ|."""
    input:
        table=table("lp_asymptotics"),
        recipe=recipe("plots.lp_asymptotics:draw"),
    output:
        figure("lp_asymptotics"),
    log:
        log_file("plot_lp_asymptotics"),


use rule step as provable with:
    """Theorem 3.8: the largest α at which it applies, with its parameters."""
    input:
        recipe=recipe(
            "tables.provable:provable",
            kappas=sorted(
                {
                    *CONFIG.thresholds.kappas,
                    *CONFIG.thresholds.far,
                    *(-size for size in CONFIG.thresholds.far),
                }
            ),
            tolerance=OPTIMISED,
        ),
    output:
        table("provable"),
    log:
        log_file("provable"),


use rule step as plot_provable with:
    """Theorems 3.9 and 3.13: the provable threshold, on the scale of each limit."""
    input:
        table=table("provable"),
        recipe=recipe("plots.provable:draw"),
    output:
        figure("provable"),
    log:
        log_file("plot_provable"),


use rule step as negative_proof with:
    """Theorem 3.9: the steps of its proof, against exact values."""
    input:
        recipe=recipe(
            "tables.asymptotics:negative_proof",
            magnitudes=CONFIG.thresholds.far,
            c0=CONFIG.thresholds.c0,
            beta0=PRINTED["beta0"],
            load=CONFIG.thresholds.load,
            tolerance=1e-6,
        ),
    output:
        table("negative_proof"),
    log:
        log_file("negative_proof"),


rule thresholds:
    """Target: the capacity bounds and the provable thresholds."""
    input:
        topic("thresholds"),
