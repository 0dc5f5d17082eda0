"""The overlap gap on trees."""
