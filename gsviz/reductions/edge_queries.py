"""Searching a tree by edge queries, each of cost 1, as a search by vertex queries (§6.1)."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from gsviz.engine.narrator import DETAIL_SIZE
from gsviz.model import graphs
from gsviz.model.decision_tree import DecisionTree
from gsviz.model.errors import InputError
from gsviz.model.instance import Edge, Instance, Vertex, as_instance
from gsviz.model.limits import MAX_VALUE
from gsviz.model.words import count, num
from gsviz.reductions.base import Reduction, just_above
from gsviz.trace.panels import Row, Show, Table
from gsviz.trace.steps import Mark, Scene, Step, Values, at_most, equal
from gsviz.trace.text import named_set, stressed


def from_edge_queries(tree: Instance | Any) -> EdgeQueries:
    """A tree whose optimum is that of `tree` under edge queries, plus a constant.

    The costs of `tree` are ignored. Raises InputError unless it is a tree with positive weights.

    >>> gsviz.from_edge_queries(nx.path_graph(4)).instance.n
    5
    """
    _check(tree := as_instance(tree))
    inner = {tree.ids[v] for v, near in enumerate(tree.adjacency) if len(near) > 1} or {tree.ids[0]}
    dear = _inner_cost(tree.weights)
    if dear > MAX_VALUE:
        raise InputError("The weights are too large, or too far apart, for this reduction.")
    vertices = [replace(each, cost=dear if each.id in inner else 1) for each in tree.vertices]
    taken, edges = set(tree.ids), []
    for edge, (u, v) in zip(tree.edges, tree.pairs, strict=True):
        if not {edge.source, edge.target} <= inner:
            edges.append(edge)
            continue
        name = f"{tree.names[u]}–{tree.names[v]}"
        while name in taken:
            name += "′"
        taken.add(name)
        one, other = tree.vertices[u].position, tree.vertices[v].position
        middle = ((one[0] + other[0]) / 2, (one[1] + other[1]) / 2) if one and other else None
        vertices.append(Vertex(name, weight=0, cost=1, position=middle))
        edges += [Edge(edge.source, name), Edge(name, edge.target)]
    instance = Instance(tuple(vertices), tuple(edges), name="edge-queries")
    return EdgeQueries(instance, frozenset(instance.index[name] for name in inner), dear)


def _check(tree: Instance) -> None:
    if reason := tree.disconnection():
        raise InputError(reason)
    if cycle := graphs.find_cycle(tree.adjacency):
        raise InputError(f"The reduction needs a tree, and {tree.set_text(cycle)} lie on a cycle.")
    if tree.n < 2:
        raise InputError("The reduction needs a tree with an edge to query.")
    if 0 in tree.weights:
        raise InputError(
            f"The weight of {tree.names[tree.weights.index(0)]} is 0, and the reduction holds "
            "only for positive weights: nothing else keeps a dear query from coming early."
        )


def _inner_cost(weights: Sequence[float]) -> float:
    """The paper's K + 1, where K is the cost of asking every edge for every target. It is scaled
    up where a weight is below 1, so that even the lightest target cannot afford it."""
    return just_above(math.fsum(weights) * (len(weights) - 1) / min(1, *weights))


@dataclass(frozen=True)
class EdgeQueries(Reduction):
    inner: frozenset[int]  # every other vertex stands for an edge
    inner_cost: float

    @classmethod
    def recognise(cls, tree: Instance) -> EdgeQueries | None:
        if (costs := tree.costs.by_vertex) is None:
            return None
        inner = frozenset(v for v, cost in enumerate(costs) if cost != 1)
        for v, near in enumerate(tree.adjacency):
            if v in inner:
                fits = (
                    tree.weights[v] > 0
                    and (len(near) > 1 or tree.n == 2)
                    and inner.isdisjoint(near)
                )
            else:
                fits = len(near) == (1 if tree.weights[v] else 2) and inner.issuperset(near)
            if not fits:
                return None
        dear = _inner_cost([weight for weight in tree.weights if weight])
        return cls(tree, inner, dear) if all(math.isclose(costs[v], dear) for v in inner) else None

    def edge(self, v: int) -> tuple[int, int]:
        """The ends of the edge that a cheap vertex stands for."""
        near = self.instance.adjacency[v]
        return near[0], near[1] if len(near) > 1 else v

    def strategy(self, tree: DecisionTree) -> dict[int, float]:
        """The cheap vertices in the order of `tree`, each with the weight of the candidates when
        its edge is queried. Those weights add up to the cost of the edge-query strategy."""
        instance, cheap = self.instance, [v for v in tree.order if v not in self.inner]
        # Asking every edge first leaves each inner vertex on its own.
        parents = graphs.elimination_parents(instance.adjacency, [*cheap, *self.inner])
        weights = DecisionTree(instance, [parents[v] for v in range(instance.n)]).candidate_weights
        return {v: weights[v] for v in cheap}

    def _rows(self, last_cells: Mapping[int, str]) -> list[Row]:
        names = self.instance.names
        return [
            Row(["–".join(names[end] for end in self.edge(v)), cell], v)
            for v, cell in list(last_cells.items())[:DETAIL_SIZE]
        ]

    def _tell(self, tree: DecisionTree) -> list[Step]:
        instance, inner = self.instance, sorted(self.inner)
        strategy, whole = self.strategy(tree), math.fsum(instance.weights)
        leaves = sorted(v for v in strategy if instance.weights[v])
        middles = sorted(v for v in strategy if not instance.weights[v])
        some = f", first {DETAIL_SIZE}" if len(strategy) > DETAIL_SIZE else ""
        rows = self._rows({v: instance.names[v] for v in leaves + middles})
        mapping = Table(f"What each edge became{some}", ["edge", "vertex"], rows)
        asked = self._rows({v: num(weight) for v, weight in strategy.items()})
        cost, edge_cost = tree.cost(), math.fsum(strategy.values())
        asked.append(Row(["in all", num(edge_cost)]))
        expected = edge_cost + self.inner_cost * instance.weight_of(inner)
        sum_text = f"{num(edge_cost)} + {num(self.inner_cost)} × {num(instance.weight_of(inner))}"
        marks = [Mark("member", leaves + middles, "stands for an edge")]
        if early := [v for v in inner if tree.children[v]]:
            search = f"It queries {named_set(instance, early)} too early, which no best tree does."
            check = at_most(
                sum_text,
                expected,
                cost,
                f"cost {num(cost)}",
                because="one early query to an inner vertex costs more than any edge strategy",
            )
        else:
            search = "It queries an inner vertex only when no other candidate is left."
            check = equal(
                "cost",
                cost,
                f"{sum_text} =",
                expected,
                "an inner vertex is paid for only when it is the target, which every strategy "
                "must pay",
            )
        return [
            Step(
                "",
                "An edge query asks which side of an edge holds the target, at cost 1. Here each "
                "edge has become a vertex. A leaf tells the same as its edge, so the leaves "
                f"{named_set(instance, leaves)} stand for theirs, and cost 1.",
                marks=[Mark("member", leaves, "stands for an edge")],
                show=[Show(mapping, upto=min(len(leaves), len(rows)))],
                about="graph",
                scene=Scene(),
            ),
            Step(
                "",
                "Each remaining edge gets a vertex in its middle, of cost 1 and weight 0. Here "
                f"that adds {count(len(middles), 'vertex', 'vertices')}.",
                marks=marks,
                show=[Show(mapping, lit=range(len(leaves), len(rows)))],
                scene=Scene(),
            ),
            Step(
                "",
                f"Even asking all {len(strategy):,} edges of every target costs only "
                f"{len(strategy):,} × {num(whole)} = {num(len(strategy) * whole)}. So we make each "
                f"inner vertex, {named_set(instance, inner)}, cost {num(self.inner_cost)}. A good "
                "strategy then queries one only as the last query of a search, which cannot be "
                "avoided.",
                marks=[*marks, Mark("focus", inner, "inner vertex")],
                show=[Show(mapping)],
                scene=Scene(),
            ),
            Step(
                "",
                f"This decision tree costs {num(cost)}. {search}",
                marks=[*marks, Mark("fault", early, "queried early")] if early else marks,
            ),
            Step(
                "",
                "Read its cheap queries as edges. Each is paid for by its candidates, which makes "
                f"{num(edge_cost)}. The rest, {num(self.inner_cost)} × the inner vertices' weight "
                f"of {num(instance.weight_of(inner))}, is the same for every good strategy. So "
                f"{stressed('our best strategy gives the best edge strategy')}.",
                marks=marks,
                values=Values(
                    "candidates' weight", {v: num(weight) for v, weight in strategy.items()}
                ),
                show=[
                    Show(
                        Table(f"The edge queries{some}", ["edge", "candidates' weight"], asked),
                        lit=[len(asked) - 1],
                    )
                ],
                checks=[check],
            ),
        ]
