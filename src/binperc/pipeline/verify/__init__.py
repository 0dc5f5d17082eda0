"""The artifact checks. Each yields one line for each problem that it finds."""
