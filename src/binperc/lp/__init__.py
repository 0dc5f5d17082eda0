"""Stage 1: the linear program, and its back ends."""
