"""Section 4: the overlap gap."""
