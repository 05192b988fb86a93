"""Minimum linear ordering as a search in a star whose costs depend on the target (§6.2)."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from gsviz.model.decision_tree import DecisionTree
from gsviz.model.errors import InputError
from gsviz.model.instance import Edge, Instance, Vertex, amount_fault
from gsviz.model.limits import MAX_MATRIX_VERTICES, MAX_VALUE
from gsviz.model.python_values import number_of
from gsviz.model.words import count, listing, num
from gsviz.reductions.base import Reduction, just_above
from gsviz.trace.panels import Grid, Show
from gsviz.trace.steps import Mark, Scene, Step, Values, at_most, equal
from gsviz.trace.text import formula, named, named_set, stressed

# A larger matrix is shown by its top left corner.
GRID_SIZE = 60


def from_linear_ordering(matrix: Iterable[Iterable[float]]) -> LinearOrdering:
    """A star whose optimum is the least sum of A[i, j] over i before j, in any order of the rows.

    Row i becomes the leaf `v<i>`, counting from 1. The diagonal is in no such sum, and is ignored.
    Raises InputError unless `matrix` is square, with numbers of 0 or more.

    >>> star = gsviz.from_linear_ordering([[0, 5], [2, 0]]).instance
    >>> gsviz.solve(star).cost
    2.0
    """
    rows = _checked_rows(matrix)
    for at, row in enumerate(rows):
        row[at] = 0
    dear = just_above(math.fsum(map(math.fsum, rows)))
    if dear > MAX_VALUE:
        raise InputError(f"The matrix's entries must add up to less than {MAX_VALUE / 2:g}.")
    leaves = [f"v{at}" for at in range(1, len(rows) + 1)]
    instance = Instance(
        tuple(Vertex(name) for name in ("r", *leaves)),
        tuple(Edge("r", leaf) for leaf in leaves),
        name="linear-ordering",
        cost_matrix=((0, *[dear] * len(rows)), *((0, *row) for row in rows)),
    )
    return LinearOrdering(instance, 0)


def _checked_rows(matrix: Iterable[Iterable[float]]) -> list[list[float]]:
    try:
        rows = [[*map(number_of, row)] for row in matrix]
    except TypeError:
        raise InputError("The matrix must be a list of rows, each a list of numbers.") from None
    if not 0 < len(rows) < MAX_MATRIX_VERTICES:
        raise InputError(
            f"The matrix needs 1 to {MAX_MATRIX_VERTICES - 1:,} rows, not {len(rows):,}."
        )
    for i, row in enumerate(rows, 1):
        if len(row) != len(rows):
            raise InputError(
                f"The matrix must be square: it has {count(len(rows), 'row')}, but row {i} has "
                f"{count(len(row), 'entry', 'entries')}."
            )
        for j, value in enumerate(row, 1):
            if fault := amount_fault(value):
                raise InputError(f"The entry in row {i}, column {j} of the matrix {fault}.")
    return [list(map(float, row)) for row in rows]


@dataclass(frozen=True)
class LinearOrdering(Reduction):
    centre: int

    @classmethod
    def recognise(cls, tree: Instance) -> LinearOrdering | None:
        hubs = [v for v, near in enumerate(tree.adjacency) if len(near) == tree.n - 1]
        if not hubs or tree.cost_matrix is None or set(tree.weights) != {1}:
            return None
        costs = tree.costs.matrix
        centre = max(hubs, key=lambda v: costs[v].sum())
        leaves = tree.adjacency[centre]
        if costs.diagonal().any() or costs[:, centre].any():
            return None
        return cls(tree, centre) if costs[centre, leaves].min() > costs[leaves].sum() else None

    def ordering(self, tree: DecisionTree) -> list[int]:
        """The leaves, in the order that `tree` queries them."""
        return [v for v in tree.order if v != self.centre]

    def _grid(self, title: str, order: Sequence[int], *, upper: bool) -> Show:
        shown, costs = order[:GRID_SIZE], self.instance.costs
        cells = [
            (i, j, costs(v, x))
            for i, v in enumerate(shown)
            for j, x in enumerate(shown)
            if i < j or not upper
        ]
        corner = f", first {GRID_SIZE} rows" if len(order) > GRID_SIZE else ""
        return Show(Grid(title + corner, shown, shown, cells, "query", "target"))

    def _tell(self, tree: DecisionTree) -> list[Step]:
        instance, costs = self.instance, self.instance.costs.matrix
        leaves, order = instance.adjacency[self.centre], self.ordering(tree)
        centre, cost = named(instance, self.centre), tree.cost()
        total = float(np.triu(costs[np.ix_(order, order)]).sum())
        matrix = self._grid("The matrix A", leaves, upper=False)
        hub = Mark("focus", [self.centre], "centre")
        if late := tree.children[self.centre]:
            search = (
                f"It queries {centre} before {named_set(instance, late)}, which no best tree "
                "does: that is dearer than any ordering."
            )
            check = at_most(
                "the ordering's sum",
                total,
                cost,
                f"cost {num(cost)}",
                because="the centre costs more than the whole matrix",
            )
        else:
            search = f"It queries {centre} last, so each target pays for the leaves before it."
            check = equal(
                "cost",
                cost,
                "the ordering's sum",
                total,
                "each leaf's search pays for exactly the leaves before it",
            )
        return [
            Step(
                "",
                f"The hard problem is {stressed('linear ordering')}: put a matrix's rows and "
                "columns in one order so that the entries above its diagonal sum to the least. "
                f"Row {formula('i')} becomes a leaf, whose query costs {formula('A[i, j]')} if the "
                f"target is leaf {formula('j')}. All weights are 1.",
                marks=[Mark("member", leaves, "row of A")],
                show=[matrix],
                about="panel",
                scene=Scene(),
            ),
            Step(
                "",
                f"We choose the other costs too. If the target is a leaf, a query to {centre} "
                f"would name it at once, so we make that cost "
                f"{num(costs[self.centre, leaves].min())}, more than the whole of "
                f"{formula('A')}, {num(costs[leaves].sum())}. The column of {centre} and the "
                "diagonal are 0, so that nothing else adds to the total.",
                marks=[hub],
                scene=Scene(),
                show=[self._grid("All the costs", [self.centre, *leaves], upper=False)],
            ),
            Step(
                "",
                f"This decision tree costs {num(cost)}. {search}",
                marks=[hub, Mark("fault", late, "after the centre")] if late else [hub],
                about="tree",
            ),
            Step(
                "",
                f"It reads as the ordering {listing(named(instance, v) for v in order)}. In that "
                f"order, the entries above the diagonal sum to {num(total)}: the same cost. Under "
                "the Unique Games Conjecture linear ordering cannot be approximated within a "
                f"constant, so {stressed('neither can our problem')}.",
                values=Values(
                    "place in the ordering", {v: f"#{at}" for at, v in enumerate(order, 1)}
                ),
                show=[self._grid("The matrix in that order", order, upper=True)],
                checks=[check],
                about="panel",
            ),
        ]
