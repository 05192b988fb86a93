"""Families of graphs, by size and seed. Every one is connected and has exactly n vertices."""

import math
import random
from collections.abc import Callable

from gsviz.editing.reshaping import letter_names
from gsviz.model.errors import InputError
from gsviz.model.instance import Edge, Instance, Vertex, simple_edges

MAX_GENERATED = 10_000

Pairs = list[tuple[int, int]]
# Edges, and positions in units of one edge where the family has a natural drawing.
Drawn = tuple[Pairs, list[tuple[float, float]] | None]


def _path(n: int, _: random.Random) -> Drawn:
    return [(v - 1, v) for v in range(1, n)], None


def _spider(n: int, _: random.Random) -> Drawn:
    legs = max(3, math.isqrt(n))
    return [(max(0, v - legs), v) for v in range(1, n)], None


def _caterpillar(n: int, rng: random.Random) -> Drawn:
    spine = max(1, n // 3)
    return [(v - 1 if v < spine else rng.randrange(spine), v) for v in range(1, n)], None


def _random_tree(n: int, rng: random.Random) -> Drawn:
    import networkx as nx

    return list(nx.random_labeled_tree(n, seed=rng).edges), None


def _cycle(n: int, _: random.Random) -> Drawn:
    radius, turns = max(1, n / (2 * math.pi)), [2 * math.pi * v / n for v in range(n)]
    ring = [(radius * math.sin(turn), -radius * math.cos(turn)) for turn in turns]
    return [(v, (v + 1) % n) for v in range(n)], ring


def _grid(n: int, _: random.Random) -> Drawn:
    across = math.ceil(math.sqrt(n))
    pairs = [(v - 1, v) for v in range(n) if v % across] + [
        (v - across, v) for v in range(across, n)
    ]
    return pairs, [(v % across, v // across) for v in range(n)]


def _random_planar(n: int, rng: random.Random) -> Drawn:
    """Part of the Delaunay triangulation of a shaken grid."""
    from scipy.spatial import Delaunay

    if n < 4:
        return _cycle(n, rng)
    spots = [
        (x + rng.uniform(-0.25, 0.25), y + rng.uniform(-0.25, 0.25))
        for x, y in _grid(n, rng)[1] or []
    ]
    triangles = Delaunay(spots).simplices.tolist()
    sides = {(min(t[i - 1], t[i]), max(t[i - 1], t[i])) for t in triangles for i in range(3)}
    lengths = {pair: math.dist(spots[pair[0]], spots[pair[1]]) for pair in sorted(sides)}
    whole = Instance(
        tuple(Vertex(str(v)) for v in range(n)),
        tuple(Edge(str(u), str(v), length) for (u, v), length in lengths.items()),
    )
    # Long sides run along the rim, and would graze the vertices they pass.
    extra = [pair for pair, length in lengths.items() if length < 1.7 and rng.random() < 0.4]
    return whole.spanning_tree().pairs + extra, spots


def _random_connected(n: int, rng: random.Random) -> Drawn:
    extra = [(rng.randrange(n), rng.randrange(n)) for _ in range(n // 3)]
    return _random_tree(n, rng)[0] + extra, None


GENERATORS: dict[str, Callable[[int, random.Random], Drawn]] = {
    "path": _path,
    "star": lambda n, _: ([(0, v) for v in range(1, n)], None),
    "spider": _spider,
    "caterpillar": _caterpillar,
    "binary tree": lambda n, _: ([((v - 1) // 2, v) for v in range(1, n)], None),
    "random tree": _random_tree,
    "cycle": _cycle,
    "grid": _grid,
    "random planar": _random_planar,
    "random connected": _random_connected,
}


def generated(family: str, n: int, seed: int) -> Instance:
    if not 1 <= n <= MAX_GENERATED:
        raise InputError(f"A generated graph has from 1 to {MAX_GENERATED:,} vertices, not {n:,}.")
    pairs, spots = GENERATORS[family](n, random.Random(seed))
    letters = letter_names()
    ids = [next(letters) if n <= 26 else str(v + 1) for v in range(n)]
    places = [(round(100 * x), round(100 * y)) for x, y in spots] if spots else [None] * n
    return Instance(
        tuple(Vertex(name, position=place) for name, place in zip(ids, places, strict=True)),
        simple_edges(Edge(ids[u], ids[v]) for u, v in pairs),
        name=f"{family} of {n}",
    )
