"""What makes rebuilds exact: fingerprints, receipts and the trial store."""
