# Theorems 3.12 and A.2: the κ = 0 schedules, audited and certified, and our search for better ones.
PRINTED_TABLES = {name: one.model_dump() for name, one in printed_schedules().items()}
PAPER_SCHEDULES = [result("schedules/printed-0.05.json"), result("schedules/repaired-0.1.json")]
SEARCHED_SCHEDULES = [
    result(f"schedules/{name}.json") for name in ("basic", "improved", "practical")
]


use rule step as paper_schedules with:
    """The paper's two schedules as the checker reads them, the second one repaired."""
    input:
        recipe=recipe("tables.schedules:paper_files", schedules=PRINTED_TABLES),
    output:
        PAPER_SCHEDULES,
    log:
        log_file("paper_schedules"),


use rule step as search_schedules with:
    """Ours: the schedules of largest α under Theorems 3.11 and A.1, and one for modest N."""
    input:
        recipe=recipe(
            "tables.searched:at_zero",
            rounds=CONFIG.search.rounds,
            digits=CONFIG.search.digits,
            back_off=CONFIG.search.back_off,
            tolerance=math.inf,
        ),
    output:
        SEARCHED_SCHEDULES,
    log:
        log_file("search_schedules"),


use rule step as certificates with:
    """The verdict of ball arithmetic on each schedule file."""
    input:
        paper=PAPER_SCHEDULES,
        searched=SEARCHED_SCHEDULES,
        recipe=recipe("tables.certificates:certificates"),
    output:
        table("certificates"),
    log:
        log_file("certificates"),


use rule step as audit_schedules with:
    """Every schedule, yours included: each inequality, each round, and one verdict."""
    input:
        searched=SEARCHED_SCHEDULES,
        recipe=recipe(
            "tables.schedules:audits", schedules=PRINTED_TABLES | CONFIG.model_dump()["schedules"]
        ),
    output:
        table("schedule_checks"),
        table("schedule_rounds"),
        table("schedule_verdicts"),
    log:
        log_file("audit_schedules"),


use rule step as plot_schedules with:
    """The slack that each schedule spends, against its budget."""
    input:
        rounds=table("schedule_rounds"),
        verdicts=table("schedule_verdicts"),
        recipe=recipe("plots.schedules:draw"),
    output:
        figure("schedules"),
    log:
        log_file("plot_schedules"),


use rule step as search_by_margin with:
    """Ours: the schedule of largest α at each κ, whose slack must fit within κ₀ − κ."""
    input:
        recipe=recipe(
            "tables.searched:by_margin",
            **CONFIG.search.model_dump(exclude={"back_off"}),
            tolerance=math.inf,
        ),
    output:
        result("schedules/by_margin.json"),
    log:
        log_file("search_by_margin"),


use rule step as certified_thresholds with:
    """The α that those schedules prove at each κ, checked in ball arithmetic."""
    input:
        searched=result("schedules/by_margin.json"),
        recipe=recipe("tables.certificates:thresholds"),
    output:
        table("certified_thresholds"),
    log:
        log_file("certified_thresholds"),


rule schedules:
    """Target: the audit and the certificates of the schedules."""
    input:
        topic("schedules"),
