"""The regime κ → −∞."""
