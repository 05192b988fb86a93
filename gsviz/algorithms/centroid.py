"""The baseline: always query the vertex that leaves the lightest heaviest component.

Within 2 × the optimal average on a tree with uniform costs (Berendsohn, Golinsky, Kaplan and
Kozma, cited in §1.2 of the paper). It ignores costs. O(m) per call.
"""

from collections.abc import Iterator

from gsviz.algorithms import needs
from gsviz.algorithms.base import Algorithm, Options, Outcome
from gsviz.algorithms.run import Part, Run
from gsviz.algorithms.separators import (
    amount_text,
    ask,
    below_text,
    call_text,
    finish_trivial,
    heaviest_left,
    split,
    ties,
)
from gsviz.model import graphs
from gsviz.model.decision_tree import OBJECTIVES
from gsviz.model.instance import Instance
from gsviz.model.words import num
from gsviz.trace.panels import Row, Show, Table
from gsviz.trace.steps import Mark, Values, at_most

# With cycles a query may remove one vertex and split nothing, so the work is n × m.
MAX_VERTICES_WITH_CYCLES = 3_000

PSEUDOCODE = {
    "call": "Centroid(G):",
    "trivial": "  if one vertex or no weight: finish",
    "weigh": "  h(v) ← heaviest part of G − v, each v",
    "pick": "  query the v with the least h(v)",
    "split": "  for each component H of G − v:",
    "recurse": "    hang Centroid(H) below v",
}


def build(run: Run) -> Outcome:
    instance, average, scale = run.instance, run.average, run.scale
    unit, most = ("weight", "heaviest") if average else ("size", "largest")

    def solve_part(part: Part, above: int | None) -> Iterator[tuple[Part, int | None]]:
        if (average or len(part) == 1) and finish_trivial(run, part, above, "trivial"):
            return
        heaviest = heaviest_left(scale, part)
        best = ties(heaviest)
        choice = run.choose("centroid", part, best, best[len(best) // 2])
        v = choice.chosen
        if run.telling:
            run.step("call", call_text(run, part, above))
        run.hang(v, above)
        if run.telling:
            half = scale.weight_of(part) / 2
            small = run.detailed(len(part))
            ranked = sorted(part, key=heaviest.__getitem__) if small else [v]
            rows = [Row([instance.names[u], num(heaviest[u])], u) for u in ranked]
            table = Table(f"The {most} part each query leaves", ["query", f"{unit} h(v)"], rows)
            run.step(
                "pick",
                f"A query to {instance.names[v]} leaves at most {amount_text(run, heaviest[v])} in "
                f"any part, and no vertex does better. It goes {below_text(instance, above)}.",
                marks=[Mark("query", [v], "centroid")],
                values=Values(f"{most} part it leaves", {u: num(heaviest[u]) for u in ranked}),
                show=[Show(table, lit=[ranked.index(v)])],
                checks=[at_most(f"{most} part", heaviest[v], half, f"half of {num(2 * half)}")]
                if instance.is_tree
                else [],
                choice=choice if choice.key else None,
                question=ask(
                    f"Which query splits best, so that the {most} part left has the least {unit}?",
                    best,
                    part,
                    "is a centroid",
                    f"leaves a {'heavier' if average else 'larger'} part than a centroid does",
                ),
            )
        pieces = graphs.components(instance.adjacency, part, [v])
        yield from split(run, [v], [(piece, v) for piece in pieces], "split")

    run.recurse(solve_part, "recurse")
    promised = average and instance.is_tree and instance.costs.kind == "uniform"
    return Outcome(promise=2 if promised else None)


def obstacle(instance: Instance, _: Options) -> str | None:
    if instance.is_tree:
        return None
    return needs.size(instance, MAX_VERTICES_WITH_CYCLES, "graph-cut, or take a spanning tree")


ALGORITHM = Algorithm(
    id="centroid",
    title="Centroid (baseline)",
    summary="Always query the middle by weight, whatever it costs.",
    pseudocode=PSEUDOCODE,
    build=build,
    obstacle=obstacle,
    objectives=OBJECTIVES,
)
