# Every rule inherits its command, environment, log and resources from `step`.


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
        recipe="",
    shell:
        "{params.run:q} {params.recipe:q} > {log:q} 2>&1"
