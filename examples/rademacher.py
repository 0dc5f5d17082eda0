"""The same comparison on entries of ±1."""

from anneal import anneal

import binperc

trials = binperc.sweep(
    {"anneal": anneal, "floor": "floor", "tree-amp": "tree-amp"},
    kappa=0,
    sizes=[101],
    loads=[0.3, 0.5, 0.7, 0.95],
    trials=6,
    entries="rademacher",
    resume="rademacher.csv",
)
print(binperc.fit_thresholds(trials))
binperc.plot_sweep(trials).savefig("rademacher.png", dpi=150)
