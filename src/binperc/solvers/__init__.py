"""The complete algorithms.

Each module has an `Options` model and `run(rows, kappa, seed, options) -> Attempt`. It sets
`STREAMS = True` if it never needs all of a very tall matrix in memory.
"""
