"""The one comparer of old results with new, for `verify`, the spot check and the end of a build."""
