"""Two ways to add a decision tree's cost up (§2.3 of the paper), as steps for the player."""

import math
from itertools import pairwise

from gsviz.model.decision_tree import DecisionTree
from gsviz.model.errors import InputError
from gsviz.model.words import count, num
from gsviz.trace.panels import Plot, Point, Row, Show, Table
from gsviz.trace.steps import Mark, Step, Trace, Values, at_most, equal

# A level or a share lists up to n vertices, so the steps are thinned to about this many in all.
_VERTEX_BUDGET = 400_000

_LEVELS = {
    "levels": "For each k from 0 to w(G):",
    "set": "  Sₖ ← queries made while the candidates weigh more than k",
    "area": "cost = the area under c(Sₖ)",
}
_SHARES = {
    "queries": "For each query v:",
    "share": "  every target among its candidates pays for it",
    "sum": "cost = the sum of these shares",
}


def levels(tree: DecisionTree) -> Trace:
    """One step for each range of k over which the separator Sₖ stays the same."""
    instance = tree.instance
    costs, weight = instance.costs.by_vertex, tree.candidate_weights
    if costs is None:
        raise InputError(
            "Levels need costs that do not depend on the target. Give each vertex one cost, "
            "or look at the shares."
        )
    # Sums of decimals that differ only by rounding are one level.
    weight = [float(f"{each:.12g}") for each in weight]
    cuts = sorted({0.0, *weight})
    leaving = dict.fromkeys(cuts, 0.0)
    for v, each in enumerate(weight):
        leaving[each] += costs[v]
    heights = [0.0]
    for k in reversed(cuts[1:]):
        heights.append(heights[-1] + leaving[k])
    heights.reverse()
    plot = Plot("The cost of each level", "k", "c(Sₖ)", list(map(Point, cuts, heights)), "area")
    steps: list[Step] = []
    stride = math.ceil(len(cuts) * instance.n / _VERTEX_BUDGET)
    area = 0.0
    for at, (low, high) in enumerate(pairwise(cuts)):
        strip = (high - low) * heights[at]
        area += strip
        if at % stride:
            continue
        separator = [v for v in range(instance.n) if weight[v] > low]
        tops = [u for v in separator for u in tree.children[v] if weight[u] <= low]
        steps.append(
            Step(
                "set",
                f"For {num(low)} ≤ k < {num(high)}, Sₖ = {instance.set_text(separator)} costs "
                f"{num(heights[at])}. This strip has area {num(high - low)} × {num(heights[at])} "
                f"= {num(strip)}, which makes {num(area)} so far.",
                marks=[
                    Mark("query", separator, "separator Sₖ"),
                    *(
                        Mark("region", tree.candidates(v), "component", num(weight[v]))
                        for v in tops
                    ),
                ],
                show=[Show(plot, lit=[at], rule=low)],
                checks=[
                    at_most(
                        "heaviest component",
                        max((weight[v] for v in tops), default=0),
                        low,
                        f"k = {num(low)}",
                    )
                ],
            )
        )
    thinned = f" (One level in {stride} was shown.)" if stride > 1 else ""
    steps.append(
        Step(
            "area",
            f"The strips add up to {num(area)}, the tree's cost. So no tree is cheaper than the "
            f"cheapest separators, level by level.{thinned}",
            show=[Show(plot)],
            checks=[equal("area", area, "the tree's cost", tree.cost())],
        )
    )
    return Trace.about(tree.above, _LEVELS, steps)


def shares(tree: DecisionTree) -> Trace:
    """One step for each query: what it adds to the average cost."""
    instance = tree.instance
    names, costs, weight = instance.names, instance.costs, tree.candidate_weights
    if costs.by_vertex is not None:
        share = [weight[v] * costs.by_vertex[v] for v in range(instance.n)]
        sums = [f"{num(weight[v])} × {num(costs.by_vertex[v])}" for v in range(instance.n)]
    else:
        share = [
            math.fsum(instance.weights[x] * costs(v, x) for x in tree.candidates(v))
            for v in range(instance.n)
        ]
        sums = ["Σ w·c"] * instance.n
    ranked = sorted(tree.order, key=lambda v: -share[v])
    rows = [Row([names[v], sums[v], num(share[v])], v) for v in ranked]
    table = Table("Shares, largest first", ["query", "w × c", "share"], rows)
    steps: list[Step] = []
    total, listed = math.fsum(share), 0
    for at, v in enumerate(ranked):
        candidates = tree.candidates(v)
        if (listed := listed + len(candidates) + 50) > _VERTEX_BUDGET:
            break
        how = (
            f"weight × cost = {sums[v]}"
            if costs.by_vertex
            else f"the sum of w(x) × c({names[v]}, x)"
        )
        steps.append(
            Step(
                "share",
                f"{names[v]} is queried with {count(len(candidates), 'candidate')} left, of weight "
                f"{num(weight[v])}. Its share is {how} = {num(share[v])}, out of {num(total)}.",
                marks=[Mark("region", candidates, "those who pay"), Mark("query", [v], "query")],
                show=[Show(table, lit=[at])],
                subject=v,
            )
        )
    thinned = f" (The {len(steps):,} largest were shown.)" if len(steps) < instance.n else ""
    steps.append(
        Step(
            "sum",
            f"The shares add up to {num(total)}, just as the targets' own costs do.{thinned}",
            values=Values("share", {v: num(share[v]) for v in ranked}),
            show=[Show(table)],
            checks=[equal("sum of shares", total, "the tree's cost", tree.cost())],
        )
    )
    return Trace.about(tree.above, _SHARES, steps)
