"""Set every weight, or every cost, at once."""

import random
from dataclasses import replace
from typing import Literal

from gsviz.model.instance import Instance

FILLS = ("uniform", "random", "Zipf", "by degree")


def filled(instance: Instance, field: Literal["weight", "cost"], fill: str, seed: int) -> Instance:
    """Filling costs also drops a formula or matrix that would hide them."""
    rng, n = random.Random(f"{field} {seed}"), instance.n
    values: list[float]
    if fill == "random":
        values = [rng.randint(1, 9) for _ in range(n)]
    elif fill == "Zipf":
        values = [float(f"{100 / rank:.3g}") for rank in rng.sample(range(1, n + 1), n)]
    else:
        values = [len(near) if fill == "by degree" else 1 for near in instance.adjacency]
    vertices = tuple(
        replace(vertex, weight=value) if field == "weight" else replace(vertex, cost=value)
        for vertex, value in zip(instance.vertices, values, strict=True)
    )
    changed = replace(instance, vertices=vertices)
    return changed.with_formula(None) if field == "cost" else changed
