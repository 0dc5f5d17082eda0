# Running trials. Each experiment's own rule then gathers its trials into results/trials/.
SEARCHED_NAMES = ["basic", "improved", "practical", "no-norm", "no-norm-0.1"]
SEARCHED_SCHEDULES = [result(f"schedules/{name}.json") for name in SEARCHED_NAMES]


use rule job as spot_check with:
    """Under --reuse: run a sample of the committed trials whose code has changed since."""
    output:
        f"{SCRATCH}/spot_check.json",
    resources:
        mem_mb=spot_check_megabytes,
        runtime=job_minutes,
    params:
        call=call("pipeline.compare.replay:spot_check", role=Role.SPOT_CHECK),


use rule job as run_trials with:
    """Run those trials of one batch that are neither in the cache nor to be reused."""
    input:
        searched=lambda wildcards: schedules_for([BATCHES[wildcards.batch]]),
        after=lambda wildcards: ADAPTER.awaited(batch_file(wildcards.batch)),
    output:
        batch_file("{batch}"),
    log:
        log_file("{batch}"),
    benchmark:
        f"{SCRATCH}/benchmarks/{{batch}}.tsv"
    priority: batch_priority
    resources:
        mem_mb=batch_megabytes,
        runtime=batch_minutes,
    params:
        call=each_batch(),
