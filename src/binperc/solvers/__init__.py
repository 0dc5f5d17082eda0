"""The complete algorithms.

Each module has an `Options` model and `run(rows, kappa, seed, options) -> Attempt`. One that asks
for rows only through `rows.near` sets `NEEDS_EVERY_ROW = False`, and can run on sampled rows. If it
asks hundreds of times, it also sets `ASKS_OFTEN = True`, and gets rows that are cheap to ask again.
"""
