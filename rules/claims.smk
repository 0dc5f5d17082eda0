# The verdict on each statement of the paper, and the numbers that the docs quote.
LATEX = ["capacity", "certificates", "landscape", "ogp_thresholds"]
# The evidence for the five theorems, and for the steps of their proofs. Our extensions need the rest.
OF_THE_THEOREMS = [
    "capacity",
    "exhaustive_capacity",
    "weight_lemma",
    "lemma_checks",
    "lemma_trials",
    "lp_asymptotics",
    "provable",
    "negative_proof",
    "lp_behaviour",
    "lp_convergence",
    "schedule_checks",
    "schedule_verdicts",
    "certificates",
    "ogp_thresholds",
    "ogp_parameters",
    "joint_tail",
    "sampled_rows",
    "literal_agreement",
    *made_of("law_test", "sweep_control"),
]
OPTIONS = {name: PLAN.option_in_words(name) for name in PRINTED["options"]}
ON_THE_PAGES = {
    "phase_diagram",
    *(one.get("figure") for one in WORDS["theorems"] + WORDS["additions"]),
}
DRAWN = {name: text for name, text in captions().items() if name in ON_THE_PAGES}
VERDICTS = [f"{SCRATCH}/verdicts.txt"]


use rule job as ledger with:
    """The claims ledger: each statement of the paper, what we compute for it, and the verdict."""
    input:
        tables=tables(
            *OF_THE_THEOREMS,
            "schedule_runs",
            *PRINTED_SWEEPS,
            "credited_thresholds",
            "predicted_thresholds",
            "measured_rounds",
            "norm_lemmas",
            "stability",
            "certified_thresholds",
            "tree_thresholds",
            "tree_limits",
            "landscape",
            "certified_landscape",
            "certified_hardness",
            *made_of("sweep_negative_sampled", "law_limits", "reach_gaps"),
        ),
    output:
        table("claims"),
    params:
        call=call("paper.claims.ledger:ledger", printed=PRINTED, options=OPTIONS, tolerance=1e-6),


use rule job as check_verdicts with:
    """Fail the build if a verdict is not the one on record."""
    input:
        claims=table("claims"),
    output:
        VERDICTS,
    params:
        call=call("paper.claims.verdicts:require_unchanged", strict=is_stock(CONFIG)),


use rule job as judge_theorems with:
    """The verdicts on the five theorems, from their own tables alone."""
    input:
        tables=tables(*OF_THE_THEOREMS),
    output:
        f"{SCRATCH}/theorems.txt",
    params:
        call=call(
            "paper.claims.verdicts:of_the_theorems",
            printed=PRINTED,
            options=OPTIONS,
            strict=is_stock(CONFIG),
        ),


rule theorems:
    """Target: all that the verdicts on the five theorems rest on, and the runs of their schedules."""
    input:
        rules.judge_theorems.output,
        tables(*PRINTED_SWEEPS),


use rule job as numbers with:
    """The numbers that the README and the docs quote, also as LaTeX macros."""
    input:
        tables=tables(
            "claims",
            "provable",
            "negative_proof",
            "certificates",
            "certified_thresholds",
            "schedule_rounds",
            "schedule_verdicts",
            "schedule_runs",
            "credited_thresholds",
            "threshold_trends",
            "predicted_thresholds",
            "ogp_parameters",
            "ogp_crossings",
            "ogp_thresholds",
            "tree_thresholds",
            "tree_limits",
            "landscape",
            "certified_landscape",
            "certified_hardness",
            "witnesses",
            *PRINTED_SWEEPS,
            *made_of(
                "law_test", "sweep_control", "sweep_negative_sampled", "law_limits", "reach_gaps"
            ),
        ),
    output:
        table("numbers"),
        result("latex/numbers.tex"),
    params:
        call=call("paper.claims.numbers:numbers", tolerance=1e-6),


use rule job as front_page with:
    """The five theorems with our verdicts and the ledger in words, and the page of what we add."""
    input:
        claims=table("claims"),
        numbers=table("numbers"),
        rounds=table("schedule_rounds"),
    output:
        result("claims.md"),
        result("additions.md"),
    params:
        call=call("paper.claims.front_page:front_page", words=WORDS, drawn=DRAWN),


use rule job as erratum with:
    """For the paper's authors: where, what is printed, what it should be, and the effect."""
    input:
        claims=table("claims"),
        numbers=table("numbers"),
        rounds=table("schedule_rounds"),
    output:
        result("erratum.md"),
    params:
        call=call("paper.claims.erratum:erratum", words=WORDS),


use rule job as latex with:
    """The main tables, short enough to paste into the paper."""
    input:
        capacity=table("capacity"),
        certificates=table("certificates"),
        numbers=table("numbers"),
        ogp=table("ogp_thresholds"),
    output:
        [result(f"latex/{name}.tex") for name in LATEX],
    params:
        call=call("paper.tables.latex:tabulars"),


rule claims:
    """Target: the ledger, the erratum, the quoted numbers and the LaTeX tables."""
    input:
        topic("claims"),
