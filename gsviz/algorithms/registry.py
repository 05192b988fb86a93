"""Every algorithm, in the order people see them."""

from gsviz.algorithms import centroid
from gsviz.algorithms.base import Algorithm
from gsviz.model.errors import InputError
from gsviz.model.words import quoted

_LISTED = [
    centroid.ALGORITHM,
]
ALGORITHMS = {algorithm.id: algorithm for algorithm in _LISTED}


def find_algorithm(name: str) -> Algorithm:
    if name not in ALGORITHMS:
        raise InputError(f"No algorithm is called {quoted(name)}: use {', '.join(ALGORITHMS)}.")
    return ALGORITHMS[name]
