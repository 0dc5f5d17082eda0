"""The laboratory: the workflow's own trials, fit and plot, for a user's solver, from Python."""
