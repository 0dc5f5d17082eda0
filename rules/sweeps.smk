# Algorithm 2 and the other methods, on random instances. Each sweep in the config gets these rules.
ALL_SWEEPS = [f"sweep_{name}" for name in SWEEPS]


wildcard_constraints:
    sweep="|".join(SWEEPS),


use rule batch as run_sweep with:
    """Run every method of a sweep on the same instances, and recheck each answer."""
    input:
        searched=lambda wildcards: SEARCHED_SCHEDULES * BATCHES[wildcards.batch].is_searched,
        recipe=trials(*ALL_SWEEPS),
    output:
        batch_file("sweep"),


use rule step as tabulate_sweep with:
    """A sweep's success rates, and its failures by cause."""
    input:
        records=lambda wildcards: records(f"sweep_{wildcards.sweep}"),
        recipe=recipe("tables.sweeps:sweep", each=SWEEPS),
    output:
        table("sweep_{sweep}"),
    log:
        log_file("sweep_{sweep}"),


use rule step as plot_sweep with:
    """A sweep's success rates, with exact 95% intervals, once for each run of all or none."""
    input:
        table=table("sweep_{sweep}"),
        recipe=recipe("plots.sweep:draw", each=SWEEPS),
    output:
        figure("sweep_{sweep}"),
    log:
        log_file("plot_sweep_{sweep}"),


use rule step as sweep_thresholds with:
    """One sweep's thresholds, so that a regime's figures need no other regime's trials."""
    input:
        sweep=table("sweep_{sweep}"),
        recipe=recipe("tables.trends:of_one_sweep", each=SWEEPS),
    output:
        scratch_table("thresholds_{sweep}"),
    log:
        log_file("thresholds_{sweep}"),


use rule step as measured_thresholds with:
    """The load of 50% success for each series, with and without lucky roundings."""
    input:
        sweeps=tables(*ALL_SWEEPS),
        recipe=recipe("tables.sweeps:thresholds", walks=PLAN.walks, tolerance=1e-2),
    output:
        table("measured_thresholds"),
    log:
        log_file("measured_thresholds"),


use rule step as threshold_trends with:
    """Those thresholds less the lucky roundings, and their straight lines in 1/√N."""
    input:
        measured=table("measured_thresholds"),
        recipe=recipe("tables.trends:trends", tolerance=1e-6),
    output:
        table("credited_thresholds"),
        table("threshold_trends"),
    log:
        log_file("threshold_trends"),


use rule step as witnesses with:
    """Solutions that anyone can check against their regenerated instances."""
    input:
        records=records(*ALL_SWEEPS),
        searched=SEARCHED_SCHEDULES,
        recipe=recipe("tables.sweeps:witnesses"),
    output:
        table("witnesses"),
    log:
        log_file("witnesses"),


for name in ALL_SWEEPS:

    rule:
        """Target: this sweep's table and figure."""
        name:
            name
        input:
            figure(name)[1],
