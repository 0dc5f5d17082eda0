"""The complete algorithms.

Each module has an `Options` model and `run(rows, kappa, seed, options) -> Attempt`.
"""
