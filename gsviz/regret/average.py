"""The regrets for the average.

With OPT(C) the optimum of the candidates C, the regret of a query v on C is
what C pays for v + the sum of OPT over its responses − OPT(C). Each OPT but the whole graph's
appears once with each sign, so the regrets add up to cost − optimum.
"""

import math
import time
from dataclasses import replace

from gsviz.engine.run import Progress
from gsviz.model.decision_tree import DecisionTree
from gsviz.regret.parts import Known, Optimum, Parents, smallest_first, solve_part
from gsviz.regret.value import Regret
from gsviz.solvers.precision import Precision


class Losses:
    """The regrets of a tree, with the trees that show them. What is `known` is not solved again."""

    def __init__(
        self,
        tree: DecisionTree,
        seconds: float,
        progress: Progress | None = None,
        known: Known | None = None,
    ):
        self.tree, self.instance = tree, tree.instance
        self.optima: dict[int, Optimum] = {}
        self.kept: dict[int, float] = {}  # the best cost found with this query first
        self._regrets: dict[int, Regret] = {}
        self._known = known
        self._precision = Precision(self.instance, "average")
        self._is_optimal = bool(known and self._precision.proves(known.lower, tree.cost()))
        deadline = time.monotonic() + seconds
        sizes = {v: len(tree.candidates(v)) for v in tree.order}
        for v, share in smallest_first(sizes, deadline, progress):
            self._settle(v, share, deadline)
        self.regrets = {v: self._regrets[v] for v in tree.order}

    def _settle(self, v: int, seconds: float, deadline: float) -> None:
        instance, part = self.instance, self.tree.candidates(v)
        below = [self.optima[child] for child in self.tree.children[v]]
        lower, upper = math.fsum(o.lower for o in below), math.fsum(o.upper for o in below)
        if costs := instance.costs.by_vertex:
            share = costs[v] * self.tree.candidate_weights[v]
        else:
            share = float(instance.costs.matrix[v, part] @ [instance.weights[x] for x in part])
        kept = self.kept[v] = share + upper
        # Any tree, cut down to a response, is a tree for it; and the search for v ends with v.
        floor = kept if self._is_optimal else lower + instance.weights[v] * instance.costs(v, v)
        found, margin = Optimum(floor, kept), self._precision.margin(kept)
        if self._known and v == self.tree.root:
            found = self._known.as_optimum("average")
        elif floor < kept - margin:
            found = solve_part(instance, "average", sorted(part), seconds, deadline) or found
        if found.upper >= kept - margin:
            found = Optimum(found.lower, kept)
        proven = max(found.lower, floor) >= found.upper - margin
        found = replace(found, lower=found.upper if proven else max(found.lower, floor))
        self.optima[v] = found
        value = kept - found.upper
        low = max(value - (upper - lower), 0.0)
        high = max(min(kept - found.lower, share + lower - floor), value)
        self._regrets[v] = Regret(value, low, high, found.rival_of(v, instance.ids))

    def best_tree(self, v: int, *, keeping: bool = False) -> Parents:
        """The best tree found for v's candidates; with `keeping`, of those that start with v."""
        found: Parents = {}
        todo: list[tuple[int, int | None]] = [(v, None)]
        for u, above in todo:
            if (better := self.optima[u].tree) and not (keeping and u == v):
                found |= {x: above if p is None else p for x, p in better.items()}
            else:
                found[u] = above
                todo += [(child, u) for child in self.tree.children[u]]
        return found
