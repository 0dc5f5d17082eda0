"""The κ=0 schedules, audited round by round."""

import dataclasses
import math
from typing import Any

import pandas as pd

from binperc.paper.claims.evidence import AS_PRINTED
from binperc.theory import relaxation
from binperc.theory import schedule_audit as audit
from binperc.theory.capacity import alpha_stojnic
from binperc.theory.colouring import improved_colouring
from binperc.theory.printed import printed_schedules
from binperc.theory.schedule import Schedule

Named = dict[str, dict[str, Any]]


def as_printed(schedules: Named) -> dict[str, Schedule]:
    """The paper's own version of each schedule that is changed here. The erratum is about those."""
    printed = printed_schedules()
    given = printed.keys() & schedules.keys()
    changed = {
        name: printed[name]
        for name in sorted(given)
        if Schedule(**schedules[name]) != printed[name]
    }
    if "printed-0.1" in changed:
        changed["repaired-0.1"] = audit.repaired(printed["printed-0.1"])
    return {name + AS_PRINTED: one for name, one in changed.items()}


def _all(schedules: Named, searched: Named) -> dict[str, Schedule]:
    """The given schedules, the repair of the α=0.1 table, and those found by our search."""
    models = {name: Schedule(**fields) for name, fields in sorted(schedules.items())}
    models["repaired-0.1"] = audit.repaired(models["printed-0.1"])
    models |= as_printed(schedules)
    return models | {f"searched-{name}": Schedule(**fields) for name, fields in searched.items()}


def paper_files(schedules: Named) -> list[dict[str, Any]]:
    models = _all(schedules, {})
    return [models[name].model_dump() for name in ("printed-0.05", "repaired-0.1")]


def checks(schedules: Named, searched: Named) -> pd.DataFrame:
    return pd.DataFrame(
        {"schedule": name} | dataclasses.asdict(check) | {"holds": check.holds}
        for name, schedule in _all(schedules, searched).items()
        for check in audit.audit(schedule)
    )


def rounds(schedules: Named, searched: Named) -> pd.DataFrame:
    rows = []
    for name, schedule in _all(schedules, searched).items():
        spent = 0.0
        for k, c in enumerate(schedule.c, 1):
            free = schedule.free(k)
            spent += c * math.sqrt(free)
            row = {"schedule": name, "round": k, "c": c, "free": free, "spent": spent}
            if schedule.is_improved(k):
                lemma = improved_colouring(schedule.alpha / free, c, schedule.start_norm(k))
                row |= {"t1": lemma.t1, "t2": lemma.t2, "p1": lemma.p1, "p0": lemma.p0}
                row |= {"p1_claimed": schedule.p1[k - 1], "p0_claimed": schedule.p0[k - 1]}
            rows.append(row)
    return pd.DataFrame(rows)


def _origin(name: str, changed: list[str]) -> str:
    if name in changed:
        # Our repair of a user's schedule is ours.
        return "extension" if name == "repaired-0.1" else "changed"
    is_papers = name.removesuffix(AS_PRINTED) in (*printed_schedules(), "repaired-0.1")
    return "paper" if is_papers else "extension"


def verdicts(schedules: Named, searched: Named, changed: list[str]) -> pd.DataFrame:
    rows = []
    for name, schedule in _all(schedules, searched).items():
        results = audit.audit(schedule)
        failed = [check for check in results if not check.holds]
        spare = [c.right / max(c.left, 1e-300) for c in results if c.check == "tight_rows"][:-1]
        row = {
            "schedule": name,
            "origin": _origin(name, changed),
            "rests_on_norm": any(schedule.p0[:-1]),
            "alpha": schedule.alpha,
            "kappa0": schedule.kappa0,
            **schedule.model_dump(include={"k1", "k2", "k3", "tail"}),
            "holds": not failed,
            "failed": "; ".join(
                c.check + (f" in round {c.round}" if c.round else "") for c in failed
            ),
            "listed_slack": audit.listed_slack(schedule),
            "tail_slack": audit.tail_slack(schedule),
            "least_spare_factor": min(spare, default=None),
            "strong_from_round": audit.first_strong_round(schedule),
            "kappa_lp": relaxation.kappa_lp(schedule.alpha),
            "alpha_stojnic": alpha_stojnic(schedule.kappa0),
        }
        if schedule.alpha < relaxation.alpha_lp(schedule.kappa0):
            limit = relaxation.lp_limit(schedule.alpha, schedule.kappa0)
            row["tight_fraction"] = limit.tight_fraction
            row["alpha0"] = schedule.alpha / relaxation.free_fraction(limit.t)
            row["r0"] = relaxation.free_mean_square(limit.t)
        rows.append(row)
    return pd.DataFrame(rows)


def audits(schedules: Named, searched: Named, changed: list[str]) -> list[pd.DataFrame]:
    return [
        checks(schedules, searched),
        rounds(schedules, searched),
        verdicts(schedules, searched, changed),
    ]
