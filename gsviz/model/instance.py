"""A graph with weights and query costs."""

from __future__ import annotations

import math
import os
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from typing import Any

from gsviz.model import graphs
from gsviz.model.costs import Costs, Network, evaluate_costs
from gsviz.model.errors import InputError
from gsviz.model.formula import parse_formula
from gsviz.model.limits import MAX_EDGES, MAX_MATRIX_VERTICES, MAX_VALUE, MAX_VERTICES
from gsviz.model.python_values import (
    Usual,
    check_attribute,
    label_of,
    matrix_of,
    name_of,
    number_of,
    position_of,
)
from gsviz.model.words import braces, count, quoted, unfenced, vertex_count

_WEIGHT, _COST, _LENGTH = map(Usual, ("weight", "cost", "length"))


@dataclass(frozen=True)
class Vertex:
    id: str
    label: str = ""
    weight: float = 1
    cost: float = 1
    position: tuple[float, float] | None = None  # y grows downwards, as on a screen


@dataclass(frozen=True)
class Edge:
    source: str
    target: str
    length: float = 1


@dataclass(frozen=True, repr=False)
class Instance:
    """An immutable simple graph with weights and costs.

    It may be empty or disconnected, as a half-drawn graph is; solving needs it connected.
    Make one with `gsviz.load` or `Instance.from_networkx`.

    Attributes:
        name: What the graph is called.
        ids: The vertices' ids, as text.
        weights: How likely each vertex is to be the target, in the order of `ids`.
        cost_formula: The formula that gives the costs, or None.

    Raises:
        InputError: An id is empty or repeated, an edge is a loop, is repeated or names no vertex,
            a number is negative, or the formula or matrix is faulty.

    Example:
        >>> import gsviz
        >>> river = gsviz.load("river")
        >>> len(river.ids) == len(river.weights)
        True
    """

    vertices: tuple[Vertex, ...] = ()
    edges: tuple[Edge, ...] = ()
    name: str = ""
    description: str = ""
    cost_formula: str | None = None
    cost_matrix: tuple[tuple[float, ...], ...] | None = None
    # The ids that a reader made up, for vertices that their file leaves unnamed.
    invented: frozenset[str] = field(default=frozenset(), compare=False)

    def __post_init__(self) -> None:
        self._check_vertices()
        self._check_edges()
        if self.cost_formula is not None and self.cost_matrix is not None:
            raise InputError("There is both a cost formula and a cost matrix. Keep one of them.")
        if self.cost_formula is not None:
            if not isinstance(self.cost_formula, str):
                found = _described(self.cost_formula)
                raise InputError(f"A cost formula is text, such as “1 + d”, not {found}.")
            parse_formula(self.cost_formula)
        if self.cost_matrix is not None:
            self._check_matrix(self.cost_matrix)

    @classmethod
    def from_networkx(
        cls,
        graph: Any,
        *,
        weight: str = _WEIGHT,
        cost: str = _COST,
        length: str = _LENGTH,
        cost_formula: str | None = None,
        cost_matrix: Any = None,
    ) -> Instance:
        """Copy a networkx graph, dropping directions, loops and all but the shortest parallel edge.

        Args:
            graph: Any networkx graph. Its nodes become ids as text.
            weight, cost: Names of vertex attributes. A vertex without one has 1.
            length: The name of an edge attribute. An edge without it has 1.
            cost_formula: Such as "1 + d^2".
            cost_matrix: A row for each query and a column for each target: rows in the order of
                the nodes, a DataFrame, a dict of dicts, or a dict keyed by (query, target).
                Costs not given here come from `graph.graph`, then from the vertices.

        Raises:
            InputError: A value is no number or is negative, nothing has an attribute that was
                named, or the matrix does not cover the vertices.

        Example:
            >>> import networkx as nx
            >>> Instance.from_networkx(nx.path_graph(3), cost_formula="1 + d").ids
            ['0', '1', '2']
        """
        if not _is_networkx(graph):
            raise InputError(f"A networkx graph is needed, not {_described(graph)}.")
        nodes, links = list(graph.nodes(data=True)), list(graph.edges(data=True))
        of_nodes, of_links = [data for _, data in nodes], [data for _, _, data in links]
        check_attribute(weight, "weight", "vertex", of_nodes, of_links)
        check_attribute(cost, "cost", "vertex", of_nodes, of_links)
        check_attribute(length, "length", "edge", of_links, of_nodes)
        ids = {node: name_of(node) for node, _ in nodes}
        vertices = tuple(
            Vertex(
                ids[node],
                label_of(data),
                number_of(data.get(weight, 1)),
                number_of(data.get(cost, 1)),
                position_of(data),
            )
            for node, data in nodes
        )
        edges = (Edge(ids[u], ids[v], number_of(data.get(length, 1))) for u, v, data in links)
        if cost_formula is None and cost_matrix is None:
            cost_formula = graph.graph.get("cost_formula")
            cost_matrix = graph.graph.get("cost_matrix")
        return cls(
            vertices,
            simple_edges(edges),
            str(graph.graph.get("name", "")),
            str(graph.graph.get("description", "")),
            cost_formula,
            None if cost_matrix is None else matrix_of(cost_matrix, list(ids.values())),
        )

    @property
    def n(self) -> int:
        return len(self.vertices)

    @cached_property
    def ids(self) -> list[str]:
        return [vertex.id for vertex in self.vertices]

    @cached_property
    def index(self) -> dict[str, int]:
        return {vertex.id: v for v, vertex in enumerate(self.vertices)}

    @cached_property
    def names(self) -> list[str]:
        """What people see: the label, with the id added where labels clash."""
        shown = [unfenced(vertex.label or vertex.id) for vertex in self.vertices]
        uses = Counter(shown)
        return [
            name if uses[name] == 1 or name == vertex.id else f"{name} ({unfenced(vertex.id)})"
            for name, vertex in zip(shown, self.vertices, strict=True)
        ]

    @cached_property
    def unnamed(self) -> frozenset[int]:
        """The vertices whose names are not the user's own, which pictures label last."""
        return frozenset(
            v for v, each in enumerate(self.vertices) if each.id in self.invented and not each.label
        )

    @cached_property
    def weights(self) -> list[float]:
        return [float(vertex.weight) for vertex in self.vertices]

    @cached_property
    def pairs(self) -> list[tuple[int, int]]:
        """The edges, as vertex indices."""
        return [(self.index[edge.source], self.index[edge.target]) for edge in self.edges]

    @cached_property
    def adjacency(self) -> list[list[int]]:
        neighbours: list[list[int]] = [[] for _ in self.vertices]
        for u, v in self.pairs:
            neighbours[u].append(v)
            neighbours[v].append(u)
        return [sorted(each) for each in neighbours]

    @cached_property
    def components(self) -> list[list[int]]:
        return graphs.components(self.adjacency, range(self.n))

    @property
    def is_tree(self) -> bool:
        return len(self.edges) == self.n - 1 and len(self.components) == 1

    @cached_property
    def costs(self) -> Costs:
        """Raises InputError if the formula gives a value that is not a cost."""
        own = [vertex.cost for vertex in self.vertices]
        return evaluate_costs(self.network, own, self.cost_formula, self.cost_matrix)

    @property
    def network(self) -> Network:
        lengths = [edge.length for edge in self.edges]
        return Network(self.names, self.adjacency, self.pairs, lengths, self.is_tree)

    def check_costs(self) -> None:
        """Raise now what `costs` would raise later."""
        _ = self.costs

    def weight_of(self, part: Iterable[int]) -> float:
        weights = self.weights
        return math.fsum([weights[v] for v in part])

    def set_text(self, part: Iterable[int], most: int = 6) -> str:
        names = self.names
        return braces([names[v] for v in part], most)

    def with_formula(self, formula: str | None) -> Instance:
        """The same graph with other costs.

        Args:
            formula: Such as "1 + d^2", or None for the vertices' own costs. A cost matrix goes.

        Raises:
            InputError: The formula cannot be read. The message points at the fault.

        Example:
            >>> import gsviz
            >>> gsviz.load("river").with_formula("1 + d^2").cost_formula
            '1 + d^2'
        """
        return replace(self, cost_formula=formula, cost_matrix=None)

    def with_unit_weights(self) -> Instance:
        return replace(self, vertices=tuple(replace(each, weight=1) for each in self.vertices))

    def induced(self, part: Sequence[int]) -> Instance:
        kept = {self.ids[v] for v in part}
        matrix = self.cost_matrix
        return replace(
            self,
            vertices=tuple(self.vertices[v] for v in part),
            edges=tuple(e for e in self.edges if e.source in kept and e.target in kept),
            cost_matrix=matrix and tuple(tuple(matrix[v][x] for x in part) for v in part),
        )

    def largest_component(self) -> Instance:
        """The connected piece with the most vertices, with its weights and costs.

        Example:
            >>> import networkx as nx
            >>> Instance.from_networkx(nx.Graph(["ab", "bc", "xy"])).largest_component().ids
            ['a', 'b', 'c']
        """
        return self.induced(max(self.components, key=len, default=[]))

    def spanning_tree(self) -> Instance:
        """The same vertices, with the shortest edges that keep them connected.

        Example:
            >>> import networkx as nx
            >>> Instance.from_networkx(nx.cycle_graph(4)).spanning_tree().is_tree
            True
        """
        from scipy.cluster.hierarchy import DisjointSet

        joined = DisjointSet(self.ids)
        by_length = sorted(self.edges, key=lambda edge: edge.length)
        kept = {edge for edge in by_length if joined.merge(edge.source, edge.target)}
        return replace(self, edges=tuple(edge for edge in self.edges if edge in kept))

    def disconnection(self) -> str | None:
        """Why there is no single graph to search, if so."""
        if not self.n:
            return "The graph has no vertices."
        if len(self.components) == 1:
            return None
        largest, other = sorted(self.components, key=len, reverse=True)[:2]
        return (
            f"The graph is in {count(len(self.components), 'piece')}: no path joins "
            f"{self.names[largest[0]]} and {self.names[other[0]]}. "
            f"The largest piece has {len(largest):,} of the {vertex_count(self.n)}."
        )

    def __repr__(self) -> str:
        return f"<Instance {self.name!r}: {vertex_count(self.n)}, {count(len(self.edges), 'edge')}>"

    def __getstate__(self) -> dict[str, Any]:
        # Cached values can be an n × n matrix: cheaper to work out again than to send.
        return {each.name: getattr(self, each.name) for each in fields(self)}

    def _check_vertices(self) -> None:
        if self.n > MAX_VERTICES:
            raise InputError(f"The graph has {self.n:,} vertices; the limit is {MAX_VERTICES:,}.")
        for v, vertex in enumerate(self.vertices):
            if not vertex.id:
                raise InputError(f"Vertex number {v + 1} has an empty id.")
            if self.index[vertex.id] != v:
                raise InputError(f"Two vertices have the id {quoted(vertex.id)}.")
            for what, value in (("weight", vertex.weight), ("cost", vertex.cost)):
                if fault := amount_fault(value):
                    raise InputError(f"The {what} of vertex {quoted(vertex.id)} {fault}.")
            if vertex.position and not all(
                _is_number(value) and not _too_large(value) for value in vertex.position
            ):
                raise InputError(f"The position of vertex {quoted(vertex.id)} is not two numbers.")

    def _check_edges(self) -> None:
        if len(self.edges) > MAX_EDGES:
            raise InputError(
                f"The graph has {len(self.edges):,} edges; the limit is {MAX_EDGES:,}."
            )
        seen = set()
        for edge in self.edges:
            ends = frozenset((edge.source, edge.target))
            if missing := [end for end in ends if end not in self.index]:
                fault = f"names {quoted(min(missing))}, which is not a vertex"
            elif len(ends) == 1:
                fault = "joins a vertex to itself"
            elif ends in seen:
                fault = "is there twice"
            elif wrong := amount_fault(edge.length):
                fault = f"has a length that {wrong}"
            else:
                seen.add(ends)
                continue
            raise InputError(f"The edge {quoted(edge.source)}–{quoted(edge.target)} {fault}.")

    def _check_matrix(self, matrix: Sequence[Sequence[float]]) -> None:
        if self.n > MAX_MATRIX_VERTICES:
            raise InputError(f"A cost matrix can cover at most {MAX_MATRIX_VERTICES:,} vertices.")
        size = vertex_count(self.n)
        if len(matrix) != self.n:
            raise InputError(f"The cost matrix has {count(len(matrix), 'row')} for {size}.")
        for v, row in zip(self.ids, matrix, strict=True):
            if len(row) != self.n:
                entries = count(len(row), "entry", "entries")
                raise InputError(f"Row {quoted(v)} of the cost matrix has {entries} for {size}.")
            for x, value in zip(self.ids, row, strict=True):
                if fault := amount_fault(value):
                    place = f"row {quoted(v)}, column {quoted(x)}"
                    raise InputError(f"The cost in {place} of the matrix {fault}.")


def as_instance(graph: object) -> Instance:
    """An instance as it is, or a copy of a networkx graph. Raises InputError for anything else."""
    if isinstance(graph, Instance):
        return graph
    if _is_networkx(graph):
        return Instance.from_networkx(graph)
    named = isinstance(graph, str | os.PathLike)
    advice = "Open a file or a sample with gsviz.load" if named else "Try networkx.Graph(edges)"
    raise InputError(
        f"An Instance or a networkx graph is needed, not {_described(graph)}. {advice}."
    )


def _is_networkx(graph: object) -> bool:
    # By its shape, since importing networkx is slow.
    return not isinstance(graph, type) and all(
        hasattr(graph, name) for name in ("nodes", "edges", "graph", "is_directed")
    )


def _described(value: object) -> str:
    return f"the {type(value).__name__} {quoted(' '.join(str(value).split()))}"


def _is_number(value: Any) -> bool:
    real = hasattr(value, "__float__") and not isinstance(value, bool | str | complex)
    return real and value == value


def _too_large(value: Any) -> bool:
    # An int can be too large for a float, and the limit is too large for a numpy float32.
    return abs(value if isinstance(value, int) else float(value)) > MAX_VALUE


def amount_fault(value: Any) -> str | None:
    """Why `value` cannot be a weight, cost or length, as the end of a sentence."""
    if type(value) in (int, float) and 0 <= value <= MAX_VALUE:
        return None
    if not _is_number(value):
        return f"is {quoted(value)}, which is not a number"
    if value < 0:
        return f"is {value}, but it must be 0 or more"
    if _too_large(value):
        return f"is too large: the limit is {MAX_VALUE:g}"
    return None


def simple_edges(edges: Iterable[Edge]) -> tuple[Edge, ...]:
    """Drop loops, and keep the shortest of parallel edges."""
    kept: dict[frozenset[str], Edge] = {}
    for edge in edges:
        if edge.source == edge.target:
            continue
        ends = frozenset((edge.source, edge.target))
        first = kept.setdefault(ends, edge)
        # A faulty length stays, so that the instance reports it.
        if first is not edge and not amount_fault(first.length):
            kept[ends] = edge if amount_fault(edge.length) or edge.length < first.length else first
    return tuple(kept.values())
