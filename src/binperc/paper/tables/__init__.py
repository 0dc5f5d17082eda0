"""Tidy tables: from parameters, cached records or other tables to a DataFrame."""
