"""The style of every figure, and the figures that any sweep gets."""
