"""Section 3.2: the walk at close quarters."""
