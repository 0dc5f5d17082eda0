"""The build and its checks: which jobs run, running one, comparing results, and `verify`."""
