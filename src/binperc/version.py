"""The version of the artifact. pyproject.toml reads it here."""

VERSION = "0.5.0"
