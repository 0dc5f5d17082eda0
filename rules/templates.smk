# Every rule inherits its command, environment and resources from this one.


rule step:
    """A template, not a target: call a recipe's function on the rule's inputs."""
    log:
        log_file("step"),
    conda:
        "../envs/environment.yaml"
    threads: 1
    resources:
        mem_mb=step_megabytes,
        runtime=step_minutes,
    params:
        run=RUN,
    shell:
        "{params.run:q} {input.recipe:q} > {log:q} 2>&1"
