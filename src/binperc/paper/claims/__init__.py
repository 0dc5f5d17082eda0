"""The claims ledger, and the numbers that the docs quote. Both read tables only."""
