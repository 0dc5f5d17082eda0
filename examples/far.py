"""At κ = -10, on instances of about 10²⁴ rows. Only the rows that a run comes near are drawn."""

import pandas as pd

import binperc

for arm, loads in {"adaptive": [0.1, 0.4, 1], "greedy-flips": [3, 4.5, 6.5]}.items():
    binperc.sweep(
        [arm],
        kappa=-10,
        sizes=[1000],
        loads=loads,
        trials=6,
        unit="tail",
        rows="sampled",
        resume="far.csv",
    )
trials = pd.read_csv("far.csv")
print(binperc.fit_thresholds(trials))
binperc.plot_sweep(trials).savefig("far.png", dpi=150)
