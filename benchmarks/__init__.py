"""Speed, memory and success targets. ./benchmarks/run runs them, on one thread."""
