# Rules for each topic's tables and figures, and for the checks. Each table or figure is cached alone.
for job in (job for job in BUILD.jobs if job.kind != "trials"):

    rule:
        name:
            job.rule
        input:
            spec=ancient(str(job.spec_file)),
            earlier=stamps(job.after),
            # A changed verdict fails the build, but only once the ledger can be read.
            ledger=[ancient(str(BUILD.root / "results/claims.csv"))] * (job.kind == "check"),
        output:
            stamp=str(job.stamp),
        log:
            str(LOGS / f"{job.rule}.log"),
        group:
            None if job.kind == "check" else "small"
        conda:
            ENVIRONMENT
        threads: 1
        resources:
            mem_mb=1000,
            runtime=10,
        params:
            run=command(job.kind),
        shell:
            "{params.run:q} {input.spec:q} {output.stamp:q} > {log:q} 2>&1"
