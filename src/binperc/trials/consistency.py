"""A trial must agree with itself. Anyone can compute a seal, so a seal cannot show that."""

import math

from binperc.trials.trial_files import Trial

# A file keeps ten digits, so a margin this near to κ may lie on either side of it.
TIE = 1e-9


def contradiction(trial: Trial) -> str:
    """What its `status`, `min_margin` or `violated` says against its `solved`, if anything."""
    if "solved" not in trial:
        return ""
    solved = trial["solved"]
    kappa, margin, violated = (trial.get(name) for name in ("kappa", "min_margin", "violated"))
    if not all(isinstance(x, int | float | None) for x in (kappa, margin, violated)):
        return "kappa, min_margin and violated must be numbers"
    if "status" in trial and (trial["status"] == "solved") != solved:
        return f"solved is {solved}, but status is {trial['status']}"
    if kappa is None or margin is None:
        has_answered = trial.get("status") not in ("time_limit", "error")
        return "it has no min_margin" if trial["kind"] == "trial" and has_answered else ""
    bound = -kappa if trial.get("two_sided") else kappa
    if math.isclose(margin, bound, rel_tol=TIE, abs_tol=TIE):
        return ""
    if (margin > bound) != solved:
        return f"solved is {solved}, but min_margin is {margin:g} for a bound of {bound:g}"
    if violated is not None and (violated == 0) != solved:
        return f"solved is {solved}, but violated is {violated:g}"
    return ""
