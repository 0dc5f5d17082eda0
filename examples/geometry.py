"""What changes in the solutions as κ falls? Each method runs at 70% of its own threshold."""

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd

import binperc


def wandered(X: np.ndarray, kappa: float, theta: np.ndarray, seed: int) -> float:
    """Try random flips, and keep each that leaves a solution. Returns the share changed."""
    now, spare = theta.copy(), X @ theta - kappa * np.sqrt(len(theta))
    for i in np.random.default_rng(seed).integers(len(theta), size=TRIES * len(theta)):
        if (after := spare - 2 * now[i] * X[:, i]).min() >= 0:
            now[i], spare = -now[i], after
    return float(np.mean(now != theta))


def twice(X: np.ndarray, kappa: float, seed: int, solver: str) -> tuple[np.ndarray, dict]:
    one, other = (binperc.solve(X, kappa, solver, 2 * seed + run) for run in (0, 1))
    if not (one.solved and other.solved):
        return one.theta, {}
    distance = wandered(X, kappa, one.theta, seed)
    return one.theta, {"overlap": np.mean(one.theta * other.theta), "distance": distance}


N, PAIRS, KAPPAS, TRIES = 150, 20, [0, -1, -2], 100
searched = binperc.search(
    ["floor", "tree-amp"], kappa=KAPPAS, sizes=N, between=(0.3, 30), trials=28
)
sweeps = []
for row in binperc.fit_thresholds(searched).itertuples():
    arm = {row.arm: {"method": twice, "options": {"solver": row.arm}}}
    load = 0.7 * row.threshold
    sweeps.append(binperc.sweep(arm, kappa=row.kappa, sizes=N, loads=load, trials=PAIRS, seed=1))
measured = pd.concat(sweeps).groupby(["arm", "kappa"])
print(measured[["overlap", "distance"]].agg(["mean", "sem", "count"]).round(3))

figure, axes = plt.subplots(1, 2, figsize=(6.5, 2.8), layout="constrained")
labels = {"overlap": "overlap of two runs", "distance": "signs changed by a random walk"}
for ax, (column, label) in zip(axes, labels.items(), strict=True):
    means, errors = measured[column].mean().unstack(0), 2 * measured[column].sem().unstack(0)
    means.plot(ax=ax, yerr=errors, marker="o", xticks=KAPPAS, xlim=(-2.2, 0.2), ylim=(0, None))
    ax.set(xlabel="κ", ylabel=label)
figure.suptitle(f"N = {N}, the solved among {PAIRS} pairs, with two standard errors", size=9)
figure.savefig("geometry.png", dpi=150)
