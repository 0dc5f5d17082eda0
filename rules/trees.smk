# Ours: the first moment of Section 4, on trees of solutions in place of m-tuples.


use rule job as tree_thresholds with:
    """The least α at which a tree is forbidden: in floating point, for each root and depth."""
    output:
        table("tree_thresholds"),
    params:
        call=call(
            "paper.tables.trees:thresholds",
            **CONFIG.tree.model_dump(exclude={"certified"}),
            tolerance=2e-3,
            sample=("kappas", "kappa"),
        ),


use rule job as plot_tree_growth with:
    """For κ ≪ 0, the bound on trees beside the paper's on m-tuples, and greedy-flips.

    Lines are first-moment bounds, in floating point. Points are measured, with 95% intervals.
    """
    input:
        trees=table("tree_thresholds"),
        tuples=table("ogp_thresholds"),
        sweeps=tables("sweep_greedy") if "greedy" in SWEEPS else [],
    output:
        figure("tree_growth"),
    params:
        call=call("paper.plots.trees.tree_growth:draw"),


use rule job as tree_limits with:
    """Predicted: the barrier, as the limit of ever deeper trees."""
    input:
        trees=table("tree_thresholds"),
    output:
        table("tree_limits"),
    params:
        call=call("paper.tables.trees:limits", tolerance=OPTIMISED),


use rule job as plot_tree_levels with:
    """At κ = 0, the predicted barrier against the depth of the tree.

    In brackets is the range of our extrapolations. Stojnic's value is from arXiv:2511.01037.
    """
    input:
        trees=table("tree_thresholds"),
        limits=table("tree_limits"),
    output:
        figure("tree_levels"),
    params:
        call=call("paper.plots.trees.tree_levels:draw", literature=PRINTED["literature"]),


use rule job as certified_hardness with:
    """In ball arithmetic: the α from which a tree is forbidden, and stable algorithms fail."""
    output:
        table("certified_hardness"),
    params:
        call=call(
            "paper.tables.certified_hardness:table",
            kappas=CONFIG.tree.certified,
            tolerance=2e-3,
            sample=("kappas", "kappa"),
        ),


use rule job as plot_grown_tree with:
    """The proof of hardness: a tree of instances, placed in a grid. A sketch, with no data."""
    output:
        figure("grown_tree"),
    params:
        call=call("paper.plots.trees.grown_tree:draw"),


rule trees:
    """Target: the overlap gap on trees."""
    input:
        topic("trees"),
