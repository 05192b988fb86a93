"""The regrets for the worst case.

Let B(v) be the least worst case of any strategy that makes the queries on the way to v, and v. The
regret of v is what B rises by at v. B starts at the optimum, and at the end of the dearest search
it is the tree's cost, so the regrets along that search add up to cost − optimum.
"""

import time
from dataclasses import replace

import numpy as np

from gsviz.engine.run import Progress
from gsviz.model.decision_tree import DecisionTree
from gsviz.regret.parts import (
    Known,
    Optimum,
    best_known,
    in_whole,
    restricted,
    smallest_first,
    solve_part,
)
from gsviz.regret.value import Regret
from gsviz.solvers.precision import Precision


class WorstLosses:
    """The regrets of a tree, and what is `known` of the optimum."""

    def __init__(
        self,
        tree: DecisionTree,
        seconds: float,
        progress: Progress | None = None,
        known: Known | None = None,
    ):
        self.tree, self.instance = tree, tree.instance
        self._deadline = time.monotonic() + seconds
        self._proves = Precision(self.instance, "worst").proves
        self.known = known or best_known(self.instance, "worst", seconds / 2)
        dearest = list(tree.target_costs)
        for v in reversed(tree.order):
            if (above := tree.above[v]) is not None:
                dearest[above] = max(dearest[above], dearest[v])
        # Where no search costs more than the optimum nothing is lost, so that part is not solved.
        self._optima = {v: Optimum(0, dearest[v]) for v in tree.order}
        sizes = {
            v: len(tree.candidates(v))
            for v in tree.order
            if not self._proves(self.known.lower, dearest[v])
        }
        for v, share in smallest_first(sizes, self._deadline, progress):
            kept, found = self._kept(v), self._solved(v, share)
            if found is None or self._proves(found.upper, kept.upper):
                found = Optimum(min(found.lower, kept.upper) if found else 0, kept.upper)
            self._optima[v] = found
        self.regrets = self._rises()

    def _kept(self, v: int) -> Optimum:
        """The least worst case of v's candidates, if v stays their first query."""
        own = self.tree.target_costs[v]
        parts = [Optimum(own, own), *(self._optima[child] for child in self.tree.children[v])]
        return Optimum(max(each.lower for each in parts), max(each.upper for each in parts))

    def _solved(self, v: int, seconds: float) -> Optimum | None:
        """The optimum of v's candidates, with what each of them has paid on the way there."""
        tree, instance = self.tree, self.instance
        if (above := tree.above[v]) is None:
            return self.known.as_optimum("worst")
        if not tree.children[v]:
            return self._kept(v)
        part = sorted(tree.candidates(v))
        if instance.costs.by_vertex:
            found = solve_part(instance, "worst", part, seconds, self._deadline)
            paid = tree.target_costs[above]
            return found and Optimum(found.lower + paid, found.upper + paid, found.tree)
        if time.monotonic() > self._deadline:
            return None
        # Every search ends with its target, so that query can carry what was paid before.
        matrix = instance.costs.matrix
        costs = matrix[np.ix_(part, part)] + np.diag(matrix[np.ix_(tree.route(above), part)].sum(0))
        alone = replace(restricted(instance, part), cost_matrix=tuple(map(tuple, costs.tolist())))
        found = solve_part(alone, "worst", range(len(part)), seconds, self._deadline)
        return found and replace(found, tree=in_whole(found.tree or {}, part))

    def _rises(self) -> dict[int, Regret]:
        tree, regrets = self.tree, {}
        reachable: dict[int | None, Optimum] = {
            None: Optimum(self.known.lower, self._optima[tree.root].upper)
        }
        for v in tree.order:
            before, kept = reachable[tree.above[v]], self._kept(v)
            reachable[v] = Optimum(max(before.lower, kept.lower), max(before.upper, kept.upper))
            value, low, high = (
                0.0 if self._proves(least, cost) else cost - least
                for least, cost in (
                    (before.upper, kept.upper),
                    (before.upper, kept.lower),
                    (before.lower, kept.upper),
                )
            )
            if self._proves(low, high):
                low = high = value
            better = self._optima[v].rival_of(v, self.instance.ids) if value else None
            regrets[v] = Regret(value, low, high, better)
        return regrets
