"""The overlap-gap first moment: thresholds, crossings, bands and the proof's own parameters."""

import math

import numpy as np
import pandas as pd
from scipy.optimize import brentq

from binperc.theory import ogp
from binperc.theory.gaussian import LARGEST_KAPPA, LOG2, log_rejection_rate, log_tail_scale
from binperc.theory.second_moment import alpha_second_moment


def _log_upper(kappa: float) -> float:
    return math.log(LOG2) - log_rejection_rate(kappa)


def _scaled(kappa: float, log_alpha: float) -> dict[str, float]:
    load = math.exp(log_alpha - log_tail_scale(kappa))
    return {
        "log10_alpha": log_alpha / math.log(10),
        "upper_share": math.exp(log_alpha - _log_upper(kappa)),
        "load": load,
        "c1": load / math.log(-kappa) ** 2 if kappa <= -2 else math.nan,
    }


def thresholds(kappas: list[float]) -> pd.DataFrame:
    rows = []
    for kappa in kappas:
        for version in ogp.VERSIONS if kappa >= ogp.EXACT_FROM else ["paper"]:
            best = ogp.optimal_threshold(kappa, version)
            rows.append(
                {"kappa": kappa, "version": version, "m": best.m, "beta": best.beta}
                | _scaled(kappa, best.log_alpha)
                | {"lemma_ratio": ogp.joint_tail_ratio(kappa, best.beta)}
            )
    return pd.DataFrame(rows)


def proof_parameters(kappas: list[float]) -> pd.DataFrame:
    """The paper's own m, β and η, with log|κ| and with log²|κ|, wherever 0 < η < β < 1."""
    rows = []
    for kappa in (k for k in kappas if k < -3):
        for power in (1, 2):
            m, beta, eta = ogp.paper_parameters(kappa, power)
            if beta <= 2 * eta:
                continue
            log_alpha = ogp.log_threshold(kappa, m, beta, eta, "paper")
            if math.isfinite(log_alpha):
                rows.append(
                    {"kappa": kappa, "power": power, "m": m, "beta": beta, "eta": eta}
                    | _scaled(kappa, log_alpha)
                    | {"chaos_c1": _scaled(kappa, ogp.log_chaos_threshold(kappa, power))["c1"]}
                    | {"lemma_ratio": ogp.joint_tail_ratio(kappa, beta)}
                    | ogp.hardness_constants(kappa, log_alpha, power)
                )
    return pd.DataFrame(rows, columns=None if rows else ["kappa", "power", "c1"])


def crossings() -> pd.DataFrame:
    """The κ below which each threshold lies under α_low, so that solutions provably exist."""

    def excess(kappa: float, version: str) -> float:
        if version == "printed parameters":
            log_alpha = ogp.log_threshold(kappa, *ogp.paper_parameters(kappa), "paper")
        else:
            log_alpha = ogp.optimal_threshold(kappa, version).log_alpha
        return min(log_alpha - math.log(alpha_second_moment(kappa)), 1e3)

    brackets = {"printed parameters": (-LARGEST_KAPPA, -5)} | dict.fromkeys(ogp.VERSIONS, (-5, -1))
    return pd.DataFrame(
        {"version": version, "kappa": brentq(excess, *ends, args=(version,), xtol=1e-9)}
        for version, ends in brackets.items()
    )


def bands(kappa: float) -> pd.DataFrame:
    """The forbidden overlaps, from each version's threshold up to the first-moment bound."""
    rows = []
    for version in ogp.VERSIONS:
        best = ogp.optimal_threshold(kappa, version)
        for step in np.linspace(0, 1, 25) ** 2 if best.log_alpha < _log_upper(kappa) else []:
            log_alpha = best.log_alpha + step * (_log_upper(kappa) - best.log_alpha)
            band = ogp.forbidden_band(kappa, log_alpha, best, version) if step else [best.beta] * 2
            share = math.exp(log_alpha - _log_upper(kappa))
            rows.append([kappa, version, best.m, share, *band])
    return pd.DataFrame(
        rows, columns=["kappa", "version", "m", "upper_share", "beta_low", "beta_high"]
    )


def exponents(kappa: float, upper_share: float) -> pd.DataFrame:
    """The exponent against β as η → 0, for each version's best m."""
    alpha = upper_share * math.exp(_log_upper(kappa))
    sizes = {version: ogp.optimal_threshold(kappa, version).m for version in ogp.VERSIONS}
    return pd.DataFrame(
        {"kappa": kappa, "upper_share": upper_share, "version": version, "m": m, "beta": beta}
        | {"exponent": ogp.exponent(kappa, alpha, m, beta, 0, version)}
        for version, m in sizes.items()
        for beta in (1 - np.linspace(0.85, 0.02, 60) ** 2).tolist()
    )


def joint_tails(levels: list[float]) -> pd.DataFrame:
    return pd.DataFrame(
        {"level": level, "q": q, "lemma_ratio": ogp.joint_tail_ratio(level, q)}
        for level in levels
        for q in np.sin(np.linspace(0, math.pi / 2, 31)).tolist()
    )


def forbidden(kappa: float, upper_share: float) -> list[pd.DataFrame]:
    return [bands(kappa), exponents(kappa, upper_share)]
