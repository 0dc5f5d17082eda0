# One rule for each experiment, and one job for each batch of its trials.
for experiment in dict.fromkeys(job.rule for job in BATCHES.values()):

    rule:
        name:
            experiment
        input:
            spec=ancient(str(CACHE / "jobs" / experiment / "{key}.json")),
            earlier=batch_inputs,
        output:
            stamp=str(CACHE / "jobs" / experiment / "{key}.done"),
        log:
            str(LOGS / experiment / "{key}.log"),
        conda:
            ENVIRONMENT
        threads: 1
        resources:
            mem_mb=batch_memory,
            runtime=batch_minutes,
        params:
            run=command("trials"),
        shell:
            "{params.run:q} {input.spec:q} {output.stamp:q} > {log:q} 2>&1"
