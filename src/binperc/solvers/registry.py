"""Every method, by name. Modules are named, not imported, so that each has its own cache."""

SOLVERS = {
    "lp-walk": "binperc.solvers.lp_walk",
    "lp-sign": "binperc.solvers.lp_sign",
    "majority": "binperc.solvers.majority",
    "random": "binperc.solvers.random_vector",
    "iterated-lp": "binperc.solvers.iterated_lp",
    "reinforced-amp": "binperc.solvers.reinforced_amp",
    "tree-amp": "binperc.solvers.tree_amp",
    "greedy-flips": "binperc.solvers.greedy_flips",
    "multiscale-majority": "binperc.solvers.multiscale_majority",
    "auto": "binperc.solvers.auto",
}
# The README's names for a method with one of its slack policies.
SHORTHANDS = {
    "adaptive": ("lp-walk", {"policy": "adaptive"}),
    "proportional": ("lp-walk", {"policy": "proportional"}),
    "floor": ("lp-walk", {"policy": "floor"}),
    "floor-sign": ("lp-sign", {"policy": "floor"}),
}
