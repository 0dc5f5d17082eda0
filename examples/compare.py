"""Your solver beside two of ours, on the same instances."""

from anneal import anneal

import binperc

arms = {"anneal": anneal, "floor": "floor", "tree-amp": "tree-amp"}
loads = [0.3, 0.45, 0.6, 0.75, 0.9]
trials = binperc.sweep(arms, kappa=0, sizes=[150], loads=loads, trials=8, resume="compare.csv")
print(binperc.fit_thresholds(trials))
binperc.plot_sweep(trials).savefig("compare.png", dpi=150)
