"""Section 3.1: the linear program."""
