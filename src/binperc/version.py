"""The version of the artifact. pyproject.toml reads it here."""

__version__ = "0.6.0"
