"""A solver of your own at κ = -10, on about 10²⁴ rows. It asks only for the lowest of them."""

import numpy as np
import pandas as pd

import binperc


def far(rows: binperc.Rows, kappa: float, seed: int, rounds: int = 400) -> np.ndarray:
    """Flip the signs that lift the lowest rows most, a few at a time."""
    theta = np.random.default_rng(seed).choice([-1, 1], rows.N)
    for _ in range(rounds):
        _, low = rows.below(theta, kappa + 2 / abs(kappa))
        heights = abs(kappa) * (low @ theta / np.sqrt(rows.N) - kappa)
        if (heights >= 0).all():
            break
        gains = -theta * (np.exp(-2 * np.maximum(heights, -1)) @ low)
        theta[np.argsort(gains)[-2:]] *= -1
    return theta


if __name__ == "__main__":
    trials = binperc.search(
        {"far": far},
        kappa=-10,
        sizes=1000,
        between=(0.1, 8),
        trials=40,
        unit="tail",
        rows="sampled",
        resume="far.csv",
    )
    both = pd.concat([binperc.fit_thresholds(trials), binperc.reference().query("kappa == -10")])
    print(both[["arm", "N", "threshold", "low", "high"]])
    binperc.plot_thresholds(both, theory=True).savefig("far.png")
