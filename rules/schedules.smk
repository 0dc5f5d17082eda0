# Theorems 3.12 and A.2: the κ = 0 schedules, audited and certified, and our search for better ones.
SCHEDULES = {name: one.model_dump() for name, one in schedules_of(CONFIG).items()}
CHANGED = changed_schedules(CONFIG)
PAPER_SCHEDULES = [result("schedules/printed-0.05.json"), result("schedules/repaired-0.1.json")]


use rule job as paper_schedules with:
    """The paper's two schedules as the checker reads them, the second one repaired."""
    output:
        PAPER_SCHEDULES,
    params:
        call=call(
            "paper.tables.schedules:paper_files",
            schedules={name: SCHEDULES[name] for name in ("printed-0.05", "printed-0.1")},
        ),


use rule job as search_schedules with:
    """Ours: the densest schedules, one for modest N, and two that avoid Theorem A.1 (iii)."""
    output:
        SEARCHED_SCHEDULES,
    params:
        call=call(
            "paper.tables.searched:at_zero",
            rounds=CONFIG.search.rounds,
            digits=CONFIG.search.digits,
            back_off=CONFIG.search.back_off,
            tolerance=math.inf,
        ),


use rule job as certificates with:
    """The verdict of ball arithmetic on each schedule, yours included."""
    input:
        paper=PAPER_SCHEDULES,
        searched=SEARCHED_SCHEDULES,
    output:
        table("certificates"),
    params:
        call=call("paper.tables.certificates:certificates", given=SCHEDULES, changed=CHANGED),


use rule job as corrected_table with:
    """The paper's table for α = 0.1 with our corrections, for LaTeX."""
    input:
        schedule=PAPER_SCHEDULES[1],
    output:
        result("latex/repaired_schedule.tex"),
    params:
        call=call("certify.verdict:as_latex"),


use rule job as audit_schedules with:
    """Every schedule, yours included: each inequality, each round, and one verdict."""
    input:
        searched=SEARCHED_SCHEDULES,
    output:
        table("schedule_checks"),
        table("schedule_rounds"),
        table("schedule_verdicts"),
    params:
        call=call("paper.tables.schedules:audits", schedules=SCHEDULES, changed=CHANGED),


use rule job as plot_schedules with:
    """What each schedule for κ = 0 spends of its budget."""
    input:
        verdicts=table("schedule_verdicts"),
    output:
        figure("schedules"),
    params:
        call=call("paper.plots.schedules:draw"),


use rule job as search_by_margin with:
    """Ours: the schedule of largest α at each κ, whose slack must fit within κ₀ − κ."""
    output:
        result("schedules/by_margin.json"),
    params:
        call=call(
            "paper.tables.searched:by_margin",
            **CONFIG.search.model_dump(exclude={"back_off"}),
            tolerance=math.inf,
            sample=("kappas", "kappa"),
        ),


use rule job as certified_thresholds with:
    """The α that our searched schedules prove at each κ, checked in ball arithmetic."""
    input:
        searched=result("schedules/by_margin.json"),
    output:
        table("certified_thresholds"),
    params:
        call=call("paper.tables.certificates:thresholds"),


rule schedules:
    """Target: the audit and the certificates of the schedules."""
    input:
        topic("schedules"),
