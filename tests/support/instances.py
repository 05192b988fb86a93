"""Small instances for tests, by hand or at random from a seed."""

import random
from itertools import pairwise

from gsviz.model.instance import Edge, Instance, Vertex

MONOTONE_FORMULAS = ["1", "1 + d", "1 + d^2", "2^d", "d", "if(d < 2, 1, 9)"]


def make(edges, weights=None, costs=None, **fields):
    """`edges` reads "a-b b-c", or just "a"; weights and costs go in alphabetical order."""
    pairs = [word.split("-") for word in edges.split()]
    ids = sorted({name for pair in pairs for name in pair})
    ones = [1] * len(ids)
    values = zip(ids, weights or ones, costs or ones, strict=True)
    vertices = tuple(Vertex(name, weight=weight, cost=cost) for name, weight, cost in values)
    return Instance(vertices, tuple(Edge(*pair) for pair in pairs if len(pair) == 2), **fields)


def random_instance(seed, shape="tree", costs="vertex", n=None, largest=8):
    """Shapes: path, star, few-inner, tree, graph. Costs: uniform, vertex, monotone, matrix.

    Every third seed has zeros among its numbers, and every fourth has decimals.
    """
    rng = random.Random(f"{seed} {shape} {costs}")
    n = n or rng.randint(1, largest)
    reach = {"star": 1, "few-inner": 3}.get(shape, n)
    pairs = {(v - 1 if shape == "path" else rng.randrange(min(v, reach)), v) for v in range(1, n)}
    if shape == "graph" and n > 2:
        pairs |= {tuple(sorted(rng.sample(range(n), 2))) for _ in range(rng.randint(1, n))}
    if shape == "few-inner" and n > 2 and rng.random() < 0.5:
        pairs |= {(0, 2), (1, 2)}
    ceiling = rng.choice([2, 10, 500])

    def amount():
        if seed % 3 == 2 and rng.random() < 0.35:
            return 0
        return rng.randint(1, ceiling) / (10 if seed % 4 == 3 else 1)

    vertices = [
        Vertex(f"v{v}", weight=amount(), cost=amount() if costs == "vertex" else 1)
        for v in range(n)
    ]
    rng.shuffle(vertices)
    matrix = (
        tuple(tuple(amount() for _ in range(n)) for _ in range(n)) if costs == "matrix" else None
    )
    return Instance(
        tuple(vertices),
        tuple(Edge(f"v{u}", f"v{v}") for u, v in sorted(pairs)),
        cost_formula=rng.choice(MONOTONE_FORMULAS) if costs == "monotone" else None,
        cost_matrix=matrix,
    )


AWKWARD_NAMES = [
    "<b>x</b>",
    "$a_1$",
    "*x*",
    "02",
    "Łódź",
    "東京",
    "</script>",
    "a&b_5%",
    "\\par",
    "=1+1",
    ":smile:",
]


def awkward_path():
    """A path whose names would do harm if read as markup."""
    vertices = tuple(Vertex(name, weight=1 + at % 3) for at, name in enumerate(AWKWARD_NAMES))
    return Instance(
        vertices, tuple(Edge(*pair) for pair in pairwise(AWKWARD_NAMES)), name="<i>names</i>"
    )


# The strategy for the sample `thirteen` on Szyfelbein's slides.
SLIDES_TREE = {"a": None, "k": "a", "e": "a", "j": "k", "l": "k", "m": "k", "f": "e", "c": "f"}
SLIDES_TREE |= {"g": "f", "h": "f", "i": "f", "b": "c", "d": "c"}
