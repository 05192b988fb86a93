"""A search strategy, checked and costed without regard to what made it."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any, Literal

import numpy as np

from gsviz.model import graphs
from gsviz.model.errors import InputError
from gsviz.model.instance import Instance, as_instance
from gsviz.model.python_values import name_of
from gsviz.model.words import listing, quoted

Objective = Literal["average", "worst"]
OBJECTIVES: tuple[Objective, ...] = ("average", "worst")


class InvalidTree(InputError):
    """Not a decision tree for the graph.

    `message` says why, and `query` is the id at fault, where there is one.

    >>> path = gsviz.Instance.from_networkx(nx.path_graph("abc"))
    >>> try:
    ...     gsviz.DecisionTree.from_parents(path, {"b": None, "a": "b"})
    ... except gsviz.InvalidTree as error:
    ...     print(error.query, error)
    c The tree never queries c.
    """

    def __init__(self, message: str, query: str | None = None) -> None:
        super().__init__(message)
        self.query = query


class DecisionTree:
    """A strategy for `instance`. Vertices are numbered by their place in it, and `above[v]` is the
    query just before v, or None for the first query.

    Raises InvalidTree unless each query has one next query for each of its responses.

    >>> path = gsviz.Instance.from_networkx(nx.path_graph("abc"))
    >>> tree = gsviz.DecisionTree(path, [1, None, 1])
    >>> tree.parent
    {'a': 'b', 'b': None, 'c': 'b'}
    >>> tree.cost(), tree.cost("worst")
    (5.0, 2.0)
    """

    def __init__(self, instance: Instance, above: Sequence[int | None]) -> None:
        self.instance = instance
        self.above = list(above)
        self.children: list[list[int]] = [[] for _ in range(instance.n)]
        for v, parent in enumerate(self.above):
            if parent is not None:
                self.children[parent].append(v)
        self.root = self._only_root()
        # Depth-first, so the candidates when v is queried are one slice.
        self.order = graphs.preorder(self.children, self.root)
        self._check_responses()

    @classmethod
    def from_parents(cls, instance: Instance | Any, parent: Mapping[Any, Any]) -> DecisionTree:
        """A tree for `instance`, where `parent` maps each id to its parent's, None at the root.

        `instance` may be a networkx graph, and `parent` may hold its nodes.
        Raises InvalidTree if an id is unknown or missing, or this is no strategy for the graph.

        >>> path = gsviz.Instance.from_networkx(nx.path_graph("abc"))
        >>> gsviz.DecisionTree.from_parents(path, {"a": None, "b": "a", "c": "b"}).cost()
        6.0
        """
        instance = as_instance(instance)
        if not hasattr(parent, "items"):
            raise InvalidTree(
                f"{quoted(parent)} is not a tree. Give a map from each vertex to its parent: "
                "{'a': None, 'b': 'a'}."
            )
        ids = {name_of(v): None if p is None else name_of(p) for v, p in parent.items()}
        for name in (*ids, *ids.values()):
            if name is not None and name not in instance.index:
                raise InvalidTree(f"The tree queries {quoted(name)}, which is not in the graph.")
        for v, name in enumerate(instance.ids):
            if name not in ids:
                raise InvalidTree(f"The tree never queries {instance.names[v]}.", name)
        above = [ids[name] for name in instance.ids]
        return cls(instance, [None if p is None else instance.index[p] for p in above])

    @property
    def parent(self) -> dict[str, str | None]:
        ids = self.instance.ids
        return {ids[v]: None if p is None else ids[p] for v, p in enumerate(self.above)}

    def route(self, target: int) -> list[int]:
        """The queries that find the vertex numbered `target`, itself included.

        Raises IndexError if there is no such vertex.

        >>> path = gsviz.Instance.from_networkx(nx.path_graph("abc"))
        >>> gsviz.DecisionTree(path, [1, None, 1]).route(2)
        [1, 2]
        """
        queries = [target]
        while (parent := self.above[queries[-1]]) is not None:
            queries.append(parent)
        return queries[::-1]

    def candidates(self, v: int) -> list[int]:
        """Where the target may be when v is queried."""
        return self.order[self._spans[v]]

    @cached_property
    def candidate_weights(self) -> list[float]:
        weights = list(self.instance.weights)
        for v in reversed(self.order):
            if (parent := self.above[v]) is not None:
                weights[parent] += weights[v]
        return weights

    @cached_property
    def target_costs(self) -> list[float]:
        """The cost of finding each vertex."""
        costs = self.instance.costs
        if costs.by_vertex is not None:
            totals = list(costs.by_vertex)
            for v in self.order:
                if (parent := self.above[v]) is not None:
                    totals[v] += totals[parent]
            return totals
        paid, order = np.zeros(self.instance.n), np.array(self.order)
        for v in self.order:
            targets = order[self._spans[v]]
            paid[targets] += costs.matrix[v, targets]
        return [float(total) for total in paid]

    def cost(self, objective: Objective = "average") -> float:
        """The weighted sum over all targets or, if `objective` is "worst", the dearest of them.

        Raises InputError for any other objective.

        >>> gsviz.solve(gsviz.load("thirteen"), "exact").tree.cost()
        235.0
        """
        if not isinstance(objective, str) or objective not in OBJECTIVES:
            raise InputError(f"The objective is “average” or “worst”, not {quoted(objective)}.")
        if objective == "worst":
            return max(self.target_costs)
        pairs = zip(self.instance.weights, self.target_costs, strict=True)
        return math.fsum(weight * paid for weight, paid in pairs)

    @property
    def has_avoidable_cost(self) -> bool:
        """Whether any target of some weight pays for a query other than its own."""
        weights, matrix = np.array(self.instance.weights), self.instance.costs.matrix
        later = ((v, self.candidates(v)[1:]) for v in self.order)
        return any((matrix[v, targets] * weights[targets]).any() for v, targets in later)

    @property
    def mean_cost(self) -> float:
        """The cost of one search, on average; 0 when nothing has weight."""
        total = math.fsum(self.instance.weights)
        return self.cost() / total if total else 0.0

    @cached_property
    def _spans(self) -> dict[int, slice]:
        size = [1] * self.instance.n
        for v in reversed(self.order):
            if (parent := self.above[v]) is not None:
                size[parent] += size[v]
        return {v: slice(at, at + size[v]) for at, v in enumerate(self.order)}

    def _fault(self, message: str, v: int) -> InvalidTree:
        return InvalidTree(message, self.instance.ids[v])

    def _only_root(self) -> int:
        if reason := self.instance.disconnection():
            raise InvalidTree(reason)
        roots = [v for v, parent in enumerate(self.above) if parent is None]
        if not roots:
            raise InvalidTree("The tree has no first query: every vertex has a parent.")
        if len(roots) > 1:
            names = listing(self.instance.names[v] for v in roots)
            raise self._fault(f"The tree has more than one first query: {names}.", roots[1])
        return roots[0]

    def _check_responses(self) -> None:
        names, adjacency = self.instance.names, self.instance.adjacency
        if len(self.order) < self.instance.n:
            lost = min(set(range(self.instance.n)).difference(self.order))
            raise self._fault(f"No search reaches {names[lost]}: its parents form a loop.", lost)
        # A valid tree is the one that its own order of queries produces.
        if graphs.elimination_parents(adjacency, self.order) == dict(enumerate(self.above)):
            return
        for v in self.order:
            branch = {x: child for child in self.children[v] for x in self.candidates(child)}
            response: dict[int, int] = {}
            for piece in graphs.components(adjacency, branch):
                follow = sorted({branch[x] for x in piece})
                if len(follow) > 1:
                    raise self._fault(
                        f"The query to {names[v]} has one response, "
                        f"{self.instance.set_text(piece)}, with more than one next query: "
                        f"{listing(names[u] for u in follow)}.",
                        v,
                    )
                if (other := response.setdefault(follow[0], piece[0])) != piece[0]:
                    raise self._fault(
                        f"The query to {names[v]} tells {names[other]} from {names[piece[0]]}, "
                        f"yet the tree goes on to {names[follow[0]]} for both.",
                        v,
                    )
