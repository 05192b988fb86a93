"""Instances whose numbers span many orders of magnitude."""

import random
from dataclasses import replace

MAGNITUDES = [0, 1e-9, 3e-9, 0.1, 1, 7, 1e6, 1e12]


def spread_out(instance, seed):
    """The same graph, with each weight and vertex cost drawn from 0 and 1e-9 to 1e12."""
    rng = random.Random(seed)
    vertices = [
        replace(vertex, weight=rng.choice(MAGNITUDES), cost=rng.choice(MAGNITUDES))
        for vertex in instance.vertices
    ]
    return replace(instance, vertices=tuple(vertices))
