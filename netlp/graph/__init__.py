"""Directed graphs as arrays: adjacency, search and order."""
