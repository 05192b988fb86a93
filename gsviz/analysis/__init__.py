"""Strategies set against each other, and the analysis with an instance's own numbers."""
