"""Immutable, validated problems, with their solutions and witnesses."""
