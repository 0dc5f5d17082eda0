"""What we predict as N → ∞, by a heuristic of ours. None of it is a theorem."""

import math
from collections.abc import Iterator
from typing import Any

import pandas as pd

from binperc.theory import controls, starts
from binperc.theory.capacity import alpha_stojnic, alpha_unit
from binperc.theory.gaussian import log_tail_scale
from binperc.theory.relaxation import alpha_lp
from binperc.theory.walk import walk_limit, walk_threshold

POLICIES = ("proportional", "adaptive", "floor")
# The options of a walk that leave its limit as it is.
OF_THE_RUN = ("walk", "delta", "gamma", "backend", "reach")


def thresholds(kappas: list[float], proportional: dict[str, float]) -> pd.DataFrame:
    """The floor's `alpha` is for small steps, and its `alpha_as_run` for the step that we run.

    `proportional` has the options of that policy.
    """
    rows = []
    for kappa in kappas:
        for policy in POLICIES:
            alpha = walk_threshold(
                kappa, policy, **proportional if policy == "proportional" else {}
            )
            load = alpha / math.exp(log_tail_scale(kappa)) if kappa < 0 else math.nan
            share = alpha / alpha_stojnic(kappa) if kappa >= 0 else math.nan
            step = walk_options({"policy": policy}).get("step")
            as_run = walk_threshold(kappa, policy, step=step) if step else alpha
            rows.append([kappa, policy, alpha, load, share, as_run])
    return pd.DataFrame(
        rows, columns=["kappa", "policy", "alpha", "load", "stojnic_share", "alpha_as_run"]
    )


def walk_options(options: dict[str, Any]) -> dict[str, Any]:
    """An arm's options, as `walk_limit` takes them. Its floor has a finite step."""
    own = {k: v for k, v in options.items() if k not in OF_THE_RUN}
    return ({"step": starts.FLOOR_STEP} if own.get("policy") == "floor" else {}) | own


def _quantities(
    alpha: float, kappa: float, proportional: dict[str, float]
) -> Iterator[tuple[str, str, float]]:
    yield "random", "violated", controls.random_violations(kappa)
    yield "majority", "violated", controls.majority_violations(alpha, kappa)
    if alpha >= alpha_lp(kappa):
        return
    for policy, options in (("proportional", proportional), ("adaptive", {})):
        if free := (limit := walk_limit(alpha, kappa, policy, **options)).free:
            yield policy, "unfixed", 0.0 if limit.succeeds else free[-1] / free[0]
    yield "lp-sign", "violated", controls.sign_violations(alpha, kappa, limit.kappa0)
    floor = walk_limit(alpha, kappa, "floor", step=starts.FLOOR_STEP)
    yield "floor", "margin", floor.margin
    yield "floor", "kappa0", floor.kappa0


def curves(
    kappa: float, unit: str, loads: list[float], proportional: dict[str, float]
) -> pd.DataFrame:
    """The quantities that settle quickly in N, over the load."""
    return pd.DataFrame(
        {
            "kappa": kappa,
            "unit": unit,
            "load": load,
            "arm": arm,
            "quantity": name,
            "predicted": value,
        }
        for load in loads
        for arm, name, value in _quantities(load * alpha_unit(unit, kappa), kappa, proportional)
    )
