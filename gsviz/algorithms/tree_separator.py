"""Query a cheap separator that about halves the weight, then recurse (§3 of the paper).

Within (4 + ε) × the optimal average on a tree with vertex costs. O(n⁴/ε²) at worst.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from gsviz.algorithms import needs
from gsviz.algorithms.base import Algorithm, Options, Outcome
from gsviz.algorithms.run import DETAIL_SIZE, Part, Run
from gsviz.algorithms.separator_dp import (
    Cell,
    Entry,
    Rooted,
    Separator,
    centroid,
    cheapest_separator,
    in_some_cheapest,
)
from gsviz.algorithms.separator_pruning import cheapest_at_centroid
from gsviz.algorithms.separators import ask, call_text, finish_trivial, order_separator, split
from gsviz.model import graphs
from gsviz.model.instance import Instance
from gsviz.model.words import count, num
from gsviz.trace.panels import Row, Show, Table
from gsviz.trace.steps import Check, Mark, Values, at_most

# Up to this size a call asks for a prediction, which takes one more DP per vertex.
QUESTION_SIZE = 50
# Up to this size the separator is checked against the DP on the weights as given.
UNROUNDED_SIZE = 24

PSEUDOCODE = {
    "call": "DecisionTree(T):       δ = ε / (4 + ε)",
    "trivial": "  if one vertex or no weight: finish",
    "round": "  K ← δ·w(T) / 2n;  w′(v) ← ⌊w(v) / K⌋",
    "dp": "  for each v, from the leaves up:",
    "cell": "    in(v), out(v) ← cost with, without v",
    "separator": "  S ← cheapest set leaving w′ ≤ ⌊n/δ⌋",
    "order": "  query the vertices of S, in any order",
    "split": "  for each component H of T − S:",
    "recurse": "    hang DecisionTree(H) below S",
}


@dataclass(frozen=True)
class Rounded:
    """One call's separator problem."""

    part: Part
    tree: Rooted
    weights: Mapping[int, int]  # w′
    limit: int  # on w′ of a component
    centroid: int


def whole_weights(instance: Instance) -> list[int]:
    """The weights as typed, times one factor that makes them whole, for exact rounding."""
    exact = {weight: Fraction(repr(weight)) for weight in set(instance.weights)}
    factor = math.lcm(*(each.denominator for each in exact.values()))
    whole = {weight: int(each * factor) for weight, each in exact.items()}
    return [whole[weight] for weight in instance.weights]


def round_weights(instance: Instance, part: Part, whole: Sequence[int], delta: Fraction) -> Rounded:
    total, n = sum([whole[v] for v in part]), len(part)
    top, bottom = 2 * n * delta.denominator, total * delta.numerator
    weights = {v: whole[v] * top // bottom for v in part}
    tree = graphs.rooted(instance.adjacency, part[0], weights)
    limit = n * delta.denominator // delta.numerator
    middle = centroid(tree, whole)
    # Any root will do. The centroid is the quickest, but makes the DP's values dull to watch.
    if n > DETAIL_SIZE:
        tree = graphs.rooted(instance.adjacency, middle, weights)
    return Rounded(part, tree, weights, limit, middle)


def build(run: Run) -> Outcome:
    instance, epsilon = run.instance, Fraction(repr(float(run.options.epsilon)))
    costs, whole = instance.costs.by_vertex or [], whole_weights(instance)
    delta = epsilon / (4 + epsilon)

    def solve_part(part: Part, above: int | None) -> Iterator[tuple[Part, int | None]]:
        if finish_trivial(run, part, above, "trivial"):
            return
        rounded = round_weights(instance, part, whole, delta)
        cells: list[Cell] | None = [] if len(part) <= DETAIL_SIZE else None
        separator = _separate(run, rounded, costs, cells)
        if run.telling:
            _tell_rounding(run, rounded, above, float(delta))
            _tell_dp(run, rounded, cells or [])
            _tell_separator(run, rounded, separator, costs, whole)
        pieces = order_separator(run, part, separator.vertices, above, "order")
        heaviest = max((instance.weight_of(piece) for piece, _ in pieces), default=0)
        half = instance.weight_of(part) / 2
        allowed = (1 + float(delta)) * half
        limit_text = f"(1 + δ) × {num(half)} = {num(allowed)}"
        checks = [at_most("heaviest part", heaviest, allowed, limit_text)] if pieces else []
        yield from split(run, separator.vertices, pieces, "split", checks)

    run.recurse(solve_part, "recurse")
    return Outcome(promise=4 + run.options.epsilon)


def _separate(
    run: Run, rounded: Rounded, costs: Sequence[float], cells: list[Cell] | None
) -> Separator:
    tree, weights, limit = rounded.tree, rounded.weights, rounded.limit
    if cells is None:
        return cheapest_at_centroid(tree, weights, costs, limit, run.check_time)

    def in_time(_: int, front: list[Entry]) -> list[Entry]:
        run.check_time()
        return front

    found = cheapest_separator(tree, weights, costs, limit, cells=cells, thin=in_time)
    # The centroid alone is a separator, and the best balanced one: it wins ties.
    alone = Separator([rounded.centroid], costs[rounded.centroid])
    return found if found.cost < alone.cost else alone


def _tell_rounding(run: Run, rounded: Rounded, above: int | None, delta: float) -> None:
    instance, part = run.instance, rounded.part
    half = instance.weight_of(part) / 2
    run.step(
        "call",
        f"{call_text(run, part, above)} The aim is a cheap separator that leaves no part much "
        f"heavier than {num(half)}.",
        marks=[Mark("region", part, "candidates", f"weight {num(2 * half)}, limit {num(half)}")],
    )
    shown = part[:DETAIL_SIZE]
    rows = [
        Row([instance.names[v], num(instance.weights[v]), _whole(rounded.weights[v])], v)
        for v in shown
    ]
    title = "Rounded weights" if shown == part else f"Rounded weights, first {DETAIL_SIZE}"
    run.step(
        "round",
        f"To save work, weights are rounded down to whole units of "
        f"K = {num(delta * half / len(part))}, from δ = {num(delta)}. Half the weight, "
        f"{num(half)}, becomes a limit of {_whole(rounded.limit)} units.",
        values=Values(
            "weight→units", {v: "→".join(row.cells[1:]) for v, row in zip(part, rows, strict=True)}
        )
        if shown == part
        else None,
        show=[Show(Table(title, ["vertex", "weight w", "units w′"], rows))],
    )


def _tell_dp(run: Run, rounded: Rounded, cells: Sequence[Cell]) -> None:
    names, root = run.instance.names, next(iter(rounded.tree))
    text = (
        f"From the leaves up to {names[root]}, a dynamic program finds each subtree's cheapest "
        "separator twice: with its top vertex in, and with it out."
    )
    marks = [Mark("focus", [root], "filled last")]
    if not run.detailed(len(rounded.part)):
        run.step("dp", f"{text} At this size its values are not shown.", marks=marks)
        return
    arrows = [(v, above) for v, above in rounded.tree.items() if above is not None]
    outs = [num(cell.kept[-1][1] if cell.kept else math.inf) for cell in cells]
    rows = [
        Row([names[cell.vertex], num(cell.removed), _options_text(cell)], cell.vertex)
        for cell in cells
    ]
    table = Table("Cheapest separator below v", ["v", "v in", "v out (units in its part)"], rows)
    run.step("dp", text, marks=marks, arrows=arrows, show=[Show(table)])
    for at, (cell, out) in enumerate(zip(cells, outs, strict=True)):
        name = names[cell.vertex]
        if cell.kept:
            units = _whole(cell.kept[-1][0])
            kept = f"With {name} out it costs {out}, and the part around {name} has {units} units"
            if len(cell.kept) > 1:
                kept += f"; {count(len(cell.kept) - 1, 'dearer way')} would leave fewer"
        else:
            kept = f"It cannot stay out: alone it passes the limit of {_whole(rounded.limit)} units"
        run.step(
            "cell",
            f"With {name} in the separator, cutting up its subtree costs {num(cell.removed)}. "
            f"{kept}.",
            detail=True,
            keep=True,
            marks=[Mark("focus", [cell.vertex], "being filled")],
            values=Values("cost if in / out", {cell.vertex: f"{num(cell.removed)} / {out}"}),
            show=[Show(table, upto=at + 1, lit=[at])],
        )


def _options_text(cell: Cell) -> str:
    options = [f"{num(cost)} ({_whole(weight)})" for weight, cost in cell.kept[:-3:-1]]
    return ", ".join(options + ["…"] * (len(cell.kept) > 2)) or "∞"


def _whole(units: float) -> str:
    # A tiny ε makes counts of units too large for a float.
    return num(min(units, 10**300))


def _tell_separator(
    run: Run, rounded: Rounded, separator: Separator, costs: Sequence[float], whole: Sequence[int]
) -> None:
    instance, part = run.instance, rounded.part
    question = None
    if len(part) <= QUESTION_SIZE and run.detailed(len(part)):
        question = ask(
            "Which vertex is in a cheapest separator that leaves no part much heavier than "
            f"{num(instance.weight_of(part) / 2)}?",
            in_some_cheapest(rounded.tree, rounded.weights, costs, rounded.limit, separator),
            part,
            "is in a cheapest separator",
            "is in no cheapest separator",
        )
    shown = separator.vertices[:DETAIL_SIZE]
    rows = [Row([instance.names[v], num(costs[v])], v, "query") for v in shown]
    run.step(
        "separator",
        f"The separator is {instance.set_text(separator.vertices)}, of cost {num(separator.cost)}: "
        f"no cheaper set leaves every part within {_whole(rounded.limit)} units.",
        marks=[Mark("query", separator.vertices, "separator")],
        show=[Show(Table("Separator S", ["vertex", "cost"], rows))],
        checks=[_no_dearer(rounded, separator, costs, whole)],
        question=question,
    )


def _no_dearer(
    rounded: Rounded, separator: Separator, costs: Sequence[float], whole: Sequence[int]
) -> Check:
    """Rounding down only admits more separators, so it cannot raise the cost."""
    if len(rounded.part) > UNROUNDED_SIZE:
        rival, name = costs[rounded.centroid], "the centroid's cost"
    else:
        half = sum(whole[v] for v in rounded.part) // 2
        rival = cheapest_separator(rounded.tree, whole, costs, half).cost
        name = "the best without rounding"
    return at_most("cost of S", separator.cost, rival, f"{num(rival)}, {name}")


def obstacle(instance: Instance, _: Options) -> str | None:
    return needs.tree(instance, "graph-cut") or needs.vertex_costs(instance, "lp-rounding")


ALGORITHM = Algorithm(
    id="tree-separator",
    title="Tree separator (4 + ε)",
    summary="Query the cheapest set of vertices that about halves the weight, then recurse.",
    pseudocode=PSEUDOCODE,
    build=build,
    obstacle=obstacle,
    settings=("epsilon",),
)
