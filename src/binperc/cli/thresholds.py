"""binperc thresholds: every threshold that applies at one margin."""

import csv
import json
import math
from argparse import Namespace

from binperc import theory
from binperc.errors import InputError
from binperc.theory import barrier, ogp, symmetric
from binperc.theory.printed import printed_schedules
from binperc.theory.provable import provable_threshold
from binperc.theory.schedule_audit import audit, repaired
from binperc.theory.starts import FLOOR_STEP
from binperc.theory.tree import MOST_KAPPA
from binperc.trials.files.locations import WORKFLOW

LANDSCAPE = WORKFLOW / "results/landscape.csv"
# What is too slow to compute here: its curves in that table, by our names for them.
STORED = {
    "certified": "certified",
    "certified_hard": "hard",
    "floor": "floor",
    "tree-amp": "tree-amp",
}
ANNEALED_LEVELS = 10
MEANINGS = {
    "provable": "the algorithm provably succeeds below (Theorem 3.8)",
    "schedule": "it provably succeeds up to (Theorem A.2, repaired)",
    "certified": "it succeeds up to (certified by us, from the paper's lemmas)",
    "floor": "its walk, tuned as floor, solves half of the instances at (measured, N = {N})",
    "tree-amp": "our solver tree-amp solves half of the instances at (measured, N = {N})",
    "hard": "stable algorithms fail from (certified by us, with a tree of at most 3 levels)",
    "predicted_proportional": "the walk with the paper's slack succeeds below (predicted)",
    "predicted_adaptive": "the walk with adaptive slack succeeds below (predicted)",
    "predicted_floor": "the walk tuned as floor succeeds below (predicted)",
    "ogp_sharp": "overlap gap above, with the sharp count (ours)",
    "ogp_exact": "overlap gap above, with the exact row probability (ours)",
    "ogp_paper": "overlap gap above, with the paper's bound optimised (Theorem 4.1)",
    "tree_annealed": f"a tree of at most {ANNEALED_LEVELS} levels is forbidden above (ours)",
    "barrier": f"our barrier: the limit of trees, from ≤ {barrier.DEPTHS[-1]} levels (predicted)",
    "second_moment": "solutions exist below (Theorem 2.2)",
    "capacity": "the capacity, by Krauth and Mézard's formula (predicted)",
    "first_moment": "no solution above (Theorem 2.1)",
    "stojnic": "no solution above (Stojnic, Section 2.2)",
    "lp": "the LP is feasible below (Definition 3.1)",
}
TWO_SIDED = {
    "tree_annealed": "a tree of two levels is forbidden above (ours, after Stojnic)",
    "capacity": "solutions exist below, and none above: -log 2/log P(|G| ≤ κ)",
}


def two_sided(kappa: float) -> dict[str, float]:
    if not 1e-300 <= kappa <= 35:
        raise InputError(f"with --two-sided, --kappa must lie in (0, 35], not {kappa:g}")
    low, high = symmetric.TREE_KAPPAS
    found = {"capacity": theory.alpha_first_moment(kappa, two_sided=True)}
    if low <= kappa <= high:
        found = {"tree_annealed": theory.tree_bound(kappa, two_sided=True).alpha} | found
    return found


def _stored(kappa: float) -> dict[str, dict[str, str]]:
    """The committed rows at this margin. A checkout that is being rebuilt may have none."""
    if not LANDSCAPE.is_file():
        return {}
    rows = csv.DictReader(LANDSCAPE.read_text("utf-8").splitlines())
    here = (row for row in rows if float(row["kappa"]) == kappa and row["curve"] in STORED)
    return {STORED[row["curve"]]: row for row in here}


def thresholds(kappa: float) -> dict[str, float]:
    if not -35 <= kappa <= 1000:
        raise InputError(f"--kappa must lie in [-35, 1000], not {kappa:g}")
    found = {
        "provable": math.exp(provable_threshold(kappa).log_alpha),
        "first_moment": theory.alpha_first_moment(kappa),
        "stojnic": theory.alpha_stojnic(kappa),
    } | {name: float(row["alpha"]) for name, row in _stored(kappa).items()}
    if kappa >= 0:
        found["lp"] = theory.alpha_lp(kappa)
    if -10 <= kappa <= 12:
        for policy in ("proportional", "adaptive"):
            found[f"predicted_{policy}"] = theory.walk_threshold(kappa, policy)
        found["predicted_floor"] = theory.walk_threshold(kappa, "floor", step=FLOOR_STEP)
    if kappa <= MOST_KAPPA:
        found["capacity"] = theory.alpha_krauth_mezard(kappa)
        found["barrier"] = theory.alpha_barrier(kappa)
    if kappa <= -1:
        found["tree_annealed"] = theory.tree_bound(kappa, ANNEALED_LEVELS, "annealed").alpha
    if kappa == 0:
        schedule = repaired(printed_schedules()["printed-0.1"])
        if all(check.holds for check in audit(schedule)):
            found["schedule"] = schedule.alpha
    if kappa <= -1e-3:
        found["second_moment"] = theory.alpha_second_moment(kappa)
        gaps = {f"ogp_{version}": theory.alpha_ogp(kappa, version) for version in ogp.VERSIONS}
        found |= {name: alpha for name, alpha in gaps.items() if alpha < math.inf}
    return dict(sorted(found.items(), key=lambda item: item[1]))


def run(arguments: Namespace) -> int:
    found = (two_sided if arguments.two_sided else thresholds)(arguments.kappa)
    meanings = TWO_SIDED if arguments.two_sided else MEANINGS
    if arguments.json:
        print(json.dumps({"kappa": arguments.kappa} | found))
        return 0
    stored = _stored(arguments.kappa)
    for name, alpha in found.items():
        print(f"{name:22} {alpha:<16.9g} {meanings[name].format_map(stored.get(name, {}))}")
    if "barrier" in found:
        print("The predicted values are heuristics for N → ∞, and not theorems.")
    if not arguments.two_sided and "hard" not in found:
        print("For certificates at this margin, try binperc certify --kappa.")
    if arguments.two_sided and "tree_annealed" not in found:
        print("Our tree bound is computed for {:g} ≤ κ ≤ {:g}.".format(*symmetric.TREE_KAPPAS))
    return 0
