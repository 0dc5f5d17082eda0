"""Everything on one scale."""
