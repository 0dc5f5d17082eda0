"""Which rows of the ledger a config leaves without evidence, as far as its grids tell."""

from collections import defaultdict

from binperc.paper.values import paper_values
from binperc.pipeline.plan import Plan


def _margins(plan: Plan) -> dict[str, set[float]]:
    """Those of each arm in the sweeps of the paper's problem, and of each key that a row needs."""
    found = defaultdict(set)
    for name, sweep in plan.config.sweeps.items():
        for task in plan.tasks(f"sweep_{name}") if sweep.is_the_papers_problem else ():
            found[task["labels"]["arm"]].add(task["identity"]["kappa"])
    for section, keys in plan.config.model_dump().items():
        for key in ("kappas", "certified"):
            if isinstance(keys, dict) and isinstance(keys.get(key), list):
                found[f"{section}.{key}"] = set(keys[key])
    return found


def _missing(wanted: list[float] | dict[str, float], margins: set[float]) -> str:
    """`wanted` lists margins, or asks for a `count` that are `at_most` or `at_least` one."""
    if isinstance(wanted, list):
        absent = [f"{kappa:g}" for kappa in wanted if kappa not in margins]
        return f"κ = {', '.join(absent)}" if absent else ""
    low, high = wanted.get("at_least", -float("inf")), wanted.get("at_most", float("inf"))
    count = wanted.get("count", 1)
    if sum(low <= kappa <= high for kappa in margins) >= count:
        return ""
    bound = f"≤ {high:g}" if "at_most" in wanted else f"≥ {low:g}"
    return f"{count} values of κ {bound}" if count > 1 else f"a κ {bound}"


def lacking(plan: Plan) -> dict[str, str]:
    """For each such row, in words: the grids and their missing points."""
    margins = _margins(plan)
    found = {}
    for row, grids in paper_values()["needs"].items():
        missing = {grid: _missing(wanted, margins[grid]) for grid, wanted in grids.items()}
        if words := [f"{grid} needs {points}" for grid, points in missing.items() if points]:
            found[row] = "; ".join(words)
    return found
