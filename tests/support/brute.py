"""Answers by exhaustion. Uses networkx for connectivity, and none of gsviz's algorithms."""

import itertools
from functools import cache

import networkx as nx


def graph_of(instance):
    graph = nx.Graph(instance.pairs)
    graph.add_nodes_from(range(instance.n))
    return graph


def pieces(graph, part):
    return [frozenset(piece) for piece in nx.connected_components(graph.subgraph(part))]


def subsets(items):
    items = list(items)
    return (set(s) for size in range(len(items) + 1) for s in itertools.combinations(items, size))


def all_strategies(instance):
    """Every decision tree, as a dict from vertex to parent."""
    graph = graph_of(instance)

    @cache
    def strategies(part, above):
        found = []
        for v in part:
            options = [strategies(piece, v) for piece in pieces(graph, part - {v})]
            for subtrees in itertools.product(*options):
                found.append({v: above} | {u: p for tree in subtrees for u, p in tree.items()})
        return found

    return strategies(frozenset(graph), None)


def strategy_cost(instance, above, objective="average"):
    def paid(x):
        total, v = 0, x
        while v is not None:
            total, v = total + instance.costs(v, x), above[v]
        return total

    if objective == "worst":
        return max(map(paid, range(instance.n)))
    return sum(weight * paid(x) for x, weight in enumerate(instance.weights))


def optimum(instance, objective="average"):
    """Quick up to about 11 vertices for the average, and 7 for the worst case."""
    if objective == "worst":
        return min(strategy_cost(instance, tree, "worst") for tree in all_strategies(instance))
    graph = graph_of(instance)
    split = cache(lambda part: pieces(graph, part))

    @cache
    def least(part):
        return min(
            sum(instance.weights[x] * instance.costs(v, x) for x in part)
            + sum(least(piece) for piece in split(part - {v}))
            for v in part
        )

    return least(frozenset(graph))
