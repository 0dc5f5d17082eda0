# Sweeps: Algorithm 2 and the other methods, on random instances.
# Each sweep in the config gets these rules.
ALL_SWEEPS = [f"sweep_{name}" for name in SWEEPS]
FULL_SWEEPS = [
    f"sweep_{name}"
    for name, sweep in sorted(CONFIG.sweeps.items())
    if sweep.rows == "full" and sweep.is_the_papers_problem
]


wildcard_constraints:
    sweep="|".join(SWEEPS),


use rule job as run_sweep with:
    """A sweep's trials: every method on the same instances, with each answer rechecked."""
    input:
        searched=lambda wildcards: schedules_for(PLAN.batches[f"sweep_{wildcards.sweep}"].values()),
        after=batches_of("sweep_"),
    output:
        trial_file("sweep_{sweep}"),
    log:
        log_file("run_sweep_{sweep}"),
    params:
        call=gather("sweep_", each=SWEEPS),


use rule job as tabulate_sweep with:
    """A sweep's success rates, and its failures by cause."""
    input:
        trials=trial_file("sweep_{sweep}"),
    output:
        table("sweep_{sweep}"),
    log:
        log_file("sweep_{sweep}"),
    params:
        call=call("lab.rates:rates", each={one: {"arms": PLAN.arms_of(one)} for one in SWEEPS}),


use rule job as plot_sweep with:
    """A sweep's success rates, with exact 95% intervals.

    On whole matrices, every arm sees the same instances.
    """
    input:
        table=table("sweep_{sweep}"),
        thresholds=table("thresholds/{sweep}"),
    output:
        figure("sweep_{sweep}"),
    log:
        log_file("plot_sweep_{sweep}"),
    params:
        call=call("lab.plots.sweep:draw", each=[name for name in SWEEPS if name != "reach"]),


use rule job as sweep_thresholds with:
    """A sweep's loads of 50% success. A sweep at one load has none, and only a header."""
    input:
        sweep=table("sweep_{sweep}"),
    output:
        table("thresholds/{sweep}"),
    log:
        log_file("thresholds_{sweep}"),
    params:
        call=call(
            "paper.tables.sweeps:thresholds",
            each={one: {"walks": PLAN.walks_of(one)} for one in SWEEPS},
            tolerance=1e-2,
        ),


use rule job as measured_thresholds with:
    """The load of 50% success for each series, with and without lucky roundings."""
    input:
        sweeps=tables(*(f"thresholds/{name}" for name in SWEEPS)),
    output:
        table("measured_thresholds"),
    params:
        call=call("paper.tables.sweeps:joined"),


use rule job as threshold_trends with:
    """The measured thresholds, with no lucky roundings, and their straight lines in 1/√N."""
    input:
        measured=table("measured_thresholds"),
    output:
        table("credited_thresholds"),
        table("threshold_trends"),
    params:
        call=call("paper.tables.trends:trends", tolerance=1e-6),


use rule job as witnesses with:
    """Solutions that anyone can check against their regenerated instances."""
    input:
        trials=trials(*FULL_SWEEPS),
    output:
        table("witnesses"),
    params:
        call=call("paper.tables.sweeps:witnesses"),


for name in ALL_SWEEPS:

    rule:
        """Target: this sweep's table and figure."""
        name:
            name
        input:
            figure(name)[1],
