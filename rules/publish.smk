# Copy finished files from the cache to results/ and figures/.
for job in (job for job in BUILD.jobs if job.files):

    rule:
        name:
            f"publish_{job.rule}"
        input:
            spec=ancient(str(job.spec_file)),
            made=stamps([job]),
            refresh=refresh(job),
        output:
            reported(job),
        log:
            str(LOGS / f"publish_{job.rule}.log"),
        localrule: True
        conda:
            ENVIRONMENT
        threads: 1
        resources:
            mem_mb=100,
            runtime=1,
        params:
            run=command("publish"),
            arguments=[str(path) for path in [BUILD.root, *BUILD.obsolete(job)]],
        shell:
            "{params.run:q} {input.spec:q} {params.arguments:q} > {log:q} 2>&1"
