"""Algorithms for searching in graphs with non-uniform costs."""
