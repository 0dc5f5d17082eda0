# Sweeps: Algorithm 2 and the other methods, on random instances.
# Each sweep in the config gets these rules.
ALL_SWEEPS = [f"sweep_{name}" for name in SWEEPS]
PRINTED_SWEEPS = [name for name in ALL_SWEEPS if name.startswith("sweep_printed_0")]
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


if WITH_FIGURES := [name for name in SWEEPS if PLAN.has_figure(name)]:

    use rule job as plot_sweep with:
        """A sweep's success rates, with exact 95% intervals.

        On whole matrices, every arm sees the same instances.
        """
        input:
            table=table("sweep_{sweep}"),
        output:
            figure("sweep_{sweep}"),
        log:
            log_file("plot_sweep_{sweep}"),
        wildcard_constraints:
            sweep="|".join(WITH_FIGURES),
        params:
            call=call("lab.plots.sweep:draw", each=WITH_FIGURES),


use rule job as credited_thresholds with:
    """The load at which half of the trials succeed, for each arm, κ and N."""
    input:
        trials=trials(*ALL_SWEEPS),
    output:
        table("credited_thresholds"),
    params:
        call=call("paper.tables.thresholds:thresholds", walks=PLAN.walks, tolerance=1e-2),


use rule job as threshold_trends with:
    """The limits that those thresholds allow: at any rate, and assuming a line in 1/√N."""
    input:
        thresholds=table("credited_thresholds"),
    output:
        table("threshold_trends"),
    params:
        call=call("paper.tables.thresholds:trends", tolerance=1e-6),


use rule job as witnesses with:
    """Solutions that anyone can check against their regenerated instances."""
    input:
        trials=trials(*FULL_SWEEPS),
    output:
        table("witnesses"),
    params:
        call=call("paper.tables.witnesses:witnesses"),


for name in SWEEPS:

    rule:
        """Target: this sweep's table, and its figure if it has one."""
        name:
            f"sweep_{name}"
        input:
            figure(f"sweep_{name}")[1] if name in WITH_FIGURES else table(f"sweep_{name}"),
