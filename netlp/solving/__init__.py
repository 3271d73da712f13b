"""The table of methods, `solve` and `cross_check`."""
