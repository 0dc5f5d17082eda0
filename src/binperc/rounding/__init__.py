"""Stage 2: the edge-walk, its slack policies and the final rounding."""
