"""Capacity bounds, and the second moment behind the lower one."""

import math

import numpy as np
import pandas as pd

from binperc.theory import second_moment
from binperc.theory.capacity import alpha_first_moment, alpha_stojnic
from binperc.theory.gaussian import LOG2, log_cdf
from binperc.theory.krauth_mezard import alpha_krauth_mezard
from binperc.theory.relaxation import alpha_lp


def capacity(kappas: list[float]) -> pd.DataFrame:
    def row(kappa: float) -> dict[str, float]:
        line = {
            "kappa": kappa,
            "alpha_first_moment": alpha_first_moment(kappa),
            "alpha_stojnic": alpha_stojnic(kappa),
            "alpha_lp": alpha_lp(kappa),
            "alpha_krauth_mezard": alpha_krauth_mezard(kappa) if abs(kappa) <= 3 else math.nan,
        }
        if kappa <= -1e-3:
            q, alpha = second_moment.critical_overlap(kappa)
            scale = LOG2 * math.exp(-log_cdf(kappa))
            line |= {
                "alpha_second_moment": alpha,
                "c_star": second_moment.c_star(kappa),
                "critical_q": q,
                "psi_curvature": second_moment.psi_curvature(alpha, kappa),
                "first_moment_ratio": line["alpha_first_moment"] / scale,
                "second_moment_ratio": alpha / scale,
            }
        if kappa > 0:
            line["stojnic_ratio"] = line["alpha_stojnic"] * math.pi * kappa**2 / 2
            line["lp_ratio"] = line["alpha_lp"] * math.pi * kappa**2 / 2
        return line

    columns = list(row(-1) | row(1))
    return pd.DataFrame([row(kappa) for kappa in kappas], columns=columns)


def psi(kappas: list[float]) -> pd.DataFrame:
    """Ψ(q) - Ψ(0) at α_low, on a grid that crowds towards the cusp at q = 1."""
    alphas = {kappa: second_moment.alpha_second_moment(kappa) for kappa in kappas}
    return pd.DataFrame(
        {
            "kappa": kappa,
            "alpha": alpha,
            "q": q,
            "psi": round(second_moment.psi(q, alpha, kappa), 12),
        }
        for kappa, alpha in alphas.items()
        for q in np.sin(np.linspace(-1, 1, 81) * math.pi / 2).tolist()
    )
