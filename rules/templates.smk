# Every rule inherits its command, environment and resources from one of these.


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
        recipe=recipe_file,
    shell:
        "{params.run:q} {params.recipe:q} > {log:q} 2>&1"


use rule step as batch with:
    """A template, not a target: run one batch of trials."""
    log:
        log_file("{batch}"),
    benchmark:
        f"{SCRATCH}/benchmarks/{{batch}}.tsv"
    resources:
        mem_mb=batch_megabytes,
        runtime=batch_minutes,
