"""Generators of the example models."""
