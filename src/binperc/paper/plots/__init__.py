"""One module for each figure: tables in, a figure out."""
