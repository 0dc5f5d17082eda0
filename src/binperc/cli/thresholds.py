"""binperc thresholds: every threshold that applies at one margin."""

import json
import math
from argparse import Namespace

from binperc.errors import InputError
from binperc.theory import ogp, symmetric
from binperc.theory.capacity import alpha_first_moment, alpha_stojnic
from binperc.theory.krauth_mezard import alpha_krauth_mezard
from binperc.theory.printed import printed_schedules
from binperc.theory.provable import provable_threshold
from binperc.theory.relaxation import alpha_lp
from binperc.theory.schedule_audit import audit, repaired
from binperc.theory.second_moment import alpha_second_moment
from binperc.theory.tree import MOST_KAPPA, tree_bound
from binperc.theory.walk import walk_threshold

MEANINGS = {
    "provable": "the algorithm provably succeeds below (Theorem 3.8)",
    "schedule": "it provably succeeds up to (Theorem A.2, repaired)",
    "predicted_proportional": "the walk with the paper's slack succeeds below (predicted)",
    "predicted_adaptive": "the walk with adaptive slack succeeds below (predicted)",
    "predicted_floor": "the walk with a floor of small steps succeeds below (predicted)",
    "ogp_sharp": "overlap gap above, with the sharp count (ours)",
    "ogp_exact": "overlap gap above, with the exact row probability (ours)",
    "ogp_paper": "overlap gap above, with the paper's bound optimised (Theorem 4.1)",
    "tree_annealed": "a tree is forbidden above, which stops Lipschitz algorithms (ours)",
    "tree_quenched": "the same barrier with four levels, by the replica method (predicted)",
    "second_moment": "solutions exist below (Theorem 2.2)",
    "krauth_mezard": "the capacity, by Krauth and Mézard's formula",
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
    tree = {"tree_annealed": symmetric.tree_bound(kappa)} if low <= kappa <= high else {}
    return tree | {"capacity": symmetric.capacity(kappa)}


def thresholds(kappa: float) -> dict[str, float]:
    if not -35 <= kappa <= 1000:
        raise InputError(f"--kappa must lie in [-35, 1000], not {kappa:g}")
    found = {
        "provable": math.exp(provable_threshold(kappa).log_alpha),
        "first_moment": alpha_first_moment(kappa),
        "stojnic": alpha_stojnic(kappa),
    }
    if kappa >= 0:
        found["lp"] = alpha_lp(kappa)
    if abs(kappa) <= 3:
        found["krauth_mezard"] = alpha_krauth_mezard(kappa)
    if -10 <= kappa <= 12:
        for policy in ("proportional", "adaptive", "floor"):
            found[f"predicted_{policy}"] = walk_threshold(kappa, policy)
    if kappa <= MOST_KAPPA:
        found["tree_quenched"] = tree_bound(kappa, 4, "quenched").alpha
    if kappa <= -1:
        found["tree_annealed"] = tree_bound(kappa, 10, "annealed").alpha
    if kappa == 0:
        schedule = repaired(printed_schedules()["printed-0.1"])
        if all(check.holds for check in audit(schedule)):
            found["schedule"] = schedule.alpha
    if kappa <= -1e-3:
        found["second_moment"] = alpha_second_moment(kappa)
        for version in ogp.VERSIONS:
            log_alpha = ogp.optimal_threshold(kappa, version).log_alpha
            if log_alpha < math.log(found["first_moment"]):
                found[f"ogp_{version}"] = math.exp(log_alpha)
    return dict(sorted(found.items(), key=lambda item: item[1]))


def run(arguments: Namespace) -> int:
    found = (two_sided if arguments.two_sided else thresholds)(arguments.kappa)
    meanings = TWO_SIDED if arguments.two_sided else MEANINGS
    if arguments.json:
        print(json.dumps({"kappa": arguments.kappa} | found))
    else:
        for name, alpha in found.items():
            print(f"{name:22} {alpha:<16.9g} {meanings[name]}")
        if "tree_quenched" in found:
            print("The predicted values are heuristics for N → ∞, and not theorems.")
        if arguments.two_sided and "tree_annealed" not in found:
            print("Our tree bound is computed for {:g} ≤ κ ≤ {:g}.".format(*symmetric.TREE_KAPPAS))
    return 0
