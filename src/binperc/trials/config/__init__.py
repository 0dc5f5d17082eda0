"""The settings: their schema, their layers, and what the paper prints."""
