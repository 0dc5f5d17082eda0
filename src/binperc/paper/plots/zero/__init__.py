"""The regime κ = 0."""
