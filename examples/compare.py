"""Your solver beside two of ours: what does each threshold cost?"""

from anneal import anneal

import binperc

annealers = {f"anneal {n}": {"method": anneal, "options": {"sweeps": n}} for n in (10, 30, 100)}
arms = annealers | {"adaptive": "adaptive", "reinforced-amp": "reinforced-amp"}
trials = binperc.search(arms, kappa=0, sizes=150, between=(0.1, 1), trials=40, resume="compare.csv")
thresholds = binperc.fit_thresholds(trials)
print(thresholds)
binperc.plot_thresholds(thresholds, x="seconds").savefig("compare.png")
