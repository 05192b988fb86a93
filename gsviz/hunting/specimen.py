"""A small instance as plain numbers."""

from __future__ import annotations

from dataclasses import dataclass, replace
from string import ascii_lowercase
from typing import Literal, NamedTuple

from gsviz.model import graphs
from gsviz.model.costs import CostKind
from gsviz.model.instance import Edge, Instance, Vertex

Shape = Literal["path", "star", "tree", "graph"]
SHAPES: tuple[Shape, ...] = ("path", "star", "tree", "graph")
COST_KINDS: tuple[CostKind, ...] = ("uniform", "vertex", "monotone", "arbitrary")
Pairs = tuple[tuple[int, int], ...]


class Family(NamedTuple):
    shape: Shape
    costs: CostKind
    size: int  # the most vertices
    weighted: bool  # the worst case has no use for weights

    @property
    def words(self) -> str:
        return f"{self.shape}s of up to {self.size} vertices with {self.costs} costs"


@dataclass(frozen=True)
class Specimen:
    family: Family
    pairs: Pairs
    weights: tuple[float, ...]
    # Nothing, a cost for each vertex, or a matrix row by row. A monotone matrix is held as its
    # increments: what c(v, x) adds to the cost of v's neighbour towards x.
    prices: tuple[float, ...]

    @property
    def n(self) -> int:
        return len(self.weights)

    @property
    def adjacency(self) -> list[list[int]]:
        neighbours: list[list[int]] = [[] for _ in self.weights]
        for u, v in self.pairs:
            neighbours[u].append(v)
            neighbours[v].append(u)
        return neighbours

    def instance(self) -> Instance:
        n, kind, names = self.n, self.family.costs, ascii_lowercase
        own = self.prices if kind == "vertex" else (1,) * n
        vertices = tuple(Vertex(names[v], "", self.weights[v], own[v]) for v in range(n))
        edges = tuple(Edge(names[u], names[v]) for u, v in sorted(self.pairs))
        if kind in ("uniform", "vertex"):
            return Instance(vertices, edges)
        matrix = tuple(
            tuple(sum(self.prices[at] for at in places) for places in row) for row in self.terms()
        )
        return Instance(vertices, edges, cost_matrix=matrix)

    def terms(self) -> list[list[list[int]]]:
        """For each v and x, the places of the prices that add up to c(v, x)."""
        n, kind, adjacency = self.n, self.family.costs, self.adjacency
        if kind in ("uniform", "vertex"):
            return [[[v]] * n for v in range(n)]
        terms = [[[v * n + x] for x in range(n)] for v in range(n)]
        for x in range(n) if kind == "monotone" else ():
            for v, nearer in graphs.rooted(adjacency, x).items():
                terms[v][x][:0] = [] if nearer is None else terms[nearer][x]
        return terms

    def picked(self, sources: list[int], pairs: list[tuple[int, int]]) -> Specimen:
        """A graph whose vertex i has the numbers of `sources[i]`."""
        if self.family.costs in ("uniform", "vertex"):
            prices = tuple(self.prices[v] for v in sources if self.prices)
        else:
            prices = tuple(self.prices[v * self.n + x] for v in sources for x in sources)
        edges = tuple(sorted({(min(pair), max(pair)) for pair in pairs}))
        return Specimen(self.family, edges, tuple(self.weights[v] for v in sources), prices)

    def contracted(self, v: int, into: int) -> Specimen:
        """Without v, whose neighbour `into` takes over its edges and its weight."""
        kept = [u for u in range(self.n) if u != v]
        place = {u: at for at, u in enumerate(kept)} | {v: kept.index(into)}
        pairs = [(place[a], place[b]) for a, b in self.pairs]
        joined = self.with_weight_moved(v, into, 1)
        return joined.picked(kept, [(a, b) for a, b in pairs if a != b])

    def with_weight_moved(self, giver: int, taker: int, share: float) -> Specimen:
        weights = list(self.weights)
        moved = weights[giver] * share * self.family.weighted
        weights[giver] -= moved
        weights[taker] += moved
        return replace(self, weights=tuple(weights))

    def with_pairs(self, pairs: list[tuple[int, int]]) -> Specimen:
        return self.picked(list(range(self.n)), pairs)

    @property
    def is_in_family(self) -> bool:
        adjacency, shape = self.adjacency, self.family.shape
        if not 2 <= self.n <= self.family.size or len(graphs.rooted(adjacency, 0)) < self.n:
            return False
        busiest = max(map(len, adjacency))
        fits = {"path": busiest <= 2, "star": busiest == self.n - 1}.get(shape, True)
        return shape == "graph" or (fits and len(self.pairs) == self.n - 1)
