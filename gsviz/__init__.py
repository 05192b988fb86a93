"""Algorithms for searching in graphs with non-uniform costs. docs/reference.md lists the API.

Only these names are public; the modules behind them may change.
"""

from gsviz.algorithms.reductions import from_edge_queries, from_linear_ordering
from gsviz.algorithms.solving import Result
from gsviz.analysis.comparison import Comparison
from gsviz.api import compare, load, save, solve
from gsviz.model.decision_tree import DecisionTree, InvalidTree
from gsviz.model.errors import GsvizError, InputError
from gsviz.model.instance import Instance

__all__ = [
    "Comparison",
    "DecisionTree",
    "GsvizError",
    "InputError",
    "Instance",
    "InvalidTree",
    "Result",
    "compare",
    "from_edge_queries",
    "from_linear_ordering",
    "load",
    "save",
    "solve",
]
