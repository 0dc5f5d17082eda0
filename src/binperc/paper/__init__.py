"""This paper: its tables, figures and claims, and the report."""
