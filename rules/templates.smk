# Every rule inherits its command, environment, log and resources from `job`.


rule job:
    """A template, not a target: run the function that `call` names on the rule's inputs."""
    log:
        log_file("job"),
    conda:
        "../envs/environment.yaml"
    threads: 1
    resources:
        mem_mb=job_megabytes,
        runtime=job_minutes,
    params:
        run=RUN,
        call="",
    shell:
        "{params.run:q} {params.call:q} > {log:q} 2>&1"
