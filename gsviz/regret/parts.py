"""The optimum of one query's candidates, as far as the time allows."""

import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import NamedTuple

from gsviz.algorithms.registry import ALGORITHMS
from gsviz.engine.options import Options
from gsviz.engine.run import Progress
from gsviz.model.decision_tree import DecisionTree, Objective
from gsviz.model.instance import Instance
from gsviz.model.words import count
from gsviz.solvers.budget import Budget, Spent
from gsviz.solvers.exact.optimum import optimum_of

# A part up to this size is first searched directly, for this much work.
_SEARCH_SIZE, _SEARCH_WORK = 30, 20_000
_LEAST_SECONDS = 0.05

Parents = dict[int, int | None]


class Known(NamedTuple):
    """The best tree found for a graph, and a lower bound on its optimum."""

    tree: DecisionTree
    lower: float

    def as_optimum(self, objective: Objective) -> "Optimum":
        return Optimum(self.lower, self.tree.cost(objective), dict(enumerate(self.tree.above)))


@dataclass(frozen=True)
class Optimum:
    """What is known of the optimum of one query's candidates."""

    lower: float
    upper: float
    # A tree that costs `upper`; None if that is the query itself, then its responses' best trees.
    tree: Parents | None = None

    def rival_of(self, v: int, ids: Sequence[str]) -> str | None:
        """The id of the tree's first query, unless that is v."""
        tree = self.tree or {}
        return next((ids[u] for u, above in tree.items() if above is None and u != v), None)


def solve_part(
    instance: Instance, objective: Objective, part: Sequence[int], seconds: float, deadline: float
) -> Optimum | None:
    """None if there was no time."""
    if len(part) <= _SEARCH_SIZE:
        budget = Budget(deadline - time.monotonic(), _SEARCH_WORK)
        with suppress(Spent):
            value, best = optimum_of(instance, objective, part, budget)
            return Optimum(value, value, best)
    if seconds < _LEAST_SECONDS:
        return None
    tree, lower = best_known(restricted(instance, part), objective, seconds)
    return Optimum(lower, tree.cost(objective), in_whole(dict(enumerate(tree.above)), part))


def in_whole(parents: Parents, part: Sequence[int]) -> Parents:
    """A tree of the part alone, with its vertices numbered as in the whole graph."""
    return {part[v]: None if p is None else part[p] for v, p in parents.items()}


def smallest_first(
    sizes: Mapping[int, int], deadline: float, progress: Progress | None = None
) -> Iterator[tuple[int, float]]:
    """Each query, and the seconds that its part of that size may take."""
    waiting = sum(size for size in sizes.values() if size > _SEARCH_SIZE)
    for done, (v, size) in enumerate(sorted(sizes.items(), key=lambda item: item[1])):
        if progress and (size > _SEARCH_SIZE or done % 500 == 0):
            progress(done / len(sizes), f"Solving a part of {count(size, 'candidate')}")
        waiting -= size * (size > _SEARCH_SIZE)
        yield v, (deadline - time.monotonic()) * size / (waiting + size)


def best_known(instance: Instance, objective: Objective, seconds: float) -> Known:
    """What `best` finds in that time."""
    best = ALGORITHMS["best"]
    run = best.start(instance, Options(objective, time_limit=seconds), record=False)
    proven = best.build(run).promise == 1
    tree = run.tree()
    if proven:
        return Known(tree, tree.cost(objective))
    run.bounds.general()
    return Known(tree, min(run.bounds.best.value, tree.cost(objective)))


def restricted(instance: Instance, part: Sequence[int]) -> Instance:
    """The part alone, at the costs it has in the whole graph, whose distances may be shorter."""
    if len(part) == instance.n:
        return instance
    alone, costs = instance.induced(part).with_formula(None), instance.costs
    if own := costs.by_vertex:
        pairs = zip(alone.vertices, part, strict=True)
        return replace(alone, vertices=tuple(replace(each, cost=own[v]) for each, v in pairs))
    return replace(alone, cost_matrix=tuple(map(tuple, costs.matrix[part][:, part].tolist())))
