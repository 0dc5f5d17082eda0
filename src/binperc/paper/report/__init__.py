"""The manifest and the report."""
