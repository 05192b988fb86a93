"""Instances, costs and decision trees. Inside gsviz a vertex is its index in the instance."""
