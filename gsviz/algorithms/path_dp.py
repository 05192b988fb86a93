"""The optimal average on a path, for any costs (end of §6 of the paper).

Every candidate set is an interval, so a table of intervals holds every optimum. O(n³) time and
O(n²) memory.
"""

from collections.abc import Iterator

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from gsviz.algorithms import needs
from gsviz.algorithms.base import Algorithm, Options, Outcome
from gsviz.algorithms.run import Part, Run
from gsviz.algorithms.sampling import spread
from gsviz.algorithms.separators import ask, below_text, call_text, finish_trivial, ties
from gsviz.model import graphs
from gsviz.model.costs import Floats
from gsviz.model.instance import Instance
from gsviz.model.words import count, listing, num
from gsviz.trace.panels import Grid, Row, Show, Table
from gsviz.trace.steps import Mark, Values, equal

MAX_VERTICES = 2_000
# A longer path shows only some of the table's rows and columns.
GRID_SIZE = 60
# The table fills in at most this many story steps; on a path this short each cell has a step.
FILL_STEPS = 20

PSEUDOCODE = {
    "call": "PathDP(P):",
    "single": "  OPT[v..v] ← w(v)·c(v, v), each v",
    "length": "  for each interval I, shortest first:",
    "cell": "    f(v) ← Σ w(x)·c(v, x) over x in I",
    "least": "    OPT[I] ← min f(v) + OPT[both sides]",
    "build": "Build(I):",
    "trivial": "  if one vertex or no weight: finish",
    "pick": "  query a v that attains OPT[I]",
    "recurse": "  hang Build(each side) below v",
}


class Intervals:
    """An interval is its first position along the path, and its length."""

    def __init__(self, instance: Instance) -> None:
        end = next(v for v, near in enumerate(instance.adjacency) if len(near) < 2)
        self.path = list(graphs.rooted(instance.adjacency, end))
        self.weights = np.array(instance.weights)[self.path]
        costs, n = instance.costs, instance.n
        self._by_vertex = costs.by_vertex is not None
        self._costs: Floats = (
            costs.matrix[self.path, 0]
            if self._by_vertex
            else costs.matrix[np.ix_(self.path, self.path)]
        )
        # The optimum by [length, first] and by [length, one past the last]: with both, each
        # side of every query is a slice.
        self.optimum = np.zeros((n + 1, n + 1))
        self._by_end = np.zeros((n + 1, n + 1))

    def fill(self) -> Iterator[int]:
        """Fill the table, yielding each length as it is done."""
        for length, paid in enumerate(self._first_query_costs(), 1):
            starts = paid.shape[1]
            total = paid + self.optimum[:length, :starts]
            total += self._by_end[length - 1 :: -1, length:]
            self.optimum[length, :starts] = self._by_end[length, length:] = total.min(axis=0)
            yield length

    def _first_query_costs(self) -> Iterator[Floats]:
        """For each length, f by [the query's offset, first]. Sums only grow, since differences
        of prefix sums would lose small values beside large ones."""
        n, weights, costs = len(self.path), self.weights, self._costs
        running = np.zeros(n)
        if self._by_vertex:
            for last in range(n):
                running = running[: n - last] + weights[last:]
                yield sliding_window_view(costs, n - last) * running
            return
        paid, behind = np.zeros((n, n)), np.zeros((n, n))
        for last in range(n):
            behind[last, last:] = costs.diagonal(last) * weights[last:]
            paid[:last, : n - last] += behind[last:0:-1, last:]
            running[last:] += costs.diagonal(-last) * weights[: n - last]
            paid[last, : n - last] = running[last:]
            yield paid[: last + 1, : n - last]

    def options(self, first: int, length: int) -> tuple[Floats, Floats, Floats]:
        """For each query in an interval: its own cost, and the optima left and right of it."""
        span = slice(first, first + length)
        if self._by_vertex:
            paid = self._costs[span] * self.weights[span].sum()
        else:
            paid = self._costs[span, span] @ self.weights[span]
        return paid, self.optimum[:length, first], self._by_end[length - 1 :: -1, span.stop]


class _Story:
    def __init__(self, run: Run, table: Intervals) -> None:
        self.run, self.table = run, table
        n = run.instance.n
        shown = spread(n, GRID_SIZE)
        cells = sorted(
            (last - first + 1, first, row, column)
            for row, first in enumerate(shown)
            for column, last in enumerate(shown[row:], row)
        )
        self.cell = {cell[:2]: at for at, cell in enumerate(cells)}
        axis = [table.path[at] for at in shown]
        self.grid = Grid(
            "OPT of each interval" if n <= GRID_SIZE else "OPT of a sample of the intervals",
            axis,
            axis,
            [(row, column, table.optimum[size, first]) for size, first, row, column in cells],
            "from",
            "to",
        )

    def name(self, first: int, length: int) -> str:
        names, path = self.run.instance.names, self.table.path
        return f"{names[path[first]]}..{names[path[first + length - 1]]}"

    def tell_filling(self) -> None:
        run, table, n = self.run, self.table, self.run.instance.n
        run.step(
            "single",
            "On a path the candidates always form an interval, so a table can hold each interval's "
            "least cost, OPT. For one vertex, that is its weight × its query's cost.",
            values=Values(
                "OPT on its own", dict(zip(table.path, map(num, table.optimum[1, :n]), strict=True))
            ),
            show=[Show(self.grid, upto=len(self.grid.rows))],
        )
        done = 1
        for length in [last + 1 for last in spread(n, FILL_STEPS)[1:]]:
            new = [at for (size, _), at in self.cell.items() if done < size <= length]
            if length == n == done + 1:
                text = (
                    f"The last cell is the whole path: the optimum is {num(table.optimum[n, 0])}."
                )
            elif length == done + 1:
                optima = listing(map(num, table.optimum[length, : n - length + 1]))
                text = (
                    f"For each interval of {length} vertices, try every first query and look up "
                    f"its two sides in the table. The least totals are {optima}."
                )
            else:
                text = (
                    f"Intervals of {done + 1:,} to {length:,} vertices are filled from shorter "
                    f"ones. Past {FILL_STEPS} vertices, several lengths share a step."
                )
            upto = sum(size <= length for size, _ in self.cell)
            run.step("length", text, show=[Show(self.grid, upto=upto, lit=new[:GRID_SIZE])])
            # The whole path's first query is left for Build to reveal.
            if length < n <= FILL_STEPS:
                for first in range(n - length + 1):
                    self._tell_cell(first, length)
            done = length

    def _tell_cell(self, first: int, length: int) -> None:
        interval = self.table.path[first : first + length]
        best = int(np.argmin(np.sum(self.table.options(first, length), axis=0)))
        self.run.step(
            "least",
            f"In {self.name(first, length)} the best first query is "
            f"{self.run.instance.names[interval[best]]}: {self.sum_text(first, length, best)}.",
            detail=True,
            marks=[Mark("region", interval, "interval"), Mark("focus", [interval[best]], "best")],
            show=[
                self.grid_at(first, length, best, self.cell[length, first] + 1),
                self._options(first, length, best),
            ],
        )

    def sum_text(self, first: int, length: int, offset: int) -> str:
        paid, left, right = (each[offset] for each in self.table.options(first, length))
        return (
            f"{num(paid)} for the query + {num(left)} on one side + {num(right)} on the other "
            f"= {num(paid + left + right)}"
        )

    def grid_at(
        self, first: int, length: int, offset: int | None = None, upto: int | None = None
    ) -> Show:
        """The table with the interval lit, and the two sides of the query at `offset`."""
        used = [(length, first)]
        if offset is not None:
            used += [(offset, first), (length - offset - 1, first + offset + 1)]
        return Show(self.grid, upto=upto, lit=[self.cell[c] for c in used if c in self.cell])

    def _options(self, first: int, length: int, best: int) -> Show:
        interval = self.table.path[first : first + length]
        rows = [
            Row([self.run.instance.names[v], num(f), num(a + b), num(f + a + b)], v)
            for v, f, a, b in zip(interval, *self.table.options(first, length), strict=True)
        ]
        return Show(
            Table("Each first query", ["query", "f(v)", "sides", "total"], rows), lit=[best]
        )


def build(run: Run) -> Outcome:
    instance = run.instance
    table = Intervals(instance)
    for length in table.fill():
        run.check_time()
        run.progress(length / instance.n, "Filling the table of intervals")
    story = _Story(run, table) if run.telling else None
    if story:
        story.tell_filling()
    position = {v: at for at, v in enumerate(table.path)}

    def solve_part(part: Part, above: int | None) -> Iterator[tuple[Part, int | None]]:
        if finish_trivial(run, part, above, "trivial"):
            return
        first, length = min(position[v] for v in part), len(part)
        interval = table.path[first : first + length]
        sums = np.sum(table.options(first, length), axis=0).tolist()
        totals = dict(zip(interval, sums, strict=True))
        best = ties(totals)
        choice = run.choose(
            "path", part, best, min(best[len(best) // 2 :] + best, key=totals.__getitem__)
        )
        v = choice.chosen
        offset = position[v] - first
        if story and run.telling:
            run.step("build", call_text(run, interval, above), show=[story.grid_at(first, length)])
        run.hang(v, above)
        if story and run.telling:
            optimum = table.optimum[length, first]
            tied = f" It ties with {count(len(best) - 1, 'other')}." if len(best) > 1 else ""
            run.step(
                "pick",
                f"The best first query is {instance.names[v]}: "
                f"{story.sum_text(first, length, offset)}. "
                f"It goes {below_text(instance, above)}.{tied}",
                marks=[Mark("query", [v], "best query")],
                values=Values(
                    "total if queried first", {u: num(total) for u, total in totals.items()}
                )
                if run.detailed(length)
                else None,
                show=[story.grid_at(first, length, offset)],
                checks=[equal("total", totals[v], f"OPT[{story.name(first, length)}] =", optimum)],
                choice=choice if choice.key else None,
                question=ask(
                    "Which query should come first in this interval?",
                    best,
                    part,
                    "attains the interval's optimum",
                    "leads to a dearer strategy",
                ),
            )
        yield from ((side, v) for side in (interval[:offset], interval[offset + 1 :]) if side)

    run.recurse(solve_part, "recurse")
    return Outcome(promise=1)


def obstacle(instance: Instance, _: Options) -> str | None:
    for v, neighbours in enumerate(instance.adjacency):
        if len(neighbours) > 2:
            return (
                f"needs a path: {instance.names[v]} has {len(neighbours):,} neighbours. "
                "Use exact or best."
            )
    if not instance.is_tree:
        return "needs a path: this graph is a cycle. Remove one edge, or use exact or best."
    return needs.size(instance, MAX_VERTICES, "tree-separator or greedy")


ALGORITHM = Algorithm(
    id="path-dp",
    title="Interval table (paths)",
    summary="Find the best strategy for every interval of a path, shortest first.",
    pseudocode=PSEUDOCODE,
    build=build,
    obstacle=obstacle,
)
