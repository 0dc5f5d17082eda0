# Section 3.2 and Definition 4.2: the edge-walk at close quarters.


use rule job as predicted_thresholds with:
    """Predicted, not proved: the largest α at which each slack policy's walk finishes as N → ∞."""
    output:
        table("predicted_thresholds"),
    params:
        call=call(
            "paper.tables.predictions:thresholds",
            kappas=CONFIG.prediction.kappas,
            proportional=PROPORTIONAL,
            tolerance=5e-3,
            sample=("kappas", "kappa"),
        ),


use rule job as simulate_lemmas with:
    """Simulate single lemmas, where their hypotheses only just hold."""
    input:
        after=batches_of("lemmas"),
    output:
        trial_file("lemmas"),
    params:
        call=gather("lemmas"),


use rule job as lemma_trials with:
    """Theorems 3.4, 3.5 and 3.11, and Lemmas 3.10, 3.22 and 3.23, simulated."""
    input:
        trials=trials("lemmas"),
    output:
        table("lemma_trials"),
    params:
        call=call("paper.tables.walks:probes"),


use rule job as walk_lemmas with:
    """Theorems A.1, 3.4 and 3.11, and Lemmas 3.6 and 3.7, on the rounds of real runs."""
    input:
        trials=trials(*FULL_SWEEPS),
    output:
        table("measured_rounds"),
        table("walk_success"),
        table("norm_lemmas"),
    params:
        call=call("paper.tables.walks:lemmas"),


use rule job as plot_walk_lemmas with:
    """The lemmas behind the rounding, beside real runs.

    Black lines are what the lemmas guarantee.
    """
    input:
        measured=table("measured_rounds"),
        success=table("walk_success"),
        norms=table("norm_lemmas"),
    output:
        figure("walk_lemmas"),
    params:
        call=call("paper.plots.walk.walk_lemmas:draw"),


use rule job as run_example with:
    """Run the adaptive walk on one small instance, and keep its point after every round."""
    input:
        after=batches_of("example"),
    output:
        trial_file("example"),
    params:
        call=gather("example"),


use rule job as example with:
    """One small run of the adaptive walk: its coordinates and margins, round by round."""
    input:
        trials=trials("example"),
    output:
        table("example"),
    params:
        call=call("paper.tables.walks:example"),


use rule job as plot_example with:
    """One small run of the adaptive walk: the LP's vertex, the walk, and the margins."""
    input:
        table=table("example"),
    output:
        figure("example"),
    params:
        call=call("paper.plots.walk.example:draw"),


use rule job as run_once with:
    """Run one schedule on one instance."""
    input:
        after=batches_of("anatomy"),
    output:
        trial_file("anatomy"),
    params:
        call=gather("anatomy"),


use rule job as anatomy with:
    """The trace of one run of a schedule, beside what its schedule allows."""
    input:
        trials=trials("anatomy"),
    output:
        table("anatomy"),
    params:
        call=call("paper.tables.walks:anatomy"),


use rule job as rotate_instances with:
    """Solve along X(τ) = cos τ·X₀ + sin τ·X₁, with the algorithm's randomness fixed."""
    input:
        after=batches_of("stability"),
    output:
        trial_file("stability"),
    params:
        call=gather("stability"),


use rule job as stability with:
    """Definition 4.2: the overlaps of the outputs along X(τ)."""
    input:
        trials=trials("stability"),
    output:
        table("stability"),
    params:
        call=call("paper.tables.averages:overlaps"),


use rule job as plot_stability with:
    """Definition 4.2: how far each method's output moves as the instance turns by τ.

    Each method keeps its seed, and `coupled` is the adaptive walk with its noise fixed for each
    coordinate. Bars are 95% intervals. A finite N cannot prove stability.
    """
    input:
        table=table("stability"),
    output:
        figure("stability"),
    params:
        call=call("paper.plots.walk.stability:draw"),


use rule job as time_methods with:
    """Time each method on instances of its own."""
    input:
        after=batches_of("timing"),
    output:
        trial_file("timing"),
    params:
        call=gather("timing"),


use rule job as timing with:
    """Each method's wall times, on one thread."""
    input:
        trials=trials("timing"),
    output:
        table("timing"),
    params:
        call=call(
            "paper.tables.averages:averages",
            by=["kappa", "N", "M", "arm"],
            values=["seconds"],
            least=0,
        ),
