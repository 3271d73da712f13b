"""netlp beside its peers. See `__main__.py`."""
