"""The provable algorithmic threshold at each κ."""

import math

import pandas as pd

from binperc.theory.gaussian import log_shortfall, log_tail_scale
from binperc.theory.provable import provable_threshold


def provable(kappas: list[float]) -> pd.DataFrame:
    def row(kappa: float) -> dict[str, float | None]:
        best = provable_threshold(kappa)
        stojnic = math.log(2 / math.pi) - log_shortfall(kappa)
        return {
            "kappa": kappa,
            "log10_alpha": best.log_alpha / math.log(10),
            "kappa0": best.kappa0,
            "free": best.free,
            "beta1": best.beta1,
            "k_p": best.k_p,
            "c_alg": math.exp(best.log_alpha - log_tail_scale(kappa)) if kappa < 0 else None,
            "stojnic_share": math.exp(best.log_alpha - stojnic) if kappa >= 0 else None,
            "limit_ratio": math.exp(best.log_alpha) * math.pi * kappa**2 / 2 if kappa > 0 else None,
        }

    return pd.DataFrame(map(row, kappas))
