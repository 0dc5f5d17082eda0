"""The paper's asymptotic formulas beside the exact values."""

import math
from functools import partial

import numpy as np
import pandas as pd
from scipy.special import lambertw

from binperc.theory import relaxation
from binperc.theory.gaussian import log_cdf, log_pdf, log_tail_scale
from binperc.theory.provable import admissible_t, late_betas, log_mean_weight
from binperc.theory.second_moment import c_star, log_pair_ratio

SLOPE = 3 * math.sqrt(math.pi / 2)
# The erratum's test of μ₄ has a point of its own, as at some others its two errors cancel.
MU4_C0 = 2.0
MU4_LOAD = 0.3
# The proof's bound on β₀.
MOST_BETA0 = 1 / 6


def _b(c: float) -> float:
    """The root of 3b·e^b = c."""
    return float(lambertw(c / 3).real)


def lp_asymptotics(magnitudes: list[float], load: float) -> pd.DataFrame:
    """Lemmas 3.18 to 3.20, at α = c/(κ²Φ(κ)) and at α = c/κ², with c = `load`."""
    rows = []
    for kappa in [-size for size in magnitudes] + magnitudes:
        log_alpha = math.log(load) + (log_tail_scale(kappa) if kappa < 0 else -2 * math.log(kappa))
        if kappa > 0 and math.exp(log_alpha) >= relaxation.alpha_lp(kappa):
            continue
        t = relaxation.vertex_t(log_alpha, kappa)
        gap = relaxation.one_minus_rho(t)
        lemma_gap = (_b(load) if kappa < 0 else load / 3) / kappa**2
        rows.append(
            {
                "kappa": kappa,
                "load": load,
                "t": t,
                "one_minus_rho": gap,
                "slope": t / gap,
                "slope_ratio": t / gap / SLOPE,
                "t_ratio": t / (SLOPE * lemma_gap),
                "rho_ratio": gap / lemma_gap,
                "free_constant": relaxation.free_fraction(t) * kappa**2 / load,
                "aspect_ratio": math.exp(log_alpha) / relaxation.free_fraction(t)
                if kappa > 0
                else None,
            }
        )
    return pd.DataFrame(rows).sort_values("kappa")


def _start(kappa: float, c0: float, load: float) -> tuple[float, float, float]:
    """κ₀, the LP's t there, and the proof's b."""
    kappa0 = kappa - c0 / kappa
    t = relaxation.vertex_t(math.log(load) + log_tail_scale(kappa), kappa0)
    return kappa0, t, _b(load * math.exp(c0))


def _mu4(kappa: float) -> dict[str, float]:
    """The exact expectation over μ₄(a)Φ(κ), at a = 1/c₀²."""
    c0 = MU4_C0
    kappa0, t, b = _start(kappa, c0, MU4_LOAD)
    a = 1 / c0**2
    rho = relaxation.rho_of(t)
    exact = log_mean_weight(np.array([a * kappa**2]), kappa, kappa0, rho)[0] - log_cdf(kappa)
    root = math.sqrt(2 * a)
    bulk = math.exp(log_cdf(1 / root - c0 * root) - b + 1 / (4 * a)) / root
    atom = math.exp(c0 - a * c0**2)
    corrected = math.sqrt(2 * math.pi) * bulk + math.exp(-b) * atom
    return {
        "mu4_ratio": math.exp(exact) / (bulk + atom),
        "mu4_corrected_ratio": math.exp(exact) / corrected,
    }


def negative_proof(magnitudes: list[float], c0: float, beta0: float, load: float) -> pd.DataFrame:
    """Steps of Theorem 3.9's proof at α = load/(κ²Φ(κ)) and κ₀ = κ + c₀/|κ|.

    `c_alg_printed` is the largest load that β_k = β₀·2^(-k/4) prove. At 9/10 of it, `k_p_needed` is
    the last round at which the third condition fails, and `k_p_against_one` the same with 1 for α.
    """
    rows = []
    for kappa in (-size for size in magnitudes if size * size > c0):
        kappa0, t, b = _start(kappa, c0, load)
        edge = admissible_t(kappa, kappa0, beta0)
        needed, against_one = (late_betas(0.9 * edge, kappa, kappa0, left) for left in (None, 0.0))
        k = np.arange(1, len(needed) + 1)
        betas = beta0 * 2 ** (-k / 4)
        rows.append(
            {
                "kappa": kappa,
                **_mu4(kappa),
                "free_ratio": relaxation.free_fraction(t) * kappa**2 / (3 * b),
                "beta_sum": float(betas.sum()) * MOST_BETA0 / beta0,
                "k_p_printed": 10 * math.log(math.log(-kappa)),
                "k_p_needed": int(k[needed >= betas].max(initial=0)),
                "k_p_against_one": int(k[against_one >= betas].max(initial=0)),
                "c_alg_printed": math.exp(
                    relaxation.log_alpha_of(edge, kappa0) - log_tail_scale(kappa)
                ),
            }
        )
    return pd.DataFrame(rows, columns=None if rows else ["kappa"])


def _excess(q: float, kappa: float, c: float, e0: float) -> float:
    """e(q) - e(0)."""
    return e0 * math.expm1(log_pair_ratio(q, kappa, c))


def weight_lemma(magnitudes: list[float]) -> pd.DataFrame:
    """Lemma 2.3, as far as exp(-κ²) stays in double precision. Part (c) is taken at q = 1/2."""
    rows = []
    for kappa in (-size for size in magnitudes if size <= 25):
        c = c_star(kappa)
        step = 1e-5
        e0 = math.exp(c * c + 2 * log_cdf(-kappa - c))
        e = partial(_excess, kappa=kappa, c=c, e0=e0)
        bend = max(abs(e(u + 1e-3) - 2 * e(u) + e(u - 1e-3)) for u in (-0.5, 0, 0.25, 0.5)) / 1e-6
        slope = math.exp(-(kappa**2) / 1.5) / (2 * math.pi * math.sqrt(0.75))
        rows.append(
            {
                "kappa": kappa,
                "c_star_ratio": c / math.exp(log_pdf(kappa)),
                "e0": e0,
                "jump_ratio": e(1) / math.exp(log_cdf(kappa)),
                "derivative_ratio": (e(0.5 + step) - e(0.5 - step)) / (2 * step) / slope,
                "slope_at_zero": round(
                    (e(step) - e(-step)) / (2 * step) / math.exp(2 * log_pdf(kappa)), 4
                )
                + 0.0,
                "bend_ratio": float(f"{bend / math.exp(-(kappa**2) / 1.5):.4g}"),
            }
        )
    return pd.DataFrame(rows, columns=None if rows else ["kappa"])
