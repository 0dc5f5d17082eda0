"""What makes rebuilds exact: fingerprints, recipes and the trial store."""
