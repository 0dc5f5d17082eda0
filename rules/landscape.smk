# Figure 1: everything that is proved, certified and measured, on one scale.


use rule job as certified_landscape with:
    """In ball arithmetic, at each κ < 0: easy, the overlap gap, satisfiable and unsatisfiable."""
    input:
        schedules=table("certified_thresholds"),
    output:
        table("certified_landscape"),
    params:
        call=call(
            "paper.tables.certified_landscape:landscape",
            kappas=CONFIG.ogp.certified,
            tolerance=OPTIMISED,
        ),


use rule job as gather_thresholds with:
    """Every threshold on one scale."""
    input:
        capacity=table("capacity"),
        provable=table("provable"),
        ogp=table("ogp_thresholds"),
        certificates=table("certificates"),
        certified=table("certified_thresholds"),
        regions=table("certified_landscape"),
        hardness=table("certified_hardness"),
        predicted=table("predicted_thresholds"),
        trees=table("tree_limits"),
        measured=table("credited_thresholds"),
    output:
        table("landscape"),
    params:
        call=call("paper.tables.landscape:landscape", literature=PRINTED["literature"]),


use rule job as plot_phase_diagram with:
    """At each margin: what is proved, what is measured, and the predicted barrier.

    Crosses and bars are our certificates: easy below a cross, and hard for stable algorithms along a
    bar. Jo and Lee's proof is for another algorithm. The paper's bound on the overlap gap has our
    best parameters, and circles are ours. The other lines are predictions for N → ∞. Filled points
    are where half of the instances are solved, with 95% intervals, at a finite N.
    """
    input:
        table=table("landscape"),
    output:
        figure("phase_diagram"),
    params:
        call=call("paper.plots.landscape.phase_diagram:draw"),


use rule job as plot_landscape with:
    """The paper's Figure 1, to scale.

    A solid line is certified in ball arithmetic, and a dashed one is not. "Hard" is for the paper's
    stable algorithms, by our unrefereed proof. The capacity at κ = 0 is a theorem only under a numerical condition, and later
    work widens its easy region.
    """
    input:
        table=table("landscape"),
    output:
        figure("landscape"),
    params:
        call=call("paper.plots.landscape.landscape:draw"),


use rule job as plot_tree_approach with:
    """The measured thresholds of tree-amp, beside the predicted barrier."""
    input:
        thresholds=table("credited_thresholds"),
        limits=table("tree_limits"),
    output:
        figure("tree_approach"),
    params:
        call=call("paper.plots.landscape.tree_approach:draw"),


if "comparison" in SWEEPS:

    use rule job as plot_comparison with:
        """Every method at κ = 0, at one N and at each, beside the known densities.

        Intervals are 95%, and a walk counts only if it finishes.
        """
        input:
            landscape=table("landscape"),
            thresholds=table("credited_thresholds"),
        output:
            figure("comparison"),
        params:
            call=call("paper.plots.landscape.comparison:draw"),


rule landscape:
    """Target: the phase diagram, and all methods compared."""
    input:
        topic("landscape"),
