# Section 4: the first moment behind the overlap gap.


use rule job as ogp_thresholds with:
    """Theorem 4.1: the least density at which the first moment forbids a band of overlaps."""
    output:
        table("ogp_thresholds"),
    params:
        call=call("paper.tables.ogp:thresholds", kappas=grid("ogp.kappas"), tolerance=OPTIMISED),


use rule job as ogp_parameters with:
    """Theorems 4.1 and 4.3, Lemma 4.5: thresholds and constants with the proofs' own m, β and η."""
    output:
        table("ogp_parameters"),
    params:
        call=call("paper.tables.ogp:proof_parameters", kappas=grid("ogp.kappas"), tolerance=1e-6),


use rule job as plot_ogp_thresholds with:
    """Theorem 1.4: the overlap-gap thresholds, and the constant C₁ that they imply."""
    input:
        best=table("ogp_thresholds"),
        proof=table("ogp_parameters"),
    output:
        figure("ogp_thresholds"),
    params:
        call=call("paper.plots.ogp.ogp_thresholds:draw"),


use rule job as ogp_crossings with:
    """The κ below which each overlap-gap threshold lies under α_low."""
    output:
        table("ogp_crossings"),
    params:
        call=call("paper.tables.ogp:crossings"),


use rule job as ogp_band with:
    """The forbidden band of overlaps against α, and the exponent against the overlap."""
    output:
        table("ogp_band"),
        table("ogp_exponent"),
    params:
        call=call(
            "paper.tables.ogp:forbidden",
            kappa=CONFIG.ogp.band_kappa,
            upper_share=CONFIG.ogp.band_share,
            tolerance=OPTIMISED,
        ),


use rule job as joint_tail with:
    """Lemma 4.2: the exact probability over its bound."""
    output:
        table("joint_tail"),
    params:
        call=call("paper.tables.ogp:joint_tails", levels=CONFIG.ogp.levels),


use rule job as plot_ogp_band with:
    """The overlaps that the first moment forbids, and Lemma 4.2 against exact values.

    An overlap is forbidden where its exponent is negative. The paper's exponent has a kink where
    its bound on a probability reaches 1.
    """
    input:
        bands=table("ogp_band"),
        exponents=table("ogp_exponent"),
        tails=table("joint_tail"),
    output:
        figure("ogp_band"),
    params:
        call=call("paper.plots.ogp.ogp_band:draw"),


rule ogp:
    """Target: the overlap gap."""
    input:
        topic("ogp"),
