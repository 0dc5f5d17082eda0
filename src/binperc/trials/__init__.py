"""A trial: what it is, which code ran it, how it is kept in a file, and what it costs."""
