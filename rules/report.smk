# The record of a build, and the one page that holds all of it.
TEMPLATES = ["page.html", "parts.html", "style.css", "page.js"]
# For Snakemake's own report.
config["captions"] = captions()


use rule job as manifest with:
    """The provenance of this build: digests, rules, config, package versions and BLAS."""
    input:
        results=topic(),
    output:
        result("manifest.json"),
        result("timing_manifest.json"),
    params:
        call=call(
            "pipeline.manifest:manifests",
            root=ROOT.as_posix(),
            config=CONFIG.model_dump(mode="json"),
        ),


use rule job as write_report with:
    """The report: the verdicts, every figure and every table, in one file that opens offline."""
    input:
        manifest=result("manifest.json"),
        timings=result("timing_manifest.json"),
    output:
        (ROOT / "report.html").as_posix(),
    params:
        call=call(
            "paper.report.page:page",
            root=ROOT.as_posix(),
            templates={name: text_of(f"rules/report/{name}") for name in TEMPLATES},
            pages={
                name: text_of(f"docs/{name}.md") for name in ("algorithm", "proof", "hardness")
            },
            words=WORDS,
            drawn_from=tables_of_figures(),
            captions=captions(),
            changed=changed_settings(CONFIG),
            descriptions=ADAPTER.descriptions(),
            reused=ADAPTER.reuse,
        ),
