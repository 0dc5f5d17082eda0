"""What changes in the solutions as κ falls? Each method runs at 70% of its own threshold."""

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd

import binperc


def twice(X: np.ndarray, kappa: float, seed: int, solver: str) -> tuple[np.ndarray, dict]:
    one, other = (binperc.solve(X, kappa, solver, 2 * seed + run) for run in (0, 1))
    spare = X @ one.theta - kappa * np.sqrt(X.shape[1])
    flippable = (spare[:, None] >= 2 * X * one.theta).all(axis=0).mean()
    found = {"overlap": np.mean(one.theta * other.theta), "flippable": flippable}
    return one.theta, found if one.solved and other.solved else {}


N, PAIRS, KAPPAS = 150, 20, [0, -1, -2]
searched = binperc.search(
    ["floor", "tree-amp"], kappa=KAPPAS, sizes=N, between=(0.3, 30), trials=28
)
sweeps = []
for row in binperc.fit_thresholds(searched).itertuples():
    arm = {row.arm: {"method": twice, "options": {"solver": row.arm}}}
    load = 0.7 * row.threshold
    sweeps.append(binperc.sweep(arm, kappa=row.kappa, sizes=N, loads=load, trials=PAIRS, seed=1))
measured = pd.concat(sweeps).groupby(["arm", "kappa"])
print(measured[["overlap", "flippable"]].agg(["mean", "sem", "count"]).round(3))

figure, axes = plt.subplots(1, 2, figsize=(6.5, 2.8), layout="constrained")
labels = {"overlap": "overlap of two runs", "flippable": "share of signs that can flip"}
for ax, (column, label) in zip(axes, labels.items(), strict=True):
    means, errors = measured[column].mean().unstack(0), 2 * measured[column].sem().unstack(0)
    means.plot(ax=ax, yerr=errors, marker="o", xticks=KAPPAS, xlim=(-2.2, 0.2), ylim=(0, None))
    ax.set(xlabel="κ", ylabel=label)
figure.suptitle(f"N = {N}, the solved among {PAIRS} pairs, with two standard errors", size=9)
figure.savefig("geometry.png", dpi=150)
