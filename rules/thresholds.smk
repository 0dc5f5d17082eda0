# Section 2, and the thresholds of Section 3 that are formulas.


use rule job as capacity with:
    """Theorems 2.1 to 2.4: the bounds on the capacity at each κ, and their ratios to the limits."""
    output:
        table("capacity"),
    params:
        call=call("paper.tables.capacity:capacity", kappas=grid("thresholds.kappas")),


use rule job as plot_capacity_limit with:
    """Theorem 1.2: the two bounds on the capacity, over log 2/Φ(κ)."""
    input:
        capacity=table("capacity"),
    output:
        figure("capacity_limit"),
    params:
        call=call("paper.plots.thresholds.capacity_limit:draw"),


use rule job as second_moment with:
    """Definition 2.1: Ψ(q) − Ψ(0) at α_low."""
    output:
        table("second_moment"),
    params:
        call=call("paper.tables.capacity:psi", kappas=CONFIG.thresholds.psi_kappas),


use rule job as weight_lemma with:
    """Lemma 2.3: the exact quantities of the weighted second moment, over its formulas."""
    output:
        table("weight_lemma"),
    params:
        call=call(
            "paper.tables.asymptotics:weight_lemma",
            magnitudes=grid("thresholds.far"),
            tolerance=1e-6,
        ),


use rule job as search_small_instances with:
    """Try all 2^N sign vectors on small instances."""
    input:
        after=batches_of("exhaustive"),
    output:
        trial_file("exhaustive"),
    params:
        call=gather("exhaustive"),


use rule job as exhaustive_capacity with:
    """Mean exact capacities of small instances."""
    input:
        trials=trials("exhaustive"),
    output:
        table("exhaustive_capacity"),
    params:
        call=call("paper.tables.averages:averages", by=["kappa", "N"], values=["capacity"]),


use rule job as plot_capacity with:
    """The capacity bounds, beside the exact capacities of small instances.

    Also the second moment's exponent, and the bounds over their limits as κ → ±∞.
    """
    input:
        capacity=table("capacity"),
        small=table("exhaustive_capacity"),
        psi=table("second_moment"),
    output:
        figure("capacity"),
    params:
        call=call("paper.plots.thresholds.capacity:draw"),


use rule job as lemma_checks with:
    """The small lemmas, evaluated from their definitions."""
    output:
        table("lemma_checks"),
    params:
        call=call("paper.tables.lemmas:lemma_checks", tolerance=1e-6),


use rule job as lp_asymptotics with:
    """Lemmas 3.18 to 3.20: the exact ρ and t, over their formulas."""
    output:
        table("lp_asymptotics"),
    params:
        call=call(
            "paper.tables.asymptotics:lp_asymptotics",
            magnitudes=grid("thresholds.far"),
            load=CONFIG.thresholds.load,
        ),


use rule job as plot_lp_asymptotics with:
    """The errors of Lemmas 3.18 to 3.20, against |κ|."""
    input:
        table=table("lp_asymptotics"),
    output:
        figure("lp_asymptotics"),
    params:
        call=call("paper.plots.thresholds.lp_asymptotics:draw"),


use rule job as provable with:
    """Theorem 3.8: the largest α at which it applies, with its parameters."""
    output:
        table("provable"),
    params:
        call=call(
            "paper.tables.provable:provable",
            kappas=sorted(
                {
                    *grid("thresholds.kappas"),
                    *grid("thresholds.far"),
                    *(-size for size in grid("thresholds.far")),
                }
            ),
            tolerance=OPTIMISED,
        ),


use rule job as plot_provable with:
    """The largest α at which Theorem 3.8 applies, on the scale of each limit."""
    input:
        table=table("provable"),
    output:
        figure("provable"),
    params:
        call=call("paper.plots.thresholds.provable:draw"),


use rule job as negative_proof with:
    """Theorem 3.9: the steps of its proof, against exact values."""
    output:
        table("negative_proof"),
    params:
        call=call(
            "paper.tables.asymptotics:negative_proof",
            magnitudes=grid("thresholds.far"),
            **PROPORTIONAL,
            load=CONFIG.thresholds.load,
            tolerance=1e-6,
        ),


rule thresholds:
    """Target: the capacity bounds and the provable thresholds."""
    input:
        topic("thresholds"),
