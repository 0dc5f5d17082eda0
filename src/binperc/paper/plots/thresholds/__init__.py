"""Section 2, and the thresholds of Section 3 that are formulas."""
